//! What whole objects would need, to compare with.

use evenkeel_model::{
    Answer, Deadline,
    problem::partition::{Algorithm, Objective, Partition},
};
use evenkeel_solver::{fractional::Capacity, partition::solve_named};

/// Brute force takes a few milliseconds on this many.
const MOST_OBJECTS: usize = 10;

/// A packing of whole objects in the fewest bins. `None` if an object fits no bin, or if there are too many to try.
pub fn in_fewest_bins(sizes: &[u64], capacity: Capacity) -> Option<Vec<Vec<usize>>> {
    if sizes.len() > MOST_OBJECTS || sizes.iter().any(|&size| size > capacity.whole()) {
        return None;
    }
    let least = capacity.bins_for(sizes.iter().sum()) as usize;
    for bins in least..=sizes.len() {
        let (groups, fullest) = most_even(sizes, bins)?;
        if fullest <= capacity.whole() {
            return Some(groups);
        }
    }
    None
}

/// The groups whose fullest is least, found by brute force, and that group's load.
pub fn most_even(sizes: &[u64], bins: usize) -> Option<(Vec<Vec<usize>>, u64)> {
    let problem =
        Partition { algorithm: Algorithm::BruteForce, objective: Objective::Makespan, ..Partition::new(sizes, bins) };
    let found = solve_named(&problem, Deadline::never()).ok()?.found?;
    let Answer::Partition { groups } = found.answer else { return None };
    Some((groups, found.value.to_integer() as u64))
}
