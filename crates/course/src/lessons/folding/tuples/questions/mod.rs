//! What is asked before a move, in Predict mode and in the exercises.

mod fold;
mod lrm;
mod meld;

use evenkeel_model::Fraction;
use itertools::Itertools;

use super::{
    draw::column_key,
    script::Writer,
    tuple::{Column, Tuple},
};
use crate::question::{Answer, Choice};

/// Among more tuples or stacks than this, a question would be a chore.
const MOST_CHOICES: usize = 8;

impl Writer<'_> {
    /// A column as an answer. A stack is named by its numbers, since two may have one sum.
    fn choice(&self, tuple: &Tuple, column: &Column) -> Choice {
        let weight = |&item: &usize| self.show(self.numbers.weight(item));
        let numbers = column.items.iter().map(weight).join(" + ");
        Choice::new(format!("{numbers} in {}", tuple.name)).at(column_key(column))
    }

    fn answer(&self, tuple: &Tuple, column: &Column, is_right: bool, fault: String) -> Answer {
        Answer::new(self.choice(tuple, column).label, is_right, fault).at(column_key(column))
    }

    /// An amount in the weights' units, as the reader would type it.
    fn typed(&self, units: impl Into<i128>) -> Fraction {
        self.numbers.weights.scale.amount(units.into().into())
    }
}
