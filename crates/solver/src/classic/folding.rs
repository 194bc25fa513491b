//! What [BLDM](bldm), [LRM](lrm), [Meld](meld) and [Hybrid](hybrid) share. Read BLDM first.
//!
//! All four sort the numbers, pad them with zeros to a multiple of k, and cut the list into tuples of k numbers. They
//! then combine tuples until one is left, whose k parts are the groups. They differ only in the step that combines.
//! A tuple's spread is its heaviest part less its lightest, and the "widest" tuple is the one of largest spread.

use std::cmp::Reverse;

use evenkeel_model::{Deadline, Fraction, Meter, Observer, deadline::OutOfTime, weights::heaviest_first};
use serde::{Deserialize, Serialize};

pub use super::meld::MeldRule;
use super::{bldm, hybrid, lrm, meld};
use crate::{
    partition::Groups,
    structures::{
        chains::{Chains, Part},
        tuple_queue::{Tuple, TupleQueue},
    },
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Method {
    Bldm,
    Lrm,
    Meld,
    Hybrid,
}

/// Tuples are numbered in the order in which they are made. Items from n upwards are padding.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Event {
    /// A new tuple, heaviest part first.
    Made { parts: Groups },
    /// The second tuple is reversed and joined to the first, part by part.
    Fold { tuples: [usize; 2] },
    /// LRM combines three tuples at once.
    Lrm { tuples: [usize; 3] },
    /// The three parts that LRM joins into one.
    Picked { left: Pick, right: Pick, middle: Pick },
    /// Meld pools the parts of the second and third tuples into one sorted `union`, to pair them up.
    Meld { tuples: [usize; 3], union: Groups },
    /// Meld made two pairs from the union's positions `outer` and `chosen` and their mirror images, which are as far
    /// from the other end. Its scan for a difference of `goal` stopped at `stop`.
    Paired { outer: usize, goal: Fraction, stop: usize, chosen: usize },
    /// Only `outer` and its mirror image are left.
    LastPair { outer: usize },
    /// Pairs traded partners so that none holds two pads.
    PadsParted { pairs: Vec<[usize; 2]> },
}

/// A position in one of LRM's three tuples.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Pick {
    pub row: usize,
    pub position: usize,
}

/// Splits the weights into k groups whose sizes differ by at most one.
pub fn partition(
    weights: &[u64],
    k: usize,
    method: Method,
    rule: MeldRule,
    watch: &mut impl Observer<Event>,
) -> Groups {
    partition_by(weights, k, method, rule, Deadline::never(), watch).unwrap_or_default()
}

/// The same, for a search that cannot wait past its deadline.
pub fn partition_by(
    weights: &[u64],
    k: usize,
    method: Method,
    rule: MeldRule,
    deadline: Deadline,
    watch: &mut impl Observer<Event>,
) -> Result<Groups, OutOfTime> {
    /// Roughly in nanoseconds.
    const WORK_PER_PART: u64 = 200;
    let mut meter = Meter::new(deadline);
    let mut folding = Folding::new(weights, k, watch);
    while folding.queue.waiting_count() > 1 {
        meter.spend(WORK_PER_PART * k as u64)?;
        match method {
            Method::Bldm => bldm::step(&mut folding),
            Method::Lrm => lrm::step(&mut folding),
            Method::Meld => meld::step(&mut folding, rule),
            Method::Hybrid => hybrid::step(&mut folding, rule),
        }
    }
    Ok(folding.into_groups())
}

/// The state of a run.
pub(super) struct Folding<'a, W> {
    pub queue: TupleQueue,
    /// The items in each part of each tuple.
    pub chains: Chains,
    pub watch: &'a mut W,
    item_count: usize,
}

impl<'a, W: Observer<Event>> Folding<'a, W> {
    /// Sorts the weights, pads them with zeros and cuts them into the initial tuples.
    fn new(weights: &[u64], k: usize, watch: &'a mut W) -> Self {
        let item_count = weights.len();
        let padded_count = item_count.max(1).next_multiple_of(k);
        let mut folding = Self { queue: TupleQueue::default(), chains: Chains::new(padded_count), watch, item_count };

        let pads = (item_count..padded_count).map(|pad| (0, pad as u32));
        let mut sorted = heaviest_first(weights).into_iter().chain(pads);
        for start in (0..padded_count).step_by(k) {
            let parts = sorted.by_ref().take(k).map(|(weight, item)| Part::single(weight, item)).collect();
            folding.add(Tuple { parts, depth: 1, has_pads: start + k > item_count });
        }
        folding
    }

    /// Sorts the tuple's parts and puts it on the queue. Returns its number.
    pub fn add(&mut self, mut tuple: Tuple) -> usize {
        // Stable, so that ties fall the same way on every platform.
        tuple.parts.sort_by_key(|part| Reverse(part.sum));
        self.watch.see(|| Event::Made { parts: self.chains.groups(&tuple.parts) });
        self.queue.push(tuple)
    }

    pub fn holds_a_pad(&self, part: Part) -> bool {
        self.chains.items(part).any(|item| item >= self.item_count)
    }

    /// The parts of the last tuple, without their pads.
    fn into_groups(mut self) -> Groups {
        let mut groups = self.chains.groups(&self.queue.take_newest().parts);
        for group in &mut groups {
            group.retain(|&item| item < self.item_count);
        }
        groups
    }
}
