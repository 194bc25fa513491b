//! The search, with one step for each event between an opening and a result. Links of format 1 number them alike.

mod narration;
mod questions;
mod scene;
mod trace;
mod tree;

use evenkeel_scene::{Picture, Table, View, words::count};
use evenkeel_solver::{
    classic::hung_brown::{Event, Objection, Placement, Verdict},
    packing::instance::Cost,
};
use itertools::Itertools;
pub use questions::Decision;
pub use trace::{Trace, record};

use super::bins::Inventory;
use crate::{
    question::Question,
    story::legacy::{Caption, Story},
};

/// One object tried in one bin.
struct Branch {
    object: usize,
    column: usize,
    verdict: Verdict,
    parent: Option<usize>,
    step: usize,
    /// The tree is drawn with a vertical lane for each leaf. These are the first and last lanes below this branch.
    first_lane: usize,
    last_lane: usize,
    /// If this branch completes a packing, the number of bins in it.
    solves: Option<Cost>,
}

impl Branch {
    fn placement(&self) -> Option<&Placement> {
        match &self.verdict {
            Verdict::Barred(_) => None,
            Verdict::Placed(placement) | Verdict::Pruned(placement) => Some(placement),
        }
    }

    fn objections(&self) -> &[Objection] {
        match &self.verdict {
            Verdict::Barred(objections) => objections,
            Verdict::Placed(_) | Verdict::Pruned(_) => &[],
        }
    }

    fn is_pruned(&self) -> bool {
        matches!(self.verdict, Verdict::Pruned(_))
    }
}

/// The state of the search after one step.
#[derive(Clone, Copy, Default)]
struct Step {
    branch: Option<usize>,
    best: Option<Cost>,
    nodes: u64,
}

pub struct SearchStory {
    pub trace: Trace,
    /// In the order in which they are tried.
    branches: Vec<Branch>,
    steps: Vec<Step>,
}

impl SearchStory {
    pub fn new(trace: Trace) -> Self {
        let mut branches: Vec<Branch> = Vec::new();
        let mut path: Vec<usize> = Vec::new();
        let mut now = Step::default();
        let mut steps = vec![now];
        for (event, step) in trace.events.iter().zip(1..) {
            match *event {
                Event::Tried { object, column, ref verdict } => {
                    // A first child shares its parent's lane.
                    let is_first_child = path.len() == object;
                    let lane = branches.last().map_or(0, |last| last.last_lane + usize::from(!is_first_child));
                    path.truncate(object);
                    for &ancestor in &path {
                        branches[ancestor].last_lane = lane;
                    }
                    let branch = Branch {
                        object,
                        column,
                        verdict: verdict.clone(),
                        parent: path.last().copied(),
                        step,
                        first_lane: lane,
                        last_lane: lane,
                        solves: None,
                    };
                    now.nodes += u64::from(branch.placement().is_some());
                    now.branch = Some(branches.len());
                    path.push(branches.len());
                    branches.push(branch);
                }
                Event::Solved { cost, improves } => {
                    if let Some(leaf) = branches.last_mut() {
                        leaf.solves = Some(cost);
                    }
                    if improves {
                        now.best = Some(cost);
                    }
                }
                Event::Jumped { object } => now.branch = Some(path[object]),
            }
            steps.push(now);
        }
        let best = trace.bins_used().map(|bins| bins as Cost);
        steps.push(Step { branch: None, best, ..now });
        Self { trace, branches, steps }
    }

    fn inventory(&self) -> &Inventory {
        &self.trace.inventory
    }

    fn is_result(&self, step: usize) -> bool {
        step + 1 == self.steps.len()
    }

    fn event(&self, step: usize) -> Option<&Event> {
        self.trace.events.get(step.checked_sub(1)?)
    }

    /// The branch that this step tries, if it tries one.
    fn tried_at(&self, step: usize) -> Option<usize> {
        self.steps[step].branch.filter(|&branch| self.branches[branch].step == step)
    }

    /// From the root down to this branch.
    fn path_to(&self, branch: Option<usize>) -> Vec<&Branch> {
        let Some(branch) = branch.map(|index| &self.branches[index]) else { return Vec::new() };
        let mut path = self.path_to(branch.parent);
        path.push(branch);
        path
    }

    /// The column of each object that is in a bin at this branch. One that the bound prunes is still in place.
    fn columns_at(&self, branch: Option<usize>) -> Vec<usize> {
        let placed = self.path_to(branch).into_iter().filter(|branch| branch.placement().is_some());
        placed.map(|branch| branch.column).collect()
    }

    fn columns_after(&self, step: usize) -> Vec<usize> {
        if self.is_result(step) {
            return self.trace.best.clone().unwrap_or_default();
        }
        self.columns_at(self.steps[step].branch)
    }

    /// The last placement on the way to this branch.
    fn placement_at(&self, branch: Option<usize>) -> Option<&Placement> {
        self.path_to(branch).into_iter().rev().find_map(Branch::placement)
    }

    fn bound_at(&self, branch: Option<usize>) -> Cost {
        self.placement_at(branch).map_or(self.trace.first_bound, |placement| placement.bound)
    }
}

impl Story for SearchStory {
    fn steps(&self) -> usize {
        self.steps.len()
    }

    fn phases(&self) -> Vec<(usize, String)> {
        let mut phases = vec![(1, "First descent".into())];
        for (event, step) in self.trace.events.iter().zip(1..) {
            if let Event::Solved { cost, improves: true } = *event {
                phases.push((step, count(cost as usize, "box", "boxes")));
            }
        }
        phases
    }

    fn caption(&self, step: usize) -> Caption {
        self.narrate(step)
    }

    fn picture(&self, step: usize, view: View) -> Picture {
        self.draw(self.scene_after(step), view)
    }

    fn question(&self, step: usize) -> Option<Question> {
        self.ask(step)
    }

    fn asking_picture(&self, step: usize, view: View) -> Picture {
        self.draw(self.scene_before(step), view)
    }

    fn table(&self, step: usize) -> Table {
        let inventory = self.inventory();
        let columns = self.columns_after(step);
        let row = |(column, &capacity): (usize, &u64)| {
            let held = Inventory::objects_in(&columns, column).map(|object| inventory.label(object)).join(", ");
            let load = inventory.show(inventory.load(&columns, column));
            [(column + 1).to_string(), inventory.show(capacity), format!("{{{held}}}"), load]
        };
        Table::new(["Box", "Capacity", "Holds", "Load"], inventory.capacities.iter().enumerate().map(row))
    }
}
