//! Trimming, step by step: each number doubles the list of sums, and a trim thins it again.

mod narration;
mod questions;
mod scene;
mod trace;

use evenkeel_scene::{Picture, Table, View, words};
pub use trace::{Trimming, every_sum};

use crate::{
    question::Question,
    story::legacy::{Caption, Story},
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Step {
    Intro,
    /// The number with this index is added.
    Merge(usize),
    Trim(usize),
    Answer,
}

impl Trimming {
    pub fn step(&self, number: usize) -> Step {
        match number {
            0 => Step::Intro,
            _ if number + 1 == self.steps() => Step::Answer,
            _ if number % 2 == 1 => Step::Merge(number / 2),
            _ => Step::Trim(number / 2 - 1),
        }
    }

    /// How many numbers have been added by this step.
    fn rows_at(&self, step: Step) -> usize {
        match step {
            Step::Intro => 0,
            Step::Merge(index) | Step::Trim(index) => index + 1,
            Step::Answer => self.rows.len(),
        }
    }

    /// The list of the number with this index, as it stands at this step.
    fn list_at(&self, step: Step, index: usize) -> &[u64] {
        let row = &self.rows[index];
        if step == Step::Merge(index) { &row.merged } else { &row.kept }
    }

    fn show(&self, units: u64) -> String {
        self.weights.show(units)
    }
}

impl Story for Trimming {
    fn steps(&self) -> usize {
        2 * self.rows.len() + 2
    }

    fn phases(&self) -> Vec<(usize, String)> {
        vec![(1, "Merge and trim".into()), (self.steps() - 1, "Answer".into())]
    }

    fn caption(&self, step: usize) -> Caption {
        self.narrate(self.step(step))
    }

    fn picture(&self, step: usize, view: View) -> Picture {
        self.draw(self.step(step), view)
    }

    fn question(&self, step: usize) -> Option<Question> {
        match self.step(step) {
            Step::Merge(index) => self.ask_merge(index),
            Step::Trim(index) => self.ask_trim(index),
            Step::Intro | Step::Answer => None,
        }
    }

    fn table(&self, step: usize) -> Table {
        let step = self.step(step);
        let rows = (0..self.rows_at(step)).map(|index| {
            let sums = self.list_at(step, index);
            [
                self.weights.label(index),
                sums.len().to_string(),
                self.rows[index].exact.len().to_string(),
                words::list(sums.iter().map(|&sum| self.show(sum))),
            ]
        });
        Table::new(["Number", "Sums in the list", "Sums without trimming", "The list"], rows)
    }
}
