//! Next fit: only the newest bin is open. An item that does not fit there closes it for good, and opens another.
//!
//! Any two neighbouring bins together hold more than one bin can, so it uses under twice the fewest bins possible.
//!
//! **Source:** folklore. It is the baseline for [first fit](super::first_fit).
//!
//! **Cost:** O(n) time.
//!
//! ```
//! use evenkeel_model::observer::Unwatched;
//! use evenkeel_solver::{classic::next_fit::next_fit, packing::instance::Instance};
//!
//! let weights = [5, 7, 3, 5];
//! let bins = Instance::with_equal_bins(&weights, 10).kinds;
//! let packing = next_fit(&weights, &bins, &mut Unwatched).unwrap();
//! assert_eq!(packing.bin_of, [0, 1, 1, 2]); // The last 5 would fit bin 0, but that is closed.
//! ```

use evenkeel_model::Observer;

use crate::{
    packing::{
        fit::{OpenBins, Placed, fill},
        instance::{BinType, Packing},
    },
    structures::OpenBin,
};

/// Packs the weights in the order given. `None` if the stock of bins runs out.
pub fn next_fit(weights: &[u64], kinds: &[BinType], watch: &mut impl Observer<Placed>) -> Option<Packing> {
    fill(NewestBin(None), weights, kinds, watch)
}

struct NewestBin(Option<OpenBin>);

impl OpenBins for NewestBin {
    fn choose(&mut self, weight: u64) -> Option<OpenBin> {
        self.0.take().filter(|bin| bin.room >= weight)
    }

    fn keep(&mut self, bin: OpenBin) {
        self.0 = Some(bin);
    }
}
