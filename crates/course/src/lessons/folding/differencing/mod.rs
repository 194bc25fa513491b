//! Karmarkar-Karp for two groups: numbers become differences, the tree grows, and two colours read off the answer.

mod forest;
mod questions;
mod scene;

use evenkeel_model::{Answer, Error, Weights, problem::partition::Partition, weights::sum_of};
use evenkeel_scene::{Picture, Table, View, figure, words::count};
use evenkeel_solver::classic::karmarkar_karp::{Merged, karmarkar_karp};
use forest::{Entry, Forest};
use scene::Scene;
use serde::{Deserialize, Serialize};

use super::transition::least_difference;
use crate::{
    question::Question,
    recording::check,
    story::legacy::{Caption, Listing, Story},
};

const LISTING: Listing = Listing {
    title: "Karmarkar-Karp",
    lines: &[
        "sort the numbers, largest first",
        "while two or more are left:",
        "  take the largest two, a ≥ b",
        "    (on a tie, the older first)",
        "  hang b’s tree from a’s root",
        "  put a − b back into the list",
        "colour the tree’s levels A, B, A, …",
        "each colour is a group",
    ],
};

#[derive(Serialize, Deserialize)]
pub struct Trace {
    weights: Weights,
    pub merges: Vec<Merged>,
    /// The least difference that any split has.
    best: u64,
}

impl Trace {
    pub fn of(weights: Weights) -> Self {
        let mut merges = Vec::new();
        karmarkar_karp(&weights.units, 2, &mut merges);
        Self { best: least_difference(&weights.units), weights, merges }
    }

    /// Replays the merges, and checks the two groups and the difference that they end with.
    pub fn check(&self, problem: &Partition) -> Result<(), Error> {
        let forest =
            self.merges.iter().fold(Forest::new(&self.weights.units).sorted(), |forest, merge| forest.merged(merge));
        let last = &forest.entries[0];
        let answer = Answer::Partition { groups: forest.tree(last.root).groups().into() };
        check(problem, answer, self.weights.scale.decimal(last.value).to_fraction())
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Move {
    Task,
    Sort,
    Take,
    Subtract,
    Colour,
    Finish,
}

struct Step {
    kind: Move,
    forest: Forest,
}

pub struct DifferencingStory {
    weights: Weights,
    steps: Vec<Step>,
    pub best: u64,
    levels: usize,
}

impl DifferencingStory {
    pub fn new(Trace { weights, merges, best }: Trace) -> Self {
        let as_given = Forest::new(&weights.units);
        let mut forest = as_given.clone().sorted();
        let mut steps =
            vec![Step { kind: Move::Task, forest: as_given }, Step { kind: Move::Sort, forest: forest.clone() }];
        for merge in &merges {
            steps.push(Step { kind: Move::Take, forest: forest.clone() });
            forest = forest.merged(merge);
            steps.push(Step { kind: Move::Subtract, forest: forest.clone() });
        }
        steps.extend([Move::Colour, Move::Finish].map(|kind| Step { kind, forest: forest.clone() }));
        let height = |step: &Step| step.forest.tree(step.forest.newest().root).height();
        let levels = steps.iter().map(height).max().unwrap_or(1);
        Self { weights, steps, best, levels }
    }

    pub fn of(numbers: &[u64]) -> Self {
        Self::new(Trace::of(Weights::whole(numbers)))
    }

    pub fn kind(&self, step: usize) -> Move {
        self.steps[step].kind
    }

    /// The difference between the two groups.
    pub fn result(&self) -> u64 {
        self.steps[self.steps.len() - 1].forest.entries[0].value
    }

    /// The root's group, and the other.
    pub fn groups(&self) -> [Vec<usize>; 2] {
        let forest = &self.steps[self.steps.len() - 1].forest;
        forest.tree(forest.entries[0].root).groups()
    }

    /// Whether this makes a good exercise: the list never holds a tie or a 0, and some difference is used again while
    /// original numbers remain.
    pub fn suits_paper(&self) -> bool {
        let is_given = |entry: &Entry| entry.number < self.weights.units.len();
        let mut lists = self.steps[1..].iter().map(|step| &step.forest.entries);
        let is_strict = |list: &Vec<Entry>| list.is_sorted_by(|one, next| one.value > next.value && next.value > 0);
        lists.clone().all(is_strict)
            && lists.any(|list| list.len() > 2 && !list[..2].iter().all(is_given) && list[2..].iter().any(is_given))
    }

    /// The two numbers that a step takes.
    fn largest_two(&self, step: usize) -> [u64; 2] {
        [0, 1].map(|place| self.steps[step].forest.entries[place].value)
    }

    fn scene(&self, step: usize, is_asking: bool) -> Scene<'_> {
        let largest_at =
            |step: usize| self.steps[step].forest.entries.iter().map(|entry| entry.value).fold(1, u64::max);
        // A new difference moves at the old scale. At the next step the picture zooms in, but only partly, so that the
        // bars are still seen to shrink.
        let scaled_at = if self.kind(step) == Move::Subtract { step - 1 } else { step };
        let ceiling = (largest_at(0) as f64 * largest_at(scaled_at) as f64).sqrt();
        Scene { weights: &self.weights, levels: self.levels, ceiling, kind: self.kind(step), is_asking }
    }

    fn narration(&self, step: usize) -> String {
        let weights = &self.weights;
        match self.kind(step) {
            Move::Task => format!(
                "The task: split {} into two groups, of any sizes, with sums as close as can be.",
                count(weights.units.len(), "number", "numbers")
            ),
            Move::Sort => {
                "Sort them, largest first. Under each bar hangs a tree of decisions: so far, just itself.".into()
            }
            Move::Take => {
                let [a, b] = self.largest_two(step).map(|value| weights.show(value));
                format!(
                    "The largest two are {a} and {b}. Decide only that they go to opposite groups. Then {b} of each, \
                     hatched, cancels out."
                )
            }
            Move::Subtract => self.narrate_subtraction(step),
            Move::Colour => "One number is left. Each line joins opposites, so the tree’s levels take turns: the root \
                             is in group A, its children are in B, theirs in A, and so on."
                .into(),
            Move::Finish => {
                let [a, b] = self.groups().map(|group| weights.show(sum_of(&weights.units, &group)));
                let [own, best] = [self.result(), self.best].map(|difference| weights.show(difference));
                let verdict = match self.best < self.result() {
                    true => format!("The best split differs by only {best}."),
                    false => "No split does better.".into(),
                };
                format!("The sums differ by {a} − {b} = {own}, the last number of the list. {verdict}")
            }
        }
    }

    fn narrate_subtraction(&self, step: usize) -> String {
        let weights = &self.weights;
        let [a, b] = self.largest_two(step - 1);
        let root = weights.label(self.steps[step].forest.newest().root);
        let meaning = match (a, b) {
            (_, 0) => "A tree worth 0 is balanced, so it may hang either way up.".into(),
            _ if a == b => "The two sides of this tree balance exactly.".into(),
            _ => format!("The side that holds the {root} is that much ahead."),
        };
        let [difference, a, b] = [a - b, a, b].map(|value| weights.show(value));
        format!(
            "{a} − {b} = {difference} goes back into the list, and a new line in its tree says “opposite”. {meaning}"
        )
    }
}

impl Story for DifferencingStory {
    fn steps(&self) -> usize {
        self.steps.len()
    }

    fn phases(&self) -> Vec<(usize, String)> {
        vec![(0, "Differences".into()), (self.steps() - 2, "Colours".into())]
    }

    fn caption(&self, step: usize) -> Caption {
        let line = match self.kind(step) {
            Move::Task => None,
            Move::Sort => Some(0),
            Move::Take => Some(2),
            Move::Subtract => Some(5),
            Move::Colour => Some(6),
            Move::Finish => Some(7),
        };
        let entries = &self.steps[step].forest.entries;
        let total = self.weights.show(entries.iter().map(|entry| entry.value).sum());
        let figures = vec![figure("Numbers left", entries.len()), figure("Their total", total)];
        Caption { narration: self.narration(step), listing: &LISTING, line, figures }
    }

    fn picture(&self, step: usize, view: View) -> Picture {
        self.scene(step, false).draw(&self.steps[step].forest, view)
    }

    fn question(&self, step: usize) -> Option<Question> {
        match self.kind(step) {
            Move::Take => self.ask_for_largest(step),
            Move::Subtract => self.ask_for_difference(step).if_answerable(),
            Move::Colour => self.ask_for_colours(step),
            _ => None,
        }
    }

    fn asking_picture(&self, step: usize, view: View) -> Picture {
        let forest = &self.steps[step].forest;
        match self.kind(step) {
            Move::Take => self.scene(step, true).draw(&forest.clone().unsorted(), view),
            Move::Colour => self.scene(step, true).draw(forest, view),
            _ => self.picture(step.saturating_sub(1), view),
        }
    }

    fn table(&self, step: usize) -> Table {
        let forest = &self.steps[step].forest;
        let rows = forest.entries.iter().map(|entry| {
            let [heavier, lighter] = forest.tree(entry.root).groups().map(|group| self.weights.set(&group));
            [self.weights.show(entry.value), heavier, lighter]
        });
        Table::new(["Number in the list", "Heavier side", "Lighter side"], rows)
    }
}
