//! Bin packing as exact cover. When the bins have little room to spare, few patterns waste little enough to be used.
//! They can all be enumerated, and a packing is then a choice of patterns that covers each item exactly once.
//!
//! This is a heuristic: it finds packings, and never raises the lower bound.

mod belief_propagation;
mod cover;
mod enumeration;
mod limited_discrepancy;

use belief_propagation::Beliefs;
use cover::Cover;
use fastrand::Rng;
use limited_discrepancy::DiscrepancySearch;

use super::residual::Residual;
use crate::{
    exact::incumbent::Incumbent,
    packing::instance::{Cost, Instance, Packing, Size},
};

/// With more items in a bin, there are too many patterns and belief propagation tells little about them.
const MAX_ITEMS_IN_A_BIN: usize = 6;
/// The search recurses once for each bin.
const MAX_BINS: usize = 1000;

/// Looks for a packing that costs as much as the lower bound, and starts again when the bound rises.
#[derive(Default)]
pub struct ExactCover {
    target: Cost,
    /// The most items in an enumerated pattern. It grows by one whenever the patterns turn out to contain no cover.
    max_items: usize,
    /// The discrepancy limit: a path is skipped if its odds, relative to the likeliest path, are below this.
    min_odds: f64,
}

impl ExactCover {
    pub fn take_turn(
        &mut self,
        instance: &Instance,
        sizes: &[Size],
        incumbent: &mut Incumbent<Packing>,
        rng: &mut Rng,
        work: u64,
    ) {
        let [bin_type] = instance.kinds[..] else { return };
        let residual = Residual::whole(sizes, &instance.kinds);
        let target = incumbent.bound();
        let bins = bin_type.most_within(target);
        if !(1..=MAX_BINS).contains(&bins) {
            return;
        }
        if target != self.target {
            *self = Self { target, max_items: residual.item_count().div_ceil(bins), min_odds: 1.0 };
        }
        let slack = residual.max_waste(target);
        while self.max_items <= MAX_ITEMS_IN_A_BIN.min(bin_type.max_items) {
            if incumbent.is_over() {
                return;
            }
            let Some(patterns) = enumeration::low_waste_patterns(&residual, self.max_items, slack, bins) else { break };
            let cover = Cover::new(&residual, &patterns, slack);
            let beliefs = Beliefs::new(&cover, bins, rng);
            let mut search = DiscrepancySearch::new(instance, &residual, cover, beliefs, work);
            if search.run(&mut self.min_odds, incumbent).is_err() {
                return;
            }
            self.max_items += 1;
            self.min_odds = 1.0;
        }
        self.max_items = usize::MAX;
    }
}
