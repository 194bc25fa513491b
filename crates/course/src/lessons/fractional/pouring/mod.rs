//! BMBP step by step: objects are dealt into boxes, and the boxes are sliced and poured into a ring of bins.

mod narration;
mod questions;
mod scene;
pub mod state;

use evenkeel_model::{
    Answer, Error, Weights,
    problem::fractional::Fractional,
    weights::{heaviest_first, sum_of},
};
use evenkeel_scene::{Picture, Table, View};
use evenkeel_solver::{
    classic::bmbp::{self, Conditions, Event},
    fractional::{Capacity, Packing},
};
pub use scene::Reveal;
use serde::{Deserialize, Serialize};
use state::{BINS_FOR_ONE_ASIDE, Chosen, Stage, State};

use crate::{
    question::Question,
    recording::check,
    story::legacy::{Caption, Story},
};

#[derive(Serialize, Deserialize)]
pub struct Trace {
    weights: Weights,
    capacity: Capacity,
    /// Empty when an object is too large for two stages.
    events: Vec<Event>,
}

pub fn fits_two_stages(weights: &Weights, capacity: Capacity) -> bool {
    weights.units.iter().all(|&size| capacity.bins_for(size) <= BINS_FOR_ONE_ASIDE as u128)
}

impl Trace {
    /// Records a run, and checks the packing that the same run gives.
    pub fn checked(problem: Fractional, weights: Weights, capacity: Capacity) -> Result<Self, Error> {
        let (trace, packing) = Self::run(weights, capacity);
        if let Some(Packing { shares, bins }) = packing {
            check(&problem, Answer::Fractional { shares }, (bins as i128).into())?;
        }
        Ok(trace)
    }

    fn run(weights: Weights, capacity: Capacity) -> (Self, Option<Packing>) {
        let mut events = Vec::new();
        let packing = fits_two_stages(&weights, capacity).then(|| bmbp::pack(&weights.units, capacity, &mut events));
        (Self { weights, capacity, events }, packing)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Action {
    Intro,
    Impossible,
    Check(Conditions),
    SetAside(usize),
    Raise(Vec<usize>),
    Drop { item: usize, into: usize },
    Ring,
    Choose,
    Slice,
    Pour,
    Shrink,
    Done,
}

pub struct Step {
    pub action: Action,
    /// The state after the action.
    pub state: State,
}

pub struct PouringStory {
    weights: Weights,
    capacity: Capacity,
    pub steps: Vec<Step>,
    /// The largest object or box of the whole run, so that nothing resizes.
    heaviest: u64,
}

impl PouringStory {
    pub fn new(Trace { weights, capacity, events }: Trace) -> Self {
        let steps = steps_of(&weights.units, events);
        let heaviest_at =
            |step: &Step| step.state.box_sizes().chain(step.state.sizes.iter().copied()).fold(1, u64::max);
        let heaviest = steps.iter().map(heaviest_at).max().unwrap_or(1);
        Self { weights, capacity, steps, heaviest }
    }

    pub fn of(sizes: &[u64], capacity: u64) -> Self {
        Self::new(Trace::run(Weights::whole(sizes), Capacity(i128::from(capacity).into())).0)
    }

    /// The state once the last box has been poured.
    pub fn poured(&self) -> Option<&State> {
        Some(&self.steps.iter().rfind(|step| step.action == Action::Pour)?.state)
    }
}

fn steps_of(sizes: &[u64], events: Vec<Event>) -> Vec<Step> {
    let mut state = State { sizes: sizes.to_vec(), waiting: (0..sizes.len()).collect(), ..State::default() };
    let mut steps = Vec::new();
    let mut step = |action, state: &State| steps.push(Step { action, state: state.clone() });
    step(Action::Intro, &state);
    state.waiting = heaviest_first(sizes).into_iter().map(|(_, item)| item as usize).collect();
    let ending = if events.is_empty() { Action::Impossible } else { Action::Done };
    for event in events {
        match event {
            Event::Checked(conditions) => {
                state.boxes = vec![Vec::new(); if conditions.hold() { conditions.bins } else { 0 }];
                step(Action::Check(conditions), &state);
            }
            Event::SetAside { item, .. } => {
                state.aside.push(state.waiting.remove(0));
                step(Action::SetAside(item), &state);
            }
            Event::Raised { sizes } => {
                for &(item, size) in &sizes {
                    state.sizes[item] = size;
                }
                step(Action::Raise(sizes.into_iter().map(|(item, _)| item).collect()), &state);
            }
            Event::Dropped { item, into } => {
                state.boxes[into].push(state.waiting.remove(0));
                step(Action::Drop { item, into }, &state);
            }
            Event::Chose { index, surplus, first_stage } => {
                if !state.is_in_ring {
                    state.is_in_ring = true;
                    step(Action::Ring, &state);
                }
                state.order.push(Chosen { index, surplus, lambda: first_stage });
                step(Action::Choose, &state);
                state.sliced += 1;
                step(Action::Slice, &state);
                state.poured += 1;
                step(Action::Pour, &state);
            }
        }
    }
    if state.sizes != sizes {
        state.sizes = sizes.to_vec();
        step(Action::Shrink, &state);
    }
    step(ending, &state);
    steps
}

impl Story for PouringStory {
    fn steps(&self) -> usize {
        self.steps.len()
    }

    fn phases(&self) -> Vec<(usize, String)> {
        let first = |name: &str, begins: fn(&Action) -> bool| {
            Some((self.steps.iter().position(|step| begins(&step.action))?, name.into()))
        };
        let phases = [
            first("Deal", |action| matches!(action, Action::Drop { .. })),
            first("Slice and pour", |action| *action == Action::Ring),
            first("Result", |action| *action == Action::Done),
        ];
        phases.into_iter().flatten().collect()
    }

    fn caption(&self, step: usize) -> Caption {
        self.narrate(step)
    }

    fn picture(&self, step: usize, view: View) -> Picture {
        self.draw(step, Reveal::All, view)
    }

    fn question(&self, step: usize) -> Option<Question> {
        match self.steps[step].action {
            Action::Raise(_) => self.ask_for_raised_size(step).if_answerable(),
            Action::Drop { item, into } => self.ask_for_lightest(step, item, into),
            Action::Choose => self.ask_for_next_box(step),
            Action::Slice => self.ask_for_lambda(step).if_answerable(),
            _ => None,
        }
    }

    fn asking_picture(&self, step: usize, view: View) -> Picture {
        self.draw(step.saturating_sub(1), Reveal::NoArithmetic, view)
    }

    fn table(&self, step: usize) -> Table {
        let weights = &self.weights;
        let state = &self.steps[step].state;
        let whole =
            |place: String, items: &[usize]| [place, weights.set(items), weights.show(sum_of(&state.sizes, items))];
        let mut rows = Vec::new();
        if !state.waiting.is_empty() {
            rows.push(whole("Waiting".into(), &state.waiting));
        }
        for (index, items) in state.boxes.iter().enumerate() {
            rows.push(whole(format!("Box {}", index + 1), items));
        }
        for bin in 0..state.bins() {
            for portion in state.portions(bin) {
                let stage = if portion.stage == Stage::First { 1 } else { 2 };
                let holds = format!("{} of {}", portion.fraction, weights.set(portion.items));
                rows.push([format!("Bin {}, stage {stage}", bin + 1), holds, weights.exact(state.amount(&portion))]);
            }
        }
        Table::new(["Place", "Holds", "Amount"], rows)
    }
}
