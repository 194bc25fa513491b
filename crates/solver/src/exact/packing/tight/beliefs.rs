//! Belief propagation: an estimate of how likely each filling is to be part of a packing.
//!
//! Each filling bids for its items. An item is free for a filling to the extent that its other bids are low, and a
//! filling bids more for one item the freer its other items are. A few sweeps of this settle on good odds.

use fastrand::Rng;

use super::{MOST_ITEMS_IN_A_BIN, cover::Cover};

/// These keep an item with one choice, and so no other bid, from making the numbers infinite.
const LEAST_RIVALRY: f64 = 1e-9;
const HIGHEST_BID: f64 = 1e9;
const LOWEST_BID: f64 = 1e-30;

pub struct Beliefs {
    /// For each filling, on each of its items. They are kept from node to node, where they differ little.
    bids: Vec<[f64; MOST_ITEMS_IN_A_BIN]>,
    /// Falls with the waste, so that on average the bins use up the slack.
    appeal: Vec<f64>,
    pub chances: Vec<f64>,
}

impl Beliefs {
    pub fn new(cover: &Cover, bins: usize, rng: &mut Rng) -> Self {
        let fair_waste = (cover.slack.max(1) as f64) / bins as f64;
        Self {
            bids: cover.fillings.iter().map(|_| [0.1 + 0.4 * rng.f64(); MOST_ITEMS_IN_A_BIN]).collect(),
            appeal: cover.fillings.iter().map(|filling| libm::exp(-(filling.waste as f64) / fair_waste)).collect(),
            chances: vec![0.0; cover.fillings.len()],
        }
    }

    /// Gives the fillings that are possible.
    pub fn update(&mut self, cover: &Cover, sweeps: u64) -> Vec<usize> {
        let possible: Vec<usize> = (0..cover.fillings.len()).filter(|&index| cover.is_possible[index]).collect();
        let mut totals = vec![0.0; cover.left.len()];
        for &index in &possible {
            for (&size, bid) in cover.fillings[index].sizes.iter().zip(self.bids[index]) {
                totals[size] += bid;
            }
        }
        for _ in 0..sweeps {
            for &index in &possible {
                self.bid_again(index, cover, &mut totals);
            }
        }
        possible
    }

    fn bid_again(&mut self, index: usize, cover: &Cover, totals: &mut [f64]) {
        let sizes = &cover.fillings[index].sizes;
        let bids = &mut self.bids[index];
        let mut rivalries = [1.0; MOST_ITEMS_IN_A_BIN];
        let mut against = 1.0;
        for ((rivalry, &size), bid) in rivalries.iter_mut().zip(sizes).zip(&*bids) {
            *rivalry = match cover.left[size] {
                1 => totals[size] - bid,
                left => (totals[size] - bid / left as f64) / left as f64,
            }
            .max(LEAST_RIVALRY);
            against *= *rivalry;
        }
        let odds = self.appeal[index] / against;
        self.chances[index] = odds / (1.0 + odds);
        for ((bid, &size), rivalry) in bids.iter_mut().zip(sizes).zip(rivalries) {
            // Going only half way, as a ratio, damps the swings.
            let damped = ((odds * rivalry).clamp(LOWEST_BID, HIGHEST_BID) * *bid).sqrt();
            totals[size] += damped - *bid;
            *bid = damped;
        }
    }
}
