//! Belief propagation, which estimates the probability that each pattern is part of an exact cover.
//!
//! Each pattern sends each of its items a message: the odds that it is chosen, if that item is free. The odds fall with
//! the messages that its other items receive from competing patterns. A few sweeps give useful estimates.

use fastrand::Rng;

use super::{MAX_ITEMS_IN_A_BIN, cover::Cover};

/// These limits keep the messages finite and positive, even for an item that only one pattern can cover.
const MIN_CAVITY_SUM: f64 = 1e-9;
const MAX_MESSAGE: f64 = 1e9;
const MIN_MESSAGE: f64 = 1e-30;

pub struct Beliefs {
    /// Each pattern's message to each of its items. They change little from node to node, so they are reused.
    messages: Vec<[f64; MAX_ITEMS_IN_A_BIN]>,
    /// Each pattern's prior odds. They fall exponentially with its waste, so that on average the bins use up the slack.
    priors: Vec<f64>,
    /// Each pattern's estimated probability.
    pub marginals: Vec<f64>,
}

impl Beliefs {
    pub fn new(cover: &Cover, bins: usize, rng: &mut Rng) -> Self {
        let mean_waste = (cover.slack.max(1) as f64) / bins as f64;
        Self {
            messages: cover.patterns.iter().map(|_| [0.1 + 0.4 * rng.f64(); MAX_ITEMS_IN_A_BIN]).collect(),
            priors: cover.patterns.iter().map(|pattern| libm::exp(-(pattern.waste as f64) / mean_waste)).collect(),
            marginals: vec![0.0; cover.patterns.len()],
        }
    }

    /// Updates every possible pattern's messages `sweeps` times, and gives the indices of those patterns.
    pub fn update(&mut self, cover: &Cover, sweeps: u64) -> Vec<usize> {
        let possible: Vec<usize> = (0..cover.patterns.len()).filter(|&index| cover.is_possible[index]).collect();
        let mut totals = vec![0.0; cover.left.len()];
        for &index in &possible {
            for (&size, message) in cover.patterns[index].sizes.iter().zip(self.messages[index]) {
                totals[size] += message;
            }
        }
        for _ in 0..sweeps {
            for &index in &possible {
                self.update_messages(index, cover, &mut totals);
            }
        }
        possible
    }

    fn update_messages(&mut self, index: usize, cover: &Cover, totals: &mut [f64]) {
        let sizes = &cover.patterns[index].sizes;
        let messages = &mut self.messages[index];
        let mut cavity_sums = [1.0; MAX_ITEMS_IN_A_BIN];
        let mut product = 1.0;
        for ((cavity_sum, &size), message) in cavity_sums.iter_mut().zip(sizes).zip(&*messages) {
            *cavity_sum = match cover.left[size] {
                1 => totals[size] - message,
                left => (totals[size] - message / left as f64) / left as f64,
            }
            .max(MIN_CAVITY_SUM);
            product *= *cavity_sum;
        }
        let odds = self.priors[index] / product;
        self.marginals[index] = odds / (1.0 + odds);
        for ((message, &size), cavity_sum) in messages.iter_mut().zip(sizes).zip(cavity_sums) {
            // Damping: the geometric mean of the old and new message keeps the iteration from oscillating.
            let damped = ((odds * cavity_sum).clamp(MIN_MESSAGE, MAX_MESSAGE) * *message).sqrt();
            totals[size] += damped - *message;
            *message = damped;
        }
    }
}
