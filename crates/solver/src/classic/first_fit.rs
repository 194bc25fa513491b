//! First fit: each item goes into the earliest bin that has room for it, or into a new bin if none has.
//!
//! It uses at most ⌊1.7 · OPT⌋ bins, where OPT is the fewest possible.
//!
//! **Source:** Johnson, Demers, Ullman, Garey and Graham, "Worst-Case Performance Bounds for Simple One-Dimensional
//! Packing Algorithms", 1974. The exact bound is Dósa and Sgall's, 2013.
//!
//! **Cost:** O(n log n) time, with a tree that finds the bin. Scanning the bins would take O(n²).
//!
//! ```
//! use evenkeel_model::observer::Unwatched;
//! use evenkeel_solver::{classic::first_fit::first_fit, packing::instance::Instance};
//!
//! let weights = [5, 7, 3, 5];
//! let bins = Instance::with_equal_bins(&weights, 10).kinds;
//! let packing = first_fit(&weights, &bins, &mut Unwatched).unwrap();
//! assert_eq!(packing.bin_of, [0, 1, 0, 2]); // The 3 goes back to bin 0.
//! ```

use evenkeel_model::Observer;

use crate::{
    packing::{
        fit::{OpenBins, Placed, fill},
        instance::{BinType, Packing},
    },
    structures::{OpenBin, first_fit_tree::FirstFitTree},
};

/// Packs the weights in the order given. `None` if the stock of bins runs out.
pub fn first_fit(weights: &[u64], kinds: &[BinType], watch: &mut impl Observer<Placed>) -> Option<Packing> {
    fill(FirstFitTree::new(), weights, kinds, watch)
}

impl OpenBins for FirstFitTree {
    fn choose(&mut self, weight: u64) -> Option<OpenBin> {
        self.first_with_room(weight)
    }

    fn keep(&mut self, bin: OpenBin) {
        self.set_room(bin.index, bin.room);
    }

    fn close(&mut self, index: usize) {
        self.remove(index);
    }
}
