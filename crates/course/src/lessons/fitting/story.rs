//! The steps of one method's run, or of two side by side.

use evenkeel_scene::{
    picture::{Picture, View},
    table::Table,
    tokens::Tokens,
};
use evenkeel_solver::classic::list_scheduling::Order;

use super::{
    input::Show,
    packing::Packing,
    trace::{Best, Bins, Run},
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
    /// Each method has placed the item of this turn, counted from 0.
    Placed(usize),
    Result,
    /// Every second bin has been stacked on the one before it, for the argument about pairs.
    Paired,
}

pub struct Fitting {
    pub items: Tokens,
    pub show: Show,
    pub runs: Vec<Run>,
    pub best: Best,
    pub steps: Vec<Step>,
}

impl Fitting {
    pub fn new(Bins { weights, show, runs, best }: Bins) -> Self {
        let mut steps = Vec::new();
        if show == Show::Pairs {
            steps.extend([Step::Result, Step::Paired]);
        } else {
            steps.push(Step::Start);
            if runs.iter().any(|run| run.method.order() == Order::HeaviestFirst) {
                steps.push(Step::Sorted);
            }
            steps.extend((0..weights.units.len()).map(Step::Placed));
            steps.push(Step::Result);
        }
        Self { items: Tokens::new(weights), show, runs, best, steps }
    }

    pub fn size(&self, units: u64) -> String {
        self.items.weights.show(units)
    }

    /// How many items each method has placed.
    pub fn placed(&self, step: Step) -> usize {
        match step {
            Step::Start | Step::Sorted => 0,
            Step::Placed(turn) => turn + 1,
            Step::Result | Step::Paired => self.items.count(),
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
pub fn table(items: &Tokens, packings: &[(String, &Packing)], placed: usize) -> Table {
    let mut rows = Vec::new();
    for (name, packing) in packings {
        for (index, room) in packing.rooms_after(placed).into_iter().enumerate() {
            let contents = items.weights.set(&packing.contents(index, placed));
            rows.push([name.clone(), (index + 1).to_string(), contents, items.weights.show(room)]);
        }
    }
    Table::new(["Packing", "Box", "Items", "Room"], rows)
}

impl Story for Fitting {
    fn steps(&self) -> usize {
        self.steps.len()
    }

    fn phases(&self) -> Vec<(usize, String)> {
        let phase = |(index, step): (usize, &Step)| {
            let name = match step {
                Step::Start => "Placing",
                Step::Sorted | Step::Placed(_) => return None,
                Step::Result => "Result",
                Step::Paired => "Pairs",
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
        let packings: Vec<_> = self.runs.iter().map(|run| (self.title(run), &run.packing)).collect();
        table(&self.items, &packings, self.placed(self.steps[step]))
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
