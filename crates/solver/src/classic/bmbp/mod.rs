//! BMBP, balanced multistage bin packing. Objects may be split, but in each stage a bin must take the same fraction of
//! every object that it serves. Two stages are enough to use no more bins than the total size demands.
//!
//! Phase I (`boxes.rs`) puts whole objects into as many boxes as there will be bins, by [LPT](super::lpt). Phase II
//! (`ring.rs`) orders the boxes in a ring and splits each between two neighbouring bins, which all end equally full.
//! `raising.rs` prepares the sizes so that no fraction comes out negative.
//!
//! **Source:** Algorithms 1 and 2 and Theorem 2 of a paper on balanced fractional and multistage bin packing. Our copy
//! carries no title or authors.
//!
//! **Cost:** O(n log n) time.
//!
//! ```
//! use evenkeel_model::observer::Unwatched;
//! use evenkeel_solver::{classic::bmbp::pack, fractional::Capacity};
//!
//! // Whole, these objects would need 4 bins.
//! let packing = pack(&[8, 7, 6, 5, 4], Capacity(10.into()), &mut Unwatched);
//! assert_eq!(packing.bins, 3);
//! assert!(packing.shares.iter().all(|share| share.stage < 2));
//! ```

mod boxes;
mod raising;
mod ring;

use boxes::Boxes;
use evenkeel_model::{Fraction, Observer, solution::Share};
use serde::{Deserialize, Serialize};

use crate::fractional::{Capacity, Object, Packing, objects_of};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Event {
    /// Theorem 2's conditions were tested on the objects still to pack.
    Checked(Conditions),
    /// An object larger than a bin takes bins of its own.
    SetAside { item: usize, bins: usize },
    /// These objects count as having these larger sizes from now on.
    Raised { sizes: Vec<(usize, u64)> },
    /// Phase I put an object into the lightest box.
    Dropped { item: usize, into: usize },
    /// Phase II chose the next box of the ring (the paper's order σ). `surplus` is how far the earlier ones together
    /// exceed the mean, and `first_stage` is the fraction λ of it that goes to its own bin.
    Chose { index: usize, surplus: Fraction, first_stage: Fraction },
}

/// The conditions of the paper's Theorem 2, under which two stages and the fewest bins suffice.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Conditions {
    /// The fewest bins that hold the total size.
    pub bins: usize,
    /// The largest size less the smallest is at most the capacity.
    pub sizes_are_close: bool,
    /// There are at least as many objects as bins.
    pub enough_objects: bool,
}

impl Conditions {
    pub fn hold(self) -> bool {
        self.sizes_are_close && self.enough_objects
    }
}

/// Packs into the fewest bins possible, in two stages, whenever Theorem 2's conditions hold.
///
/// They can fail only if an object is larger than a bin. Such objects then get bins of their own, a stage for each
/// bin, and the result may not be optimal.
pub fn pack(sizes: &[u64], capacity: Capacity, watch: &mut impl Observer<Event>) -> Packing {
    let mut objects = objects_of(sizes);
    let mut packing = Packing { shares: Vec::with_capacity(2 * sizes.len()), bins: 0 };
    let mut total: u64 = sizes.iter().sum();
    for first in 0..objects.len() {
        let rest = &mut objects[first..];
        let largest = rest[0];
        let smallest = rest[rest.len() - 1];
        let bins = capacity.bins_for(total) as usize;
        let sizes_are_close = largest.size - smallest.size <= capacity.whole();
        let conditions = Conditions { bins, sizes_are_close, enough_objects: bins <= rest.len() };
        watch.see(|| Event::Checked(conditions));
        if conditions.hold() {
            raising::raise_smallest(rest, bins, watch);
            let boxes = Boxes::fill(rest, bins, watch);
            ring::pour(&boxes, &mut packing, watch);
            break;
        }
        set_aside(largest, capacity, &mut packing, watch);
        total -= largest.size;
    }
    packing
}

/// Spreads one object evenly over bins of its own.
fn set_aside(object: Object, capacity: Capacity, packing: &mut Packing, watch: &mut impl Observer<Event>) {
    let item = object.item as usize;
    let bins = capacity.bins_for(object.size) as usize;
    watch.see(|| Event::SetAside { item, bins });
    let fraction = Fraction::new(1, bins as i128);
    for stage in 0..bins {
        packing.shares.push(Share { item, bin: packing.bins + stage, stage, fraction });
    }
    packing.bins += bins;
}

#[cfg(test)]
mod tests {
    use evenkeel_model::Unwatched;

    use super::*;

    fn choices(events: &[Event]) -> Vec<(usize, String)> {
        let choice = |event: &Event| match event {
            Event::Chose { index, first_stage, .. } => Some((index + 1, first_stage.to_string())),
            _ => None,
        };
        events.iter().filter_map(choice).collect()
    }

    #[test]
    fn follows_the_papers_example() {
        let mut events = Vec::new();
        pack(&[8, 7, 6, 5, 4], Capacity(10.into()), &mut events);
        assert_eq!(choices(&events), [(2, "10/11".into()), (1, "1".into()), (3, "9/11".into())]);
    }

    #[test]
    fn algorithm_2_alone_gives_a_negative_share() {
        let mut events = Vec::new();
        let boxes = Boxes::fill(&objects_of(&[6, 4, 1]), 3, &mut events);
        ring::pour(&boxes, &mut Packing::default(), &mut events);
        assert!(choices(&events).contains(&(3, "-1".into())));

        events.clear();
        pack(&[6, 4, 1], Capacity(5.into()), &mut events);
        assert!(events.contains(&Event::Raised { sizes: vec![(2, 2)] }));
        assert!(choices(&events).iter().all(|(_, share)| !share.starts_with('-')));
    }

    #[test]
    fn watching_changes_no_result() {
        let mut rng = fastrand::Rng::with_seed(3);
        for _ in 0..300 {
            let sizes: Vec<u64> = (0..rng.u32(1..12)).map(|_| rng.u64(0..20)).collect();
            let capacity = Capacity(Fraction::new(rng.i128(30..90), 3));
            assert_eq!(pack(&sizes, capacity, &mut Vec::new()).shares, pack(&sizes, capacity, &mut Unwatched).shares);
        }
    }
}
