//! A solution that knows its kind.

use std::{marker::PhantomData, ops::Deref};

use evenkeel_model::Solution;

/// The solution to a problem of kind `P`: the answer in that kind's terms, and all that a [`Solution`] has.
///
/// Indices start at 0, in input order. Where there is no answer, the lists are empty.
#[derive(Clone, Debug)]
pub struct Solved<P> {
    solution: Solution,
    kind: PhantomData<P>,
}

impl<P> Solved<P> {
    pub(super) fn new(solution: Solution) -> Self {
        Self { solution, kind: PhantomData }
    }
}

impl<P> Deref for Solved<P> {
    type Target = Solution;

    fn deref(&self) -> &Solution {
        &self.solution
    }
}

impl<P> From<Solved<P>> for Solution {
    fn from(solved: Solved<P>) -> Self {
        solved.solution
    }
}
