//! Lays the methods' beats on one timeline. They begin each operation together, with equally many tuples.

use super::{
    beat::{Beat, Move},
    board::{Board, Rack, tallest},
    script::{Combination, Script},
};

#[derive(Default)]
pub struct Timeline {
    /// For each method.
    beats: Vec<Vec<Beat>>,
    steps: Vec<Step>,
    pub phases: Vec<(usize, String)>,
    /// The step for each step of link format 1, in which different moves took turns: BLDM's, then its rival's.
    pub format_1: Vec<usize>,
}

struct Step {
    /// For each method.
    places: Vec<Place>,
    course: Course,
}

#[derive(Clone, Copy)]
struct Place {
    beat: usize,
    /// Otherwise it waits for the other to finish.
    is_moving: bool,
}

/// How the rival's run stands to BLDM's.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Course {
    Together,
    /// Its first operation that is not BLDM's.
    Parting,
    Apart,
}

impl Timeline {
    /// `scripts` holds one method's, or BLDM's and then its rival's.
    pub fn new(mut scripts: Vec<Script>, verdict: &str) -> Self {
        let mut timeline = Self { beats: vec![Vec::new(); scripts.len()], ..Self::default() };
        let mut course = Course::Together;
        let openings = scripts.iter_mut().map(|script| std::mem::take(&mut script.opening)).collect();
        timeline.add("Set up", course, openings);

        let mut operations: Vec<_> = scripts.iter_mut().map(|script| std::mem::take(&mut script.operations)).collect();
        let leading = operations.pop().unwrap_or_default();
        let mut folds = operations.pop().map(Vec::into_iter);
        for operation in leading {
            course = match (course, operation.kind) {
                (Course::Together, Combination::Fold) => Course::Together,
                (Course::Together, _) => Course::Parting,
                _ => Course::Apart,
            };
            let mut beats = Vec::new();
            if let Some(folds) = &mut folds {
                beats.push(folds.take(operation.kind.folds_worth()).flat_map(|fold| fold.beats).collect());
            }
            beats.push(operation.beats);
            timeline.add(operation.kind.name(), course, beats);
        }

        let endings = scripts.into_iter().map(|script| vec![ending(script.result, verdict)]).collect();
        timeline.add("Result", if course == Course::Together { course } else { Course::Apart }, endings);
        timeline
    }

    /// Adds steps in which each method plays its beats, and then waits.
    fn add(&mut self, phase: &str, course: Course, beats: Vec<Vec<Beat>>) {
        let first_step = self.steps.len();
        if self.phases.last().is_none_or(|(_, last)| last != phase) {
            self.phases.push((first_step, phase.into()));
        }
        for offset in 0..beats.iter().map(Vec::len).max().unwrap_or(0) {
            let place = |(earlier, own): (&Vec<Beat>, &Vec<Beat>)| Place {
                beat: earlier.len() + offset.min(own.len() - 1),
                is_moving: offset < own.len(),
            };
            self.steps.push(Step { places: self.beats.iter().zip(&beats).map(place).collect(), course });
        }

        let moves_alike = beats.iter().all(|own| own[0].kind == beats[0][0].kind);
        for own in beats.iter().take(if moves_alike { 1 } else { beats.len() }) {
            let counted = own.iter().enumerate().filter(|(_, beat)| beat.kind.is_in_format_1());
            self.format_1.extend(counted.map(|(offset, _)| first_step + offset));
        }
        for (all, new) in self.beats.iter_mut().zip(beats) {
            all.extend(new);
        }
    }

    pub fn len(&self) -> usize {
        self.steps.len()
    }

    pub fn course(&self, step: usize) -> Course {
        self.steps[step].course
    }

    pub fn parts_at(&self, step: usize) -> bool {
        self.course(step) == Course::Parting && self.course(step - 1) == Course::Together
    }

    /// Whether the step belongs to no method in particular.
    pub fn is_shared(&self, step: usize) -> bool {
        matches!(self.lead(step).1.kind, Move::Task | Move::SortNumbers | Move::Pad | Move::Cut | Move::Finish)
    }

    /// Where each method stands.
    pub fn beats(&self, step: usize) -> impl Iterator<Item = &Beat> {
        self.beats.iter().zip(&self.steps[step].places).map(|(own, place)| &own[place.beat])
    }

    pub fn moving(&self, step: usize) -> Vec<&Beat> {
        let placed = self.beats(step).zip(&self.steps[step].places);
        placed.filter(|(_, place)| place.is_moving).map(|(beat, _)| beat).collect()
    }

    /// The method that has the floor, and its beat: the rival, unless it waits.
    pub fn lead(&self, step: usize) -> (usize, &Beat) {
        let places = &self.steps[step].places;
        let side = places.iter().rposition(|place| place.is_moving).unwrap_or(0);
        (side, &self.beats[side][places[side].beat])
    }
}

fn ending(result: Rack, verdict: &str) -> Beat {
    let bench = vec![Rack { name: "groups".into(), ..result }];
    let board = Board { ceiling: tallest(&bench), bench, ..Board::default() };
    let what = "One tuple is left, and each of its stacks is a group.".into();
    Beat { kind: Move::Finish, board, what, why: verdict.into(), tests: String::new(), asks: Vec::new() }
}
