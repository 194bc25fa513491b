//! The experiments of Hung and Brown.

use evenkeel_model::{
    Error,
    problem::pack::{Algorithm, BinType, Bound, Pack},
};
use evenkeel_scene::chart::Chart;
use fastrand::Rng;

use super::{
    Lab,
    rounds::{ClaimTest, Series, percent_if},
    solve,
};
use crate::lab::{
    Results,
    finding::{Claimed, Measure, Unit},
    samples::Samples,
};

/// Enough to find the optimum of problems of this size.
const PATIENT_MS: u64 = 5000;

/// The paper's types 1 to 3, and one of ours.
#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Tens,
    AnyWeight,
    MixedBins,
    SmallerBins,
}

const KIND_NAMES: &[&str] = &["Type 1", "Type 2", "Type 3", "Smaller boxes"];
const PAPERS_KINDS: [Kind; 3] = [Kind::Tens, Kind::AnyWeight, Kind::MixedBins];

impl Series for Kind {
    fn legend(self) -> Option<String> {
        Some(KIND_NAMES[self as usize].into())
    }
}

impl Kind {
    /// A random problem of this kind with m objects and m bins.
    fn problem(self, m: usize, rng: &mut Rng) -> Pack {
        let weight = |_| match self {
            Self::Tens | Self::MixedBins => 10 * rng.u64(2..=12),
            Self::AnyWeight | Self::SmallerBins => rng.u64(20..=120),
        };
        let weights: Vec<u64> = (0..m).map(weight).collect();
        let heaviest = weights.iter().copied().max().unwrap_or(0);
        let capacity = |_| match self {
            Self::Tens | Self::AnyWeight => heaviest + 100,
            Self::MixedBins => 10 * rng.u64(10..=20),
            Self::SmallerBins => 150,
        };
        let mut capacities: Vec<u64> = (0..m).map(capacity).collect();
        capacities.sort_unstable();
        let stock = |equal: &[u64]| BinType { count: Some(equal.len() as u64), ..BinType::unlimited(equal[0].into()) };
        Pack::new(weights, capacities.chunk_by(|a, b| a == b).map(stock).collect())
    }
}

fn table_tests() -> [ClaimTest<Kind>; 4] {
    let time = ClaimTest {
        chart: Chart::new("The search’s time", "objects", "milliseconds"),
        claim: "Most problems take about as long as the heuristic, and a few take far longer.",
        measure: |samples| {
            /// The heuristic takes less than this on any device, so a search this quick counts as "about as long".
            const QUICK_MS: f64 = 5.0;
            let name = format!("Searches of under {QUICK_MS} ms");
            Some(vec![samples.share_under(QUICK_MS)?.against(Claimed::AtLeast(50.0), Unit::Percent, name)])
        },
    };
    let unfinished = ClaimTest {
        chart: Chart::new("Searches that did not end in time", "objects", "% of problems").in_percent(),
        claim: "Only 3 problems of 165, or 2%, were hard.",
        measure: |all| Some(vec![all.rate(1, |_| true)?.against(Claimed::AtMost(6.0), Unit::Percent, "Not finished")]),
    };
    let misses = ClaimTest {
        chart: Chart::new("The r-pass heuristic misses", "objects", "% of problems").in_percent(),
        claim: "It is suboptimal on 18 problems of 165, or 11%.",
        measure: |samples| {
            Some(vec![samples.rate(1, |_| true)?.against(Claimed::Between(4.0, 20.0), Unit::Percent, "Suboptimal")])
        },
    };
    let bound = ClaimTest {
        chart: Chart::new("Bound (4) against the optimum", "objects", "% of the optimum").in_percent(),
        claim: "It averages 98.5% of the optimum.",
        measure: |samples| {
            let share = samples.estimate(Samples::overall_mean)?;
            Some(vec![share.against(Claimed::Between(97.0, 100.0), Unit::Percent, "Its average")])
        },
    };
    [time, unfinished, misses, bound]
}

pub fn table(lab: &mut Lab) -> Result<Results, Error> {
    let mut cases: Vec<(Kind, usize)> =
        [30, 40, 50, 60].into_iter().flat_map(|m| PAPERS_KINDS.map(|kind| (kind, m))).collect();
    // The paper leaves this one out.
    cases.retain(|&case| case != (Kind::AnyWeight, 60));
    let search_ms = lab.by_size(100, PATIENT_MS);
    lab.in_rounds(table_tests(), lab.by_size(3, 15), &cases, |[time, unfinished, misses, bound], (kind, m), rng| {
        let problem = kind.problem(m, rng);
        let by = |algorithm, limit_ms| solve(Pack { algorithm, ..problem.clone() }, limit_ms);
        let Some(search) = by(Algorithm::HungBrown, search_ms)? else { return Ok(()) };
        let Some(heuristic) = by(Algorithm::EilonChristofides, PATIENT_MS)? else { return Ok(()) };
        let Some(best) = by(Algorithm::Best, PATIENT_MS)? else { return Ok(()) };
        time.record(kind, m, search.milliseconds);
        unfinished.record(kind, m, percent_if(!search.is_optimal));
        misses.record(kind, m, percent_if(heuristic.value > best.value));
        bound.record(kind, m, 100.0 * heuristic.bound / best.value);
        Ok(())
    })
}

#[derive(Clone, Copy, PartialEq)]
enum Gap {
    Capacity,
    Lagrangean,
    /// Whether the Lagrangean bound was the higher.
    Gain,
}

impl Series for Gap {
    fn legend(self) -> Option<String> {
        match self {
            Self::Capacity => Some("Bound (4)".into()),
            Self::Lagrangean => Some("Lagrangean".into()),
            Self::Gain => None,
        }
    }
}

fn measure_gains(samples: &Samples<Gap>) -> Option<Vec<Measure>> {
    let ours = Kind::SmallerBins as usize;
    let on_papers = samples.rate(1, |sample| sample.series == Gap::Gain && sample.x != ours)?;
    let on_ours = samples.rate(1, |sample| sample.series == Gap::Gain && sample.x == ours)?;
    Some(vec![
        on_papers.against(Claimed::Never, Unit::Percent, "Problems of the paper’s types on which it gains"),
        on_ours.against(Claimed::Never, Unit::Percent, "With smaller boxes"),
    ])
}

pub fn lagrangean(lab: &mut Lab) -> Result<Results, Error> {
    const OBJECTS: usize = 30;
    let test = ClaimTest {
        chart: Chart::new("Each bound’s gap to the optimum", "problems; the last are type 2, boxes of 150", "boxes")
            .with_categories(KIND_NAMES),
        claim: "In 300 iterations on five problems, the Lagrangean bound never beat bound (4).",
        measure: measure_gains,
    };
    let kinds = [Kind::Tens, Kind::AnyWeight, Kind::MixedBins, Kind::SmallerBins];
    lab.in_rounds([test], lab.by_size(20, 200), &kinds, |[recorder], kind, rng| {
        let problem = kind.problem(OBJECTS, rng);
        let by = |algorithm, bound| solve(Pack { algorithm, bound, ..problem.clone() }, PATIENT_MS);
        let Some(best) = by(Algorithm::Best, Bound::Capacity)? else { return Ok(()) };
        let Some(plain) = by(Algorithm::Ffd, Bound::Capacity)? else { return Ok(()) };
        let Some(relaxed) = by(Algorithm::Ffd, Bound::Lagrangean)? else { return Ok(()) };
        recorder.record(Gap::Capacity, kind as usize, best.value - plain.bound);
        recorder.record(Gap::Lagrangean, kind as usize, best.value - relaxed.bound);
        recorder.record(Gap::Gain, kind as usize, percent_if(relaxed.bound > plain.bound));
        Ok(())
    })
}
