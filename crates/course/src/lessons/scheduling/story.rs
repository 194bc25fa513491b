//! The steps of each view, and the facts that their words and pictures share.

use evenkeel_model::{Fraction, Weights};
use evenkeel_scene::{Picture, Table, View, tokens::Tokens};
use evenkeel_solver::classic::list_scheduling::Order;
use itertools::chain;
use serde::{Deserialize, Serialize};

use super::{
    input::Show,
    trace::{Run, Schedule},
};
use crate::{
    control::Control,
    question::Question,
    story::legacy::{Caption, Story},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    Start,
    Sorted,
    /// Each method has placed the job of this turn, counted from 0.
    Placed(usize),
    Result,
    // The lower bounds.
    Average,
    Longest,
    Best,
    // Graham's argument.
    LastJob,
    Rectangle,
    Guarantee,
}

#[derive(Serialize, Deserialize)]
pub struct Scheduling {
    pub weights: Weights,
    pub k: usize,
    pub show: Show,
    /// One run, or two side by side.
    pub runs: Vec<Run>,
    /// An optimal schedule, if one is quick to find and prove.
    pub best: Option<Schedule>,
}

impl Scheduling {
    pub fn script(&self) -> Vec<Step> {
        match self.show {
            Show::Bounds => vec![Step::Start, Step::Average, Step::Longest, Step::Best],
            Show::Proof => vec![Step::LastJob, Step::Rectangle, Step::Guarantee],
            Show::Run | Show::WorstList | Show::WorstLpt => {
                let sorting = self.runs.iter().any(|run| run.order == Order::HeaviestFirst).then_some(Step::Sorted);
                let placing = (0..self.weights.units.len()).map(Step::Placed);
                chain!([Step::Start], sorting, placing, [Step::Result]).collect()
            }
        }
    }

    pub fn tokens(&self) -> Tokens {
        Tokens::new(self.weights.clone())
    }

    pub fn time(&self, units: u64) -> String {
        self.weights.show(units)
    }

    pub fn average(&self) -> Fraction {
        Fraction::new(self.weights.total().into(), self.k as i128)
    }

    pub fn longest(&self) -> u64 {
        self.weights.units.iter().copied().max().unwrap_or(0)
    }

    pub fn lower_bound(&self) -> u64 {
        self.weights.total().div_ceil(self.k as u64).max(self.longest())
    }

    /// How many jobs each method has placed.
    pub fn placed(&self, step: Step) -> usize {
        match step {
            Step::Start | Step::Sorted | Step::Average | Step::Longest => 0,
            Step::Placed(turn) => turn + 1,
            _ => self.weights.units.len(),
        }
    }

    /// The makespan over the least possible, where that is known and is not 0.
    pub fn ratio(&self, run: &Run) -> Option<Fraction> {
        let best = self.best.as_ref()?.makespan();
        (best > 0).then(|| Fraction::new(run.schedule.makespan().into(), best.into()))
    }

    /// For the views that show no method: the best schedule if it is known, or else the first method's.
    pub fn best_known(&self) -> &Schedule {
        self.best.as_ref().unwrap_or(&self.runs[0].schedule)
    }
}

pub fn name(order: Order) -> &'static str {
    match order {
        Order::AsGiven => "List scheduling",
        Order::HeaviestFirst => "LPT",
    }
}

impl Story for Scheduling {
    fn steps(&self) -> usize {
        self.script().len()
    }

    fn phases(&self) -> Vec<(usize, String)> {
        let phases: &[(usize, &str)] = match self.show {
            Show::Bounds => &[(0, "Set up"), (1, "Average"), (2, "Longest job"), (3, "Best")],
            Show::Proof => &[(0, "Last job"), (1, "Rectangle"), (2, "Guarantee")],
            Show::Run | Show::WorstList | Show::WorstLpt => &[(0, "Placing"), (self.steps() - 1, "Result")],
        };
        phases.iter().map(|&(step, name)| (step, name.to_owned())).collect()
    }

    fn caption(&self, step: usize) -> Caption {
        self.words(self.script()[step])
    }

    fn picture(&self, step: usize, view: View) -> Picture {
        self.scene(self.script()[step], view)
    }

    fn table(&self, step: usize) -> Table {
        let placed = self.placed(self.script()[step]);
        let schedules: Vec<(&str, &Schedule)> = match self.show {
            Show::Bounds => vec![("Best known", self.best_known())],
            _ => self.runs.iter().map(|run| (name(run.order), &run.schedule)).collect(),
        };
        let mut rows = Vec::new();
        for (name, schedule) in schedules {
            for (machine, load) in schedule.loads(placed).into_iter().enumerate() {
                let jobs = self.weights.set(&schedule.jobs_on(machine, placed));
                rows.push([name.to_owned(), format!("M{}", machine + 1), jobs, self.time(load)]);
            }
        }
        Table::new(["Method", "Machine", "Jobs", "Load"], rows)
    }

    fn question(&self, step: usize) -> Option<Question> {
        self.ask(self.script()[step])
    }

    fn asking_picture(&self, step: usize, view: View) -> Picture {
        self.scene_before(self.script()[step], view)
    }

    fn controls(&self, _: usize, view: View) -> Vec<Control> {
        self.dragging(view)
    }
}
