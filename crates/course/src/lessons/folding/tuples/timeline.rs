//! Lays the methods' steps on one timeline. They begin each operation together, with equally many tuples.

use std::rc::Rc;

use super::{
    board::{Board, Tuple, tallest},
    script::{Combination, Script},
    step::{Move, Step},
};

#[derive(Default)]
pub struct Timeline {
    pub turns: Vec<Turn>,
    pub phases: Vec<(usize, String)>,
    /// Maps the step numbers in links of format 1 to today's. That format showed different moves one after the other:
    /// BLDM's, then its rival's.
    pub format_1: Vec<usize>,
}

/// One step of the shared timeline.
pub struct Turn {
    /// Each method's own step. A method that has finished the operation repeats its last while it waits.
    pub steps: Vec<Rc<Step>>,
    /// The method that is being narrated. It is the rival, unless the rival is waiting.
    pub side: usize,
    pub all_are_moving: bool,
    pub divergence: Divergence,
}

impl Turn {
    /// The step that is being narrated.
    pub fn lead(&self) -> &Step {
        &self.steps[self.side]
    }
}

/// Whether the rival's run still matches BLDM's.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Divergence {
    Together,
    /// During the rival's first operation that differs from BLDM's.
    Parting,
    Apart,
}

impl Timeline {
    /// `scripts` holds one method's, or BLDM's and then its rival's.
    pub fn new(mut scripts: Vec<Script>, verdict: &str) -> Self {
        let mut timeline = Self::default();
        let mut divergence = Divergence::Together;
        let openings = scripts.iter_mut().map(|script| std::mem::take(&mut script.opening)).collect();
        timeline.add("Set up", divergence, openings);

        let mut operations: Vec<_> = scripts.iter_mut().map(|script| std::mem::take(&mut script.operations)).collect();
        let leading = operations.pop().unwrap_or_default();
        let mut folds = operations.pop().map(Vec::into_iter);
        for operation in leading {
            divergence = match (divergence, operation.kind) {
                (Divergence::Together, Combination::Fold) => Divergence::Together,
                (Divergence::Together, _) => Divergence::Parting,
                _ => Divergence::Apart,
            };
            let mut steps = Vec::new();
            if let Some(folds) = &mut folds {
                steps.push(folds.take(operation.kind.folds_worth()).flat_map(|fold| fold.steps).collect());
            }
            steps.push(operation.steps);
            timeline.add(operation.kind.name(), divergence, steps);
        }

        let endings = scripts.into_iter().map(|script| vec![ending(script.result, verdict)]).collect();
        let at_end = if divergence == Divergence::Together { divergence } else { Divergence::Apart };
        timeline.add("Result", at_end, endings);
        timeline
    }

    /// Adds a phase in which the methods take their steps together. The one that finishes first waits.
    fn add(&mut self, phase: &str, divergence: Divergence, steps: Vec<Vec<Step>>) {
        let first_step = self.turns.len();
        if self.phases.last().is_none_or(|(_, last)| last != phase) {
            self.phases.push((first_step, phase.into()));
        }

        let moves_alike = steps.iter().all(|own| own[0].kind == steps[0][0].kind);
        for own in steps.iter().take(if moves_alike { 1 } else { steps.len() }) {
            let counted = own.iter().enumerate().filter(|(_, step)| step.kind.is_in_format_1());
            self.format_1.extend(counted.map(|(offset, _)| first_step + offset));
        }

        let steps: Vec<Vec<_>> = steps.into_iter().map(|own| own.into_iter().map(Rc::new).collect()).collect();
        for offset in 0..steps.iter().map(Vec::len).max().unwrap_or(0) {
            self.turns.push(Turn {
                steps: steps.iter().map(|own| own[offset.min(own.len() - 1)].clone()).collect(),
                side: steps.iter().rposition(|own| offset < own.len()).unwrap_or(0),
                all_are_moving: steps.iter().all(|own| offset < own.len()),
                divergence,
            });
        }
    }
}

fn ending(result: Tuple, verdict: &str) -> Step {
    let active = vec![Tuple { name: "groups".into(), ..result }];
    let board = Board { ceiling: tallest(&active), active, ..Board::default() };
    let what = "One tuple is left, and each of its stacks is a group.".into();
    Step { kind: Move::Finish, board, what, why: verdict.into(), tests: String::new(), asks: Vec::new() }
}
