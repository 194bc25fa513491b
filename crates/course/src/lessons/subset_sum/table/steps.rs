//! The steps of a run. Links hold their numbers, so their order and count are fixed.

use evenkeel_model::named_enum;

use super::trace::{Round, Trace};

named_enum!(#[derive(Default)] Detail { #[default] Auto = "auto", Cells = "cells", Rows = "rows" });

/// [`Detail::Auto`] goes cell by cell for this many rows of the first table.
const ROWS_IN_DETAIL: usize = 3;
/// In those rows every cell is a step, unless the table goes past this sum.
const LAST_SUM_IN_DETAIL: u64 = 12;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Step {
    Intro,
    /// A move in the round with this index.
    In(usize, Move),
    Rest,
    Compare,
}

/// What happens within a round.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Move {
    Start,
    Cell(Cell),
    Row(usize),
    Probe(usize),
    GiveUp,
    Walk(usize),
    Cut,
}

/// Cells compare in the order in which the table is filled.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cell {
    pub row: usize,
    pub sum: u64,
}

pub fn steps(trace: &Trace, detail: Detail) -> Vec<Step> {
    let mut steps = vec![Step::Intro];
    for (index, round) in trace.rounds.iter().enumerate() {
        let last = round.table.last_column();
        let mut moves = vec![Move::Start];
        for row in 1..=round.last_row() {
            let sums = match detail {
                Detail::Cells => (0..=last).collect(),
                Detail::Auto if index == 0 && row <= ROWS_IN_DETAIL => telling_sums(round, row),
                Detail::Auto | Detail::Rows => Vec::new(),
            };
            moves.extend(sums.iter().map(|&sum| Move::Cell(Cell { row, sum })));
            if sums.last() != Some(&last) {
                moves.push(Move::Row(row));
            }
        }
        moves.extend((0..round.probes.len()).map(Move::Probe));
        moves.extend((0..round.walk.len()).map(Move::Walk));
        moves.push(if index < trace.groups.len() { Move::Cut } else { Move::GiveUp });
        steps.extend(moves.into_iter().map(|action| Step::In(index, action)));
    }
    if trace.groups.len() == trace.k {
        steps.push(Step::Rest);
    }
    steps.push(Step::Compare);
    steps
}

/// The cells of a row that are worth a step each: all the low ones, or in a wide table the ticked ones and one more.
fn telling_sums(round: &Round, row: usize) -> Vec<u64> {
    let total_so_far: u64 = round.weights[..row].iter().sum();
    let last = round.table.last_column().min(total_so_far + 1);
    (0..=last).filter(|&sum| last <= LAST_SUM_IN_DETAIL || sum == last || round.table.reaches(row, sum)).collect()
}

impl Move {
    /// The last cell that has been filled in.
    pub fn filled_to(self, round: &Round) -> Cell {
        let end_of = |row| Cell { row, sum: round.last_shown() };
        match self {
            Self::Start => end_of(0),
            Self::Cell(cell) => cell,
            Self::Row(row) => end_of(row),
            Self::Probe(_) | Self::GiveUp | Self::Walk(_) | Self::Cut => end_of(round.last_row()),
        }
    }
}
