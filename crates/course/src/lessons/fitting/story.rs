//! The steps of one method's run, or of two in step.

use evenkeel_scene::{
    picture::{Picture, View},
    table::Table,
    tokens::Tokens,
};
use evenkeel_solver::classic::list_scheduling::Order;

use super::{
    filling::Filling,
    trace::{Best, Bins, Run, Show},
};
use crate::{
    control::Control,
    question::Question,
    story::{Caption, Story},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Moment {
    Start,
    Sorted,
    /// Each method has placed the item of this turn, counted from 0.
    Placed(usize),
    Result,
    /// Every second bin has been tipped onto the one before it.
    Paired,
}

pub struct Fitting {
    pub items: Tokens,
    pub show: Show,
    pub runs: Vec<Run>,
    pub best: Best,
    pub moments: Vec<Moment>,
}

impl Fitting {
    pub fn new(Bins { weights, show, runs, best }: Bins) -> Self {
        let mut moments = Vec::new();
        if show == Show::Pairs {
            moments.extend([Moment::Result, Moment::Paired]);
        } else {
            moments.push(Moment::Start);
            if runs.iter().any(|run| run.method.order() == Order::HeaviestFirst) {
                moments.push(Moment::Sorted);
            }
            moments.extend((0..weights.units.len()).map(Moment::Placed));
            moments.push(Moment::Result);
        }
        Self { items: Tokens::new(weights), show, runs, best, moments }
    }

    pub fn size(&self, units: u64) -> String {
        self.items.weights.show(units)
    }

    /// How many items each method has placed.
    pub fn placed(&self, moment: Moment) -> usize {
        match moment {
            Moment::Start | Moment::Sorted => 0,
            Moment::Placed(turn) => turn + 1,
            Moment::Result | Moment::Paired => self.items.count(),
        }
    }

    /// What tells a run from the one beside it.
    pub fn title(&self, run: &Run) -> String {
        match self.show {
            Show::Larger => format!("Capacity {}", self.size(run.filling.capacity)),
            _ => run.method.title().to_owned(),
        }
    }
}

/// Named packings, as they stand once so many items are placed.
pub fn table(items: &Tokens, fillings: &[(String, &Filling)], placed: usize) -> Table {
    let mut rows = Vec::new();
    for (name, filling) in fillings {
        for (index, room) in filling.rooms_after(placed).into_iter().enumerate() {
            let contents = items.weights.set(&filling.contents(index, placed));
            rows.push([name.clone(), (index + 1).to_string(), contents, items.weights.show(room)]);
        }
    }
    Table::new(["Packing", "Box", "Items", "Room"], rows)
}

impl Story for Fitting {
    fn steps(&self) -> usize {
        self.moments.len()
    }

    fn phases(&self) -> Vec<(usize, String)> {
        let phase = |(step, moment): (usize, &Moment)| {
            let name = match moment {
                Moment::Start => "Placing",
                Moment::Sorted | Moment::Placed(_) => return None,
                Moment::Result => "Result",
                Moment::Paired => "Pairs",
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
        let fillings: Vec<_> = self.runs.iter().map(|run| (self.title(run), &run.filling)).collect();
        table(&self.items, &fillings, self.placed(self.moments[step]))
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
