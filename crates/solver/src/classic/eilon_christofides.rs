//! Eilon and Christofides' r-pass heuristic: [first fit decreasing](super::first_fit_decreasing), with retries.
//!
//! If the first pass uses more bins than the total weight demands, each further pass sends one random item past its
//! first bin into the next with room, and packs on from there. The best pass wins.
//!
//! **Source:** as described by Hung and Brown, "An Algorithm for a Class of Loading Problems".
//!
//! **Cost:** O(r · n log n) time, where r is a third of the lower bound on the number of bins.
//!
//! ```
//! use evenkeel_model::deadline::Deadline;
//! use evenkeel_solver::{classic::eilon_christofides::passes, packing::instance::Instance};
//!
//! // First fit decreasing needs 7 bins. A pass that happens to keep the 4 away from the 5 needs 6.
//! let instance = Instance::with_equal_bins(&[10, 10, 10, 10, 5, 4, 3, 3, 3, 2], 10);
//! let bins_used = |seed| passes(&instance, seed, Deadline::never()).unwrap().kinds.len();
//! assert_eq!((0..100).map(bins_used).min(), Some(6));
//! ```

use evenkeel_model::{Deadline, Unwatched, deadline::timed};
use fastrand::Rng;

use crate::{
    classic::first_fit_decreasing::first_fit_decreasing,
    packing::{
        bound,
        fit::{OpenBins, fill},
        instance::{Instance, Packing},
    },
    structures::{OpenBin, first_fit_tree::FirstFitTree},
};

/// Hung and Brown's choice of r: one pass for every so many bins of the lower bound.
const BINS_PER_PASS: usize = 3;

/// Gives the cheapest packing of all the passes. `None` if the stock ran out in every one.
pub fn passes(instance: &Instance, seed: u64, deadline: Deadline) -> Option<Packing> {
    let fewest = bound::fewest_bins(instance)?;
    let mut rng = Rng::with_seed(seed);
    let (mut best, pass_ms) = timed(|| first_fit_decreasing(instance));
    // A pass cannot be interrupted, so none may start too late.
    let last_start = deadline.earlier(pass_ms);
    for _ in 1..fewest / BINS_PER_PASS {
        let meets_bound = best.as_ref().is_some_and(|best| best.kinds.len() == fewest);
        if meets_bound || last_start.passed() {
            break;
        }
        let moved = rng.u32(..instance.weights.len() as u32) as usize;
        let bins = SkipOnce { bins: FirstFitTree::new(), rank: moved, seen: 0 };
        if let Some(pass) = fill(bins, &instance.weights, &instance.kinds, &mut Unwatched)
            && best.as_ref().is_none_or(|best| instance.cost(&pass) < instance.cost(best))
        {
            best = Some(pass);
        }
    }
    best
}

/// First fit, except that the item of this rank skips the first bin with room and takes the second.
struct SkipOnce {
    bins: FirstFitTree,
    rank: usize,
    seen: usize,
}

impl OpenBins for SkipOnce {
    fn choose(&mut self, weight: u64) -> Option<OpenBin> {
        let skips = self.seen == self.rank;
        self.seen += 1;
        let first = self.bins.choose(weight)?;
        if !skips {
            return Some(first);
        }
        self.bins.close(first.index);
        let second = self.bins.choose(weight);
        self.bins.keep(first);
        second
    }

    fn keep(&mut self, bin: OpenBin) {
        self.bins.keep(bin);
    }

    fn close(&mut self, index: usize) {
        self.bins.close(index);
    }
}
