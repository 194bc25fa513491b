//! MULTIFIT: the binary search over capacities, with first fit decreasing at each.

mod scene;
mod words;

use evenkeel_import::{form::Form, values::Values};
use evenkeel_model::{
    deadline::Deadline,
    error::Error,
    limits::animated::{FITTED_ITEMS, SCHEDULED_MACHINES},
    problem::{
        Request,
        partition::{Algorithm, Objective, Partition},
    },
    weights::Weights,
};
use evenkeel_scene::{
    picture::{Picture, View},
    table::Table,
    tokens::Tokens,
};
use evenkeel_solver::{
    classic::{list_scheduling, list_scheduling::Counts, multifit},
    partition,
    partition::score::loads,
};
use serde::{Deserialize, Serialize};

use super::{filling::Filling, story::table, trace::Trace};
use crate::{
    question::Question,
    recording::Recording,
    story::{Caption, Story},
};

#[derive(Serialize, Deserialize)]
pub struct Round {
    pub low: u64,
    pub high: u64,
    pub filling: Filling,
}

#[derive(Serialize, Deserialize)]
pub struct Search {
    weights: Weights,
    k: usize,
    rounds: Vec<Round>,
    /// In bins of the capacity at which the search ended.
    answer: Filling,
    lpt_makespan: u64,
}

impl Search {
    pub fn new(weights: Weights, k: usize) -> Self {
        let sizes = &weights.units;
        let mut events = Vec::new();
        let groups = multifit::multifit(sizes, k, Deadline::never(), &mut events);
        let last_to_fit = events.iter().rfind(|tried| tried.bins.len() <= k);
        let answer = Filling::of_groups(sizes, last_to_fit.map_or(0, |tried| tried.capacity), &groups);
        let round = |tried: &multifit::Tried| Round {
            low: tried.low,
            high: tried.high,
            filling: Filling::of_groups(sizes, tried.capacity, &tried.bins),
        };
        let rounds = events.iter().map(round).collect();
        let lpt_makespan =
            loads(sizes, &list_scheduling::heaviest_first(sizes, k, Counts::Any)).into_iter().max().unwrap_or(0);
        Self { weights, k, rounds, answer, lpt_makespan }
    }
}

pub fn problem(values: &Values) -> Result<Partition, Error> {
    let sharing = Partition::new(values.numbers("weights")?, values.required("k")?);
    Ok(Partition { algorithm: Algorithm::Multifit, objective: Objective::Makespan, ..sharing })
}

pub fn record(values: &Values) -> Result<Recording, Error> {
    let problem = problem(values)?;
    let request = Request::new(problem.clone())?;
    let solution = partition::solve_named(&problem, Deadline::never())?;
    let weights = Weights::new(&problem.weights)?;
    let recorded = if weights.units.len() > FITTED_ITEMS || problem.k > SCHEDULED_MACHINES {
        Err(format!("The picture has room for {FITTED_ITEMS} items in {SCHEDULED_MACHINES} boxes."))
    } else if weights.total() == 0 {
        Err("Every item is 0, so there is no capacity to search for.".into())
    } else {
        Ok(Trace::Multifit(Search::new(weights, problem.k)))
    };
    Recording::checked(&request, solution, recorded)
}

#[derive(Clone, Copy, PartialEq)]
enum Moment {
    Start,
    /// The capacity of this round is chosen.
    Chosen(usize),
    Packed(usize),
    Result,
}

pub struct Multifit {
    items: Tokens,
    k: usize,
    /// Never empty.
    pub rounds: Vec<Round>,
    answer: Filling,
    lpt_makespan: u64,
}

impl Multifit {
    pub fn new(Search { weights, k, rounds, answer, lpt_makespan }: Search) -> Self {
        Self { items: Tokens::new(weights), k, rounds, answer, lpt_makespan }
    }

    fn moment(&self, step: usize) -> Moment {
        let Some(since_start) = step.checked_sub(1) else { return Moment::Start };
        match since_start / 2 {
            round if round >= self.rounds.len() => Moment::Result,
            round if since_start % 2 == 0 => Moment::Chosen(round),
            round => Moment::Packed(round),
        }
    }

    pub fn fits(&self, round: &Round) -> bool {
        round.filling.bins() <= self.k
    }

    pub fn makespan(&self) -> u64 {
        self.answer.loads().into_iter().max().unwrap_or(0)
    }

    fn size(&self, units: u64) -> String {
        self.items.weights.show(units)
    }
}

impl Story for Multifit {
    fn steps(&self) -> usize {
        2 * self.rounds.len() + 2
    }

    fn phases(&self) -> Vec<(usize, String)> {
        vec![(0, "Search".into()), (self.steps() - 1, "Result".into())]
    }

    fn caption(&self, step: usize) -> Caption {
        self.words(self.moment(step))
    }

    fn picture(&self, step: usize, view: View) -> Picture {
        self.scene(self.moment(step), view)
    }

    fn table(&self, step: usize) -> Table {
        let (filling, placed) = match self.moment(step) {
            Moment::Start | Moment::Chosen(_) => (&self.answer, 0),
            Moment::Packed(round) => (&self.rounds[round].filling, self.items.count()),
            Moment::Result => (&self.answer, self.items.count()),
        };
        table(&self.items, &[(format!("Capacity {}", self.size(filling.capacity)), filling)], placed)
    }

    fn question(&self, step: usize) -> Option<Question> {
        self.ask(self.moment(step))
    }
}
