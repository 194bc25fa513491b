//! The steps of each view, and the facts that their words and pictures share.

use evenkeel_model::{fraction::Fraction, weights::Weights};
use evenkeel_scene::{
    picture::{Picture, View},
    table::Table,
    tokens::Tokens,
};
use evenkeel_solver::classic::list_scheduling::Order;

use super::{
    input::Show,
    trace::{Run, Schedule, Trace},
};
use crate::{
    control::Control,
    question::Question,
    story::{Caption, Story},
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

pub struct Scheduling {
    pub jobs: Tokens,
    pub k: usize,
    pub show: Show,
    pub runs: Vec<Run>,
    pub best: Option<Schedule>,
    pub steps: Vec<Step>,
}

impl Scheduling {
    pub fn new(trace: Trace) -> Self {
        let Trace { weights, k, show, runs, best } = trace;
        let steps = match show {
            Show::Bounds => vec![Step::Start, Step::Average, Step::Longest, Step::Best],
            Show::Proof => vec![Step::LastJob, Step::Rectangle, Step::Guarantee],
            Show::Run | Show::WorstList | Show::WorstLpt => {
                let mut steps = vec![Step::Start];
                if runs.iter().any(|run| run.order == Order::HeaviestFirst) {
                    steps.push(Step::Sorted);
                }
                steps.extend((0..weights.units.len()).map(Step::Placed));
                steps.push(Step::Result);
                steps
            }
        };
        Self { jobs: Tokens::new(weights), k, show, runs, best, steps }
    }

    pub fn weights(&self) -> &Weights {
        &self.jobs.weights
    }

    pub fn time(&self, units: u64) -> String {
        self.weights().show(units)
    }

    pub fn average(&self) -> Fraction {
        Fraction::new(self.weights().total().into(), self.k as i128)
    }

    pub fn longest(&self) -> u64 {
        self.weights().units.iter().copied().max().unwrap_or(0)
    }

    pub fn lower_bound(&self) -> u64 {
        self.weights().total().div_ceil(self.k as u64).max(self.longest())
    }

    /// How many jobs each method has placed.
    pub fn placed(&self, step: Step) -> usize {
        match step {
            Step::Start | Step::Sorted | Step::Average | Step::Longest => 0,
            Step::Placed(turn) => turn + 1,
            _ => self.jobs.count(),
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
        self.steps.len()
    }

    fn phases(&self) -> Vec<(usize, String)> {
        let phase = |(index, step): (usize, &Step)| {
            let name = match step {
                Step::Start if self.show == Show::Bounds => "Set up",
                Step::Start => "Placing",
                Step::Sorted | Step::Placed(_) => return None,
                Step::Result => "Result",
                Step::Average => "Average",
                Step::Longest => "Longest job",
                Step::Best => "Best",
                Step::LastJob => "Last job",
                Step::Rectangle => "Rectangle",
                Step::Guarantee => "Guarantee",
            };
            Some((index, name.to_owned()))
        };
        self.steps.iter().enumerate().filter_map(phase).collect()
    }

    fn caption(&self, step: usize) -> Caption {
        self.words(self.steps[step])
    }

    fn picture(&self, step: usize, view: View) -> Picture {
        self.scene(self.steps[step], view)
    }

    fn table(&self, step: usize) -> Table {
        let placed = self.placed(self.steps[step]);
        let schedules: Vec<(&str, &Schedule)> = match self.show {
            Show::Bounds => vec![("Best known", self.best_known())],
            _ => self.runs.iter().map(|run| (name(run.order), &run.schedule)).collect(),
        };
        let mut rows = Vec::new();
        for (name, schedule) in schedules {
            for (machine, load) in schedule.loads(placed).into_iter().enumerate() {
                let own = schedule.slots[..placed].iter().filter(|slot| slot.machine == machine);
                let jobs: Vec<usize> = own.map(|slot| slot.job).collect();
                rows.push([name.to_owned(), format!("M{}", machine + 1), self.weights().set(&jobs), self.time(load)]);
            }
        }
        Table::new(["Method", "Machine", "Jobs", "Load"], rows)
    }

    fn question(&self, step: usize) -> Option<Question> {
        self.ask(self.steps[step])
    }

    fn asking_picture(&self, step: usize, view: View) -> Picture {
        self.scene_before(self.steps[step], view)
    }

    fn controls(&self, _: usize, view: View) -> Vec<Control> {
        self.dragging(view)
    }
}
