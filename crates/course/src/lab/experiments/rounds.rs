//! Runs an experiment in rounds, keeps its charts up to date, and judges each chart's claim.

use evenkeel_model::Error;
use evenkeel_scene::chart::Chart;
use fastrand::Rng;

use super::Lab;
use crate::lab::{
    Figure, Panel, Results,
    finding::{Finding, Measure},
    samples::{Sample, Samples},
};

/// What an experiment compares: methods, or kinds of input.
pub trait Series: Copy + PartialEq {
    /// The name in the legend, or `None` for a series that is measured but not drawn.
    fn legend(self) -> Option<String>;
}

/// A chart to be filled, and the claim that it tests.
pub struct ClaimTest<S> {
    pub chart: Chart,
    pub claim: &'static str,
    pub measure: fn(&Samples<S>) -> Option<Vec<Measure>>,
}

/// Collects one test's measurements, and keeps its chart and finding up to date.
pub struct Recorder<S> {
    test: ClaimTest<S>,
    samples: Vec<Sample<S>>,
    round: usize,
    finding: Option<Finding>,
}

impl<S: Series> Recorder<S> {
    pub fn record(&mut self, series: S, x: usize, y: f64) {
        self.samples.push(Sample { round: self.round, series, x, y });
        if let Some(legend) = series.legend() {
            self.test.chart.record(legend, x, y);
        }
    }

    fn end_round(&mut self) {
        self.finding = (self.test.measure)(&Samples::new(&self.samples)).and_then(|measures| Finding::of(&measures));
        self.round += 1;
    }

    fn panel(&self) -> Panel {
        let figure = Figure::Chart(self.test.chart.clone());
        Panel { figure, claim: self.test.claim.into(), finding: self.finding.clone() }
    }
}

/// A trial's yes or no, as a percentage to be averaged.
pub fn percent_if(happened: bool) -> f64 {
    if happened { 100.0 } else { 0.0 }
}

impl Lab<'_> {
    /// Runs every case once before any twice, so that the charts take shape early and then settle.
    pub(super) fn in_rounds<S: Series, Case: Copy, const TESTS: usize>(
        &mut self,
        tests: [ClaimTest<S>; TESTS],
        rounds: usize,
        cases: &[Case],
        trial: impl Fn(&mut [Recorder<S>; TESTS], Case, &mut Rng) -> Result<(), Error>,
    ) -> Result<Results, Error> {
        let mut recorders = tests.map(|test| Recorder { test, samples: Vec::new(), round: 0, finding: None });
        let mut results = Results::default();
        let total = rounds * cases.len();
        for (done, &case) in (1..=total).zip(cases.iter().cycle()) {
            trial(&mut recorders, case, &mut self.rng)?;
            if done % cases.len() == 0 {
                for recorder in &mut recorders {
                    recorder.end_round();
                }
            }
            results.panels = recorders.iter().map(Recorder::panel).collect();
            results.progress = done as f64 / total as f64;
            (self.report)(&results);
        }
        Ok(results)
    }
}
