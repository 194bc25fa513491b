//! Subset sum to within a chosen error ε: a fully polynomial-time approximation scheme (FPTAS).
//!
//! It lists the sums that the first i items can make, for each i in turn. After each item it trims the list, dropping
//! every sum that is within a factor of 1 + ε/n of the last one kept. The lists stay short, and little is lost.
//!
//! **Source:** the standard textbook scheme. It is not in the [RBkSP](super::rbksp) paper.
//!
//! **Cost:** O(n² log(limit) / ε) time and memory, since the sums of a trimmed list grow by a factor of over 1 + ε/n.
//!
//! ```
//! use evenkeel_model::{fraction::Fraction, observer::Unwatched};
//! use evenkeel_solver::classic::trimming::nearly_fill;
//!
//! let within = |epsilon| nearly_fill(&[100, 110, 119], 230, epsilon, &mut Unwatched);
//! assert_eq!(within(Fraction::new(0, 1)), [1, 2]); // 110 + 119 = 229 is the best.
//! assert_eq!(within(Fraction::new(3, 10)), [0, 1]); // 100 + 110 = 210 is within 30% of it.
//! ```

use evenkeel_model::{Fraction, Observer};

/// Lists of sums are ascending, and hold none twice.
#[derive(Clone, Debug, PartialEq)]
pub enum Event {
    /// The last list, together with each of its sums plus the next weight, as far as the limit.
    Merged(Vec<u64>),
    /// What trimming keeps of that.
    Trimmed(Vec<u64>),
}

/// The items of a subset whose sum is at most `limit`, and at least 1 − `epsilon` times the largest such sum.
///
/// An `epsilon` of 0 trims nothing and gives the largest. It must be from 0 to 1, in millionths at the finest.
pub fn nearly_fill(weights: &[u64], limit: u64, epsilon: Fraction, watch: &mut impl Observer<Event>) -> Vec<usize> {
    let delta = delta(epsilon, weights.len());
    let mut lists = vec![vec![0]];
    for (item, &weight) in weights.iter().enumerate() {
        let mut sums = merged(&lists[item], weight, limit);
        watch.see(|| Event::Merged(sums.clone()));
        sums.dedup_by(|sum, last_kept| stands_in_for(*last_kept, *sum, delta));
        watch.see(|| Event::Trimmed(sums.clone()));
        lists.push(sums);
    }
    walk_back(weights, &lists)
}

/// The share of a sum that one trim may lose. There is a trim for each item, and together they may lose ε.
pub fn delta(epsilon: Fraction, item_count: usize) -> Fraction {
    epsilon / item_count.max(1) as i128
}

/// Whether `sum` ≤ `kept` · (1 + δ). Both sides are multiplied by δ's denominator, so nothing is rounded.
pub fn stands_in_for(kept: u64, sum: u64, delta: Fraction) -> bool {
    i128::from(sum) * delta.denom() <= i128::from(kept) * (delta.denom() + delta.numer())
}

fn merged(sums: &[u64], weight: u64, limit: u64) -> Vec<u64> {
    let mut merged = sums.to_vec();
    merged.extend(sums.iter().map(|sum| sum + weight).take_while(|&sum| sum <= limit));
    // The stable sort finds the two ascending runs, and merges them in linear time.
    merged.sort();
    merged.dedup();
    merged
}

/// The items behind the largest sum of the last list.
fn walk_back(weights: &[u64], lists: &[Vec<u64>]) -> Vec<usize> {
    let mut sum = lists[weights.len()].last().copied().unwrap_or(0);
    let mut items = Vec::new();
    for item in (0..weights.len()).rev() {
        if lists[item].binary_search(&sum).is_err() {
            items.push(item);
            sum -= weights[item];
        }
    }
    items.reverse();
    items
}

#[cfg(test)]
mod tests {
    use evenkeel_model::{Unwatched, weights::sum_of};
    use fastrand::Rng;

    use super::*;

    fn best_by_brute_force(weights: &[u64], limit: u64) -> u64 {
        let sum = |set: u32| (0..weights.len()).filter(|item| set >> item & 1 == 1).map(|item| weights[item]).sum();
        (0..1 << weights.len()).map(sum).filter(|&sum| sum <= limit).max().unwrap()
    }

    #[test]
    fn the_answer_keeps_its_promise() {
        let mut rng = Rng::with_seed(1);
        let mut inexact = 0;
        for _ in 0..500 {
            let most = rng.choice([3, 100, 10_000, 100_000_000_000_000_000]).unwrap();
            let weights: Vec<u64> = (0..rng.u32(..10)).map(|_| rng.u64(..=most)).collect();
            let limit = rng.u64(..=weights.iter().sum::<u64>());
            let epsilon = Fraction::new(rng.choice([0, 1, 50_000, 333_333, 1_000_000]).unwrap(), 1_000_000);
            let sum = sum_of(&weights, &nearly_fill(&weights, limit, epsilon, &mut Unwatched));
            let best = best_by_brute_force(&weights, limit);
            let promise = (Fraction::from(1) - epsilon) * i128::from(best);
            assert!(sum <= best && promise <= i128::from(sum).into(), "{weights:?} within {limit}, ε = {epsilon}");
            inexact += usize::from(sum < best);
        }
        assert!(inexact > 20, "only {inexact} inputs put the promise to the test");
    }

    #[test]
    fn a_sum_is_compared_with_the_last_one_kept_and_dropped_on_a_tie() {
        let mut events = Vec::new();
        nearly_fill(&[100, 110, 119], 150, Fraction::new(3, 10), &mut events);
        assert_eq!(events[2..4], [Event::Merged(vec![0, 100, 110]), Event::Trimmed(vec![0, 100])]);
        assert_eq!(events[5], Event::Trimmed(vec![0, 100, 119]));
    }

    #[test]
    fn the_lists_grow_only_with_the_logarithm_of_the_limit() {
        let mut rng = Rng::with_seed(2);
        let weights: Vec<u64> = (0..40).map(|_| rng.u64(..1 << 40)).collect();
        let limit = weights.iter().sum::<u64>() / 2;
        let mut events = Vec::new();
        nearly_fill(&weights, limit, Fraction::new(1, 2), &mut events);
        let Some(Event::Trimmed(sums)) = events.last() else { panic!("a run ends with a trim") };
        assert!(sums.len() as f64 <= 2.0 + (limit as f64).ln() / (0.5f64 / 40.0).ln_1p());
    }
}
