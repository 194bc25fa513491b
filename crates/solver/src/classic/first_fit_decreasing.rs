//! First fit decreasing (FFD): sort the items, heaviest first, and put each into the earliest bin
//! that has room for it, as [first fit](super::first_fit) does.
//!
//! The large items are placed while there is most choice, and the small ones fill the gaps. It uses at most
//! 11/9 · OPT + 6/9 bins, where OPT is the fewest possible.
//!
//! **Source:** Johnson, Demers, Ullman, Garey and Graham, "Worst-Case Performance Bounds for Simple One-Dimensional
//! Packing Algorithms", 1974. The exact bound is Dósa's, 2007.
//!
//! **Cost:** O(n log n) time.
//!
//! ```
//! use evenkeel_solver::{classic::first_fit_decreasing::first_fit_decreasing, packing::instance::Instance};
//!
//! let instance = Instance::with_equal_bins(&[5, 7, 3, 5], 10);
//! let packing = first_fit_decreasing(&instance).unwrap();
//! assert_eq!(instance.groups(&packing), [[1, 2], [0, 3]]); // Unsorted, first fit needs three bins.
//! ```

use evenkeel_model::Unwatched;

use super::first_fit::first_fit;
use crate::packing::instance::{Instance, Packing};

/// An [`Instance`] keeps its weights heaviest first, so the sorting is already done. `None` if the stock runs out.
pub fn first_fit_decreasing(instance: &Instance) -> Option<Packing> {
    first_fit(&instance.weights, &instance.kinds, &mut Unwatched)
}
