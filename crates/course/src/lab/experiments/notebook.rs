//! Runs an experiment in rounds, keeps its charts up to date, and judges each chart's claim.

use evenkeel_model::error::Error;
use evenkeel_scene::{
    chart,
    chart::{Chart, XAxis, YAxis},
};
use fastrand::Rng;

use super::Lab;
use crate::lab::{
    Figure, Panel, Results,
    finding::{Finding, Measure},
    samples::{Sample, Samples},
};

/// What an experiment compares: methods, or kinds of input.
pub trait Series: Copy + PartialEq {
    /// `None` for what a verdict needs but the chart does not show.
    fn legend(self) -> Option<String>;
}

#[derive(Clone, Copy)]
pub enum Across {
    Numbers(&'static str),
    Categories(&'static str, &'static [&'static str]),
}

#[derive(Clone, Copy)]
pub enum Up {
    Amount(&'static str),
    Percent(&'static str),
}

/// A chart to be filled, and the claim that it tests.
pub struct Test<S> {
    pub title: &'static str,
    pub across: Across,
    pub up: Up,
    pub claim: &'static str,
    pub measure: fn(&Samples<S>) -> Option<Vec<Measure>>,
}

/// Where one test's measurements are written.
pub struct Page<S> {
    test: Test<S>,
    chart: Chart,
    /// In the order of the chart's.
    drawn: Vec<S>,
    samples: Vec<Sample<S>>,
    round: usize,
    finding: Option<Finding>,
}

impl<S: Series> Page<S> {
    fn new(test: Test<S>) -> Self {
        let (x_label, x_axis) = match test.across {
            Across::Numbers(label) => (label, XAxis::Numbers),
            Across::Categories(label, names) => {
                (label, XAxis::Categories(names.iter().map(|&name| name.into()).collect()))
            }
        };
        let (y_label, y_axis) = match test.up {
            Up::Amount(label) => (label, YAxis::Amount),
            Up::Percent(label) => (label, YAxis::Percent),
        };
        let chart = Chart {
            title: test.title.into(),
            x_label: x_label.into(),
            x_axis,
            y_label: y_label.into(),
            y_axis,
            series: Vec::new(),
        };
        Self { test, chart, drawn: Vec::new(), samples: Vec::new(), round: 0, finding: None }
    }

    pub fn record(&mut self, series: S, x: usize, y: f64) {
        self.samples.push(Sample { round: self.round, series, x, y });
        let Some(legend) = series.legend() else { return };
        let place = self.drawn.iter().position(|&own| own == series).unwrap_or(self.drawn.len());
        if place == self.drawn.len() {
            self.drawn.push(series);
            self.chart.series.push(chart::Series::new(&legend));
        }
        self.chart.series[place].record(x, y);
    }

    fn end_round(&mut self) {
        self.finding = (self.test.measure)(&Samples::new(&self.samples)).and_then(|measures| Finding::of(&measures));
        self.round += 1;
    }

    fn panel(&self) -> Panel {
        Panel {
            figure: Figure::Chart(self.chart.clone()),
            claim: self.test.claim.into(),
            finding: self.finding.clone(),
        }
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
        tests: [Test<S>; TESTS],
        rounds: usize,
        cases: &[Case],
        trial: impl Fn(&mut [Page<S>; TESTS], Case, &mut Rng) -> Result<(), Error>,
    ) -> Result<Results, Error> {
        let mut pages = tests.map(Page::new);
        let mut results = Results::default();
        let total = rounds * cases.len();
        for (done, &case) in (1..=total).zip(cases.iter().cycle()) {
            trial(&mut pages, case, &mut self.rng)?;
            if done % cases.len() == 0 {
                for page in &mut pages {
                    page.end_round();
                }
            }
            results = Results { panels: pages.iter().map(Page::panel).collect(), progress: done as f64 / total as f64 };
            (self.report)(&results);
        }
        Ok(results)
    }
}
