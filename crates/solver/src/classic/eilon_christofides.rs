//! Eilon and Christofides' r-pass heuristic, as Hung and Brown describe it.

use evenkeel_model::deadline::{Deadline, timed};
use fastrand::Rng;

use crate::{
    classic::first_fit,
    packing::{
        bound,
        instance::{Instance, Packing},
    },
};

/// The paper's choice of r: one pass for every so many bins of the bound.
const BINS_PER_PASS: usize = 3;

/// The first pass is first fit decreasing. Unless that meets bound (4), each further pass moves one arbitrary item to
/// another bin and packs on from there.
pub fn passes(instance: &Instance, seed: u64, deadline: Deadline) -> Option<Packing> {
    let fewest = bound::fewest_bins(instance)?;
    let mut rng = Rng::with_seed(seed);
    let (mut best, pass_ms) = timed(|| first_fit::decreasing(instance, None));
    // A pass cannot be interrupted, so none may start too late.
    let last_start = deadline.earlier(pass_ms);
    for _ in 1..fewest / BINS_PER_PASS {
        let meets_bound = best.as_ref().is_some_and(|best| best.kinds.len() == fewest);
        if meets_bound || last_start.passed() {
            break;
        }
        let moved = rng.u32(..instance.weights.len() as u32) as usize;
        if let Some(pass) = first_fit::decreasing(instance, Some(moved))
            && best.as_ref().is_none_or(|best| instance.cost(&pass) < instance.cost(best))
        {
            best = Some(pass);
        }
    }
    best
}
