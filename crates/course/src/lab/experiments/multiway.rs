//! The experiments of Zhang, Mouratidis and Pang.

use evenkeel_model::{
    Error,
    problem::partition::{
        Algorithm,
        Algorithm::{Bldm, Hybrid, Lrm, Meld},
        Partition,
    },
    seeded::numbers::Distribution,
};
use evenkeel_scene::chart::Chart;

use super::{
    AMPLE_MS, Lab, Run,
    rounds::{ClaimTest, Recorder, Series},
    solve,
};
use crate::lab::{
    Results,
    finding::{Claimed, Measure, Unit},
    samples::Samples,
};

const METHODS: [Algorithm; 4] = [Bldm, Lrm, Meld, Hybrid];
const UNIFORM: Distribution = Distribution::Uniform { least: 0, most: 2000 };
const ZIPF: Distribution = Distribution::Zipf { most: 10_000, exponent: 1.2 };
const NORMAL: Distribution = Distribution::Normal { mean: 1000.0, deviation: 600.0 };
/// The paper's k, wherever it does not vary.
const GROUPS: usize = 500;

impl Series for Algorithm {
    fn legend(self) -> Option<String> {
        Some(self.label().into())
    }
}

/// The paper's panels (a) to (d).
#[derive(Clone, Copy)]
enum Input {
    UniformOdd,
    UniformEven,
    Zipf,
    Normal,
}

impl Input {
    fn distribution(self) -> Distribution {
        match self {
            Self::UniformOdd | Self::UniformEven => UNIFORM,
            Self::Zipf => ZIPF,
            Self::Normal => NORMAL,
        }
    }
}

/// One input, and where its results go on a chart.
struct Trial<'a> {
    numbers: &'a [u64],
    k: usize,
    x: usize,
}

impl Trial<'_> {
    fn record(&self, to: &mut Recorder<Algorithm>, methods: &[Algorithm], y: fn(Run) -> f64) -> Result<(), Error> {
        for &algorithm in methods {
            if let Some(run) = solve(Partition { algorithm, ..Partition::new(self.numbers, self.k) }, AMPLE_MS)? {
                to.record(algorithm, self.x, y(run));
            }
        }
        Ok(())
    }
}

fn share_of_bldm(
    samples: &Samples<Algorithm>,
    method: Algorithm,
    from_x: usize,
    claimed: Claimed,
) -> Option<Vec<Measure>> {
    let share = samples.estimate(|of| Some(100.0 * of.mean(method, from_x..)? / of.mean(Bldm, from_x..)?))?;
    Some(vec![share.against(claimed, Unit::Percent, format!("{}’s spread as a share of BLDM’s", method.label()))])
}

fn all_near_zero(samples: &Samples<Algorithm>) -> Option<Vec<Measure>> {
    /// What we take the paper's "very small" to mean: a hundredth of the largest number.
    const VERY_SMALL: f64 = 20.0;
    let bldm = samples.estimate(|of| of.mean(Bldm, ..))?;
    let excess = samples.estimate(|of| Some(of.mean(Hybrid, ..)? - of.mean(Bldm, ..)?))?;
    Some(vec![
        bldm.against(Claimed::AtMost(VERY_SMALL), Unit::Amount, "BLDM’s spread"),
        excess.against(Claimed::Between(-1.0, 1.0), Unit::Difference, "Hybrid’s spread less BLDM’s"),
    ])
}

pub fn spread_by_b(lab: &mut Lab) -> Result<Results, Error> {
    let chart = |title| Chart::new(title, "numbers in a group, b", "spread");
    let test = |title, claim, measure| ClaimTest { chart: chart(title), claim, measure };
    let tests = [
        test("Uniform, odd b", "LRM leaves a third of BLDM’s spread at every b.", |samples| {
            share_of_bldm(samples, Lrm, 0, Claimed::Between(28.0, 39.0))
        }),
        test("Uniform, even b", "Every method gives BLDM’s very small spread.", all_near_zero),
        test("Zipf", "Meld does clearly better than BLDM, above all for b over 10.", |samples| {
            share_of_bldm(samples, Meld, 11, Claimed::AtMost(85.0))
        }),
        test("Normal", "For b from 18 to 50, Meld leaves under a tenth of BLDM’s spread.", |samples| {
            share_of_bldm(samples, Meld, 18, Claimed::AtMost(10.0))
        }),
    ];
    let mut cases = Vec::new();
    for b in lab.by_size(vec![3, 4, 5, 6, 9, 10, 15, 16, 21, 22, 29, 30, 39, 40, 49, 50], (3..=50).collect()) {
        let uniform = if b % 2 == 1 { Input::UniformOdd } else { Input::UniformEven };
        cases.extend([uniform, Input::Zipf, Input::Normal].map(|input| (input, b)));
    }
    lab.in_rounds(tests, lab.by_size(3, 100), &cases, |recorders, (input, b), rng| {
        let numbers = &input.distribution().sample(GROUPS * b, rng);
        Trial { numbers, k: GROUPS, x: b }.record(&mut recorders[input as usize], &METHODS, |run| run.value)
    })
}

pub fn spread_by_n(lab: &mut Lab) -> Result<Results, Error> {
    let test = |title, claim, measure| ClaimTest { chart: Chart::new(title, "numbers, n", "spread"), claim, measure };
    let tests = [
        test("Uniform, b = 15", "LRM is consistently better than BLDM.", |samples| {
            share_of_bldm(samples, Lrm, 0, Claimed::AtMost(90.0))
        }),
        test("Uniform, b = 16", "Every method’s spread falls to nearly zero.", all_near_zero),
        test("Zipf, b = 16", "Meld beats BLDM by about 17% at every n.", |samples| {
            share_of_bldm(samples, Meld, 0, Claimed::Between(78.0, 88.0))
        }),
        test("Normal, b = 16", "Meld leaves 10% to 34% of BLDM’s spread.", |samples| {
            share_of_bldm(samples, Meld, 0, Claimed::Between(10.0, 34.0))
        }),
    ];
    let every_thousand = (0..=10).map(|thousands| GROUPS.max(1000 * thousands)).collect();
    let mut cases = Vec::new();
    for k in lab.by_size(vec![GROUPS, 2000, 5000, 10_000], every_thousand) {
        cases.extend([Input::UniformOdd, Input::UniformEven, Input::Zipf, Input::Normal].map(|input| (input, k)));
    }
    lab.in_rounds(tests, lab.by_size(3, 100), &cases, |recorders, (input, k), rng| {
        let b = if matches!(input, Input::UniformOdd) { 15 } else { 16 };
        let numbers = &input.distribution().sample(k * b, rng);
        Trial { numbers, k, x: k * b }.record(&mut recorders[input as usize], &METHODS, |run| run.value)
    })
}

pub fn timings(lab: &mut Lab) -> Result<Results, Error> {
    #[derive(Clone, Copy)]
    enum Case {
        Usual { x: usize },
        Million,
    }
    const DISTRIBUTIONS: [Distribution; 3] = [UNIFORM, ZIPF, NORMAL];

    let usual = ClaimTest {
        chart: Chart::new("25,000 numbers", "distribution", "milliseconds")
            .with_categories(&["Uniform", "Zipf", "Normal"]),
        claim: "BLDM takes under 80 ms and LRM about 100; Meld and Hybrid take several times as long, up to 780 ms.",
        measure: |samples| {
            let ratio = samples.estimate(|of| Some(of.mean(Meld, ..)? / of.mean(Bldm, ..)?))?;
            let name = "The time of our Meld, which finds its stopping place by binary search, against BLDM’s";
            Some(vec![ratio.against(Claimed::AtLeast(2.0), Unit::Times, name)])
        },
    };
    let million = ClaimTest {
        chart: Chart::new("A million numbers", "distribution", "milliseconds").with_categories(&["Normal"]),
        claim: "Every method ends within 4 seconds.",
        measure: |samples| {
            let slowest = samples.estimate(|of| METHODS.iter().filter_map(|&own| of.mean(own, ..)).reduce(f64::max))?;
            Some(vec![slowest.against(Claimed::AtMost(4000.0), Unit::Milliseconds, "The slowest, on this device")])
        },
    };
    let mut cases = [0, 1, 2].map(|x| Case::Usual { x }).repeat(lab.by_size(2, 20));
    cases.push(Case::Million);
    lab.in_rounds([usual, million], lab.by_size(3, 5), &cases, |[usual, million], case, rng| {
        let (recorder, numbers, x) = match case {
            Case::Usual { x } => (usual, DISTRIBUTIONS[x].sample(25_000, rng), x),
            Case::Million => (million, NORMAL.sample(1_000_000, rng), 0),
        };
        Trial { numbers: &numbers, k: GROUPS, x }.record(recorder, &METHODS, |run| run.milliseconds)
    })
}

pub fn proposition(lab: &mut Lab) -> Result<Results, Error> {
    const LARGE_K: usize = 100;
    let test = |title, claim| ClaimTest {
        chart: Chart::new(title, "groups, k", "spread"),
        claim,
        measure: |samples| share_of_bldm(samples, Lrm, LARGE_K, Claimed::Between(30.0, 37.0)),
    };
    let tests = [
        test(
            "Evenly spaced: 1 to 3k",
            "For large k, LRM leaves a third of BLDM’s spread. The proof treats the numbers as evenly spaced.",
        ),
        test("Drawn at random, 0 to 2000", "The same third is expected of uniform random numbers."),
    ];
    lab.in_rounds(tests, lab.by_size(20, 100), &[10, 50, 100, 200, 300, 400, 500], |[spaced, random], k, rng| {
        for (recorder, numbers) in [(spaced, (1..=3 * k as u64).collect()), (random, UNIFORM.sample(3 * k, rng))] {
            Trial { numbers: &numbers, k, x: k }.record(recorder, &[Bldm, Lrm], |run| run.value)?;
        }
        Ok(())
    })
}
