//! Lays the methods' steps on one timeline. They begin each operation together, with equally many tuples.

use super::{
    board::{Board, Tuple, tallest},
    script::{Combination, Script},
    step::{Move, Step},
};

#[derive(Default)]
pub struct Timeline {
    /// Each method's own steps.
    steps: Vec<Vec<Step>>,
    turns: Vec<Turn>,
    pub phases: Vec<(usize, String)>,
    /// Maps the step numbers in links of format 1 to today's. That format showed different moves one after the other:
    /// BLDM's, then its rival's.
    pub format_1: Vec<usize>,
}

/// One step of the shared timeline.
struct Turn {
    /// Where each method is among its own steps.
    places: Vec<Place>,
    divergence: Divergence,
}

#[derive(Clone, Copy)]
struct Place {
    step: usize,
    /// False while this method has finished the operation and waits for the other.
    is_moving: bool,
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
        let mut timeline = Self { steps: vec![Vec::new(); scripts.len()], ..Self::default() };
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
        for offset in 0..steps.iter().map(Vec::len).max().unwrap_or(0) {
            let place = |(earlier, own): (&Vec<Step>, &Vec<Step>)| Place {
                step: earlier.len() + offset.min(own.len() - 1),
                is_moving: offset < own.len(),
            };
            self.turns.push(Turn { places: self.steps.iter().zip(&steps).map(place).collect(), divergence });
        }

        let moves_alike = steps.iter().all(|own| own[0].kind == steps[0][0].kind);
        for own in steps.iter().take(if moves_alike { 1 } else { steps.len() }) {
            let counted = own.iter().enumerate().filter(|(_, step)| step.kind.is_in_format_1());
            self.format_1.extend(counted.map(|(offset, _)| first_step + offset));
        }
        for (all, new) in self.steps.iter_mut().zip(steps) {
            all.extend(new);
        }
    }

    pub fn len(&self) -> usize {
        self.turns.len()
    }

    pub fn divergence(&self, step: usize) -> Divergence {
        self.turns[step].divergence
    }

    pub fn parts_at(&self, step: usize) -> bool {
        self.divergence(step) == Divergence::Parting && self.divergence(step - 1) == Divergence::Together
    }

    /// Whether the step belongs to no method in particular.
    pub fn is_shared(&self, step: usize) -> bool {
        matches!(self.lead(step).1.kind, Move::Task | Move::SortNumbers | Move::Pad | Move::Cut | Move::Finish)
    }

    /// Each method's own step at this point of the timeline.
    pub fn steps(&self, step: usize) -> impl Iterator<Item = &Step> {
        self.steps.iter().zip(&self.turns[step].places).map(|(own, place)| &own[place.step])
    }

    pub fn moving(&self, index: usize) -> Vec<&Step> {
        let placed = self.steps(index).zip(&self.turns[index].places);
        placed.filter(|(_, place)| place.is_moving).map(|(step, _)| step).collect()
    }

    /// The method that is being narrated, and its step. It is the rival, unless the rival is waiting.
    pub fn lead(&self, step: usize) -> (usize, &Step) {
        let places = &self.turns[step].places;
        let side = places.iter().rposition(|place| place.is_moving).unwrap_or(0);
        (side, &self.steps[side][places[side].step])
    }
}

fn ending(result: Tuple, verdict: &str) -> Step {
    let active = vec![Tuple { name: "groups".into(), ..result }];
    let board = Board { ceiling: tallest(&active), active, ..Board::default() };
    let what = "One tuple is left, and each of its stacks is a group.".into();
    Step { kind: Move::Finish, board, what, why: verdict.into(), tests: String::new(), asks: Vec::new() }
}
