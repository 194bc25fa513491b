//! Best fit: each item goes into the bin that it leaves with the least room, or into a new bin if it fits none.
//!
//! Ties go to the earliest bin. It uses at most ⌊1.7 · OPT⌋ bins, where OPT is the fewest possible.
//!
//! **Source:** Johnson, Demers, Ullman, Garey and Graham, "Worst-Case Performance Bounds for Simple One-Dimensional
//! Packing Algorithms", 1974. The exact bound is Dósa and Sgall's, 2014.
//!
//! **Cost:** O(n log n) time, with the bins kept in order of room.
//!
//! ```
//! use evenkeel_model::observer::Unwatched;
//! use evenkeel_solver::{classic::best_fit::best_fit, packing::instance::Instance};
//!
//! let weights = [5, 7, 3, 5];
//! let bins = Instance::with_equal_bins(&weights, 10).kinds;
//! let packing = best_fit(&weights, &bins, &mut Unwatched).unwrap();
//! assert_eq!(packing.bin_of, [0, 1, 1, 0]); // The 3 joins the 7, which leaves room for both 5s in bin 0.
//! ```

use evenkeel_model::Observer;

use crate::{
    packing::{
        fit::{OpenBins, Placed, fill},
        instance::{BinType, Packing},
    },
    structures::{OpenBin, best_fit_buckets::BestFitBuckets},
};

/// Packs the weights in the order given. `None` if the stock of bins runs out.
pub fn best_fit(weights: &[u64], kinds: &[BinType], watch: &mut impl Observer<Placed>) -> Option<Packing> {
    fill(BestFitBuckets::new(weights), weights, kinds, watch)
}

impl OpenBins for BestFitBuckets {
    fn choose(&mut self, weight: u64) -> Option<OpenBin> {
        self.take_tightest(weight)
    }

    fn keep(&mut self, bin: OpenBin) {
        self.insert(bin);
    }
}
