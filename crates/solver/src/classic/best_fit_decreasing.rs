//! Best fit decreasing (BFD): sort the items, heaviest first, and put each into the bin that it
//! leaves with the least room, as [best fit](super::best_fit) does.
//!
//! Like first fit decreasing, on long lists it uses at most about 11/9 times the fewest bins possible.
//!
//! **Source:** Johnson, Demers, Ullman, Garey and Graham, "Worst-Case Performance Bounds for Simple One-Dimensional
//! Packing Algorithms", 1974.
//!
//! **Cost:** O(n log n) time.
//!
//! ```
//! use evenkeel_solver::{classic::best_fit_decreasing::best_fit_decreasing, packing::instance::Instance};
//!
//! let instance = Instance::with_equal_bins(&[14, 9, 8, 3, 2, 2, 2], 20);
//! let packing = best_fit_decreasing(&instance).unwrap();
//! // First fit decreasing puts the 3 with the 14, and then needs a third bin.
//! assert_eq!(instance.groups(&packing), [vec![0, 4, 5, 6], vec![1, 2, 3]]);
//! ```

use evenkeel_model::Unwatched;

use super::best_fit::best_fit;
use crate::packing::instance::{Instance, Packing};

/// An [`Instance`] keeps its weights heaviest first, so the sorting is already done. `None` if the stock runs out.
pub fn best_fit_decreasing(instance: &Instance) -> Option<Packing> {
    best_fit(&instance.weights, &instance.kinds, &mut Unwatched)
}
