//! The paper's method, a decision to a step, between two views of the whole day.

mod narration;
mod questions;
mod reasons;
mod scene;
mod steps;

use evenkeel_import::sheet::Sheet;
use evenkeel_jobs::day::Day;
use evenkeel_model::{
    Deadline, Error, Request,
    limits::animated,
    problem::carousel::{Algorithm, Carousel},
};
use evenkeel_scene::{Picture, Table, View, words::joined};
use evenkeel_solver::{
    carousel::{Outcome, budget::Budget},
    classic::{rule_based, rule_based::Event},
};
pub use steps::{Act, Run, Step};

use super::window_opens;
use crate::{
    question::Question,
    recording::Recording,
    story::legacy::{Caption, Story},
};

pub struct Method {
    pub day: Day,
    pub run: Run,
    is_synthetic: bool,
}

pub fn record(day: &Day) -> Result<Recording, Error> {
    let problem = Carousel { algorithm: Algorithm::RuleBased, ..day.problem.clone() };
    let request = Request::new(problem.clone())?;
    let budget = Budget::new(Deadline::after_ms(request.time_limit_ms));
    let mut events = Vec::new();
    let plan = rule_based::plan(&day.instance, &budget, &mut events)?;
    let ran_out = budget.is_spent();
    let solution = Outcome::unproven(&day.instance, plan).solution(&day.problem, &day.instance)?;
    let why = if day.instance.flight_count() > animated::FLIGHTS {
        let most = animated::FLIGHTS;
        format!("This is too large to animate: the lesson draws up to {most} flights. The planner takes them all.")
    } else if ran_out {
        "Time ran out, so the last windows were placed in one pass. The planner takes such days.".into()
    } else {
        evenkeel_check::passed(&problem, solution)?;
        return Recording::of(&events);
    };
    Recording::answer_alone(why, problem, solution)
}

impl Method {
    pub fn new(day: Day, sheet: &Sheet, events: Vec<Event>) -> Self {
        Self { run: Run::new(&day.instance, events), day, is_synthetic: sheet.is_synthetic() }
    }

    /// Runs the method on this thread with no time limit, so the day must be small.
    pub fn of(sheet: &Sheet) -> Result<Self, Error> {
        let day = Day::new(sheet)?;
        let mut events = Vec::new();
        rule_based::plan(&day.instance, &Budget::new(Deadline::never()), &mut events)?;
        Ok(Self::new(day, sheet, events))
    }

    /// `None` for the first and last steps, which show the whole day.
    pub fn step(&self, step: usize) -> Option<Step<'_>> {
        self.run.step(step.checked_sub(1)?)
    }
}

impl Story for Method {
    fn steps(&self) -> usize {
        self.run.acts.len() + 2
    }

    fn phases(&self) -> Vec<(usize, String)> {
        let windows = self.run.windows.iter();
        windows.map(|window| (window.first_act + 1, window_opens(&self.day, window.flights.start))).collect()
    }

    fn caption(&self, step: usize) -> Caption {
        self.narrate(step)
    }

    fn picture(&self, step: usize, view: View) -> Picture {
        self.draw(step, view)
    }

    fn question(&self, step: usize) -> Option<Question> {
        self.ask(step)
    }

    fn asking_picture(&self, step: usize, view: View) -> Picture {
        self.draw_for_question(step, view)
    }

    fn table(&self, index: usize) -> Table {
        match self.step(index) {
            Some(step) => self.day.plan_table(&step.plan, step.flights()),
            None => self.day.plan_table(&self.run.finished, self.day.instance.all_flights()),
        }
    }

    fn aside(&self, step: usize) -> Option<(&'static str, String)> {
        let bags = joined(&self.day.instance.bags[self.step(step)?.flights()], "+");
        let address = format!("#/subset-sum?v=1&weights={bags}&k={}", self.day.instance.k);
        Some(("Open this window in the subset-sum lesson", address))
    }

    /// Format 1 had no step for the arrivals, for the order of the leaders, or for each one's choice.
    fn step_from_format_1(&self, step: usize) -> usize {
        let Some(earlier) = step.checked_sub(1) else { return 0 };
        let was_a_step = |act: &Act| !matches!(act, Act::Arrived | Act::Ordered | Act::Chose { .. });
        let mut kept = (0..self.run.acts.len()).filter(|&index| was_a_step(&self.run.acts[index]));
        kept.nth(earlier).unwrap_or(self.run.acts.len()) + 1
    }
}
