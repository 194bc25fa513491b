//! When there is little room to spare, few fillings are tight enough to use. Then they can all be listed, and a packing
//! is a choice among them that covers each item once. This search only finds packings: it proves nothing.

mod beliefs;
mod cover;
mod list;
mod search;

use fastrand::Rng;
use search::{Ending, Search};

use super::residual::Residual;
use crate::{
    exact::incumbent::Incumbent,
    packing::instance::{Cost, Instance, Packing, Size},
};

/// Beliefs tell little about bins with more items than this, and their fillings are too many.
const MOST_ITEMS_IN_A_BIN: usize = 6;
/// The search recurses once for each bin.
const MOST_BINS: usize = 1000;

/// It aims at the bound, and starts again when that rises.
#[derive(Default)]
pub struct Tight {
    aim: Cost,
    /// The most items in a listed filling. It grows whenever the list turns out to hold no packing.
    most_items: usize,
    /// Paths that are less likely than this, beside the likeliest, are left for later.
    least_odds: f64,
}

impl Tight {
    pub fn take_turn(
        &mut self,
        instance: &Instance,
        sizes: &[Size],
        incumbent: &mut Incumbent<Packing>,
        rng: &mut Rng,
        work: u64,
    ) {
        let [kind] = instance.kinds[..] else { return };
        let residual = Residual::whole(sizes, &instance.kinds);
        let aim = incumbent.standing.bound;
        let bins = kind.most_within(aim);
        if !(1..=MOST_BINS).contains(&bins) {
            return;
        }
        if aim != self.aim {
            *self = Self { aim, most_items: residual.item_count().div_ceil(bins), least_odds: 1.0 };
        }
        let slack = residual.most_waste(aim);
        while self.most_items <= MOST_ITEMS_IN_A_BIN.min(kind.max_items) {
            if incumbent.is_over() {
                return;
            }
            let Some(fillings) = list::tight_fillings(&residual, self.most_items, slack, bins) else { break };
            let mut search = Search::new(instance, &residual, &fillings, slack, bins, rng, work);
            loop {
                match search.run(self.least_odds, incumbent) {
                    Ending::Stopped => return,
                    Ending::LeftSome => self.least_odds /= 2.0,
                    Ending::Exhausted => break,
                }
            }
            self.most_items += 1;
            self.least_odds = 1.0;
        }
        self.most_items = usize::MAX;
    }
}
