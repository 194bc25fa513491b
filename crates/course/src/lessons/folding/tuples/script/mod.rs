//! Walks one method's events once, and writes down each move as boards and words.

mod fold;
mod lrm;
mod meld;
mod meld_rounds;
mod moves;
mod opening;
mod sorting;
mod sweep;
mod words;

use std::rc::Rc;

use evenkeel_solver::classic::folding::{Event, Method};
pub use meld_rounds::Round;
pub use moves::{Ask, Combination, Kind, Move, Shot};

use super::{
    board::{Board, Carry, Numbers},
    draw::Needs,
};

pub struct Operation {
    pub kind: Combination,
    pub moves: Vec<Move>,
}

pub struct Script {
    pub method: Method,
    pub opening: Vec<Move>,
    pub operations: Vec<Operation>,
    /// It holds one tuple.
    pub last_board: Board,
}

pub struct Writer<'a> {
    pub numbers: &'a Numbers,
    pub method: Method,
    pub board: Board,
    /// How many tuples the solver has made so far.
    made: usize,
    needs: &'a mut Needs,
    /// The move that is being written, and those of its operation before it.
    next: Move,
    moves: Vec<Move>,
}

impl Script {
    /// Adds to `needs` the room that these moves take.
    pub fn new(numbers: &Numbers, method: Method, events: &[Event], needs: &mut Needs) -> Self {
        let mut writer = Writer {
            numbers,
            method,
            board: Board::default(),
            made: 0,
            needs,
            next: Move::default(),
            moves: Vec::new(),
        };
        let (first_tuples, rest) = events.split_at(numbers.tuple_count());
        writer.open(first_tuples);
        let opening = std::mem::take(&mut writer.moves);

        // Each run of events ends with the tuple that it makes. A meld takes two: one to pair, and one to fold.
        let mut runs = rest.split_inclusive(|event| matches!(event, Event::Made { .. }));
        let mut operations = Vec::new();
        while let Some([begun, rounds @ .., Event::Made { parts }]) = runs.next() {
            let kind = match begun {
                Event::Fold { tuples } => writer.take_and_fold(*tuples, parts),
                Event::Lrm { tuples } => writer.lrm(*tuples, rounds, parts),
                Event::Meld { tuples, union } => {
                    let Some([.., Event::Made { parts: folded }]) = runs.next() else { break };
                    let melded = writer.meld(*tuples, union, rounds, parts);
                    writer.fold([tuples[0], melded], folded);
                    Combination::Meld
                }
                _ => break,
            };
            operations.push(Operation { kind, moves: std::mem::take(&mut writer.moves) });
        }
        Self { method, opening, operations, last_board: writer.board }
    }
}

impl Writer<'_> {
    /// The solver's number for the tuple that it makes next.
    fn next_id(&mut self) -> usize {
        self.made += 1;
        self.made - 1
    }

    /// An id for a row that is no tuple. The solver makes fewer than twice as many tuples as it cuts.
    fn spare_id(&self) -> usize {
        2 * self.numbers.tuple_count() + self.made
    }

    /// Sets the words on the stage.
    fn announce(&mut self, words: impl Into<String>) {
        self.board.words = words.into();
    }

    fn need(&mut self, height: f64) {
        self.needs.height = self.needs.height.max(height);
    }

    /// A beat that only marks or names something on the board.
    fn point(&mut self, seconds: f64) {
        self.add_shot(seconds, false, None);
    }

    /// A beat in which pieces travel to where the board now has them.
    fn travel(&mut self, seconds: f64) {
        self.add_shot(seconds, true, None);
    }

    fn carry(&mut self, seconds: f64, carry: Carry) {
        self.board.carry = carry;
        self.travel(seconds);
        self.board.carry = Carry::Nothing;
    }

    /// A beat that draws its own frames: `change` sets a copy of the board as it is at a progress from 0 to 1.
    fn animate(&mut self, seconds: f64, change: impl Fn(&mut Board, f64) + 'static) {
        change(&mut self.board, 1.0);
        self.add_shot(seconds, true, Some(Rc::new(change)));
    }

    fn add_shot(&mut self, seconds: f64, travels: bool, change: Option<moves::Change>) {
        self.need(self.board.tallest());
        self.next.shots.push(Shot { seconds, board: self.board.clone(), travels, change });
    }

    /// Carries one stack's items from one column to another, over what stands between them. The board must already
    /// have them in their new place. Each column is given as its tuple and its position.
    fn carry_between(&mut self, seconds: f64, items: &[usize], ends: [(usize, usize); 2]) {
        let mut ends = ends.map(|(id, position)| (self.board.tuple(id).place.slot(), position));
        ends.sort_unstable();
        let height: u64 = items.iter().map(|&item| self.numbers.weight(item)).sum();
        let mut lane = 0;
        for tuple in &self.board.tuples {
            for (position, column) in tuple.columns.iter().enumerate() {
                if column.is_there() && (ends[0]..=ends[1]).contains(&(tuple.place.slot(), position)) {
                    lane = lane.max(column.sum - if column.items.contains(&items[0]) { height } else { 0 });
                }
            }
        }
        self.need((lane + height) as f64);
        self.carry(seconds, Carry::Over(items.into(), lane));
    }

    /// Adds a question, to be asked before the move that is being written.
    pub fn ask(&mut self, ask: Option<Ask>) {
        self.next.asks.extend(ask.filter(|_| self.numbers.are_bars()));
    }

    /// Records the tests that decide Hybrid's move.
    pub fn note_tests(&mut self, tests: String) {
        self.next.tests = tests;
    }

    /// Ends the move that is being written. One without beats is no step of the story.
    fn end(&mut self, kind: Kind, what: String, why: impl Into<String>) {
        let told = format!("{what} {}", why.into()).trim_end().to_owned();
        self.moves.push(Move { kind, told, board: self.board.clone(), ..std::mem::take(&mut self.next) });
    }
}
