//! RBkSP, step by step: fill the table, probe for the sum nearest to the target, trace back, and cut out a group.

mod groups;
mod marks;
mod narration;
mod questions;
mod scene;
mod sheet;
mod steps;
mod trace;

use evenkeel_model::weights::sum_of;
use evenkeel_scene::{Picture, Table, View, words};
use evenkeel_solver::partition::Groups;
use itertools::Itertools;
use scene::Showing;
use steps::Cell;
pub use steps::{Detail, Move, Step};
pub use trace::{Round, Trace};

use crate::{
    question::Question,
    story::legacy::{Caption, Story},
};

pub struct TableStory {
    pub trace: Trace,
    pub steps: Vec<Step>,
}

/// One method in the final comparison, with its groups if it finished.
struct Compared<'a> {
    name: &'static str,
    groups: Option<&'a Groups>,
    /// What to say if it did not.
    failure: &'static str,
}

impl TableStory {
    pub fn new(trace: Trace, detail: Detail) -> Self {
        Self { steps: steps::steps(&trace, detail), trace }
    }

    /// The groups that have been cut out by this step.
    fn groups_at(&self, step: Step) -> &[Vec<usize>] {
        match step {
            Step::Intro => &[],
            Step::In(round, action) => &self.trace.groups[..round + usize::from(action == Move::Cut)],
            Step::Rest | Step::Compare => &self.trace.groups,
        }
    }

    fn compared(&self) -> [Compared<'_>; 4] {
        let Trace { greedy, lpt, optimum, .. } = &self.trace;
        [
            Compared { name: "RBkSP", groups: self.trace.own_groups(), failure: "gave up" },
            Compared { name: "Greedy", groups: greedy.as_ref(), failure: "" },
            Compared { name: "LPT", groups: lpt.as_ref(), failure: "" },
            Compared { name: "Brute force", groups: optimum.as_ref(), failure: "too many to try" },
        ]
    }

    fn rows_as_text(&self, round: &Round, filled: Cell) -> Table {
        let weights = &self.trace.weights;
        let rows = (1..=filled.row).map(|row| {
            let sums = round.new_sums(row).filter(|&sum| Cell { row, sum } <= filled);
            [row.to_string(), weights.show(round.weight_of(row)), words::list(sums.map(|sum| weights.show(sum)))]
        });
        Table::new(["Row", "Its number", "Sums that become possible"], rows)
    }
}

impl Story for TableStory {
    fn steps(&self) -> usize {
        self.steps.len()
    }

    fn phases(&self) -> Vec<(usize, String)> {
        let has_one_round = self.trace.rounds.len() == 1;
        let name = |step: &Step| match *step {
            Step::In(_, Move::Start) if has_one_round => Some("Fill".into()),
            Step::In(_, Move::Probe(0)) if has_one_round => Some("Probe".into()),
            Step::In(_, Move::Walk(0)) if has_one_round => Some("Walk back".into()),
            Step::In(round, Move::Start) => Some(format!("Round {}", round + 1)),
            Step::Compare => Some("Compare".into()),
            _ => None,
        };
        self.steps.iter().enumerate().filter_map(|(index, step)| Some((index, name(step)?))).collect()
    }

    fn caption(&self, step: usize) -> Caption {
        self.narrate(self.steps[step])
    }

    fn picture(&self, step: usize, view: View) -> Picture {
        self.draw(self.steps[step], view, Showing::Outcome)
    }

    fn question(&self, step: usize) -> Option<Question> {
        self.ask(step)
    }

    fn asking_picture(&self, step: usize, view: View) -> Picture {
        self.draw(self.steps[step], view, Showing::Question)
    }

    fn table(&self, step: usize) -> Table {
        let weights = &self.trace.weights;
        match self.steps[step] {
            Step::Intro => {
                let rows = (0..weights.units.len()).map(|item| [(item + 1).to_string(), weights.label(item)]);
                Table::new(["Item", "Number"], rows)
            }
            Step::In(index, action) if action != Move::Cut => {
                let round = &self.trace.rounds[index];
                self.rows_as_text(round, action.filled_to(round))
            }
            Step::Compare => {
                let rows = self.compared().into_iter().filter_map(|Compared { name, groups, .. }| {
                    let sets = groups?.iter().map(|group| weights.set(group)).join(" ");
                    Some([name.to_owned(), sets, weights.rounded(self.trace.mae(groups?))])
                });
                Table::new(["Method", "Groups", "MAE"], rows)
            }
            step => {
                let rows = self.groups_at(step).iter().enumerate().map(|(index, group)| {
                    [(index + 1).to_string(), weights.set(group), weights.show(sum_of(&weights.units, group))]
                });
                Table::new(["Group", "Numbers", "Sum"], rows)
            }
        }
    }
}
