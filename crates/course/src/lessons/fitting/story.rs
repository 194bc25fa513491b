//! The steps of one method's run, or of two side by side.

use evenkeel_model::Weights;
use evenkeel_scene::{Picture, Table, View, tokens::Tokens};
use evenkeel_solver::classic::list_scheduling::Order;
use itertools::chain;
use serde::{Deserialize, Serialize};

use super::{
    input::Show,
    packing::Packing,
    trace::{Best, Run},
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
    /// Each method has placed the item of this turn, counted from 0.
    Placed(usize),
    Result,
    /// Every second bin has been stacked on the one before it, for the argument about pairs.
    Paired,
}

#[derive(Serialize, Deserialize)]
pub struct Fitting {
    pub weights: Weights,
    pub show: Show,
    /// One run, or two side by side.
    pub runs: Vec<Run>,
    pub best: Best,
}

impl Fitting {
    pub fn script(&self) -> Vec<Step> {
        if self.show == Show::Pairs {
            return vec![Step::Result, Step::Paired];
        }
        let sorting = self.runs.iter().any(|run| run.method.order() == Order::HeaviestFirst).then_some(Step::Sorted);
        let placing = (0..self.weights.units.len()).map(Step::Placed);
        chain!([Step::Start], sorting, placing, [Step::Result]).collect()
    }

    pub fn tokens(&self) -> Tokens {
        Tokens::new(self.weights.clone())
    }

    pub fn size(&self, units: u64) -> String {
        self.weights.show(units)
    }

    /// How many items each method has placed.
    pub fn placed(&self, step: Step) -> usize {
        match step {
            Step::Start | Step::Sorted => 0,
            Step::Placed(turn) => turn + 1,
            Step::Result | Step::Paired => self.weights.units.len(),
        }
    }

    /// The method's name, or the capacity if that is what differs between the two runs.
    pub fn title(&self, run: &Run) -> String {
        match self.show {
            Show::Larger => format!("Capacity {}", self.size(run.packing.capacity)),
            _ => run.method.title().to_owned(),
        }
    }
}

/// A table of these named packings, after the first `placed` items.
pub fn table(weights: &Weights, packings: &[(String, &Packing)], placed: usize) -> Table {
    let mut rows = Vec::new();
    for (name, packing) in packings {
        for (index, room) in packing.rooms_after(placed).into_iter().enumerate() {
            let contents = weights.set(&packing.contents(index, placed));
            rows.push([name.clone(), (index + 1).to_string(), contents, weights.show(room)]);
        }
    }
    Table::new(["Packing", "Box", "Items", "Room"], rows)
}

impl Story for Fitting {
    fn steps(&self) -> usize {
        self.script().len()
    }

    fn phases(&self) -> Vec<(usize, String)> {
        let [first, last] = if self.show == Show::Pairs { ["Result", "Pairs"] } else { ["Placing", "Result"] };
        vec![(0, first.into()), (self.steps() - 1, last.into())]
    }

    fn caption(&self, step: usize) -> Caption {
        self.words(self.script()[step])
    }

    fn picture(&self, step: usize, view: View) -> Picture {
        self.scene(self.script()[step], view)
    }

    fn table(&self, step: usize) -> Table {
        let packings: Vec<_> = self.runs.iter().map(|run| (self.title(run), &run.packing)).collect();
        table(&self.weights, &packings, self.placed(self.script()[step]))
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
