//! LPT, "longest processing time first": sort the items, heaviest first, and give each in turn to the lightest group.
//!
//! This is [list scheduling](super::list_scheduling) on a sorted list. The light items come last and fill the gaps, so
//! the heaviest group is at most 4/3 − 1/(3k) times as heavy as in the best partition.
//!
//! **Source:** Graham, "Bounds on Multiprocessing Timing Anomalies", 1969.
//!
//! **Cost:** O(n log n) time, for the sort.
//!
//! ```
//! use evenkeel_model::observer::Unwatched;
//! use evenkeel_solver::{classic::{list_scheduling::Counts, lpt::lpt}, partition::score::loads};
//!
//! let weights = [2, 3, 4, 6, 2, 2];
//! let groups = lpt(&weights, 3, Counts::Any, &mut Unwatched);
//! assert_eq!(loads(&weights, &groups), [6, 6, 7]); // Unsorted, the heaviest group would have 8.
//! ```

use evenkeel_model::{Observer, weights::heaviest_first};

use super::list_scheduling::{Counts, Placed, schedule_list};
use crate::partition::Groups;

/// Equal weights are taken in input order.
pub fn lpt(weights: &[u64], k: usize, counts: Counts, watch: &mut impl Observer<Placed>) -> Groups {
    let sorted = heaviest_first(weights).into_iter().map(|(weight, item)| (weight, item as usize));
    schedule_list(sorted, k, counts, watch)
}
