//! The steps of each view, and the facts that their words and pictures share.

use evenkeel_model::{fraction::Fraction, weights::Weights};
use evenkeel_scene::{
    picture::{Picture, View},
    table::Table,
    tokens::Tokens,
};
use evenkeel_solver::classic::list_scheduling::Order;

use super::trace::{Run, Schedule, Show, Trace};
use crate::{
    control::Control,
    question::Question,
    story::{Caption, Story},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Moment {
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
    pub moments: Vec<Moment>,
}

impl Scheduling {
    pub fn new(trace: Trace) -> Self {
        let Trace { weights, k, show, runs, best } = trace;
        let moments = match show {
            Show::Bounds => vec![Moment::Start, Moment::Average, Moment::Longest, Moment::Best],
            Show::Proof => vec![Moment::LastJob, Moment::Rectangle, Moment::Guarantee],
            Show::Run | Show::WorstList | Show::WorstLpt => {
                let mut moments = vec![Moment::Start];
                if runs.iter().any(|run| run.order == Order::HeaviestFirst) {
                    moments.push(Moment::Sorted);
                }
                moments.extend((0..weights.units.len()).map(Moment::Placed));
                moments.push(Moment::Result);
                moments
            }
        };
        Self { jobs: Tokens::new(weights), k, show, runs, best, moments }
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
    pub fn placed(&self, moment: Moment) -> usize {
        match moment {
            Moment::Start | Moment::Sorted | Moment::Average | Moment::Longest => 0,
            Moment::Placed(turn) => turn + 1,
            _ => self.jobs.count(),
        }
    }

    /// The makespan over the least possible, where that is known and is not 0.
    pub fn ratio(&self, run: &Run) -> Option<Fraction> {
        let best = self.best.as_ref()?.makespan();
        (best > 0).then(|| Fraction::new(run.schedule.makespan().into(), best.into()))
    }

    /// Where no method is on show: the best schedule, or failing that a method's.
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
        self.moments.len()
    }

    fn phases(&self) -> Vec<(usize, String)> {
        let phase = |(step, moment): (usize, &Moment)| {
            let name = match moment {
                Moment::Start if self.show == Show::Bounds => "Set up",
                Moment::Start => "Placing",
                Moment::Sorted | Moment::Placed(_) => return None,
                Moment::Result => "Result",
                Moment::Average => "Average",
                Moment::Longest => "Longest job",
                Moment::Best => "Best",
                Moment::LastJob => "Last job",
                Moment::Rectangle => "Rectangle",
                Moment::Guarantee => "Guarantee",
            };
            Some((step, name.to_owned()))
        };
        self.moments.iter().enumerate().filter_map(phase).collect()
    }

    fn caption(&self, step: usize) -> Caption {
        self.words(self.moments[step])
    }

    fn picture(&self, step: usize, view: View) -> Picture {
        self.scene(self.moments[step], view)
    }

    fn table(&self, step: usize) -> Table {
        let placed = self.placed(self.moments[step]);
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
        self.ask(self.moments[step])
    }

    fn asking_picture(&self, step: usize, view: View) -> Picture {
        self.scene_before(self.moments[step], view)
    }

    fn controls(&self, _: usize, view: View) -> Vec<Control> {
        self.dragging(view)
    }
}
