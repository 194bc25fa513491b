//! The experiments of Li, Cao, Yao, Li, Yang and Wang, and one that tests their claim of optimality.

use evenkeel_import::sheet::Example;
use evenkeel_jobs::day::Day;
use evenkeel_model::{
    Error,
    problem::{
        carousel,
        partition::{Algorithm, Objective, Partition},
    },
    seeded::numbers::Distribution,
};
use evenkeel_scene::chart::Chart;
use evenkeel_solver::carousel::comparison::{Hours, compare};

use super::{
    AMPLE_MS, Lab,
    rounds::{ClaimTest, Recorder, Series, percent_if},
    solve,
};
use crate::lab::{
    Results,
    finding::{Claimed, Measure, Unit},
    samples::Samples,
};

const HOURS: [&str; 2] = ["Busy", "Idle"];
const BUSY: usize = 0;
const IDLE: usize = 1;
const MAE: &str = "MAE in bags";
/// Two MAEs that differ by less than this differ by rounding alone.
const ROUNDING: f64 = 1e-9;

#[derive(Clone, Copy, PartialEq)]
enum Planner {
    Method(carousel::Algorithm),
    BruteForce,
    /// Whether RBkSP fell short of brute force.
    Miss,
}

const GREEDY: Planner = Planner::Method(carousel::Algorithm::Greedy);
const RBKSP: Planner = Planner::Method(carousel::Algorithm::Rbksp);
const RULE_BASED: Planner = Planner::Method(carousel::Algorithm::RuleBased);

impl Series for Planner {
    fn legend(self) -> Option<String> {
        match self {
            Self::Method(algorithm) => Some(algorithm.label().into()),
            Self::BruteForce => Some("Brute force".into()),
            Self::Miss => None,
        }
    }
}

pub fn carousels(lab: &mut Lab) -> Result<Results, Error> {
    let balance = ClaimTest {
        chart: Chart::new("Balance (Table 2)", "hours", MAE).with_categories(&HOURS),
        claim: "RBkSP equals brute force, and beats greedy in busy and idle hours alike.",
        measure: measure_balance,
    };
    let price = ClaimTest {
        chart: Chart::new("The price of the rules (Figure 6a)", "hours", MAE).with_categories(&HOURS),
        claim: "The rules raise the MAE, and more so in busy hours: by 30% against 19%.",
        measure: measure_price,
    };
    let time = ClaimTest {
        chart: Chart::new("A day’s time (Table 2, Figure 6b)", "hours", "milliseconds").with_categories(&HOURS),
        claim: "Brute force takes 30 to 60 times as long as RBkSP; the rules add little.",
        measure: |samples| {
            let ratio = samples.estimate(|of| Some(of.mean(Planner::BruteForce, ..)? / of.mean(RBKSP, ..)?))?;
            Some(vec![ratio.against(Claimed::AtLeast(30.0), Unit::Times, "Brute force’s time against RBkSP’s")])
        },
    };
    lab.in_rounds([balance, price, time], lab.by_size(6, 100), &[()], |recorders, (), rng| {
        let comparison = compare(&Day::new(&Example::Day.seeded(rng.u64(..)))?.problem)?;
        record_hours(recorders, BUSY, &comparison.busy);
        record_hours(recorders, IDLE, &comparison.idle);
        Ok(())
    })
}

fn record_hours([balance, price, time]: &mut [Recorder<Planner>; 3], x: usize, hours: &Hours) {
    for figures in &hours.methods {
        let method = Planner::Method(figures.algorithm);
        if [GREEDY, RBKSP].contains(&method) {
            balance.record(method, x, figures.mae);
        }
        if method != GREEDY {
            price.record(method, x, figures.mae);
        }
        time.record(method, x, figures.milliseconds);
    }
    let brute_force = &hours.brute_force;
    balance.record(Planner::BruteForce, x, brute_force.mae);
    balance.record(Planner::Miss, x, percent_if(brute_force.rbksp_mae > brute_force.mae + ROUNDING));
    time.record(Planner::BruteForce, x, brute_force.milliseconds);
}

fn measure_balance(samples: &Samples<Planner>) -> Option<Vec<Measure>> {
    let misses = samples.rate(1, |sample| sample.series == Planner::Miss && sample.x == BUSY)?;
    let mut measures =
        vec![misses.against(Claimed::Never, Unit::Percent, "Days on which brute force wins the busy hours")];
    for (x, hours) in [(BUSY, "busy"), (IDLE, "idle")] {
        let excess = samples.estimate(|of| Some(of.mean(RBKSP, x..=x)? - of.mean(GREEDY, x..=x)?))?;
        let name = format!("RBkSP’s MAE less greedy’s, in {hours} hours");
        measures.push(excess.against(Claimed::AtMost(0.0), Unit::Difference, name));
    }
    Some(measures)
}

fn measure_price(samples: &Samples<Planner>) -> Option<Vec<Measure>> {
    let rise =
        |of: &Samples<Planner>, x: usize| Some(100.0 * (of.mean(RULE_BASED, x..=x)? / of.mean(RBKSP, x..=x)? - 1.0));
    let busy = samples.estimate(|of| rise(of, BUSY))?;
    let difference = samples.estimate(|of| Some(rise(of, BUSY)? - rise(of, IDLE)?))?;
    Some(vec![
        busy.against(Claimed::AtLeast(0.0), Unit::PercentChange, "The rise in busy hours"),
        difference.against(Claimed::AtLeast(0.0), Unit::PercentChange, "That less the rise in idle hours"),
    ])
}

/// A number of groups.
#[derive(Clone, Copy, PartialEq)]
struct K(usize);

impl Series for K {
    fn legend(self) -> Option<String> {
        Some(format!("k = {}", self.0))
    }
}

pub fn misses(lab: &mut Lab) -> Result<Results, Error> {
    /// Each sample is a batch of this many inputs, so that it is a rate and not just a yes or a no.
    const BATCH: usize = 10;
    const KS: [K; 3] = [K(2), K(3), K(4)];
    const BAGS: Distribution = Distribution::Uniform { least: 50, most: 450 };

    let test = ClaimTest {
        chart: Chart::new("Cut-one-out against brute force", "numbers, n", "% of trials missed").in_percent(),
        claim: "RBkSP finds the optimal partition.",
        measure: |samples| {
            let misses = |k: K| {
                let rate = samples.rate(BATCH, |sample| sample.series == k)?;
                Some(rate.against(Claimed::Never, Unit::Percent, format!("Misses with {} groups", k.0)))
            };
            KS.into_iter().map(misses).collect()
        },
    };
    let cases: Vec<(usize, K)> = (5..=10).flat_map(|n| KS.map(|k| (n, k))).collect();
    lab.in_rounds([test], lab.by_size(4, 50), &cases, |[recorder], (n, k), rng| {
        let mut missed = 0.0;
        for _ in 0..BATCH {
            let problem = Partition { objective: Objective::Mae, ..Partition::new(BAGS.sample(n, rng), k.0) };
            let mae = |algorithm| {
                solve(Partition { algorithm, ..problem.clone() }, AMPLE_MS).map(|run| run.map(|run| run.value))
            };
            missed += percent_if(mae(Algorithm::Rbksp)? != mae(Algorithm::BruteForce)?);
        }
        recorder.record(k, n, missed / BATCH as f64);
        Ok(())
    })
}
