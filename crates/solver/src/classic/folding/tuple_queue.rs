//! The tuples that wait to be combined, and the fold that all four methods share.

use std::{cmp::Reverse, collections::BTreeSet};

use evenkeel_model::{observer::Observer, weights::heaviest_first};

use super::Event;
use crate::{
    partition::Groups,
    structures::chains::{Chains, Part},
};

/// k partial groups.
pub struct Tuple {
    /// Heaviest first, once the tuple is on the queue.
    pub parts: Vec<Part>,
    /// How many of the first tuples went into it: the number of items and pads in each part.
    pub depth: usize,
    pub has_pads: bool,
}

impl Tuple {
    /// The tuple whose parts were put together from those of the sources.
    pub fn made_of(sources: &[Self], parts: Vec<Part>) -> Self {
        let depth = sources.iter().map(|source| source.depth).sum();
        Self { parts, depth, has_pads: sources.iter().any(|source| source.has_pads) }
    }

    pub fn spread(&self) -> u64 {
        self.parts[0].sum - self.parts[self.parts.len() - 1].sum
    }
}

pub struct TupleQueue<'a, W> {
    pub chains: Chains,
    pub watch: &'a mut W,
    /// By number. One that has been taken has no parts.
    tuples: Vec<Tuple>,
    /// Each waiting tuple's spread and number: widest first, then oldest.
    waiting: BTreeSet<(Reverse<u64>, usize)>,
    untouched: usize,
    item_count: usize,
}

impl<'a, W: Observer<Event>> TupleQueue<'a, W> {
    /// Sorts the weights, pads them with zeros and cuts them into tuples.
    pub fn new(weights: &[u64], k: usize, watch: &'a mut W) -> Self {
        let item_count = weights.len();
        let padded_count = item_count.max(1).next_multiple_of(k);
        let chains = Chains::new(padded_count);
        let mut queue = Self { chains, watch, tuples: Vec::new(), waiting: BTreeSet::new(), untouched: 0, item_count };

        let pads = (item_count..padded_count).map(|pad| (0, pad as u32));
        let mut sorted = heaviest_first(weights).into_iter().chain(pads);
        for start in (0..padded_count).step_by(k) {
            let parts = sorted.by_ref().take(k).map(|(weight, item)| Part::single(weight, item)).collect();
            queue.add(Tuple { parts, depth: 1, has_pads: start + k > item_count });
        }
        queue
    }

    pub fn tuple(&self, number: usize) -> &Tuple {
        &self.tuples[number]
    }

    /// The numbers of the waiting tuples. Among equal spreads the older comes first.
    pub fn widest_first(&self) -> impl Iterator<Item = usize> {
        self.waiting.iter().map(|&(_, number)| number)
    }

    /// How many of the first tuples have not been combined yet.
    pub fn untouched(&self) -> usize {
        self.untouched
    }

    pub fn nothing_is_combined(&self) -> bool {
        self.untouched == self.tuples.len()
    }

    pub fn holds_a_pad(&self, part: Part) -> bool {
        self.chains.items(part).any(|item| item >= self.item_count)
    }

    /// Sorts the tuple's parts and sets it waiting. Returns its number.
    pub fn add(&mut self, mut tuple: Tuple) -> usize {
        // Stable, so that ties fall the same way on every platform.
        tuple.parts.sort_by_key(|part| Reverse(part.sum));
        self.watch.see(|| Event::Made { parts: self.chains.groups(&tuple.parts) });
        let number = self.tuples.len();
        self.waiting.insert((Reverse(tuple.spread()), number));
        self.untouched += usize::from(tuple.depth == 1);
        self.tuples.push(tuple);
        number
    }

    pub fn take(&mut self, number: usize) -> Tuple {
        let tuple = &mut self.tuples[number];
        self.waiting.remove(&(Reverse(tuple.spread()), number));
        self.untouched -= usize::from(tuple.depth == 1);
        Tuple { parts: std::mem::take(&mut tuple.parts), ..*tuple }
    }

    /// Stacks the second tuple, turned round, on the first.
    pub fn fold(&mut self, numbers: [usize; 2]) {
        self.watch.see(|| Event::Fold { tuples: numbers });
        let mut tuples = numbers.map(|number| self.take(number));
        let mut parts = std::mem::take(&mut tuples[0].parts);
        for (below, &above) in parts.iter_mut().zip(tuples[1].parts.iter().rev()) {
            *below = self.chains.join(*below, above);
        }
        self.add(Tuple::made_of(&tuples, parts));
    }

    /// The parts of the last tuple, without their pads.
    pub fn into_groups(mut self) -> Groups {
        let last = self.take(self.tuples.len() - 1);
        let mut groups = self.chains.groups(&last.parts);
        for group in &mut groups {
            group.retain(|&item| item < self.item_count);
        }
        groups
    }
}
