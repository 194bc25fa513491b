//! An experiment's raw measurements, and estimates from them with 95% confidence intervals.
//!
//! A round runs every case once, on fresh inputs. Within a round the methods share their inputs, so only whole rounds
//! are independent of each other.

use std::ops::RangeBounds;

use super::finding::Estimate;

/// 95% of a normal distribution lies within this many standard deviations of its mean.
const Z_95: f64 = 1.96;

#[derive(Clone, Copy)]
pub struct Sample<S> {
    pub round: usize,
    pub series: S,
    pub x: usize,
    pub y: f64,
}

/// The samples of complete rounds, in order. The jackknife leaves out one round at a time.
pub struct Samples<'a, S> {
    all: &'a [Sample<S>],
    left_out: Option<usize>,
}

impl<'a, S: Copy + PartialEq> Samples<'a, S> {
    pub fn new(all: &'a [Sample<S>]) -> Self {
        Self { all, left_out: None }
    }

    pub fn mean(&self, series: S, xs: impl RangeBounds<usize>) -> Option<f64> {
        self.mean_where(|sample| sample.series == series && xs.contains(&sample.x))
    }

    /// Over every series and x.
    pub fn overall_mean(&self) -> Option<f64> {
        self.mean_where(|_| true)
    }

    fn mean_where(&self, keep: impl Fn(&Sample<S>) -> bool) -> Option<f64> {
        let kept = self.all.iter().filter(|sample| Some(sample.round) != self.left_out && keep(sample));
        let (sum, count) = kept.fold((0.0, 0u32), |(sum, count), sample| (sum + sample.y, count + 1));
        (count > 0).then(|| sum / f64::from(count))
    }

    /// The statistic with a jackknife interval, which comes from how it varies as each round in turn is left out.
    pub fn estimate(&self, statistic: impl Fn(&Self) -> Option<f64>) -> Option<Estimate> {
        let finite = |samples: &Self| statistic(samples).filter(|value| value.is_finite());
        let value = finite(self)?;
        let rounds = self.all.last()?.round + 1;
        let without_each: Option<Vec<f64>> =
            (0..rounds).map(|round| finite(&Self { all: self.all, left_out: Some(round) })).collect();
        let interval = without_each.map(|values| {
            let count = rounds as f64;
            let centre = values.iter().sum::<f64>() / count;
            let squares: f64 = values.iter().map(|value| (value - centre).powi(2)).sum();
            let margin = student_95(rounds - 1) * (squares * (count - 1.0) / count).sqrt();
            value - margin..=value + margin
        });
        Some(Estimate { value, interval })
    }

    /// The overall rate of an event, where each sample is the percentage of `batch` trials in which it happened.
    pub fn rate(&self, batch: usize, keep: impl Fn(&Sample<S>) -> bool) -> Option<Estimate> {
        let kept = self.all.iter().filter(|sample| keep(sample)).count();
        Some(wilson(self.mean_where(keep)? / 100.0, kept * batch))
    }

    /// The percentage of the samples that are under a limit.
    pub fn share_under(&self, limit: f64) -> Option<Estimate> {
        let under = self.all.iter().filter(|sample| sample.y < limit).count();
        (!self.all.is_empty()).then(|| wilson(under as f64 / self.all.len() as f64, self.all.len()))
    }
}

/// A proportion as a percentage, with its Wilson score interval. Unlike the jackknife's interval, this one does not
/// shrink to a point when the event never happened.
fn wilson(share: f64, trials: usize) -> Estimate {
    let shrinkage = Z_95 * Z_95 / trials as f64;
    let centre = (share + shrinkage / 2.0) / (1.0 + shrinkage);
    let margin = (shrinkage * share * (1.0 - share) + shrinkage * shrinkage / 4.0).sqrt() / (1.0 + shrinkage);
    // Rounding must not lift the lower end off zero.
    let least = if share == 0.0 { 0.0 } else { centre - margin };
    Estimate { value: 100.0 * share, interval: Some(100.0 * least..=100.0 * (centre + margin)) }
}

/// The two-sided 95% critical value of Student's t distribution with this many degrees of freedom.
fn student_95(freedom: usize) -> f64 {
    const FEW: [f64; 9] = [12.71, 4.30, 3.18, 2.78, 2.57, 2.45, 2.36, 2.31, 2.26];
    /// Beyond the table, `Z_95 + EXCESS / freedom` is right to within 0.02.
    const EXCESS: f64 = 2.6;
    FEW.get(freedom.wrapping_sub(1)).copied().unwrap_or(Z_95 + EXCESS / freedom as f64)
}

#[cfg(test)]
mod tests {
    use evenkeel_model::seeded::numbers::Distribution;
    use fastrand::Rng;

    use super::*;

    fn one_to_a_round(ys: impl IntoIterator<Item = f64>) -> Vec<Sample<()>> {
        ys.into_iter().enumerate().map(|(round, y)| Sample { round, series: (), x: 0, y }).collect()
    }

    fn ends(estimate: Option<Estimate>) -> String {
        let interval = estimate.unwrap().interval.unwrap();
        format!("{:.1} to {:.1}", interval.start(), interval.end())
    }

    #[test]
    fn a_mean_gets_students_interval_and_one_round_gets_none() {
        let all = one_to_a_round([1.0, 2.0, 3.0]);
        // 2 ± 4.30 / √3.
        assert_eq!(ends(Samples::new(&all).estimate(Samples::overall_mean)), "-0.5 to 4.5");
        let after_one_round = Samples::new(&all[..1]).estimate(Samples::overall_mean);
        assert_eq!(after_one_round, Some(Estimate { value: 1.0, interval: None }));
    }

    #[test]
    fn ten_trials_without_an_event_do_not_rule_it_out() {
        assert_eq!(ends(Samples::new(&one_to_a_round([0.0])).rate(10, |_| true)), "0.0 to 27.8");
        assert_eq!(ends(Samples::new(&one_to_a_round([40.0, 60.0])).rate(50, |_| true)), "40.4 to 59.6");
    }

    #[test]
    fn the_interval_of_a_ratio_from_three_rounds_holds_the_truth_nineteen_times_in_twenty() {
        let mut rng = Rng::with_seed(1);
        let mut held = 0;
        for _ in 0..1000 {
            let mut all = Vec::new();
            for round in 0..3 {
                for (x, mean) in [(0, 1000.0), (1, 3000.0)] {
                    let y = Distribution::Normal { mean, deviation: 200.0 }.sample(1, &mut rng)[0] as f64;
                    all.push(Sample { round, series: (), x, y });
                }
            }
            let ratio = Samples::new(&all).estimate(|samples| Some(samples.mean((), ..1)? / samples.mean((), 1..)?));
            held += u32::from(ratio.unwrap().interval.unwrap().contains(&(1.0 / 3.0)));
        }
        assert!((925..=975).contains(&held), "{held}");
    }
}
