//! Balanced multi-way partitioning: BLDM, and LRM, Meld and Hybrid (Zhang, Mouratidis and Pang, IJCAI 2011).
//!
//! All four sort the numbers, pad them to a multiple of k, cut them into k-tuples and combine tuples until one is
//! left. They differ only in which combination they choose next.

mod lrm;
mod meld;
mod remaining;
pub mod tuple_queue;

use evenkeel_model::{
    deadline::{Deadline, Meter, OutOfTime},
    fraction::Fraction,
    observer::Observer,
};
pub use meld::MeldRule;
use serde::{Deserialize, Serialize};
use tuple_queue::TupleQueue;

use crate::partition::Groups;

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
    /// The next tuple, heaviest part first.
    Made { parts: Groups },
    /// The second tuple is turned round and stacked on the first.
    Fold { tuples: [usize; 2] },
    /// Three tuples are combined at once.
    Lrm { tuples: [usize; 3] },
    /// The three picks that make one part.
    Picked { left: Pick, right: Pick, middle: Pick },
    /// The second and third tuples are pooled, to be widened until they match the first.
    Meld { tuples: [usize; 3], union: Groups },
    /// With the union's `outer` position and its mirror image, the scan stopped at `stop` and took `chosen`.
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
///
/// # Complexity
/// O(n log n) time and O(n) memory, for every method.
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
    /// In about a nanosecond's worth, as measured.
    const WORK_PER_PART: u64 = 200;
    let mut meter = Meter::new(deadline);
    let mut queue = TupleQueue::new(weights, k, watch);
    while let Some(combination) = choose(&queue, method) {
        meter.spend(WORK_PER_PART * k as u64)?;
        match combination {
            Combination::Fold(tuples) => queue.fold(tuples),
            Combination::Lrm(tuples) => lrm::combine(&mut queue, tuples),
            Combination::Meld(tuples) => meld::combine(&mut queue, tuples, rule),
        }
    }
    Ok(queue.into_groups())
}

enum Combination {
    Fold([usize; 2]),
    Lrm([usize; 3]),
    Meld([usize; 3]),
}

/// What the method does next. `None` when one tuple is left.
fn choose<W: Observer<Event>>(queue: &TupleQueue<W>, method: Method) -> Option<Combination> {
    let mut widest = queue.widest_first();
    let first = widest.next()?;
    let second = widest.next()?;
    let Some(third) = widest.next() else {
        return Some(Combination::Fold([first, second]));
    };
    if matches!(method, Method::Meld | Method::Hybrid)
        && let Some(tuples) = meld::choose(queue, [first, second, third])
    {
        return Some(Combination::Meld(tuples));
    }
    // "Odd or even" counts untouched tuples: the combined ones are nearly flat and need no partner.
    let one_lacks_a_partner = queue.untouched() % 2 == 1;
    let takes_three = match method {
        Method::Lrm => one_lacks_a_partner && queue.nothing_is_combined(),
        Method::Hybrid => one_lacks_a_partner,
        Method::Bldm | Method::Meld => false,
    };
    Some(if takes_three { Combination::Lrm([first, second, third]) } else { Combination::Fold([first, second]) })
}
