//! Turns one method's events into steps.

use evenkeel_model::{Fraction, Weights};
use evenkeel_scene::words::{count, list};
use evenkeel_solver::classic::folding::{Event, Method};

use super::{
    board::{Board, Column, Tuple, tallest},
    step::{Ask, Move, Step},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Combination {
    Fold,
    Lrm,
    Meld,
}

impl Combination {
    pub fn name(self) -> &'static str {
        match self {
            Self::Fold => "Fold",
            Self::Lrm => "LRM",
            Self::Meld => "Meld",
        }
    }

    /// How many folds reduce the number of tuples by as much as this operation does.
    pub fn folds_worth(self) -> usize {
        if self == Self::Fold { 1 } else { 2 }
    }
}

pub struct Operation {
    pub kind: Combination,
    pub steps: Vec<Step>,
}

pub struct Script {
    pub opening: Vec<Step>,
    pub operations: Vec<Operation>,
    pub result: Tuple,
}

pub struct Writer<'a> {
    pub weights: &'a Weights,
    pub k: usize,
    pub method: Method,
    /// Every tuple made so far; `None` once it has been taken.
    tuples: Vec<Option<Tuple>>,
    pub steps: Vec<Step>,
}

impl Script {
    pub fn new(weights: &Weights, k: usize, method: Method, events: &[Event]) -> Self {
        let mut writer = Writer { weights, k, method, tuples: Vec::new(), steps: Vec::new() };
        let first_count = events.iter().take_while(|event| matches!(event, Event::Made { .. })).count();
        let (first_tuples, rest) = events.split_at(first_count);
        writer.open(first_tuples);
        let opening = writer.take_steps();

        // Each run of events ends with the tuple that it makes. A meld takes two: one to pair, and one to fold.
        let mut runs = rest.split_inclusive(|event| matches!(event, Event::Made { .. }));
        let mut operations = Vec::new();
        while let Some([begun, steps @ .., Event::Made { parts }]) = runs.next() {
            let made = writer.tuple(parts);
            let kind = match begun {
                Event::Fold { tuples } => writer.take_and_fold(*tuples, made),
                Event::Lrm { tuples } => writer.lrm(*tuples, steps, made),
                Event::Meld { tuples, union } => {
                    let Some([.., Event::Made { parts: folded }]) = runs.next() else { break };
                    writer.meld(*tuples, union, steps, made, folded)
                }
                _ => break,
            };
            operations.push(Operation { kind, steps: writer.take_steps() });
        }
        Self { opening, operations, result: writer.tuples.pop().flatten().unwrap_or_default() }
    }
}

impl Writer<'_> {
    /// The tuple that is made next.
    pub fn tuple(&self, parts: &[Vec<usize>]) -> Tuple {
        Tuple::new(format!("p{}", self.tuples.len() + 1), parts, self.weights)
    }

    /// Gives the next tuple its number. `None` is for a tuple that is used at once, and so never waits.
    pub fn keep(&mut self, made: Option<Tuple>) {
        self.tuples.push(made);
    }

    pub fn take(&mut self, number: usize) -> Tuple {
        self.tuples[number].take().unwrap_or_default()
    }

    /// The tuples that wait to be combined, oldest first.
    pub fn waiting(&self) -> Vec<Tuple> {
        self.tuples.iter().flatten().cloned().collect()
    }

    pub fn board(&self, active: &[Tuple]) -> Board {
        Board { waiting: self.waiting(), active: active.to_vec(), ..Board::default() }
    }

    pub fn push_step(&mut self, kind: Move, active: &[Tuple], what: String, why: impl Into<String>) {
        let board = self.board(active);
        self.steps.push(Step { kind, board, what, why: why.into(), tests: String::new(), asks: Vec::new() });
    }

    /// Adds a question, to be asked before the step that was added last.
    pub fn ask(&mut self, ask: Option<Ask>) {
        if let Some(step) = self.steps.last_mut() {
            step.asks.extend(ask);
        }
    }

    /// The steps written since the last call, all at one scale so that nothing resizes in mid-operation.
    fn take_steps(&mut self) -> Vec<Step> {
        let mut steps = std::mem::take(&mut self.steps);
        let ceiling = tallest(steps.iter().flat_map(|step| &step.board.active));
        for step in &mut steps {
            step.board.ceiling = ceiling;
            for ask in &mut step.asks {
                ask.board.ceiling = ceiling.max(tallest(&ask.board.active));
            }
        }
        steps
    }

    pub fn show(&self, units: u64) -> String {
        self.weights.show(units)
    }

    /// Such as "68/3 ≈ 22.67", or only a decimal where that is exact.
    pub fn show_fraction(&self, units: Fraction) -> String {
        let exact = self.weights.exact(units);
        let rounded = self.weights.rounded(units).replace('-', "−");
        if exact.contains('/') { format!("{exact} ≈ {rounded}") } else { exact }
    }

    /// Such as "p2 (δ = 9 − 7 = 2)".
    pub fn with_spread(&self, tuple: &Tuple) -> String {
        let [most, least, spread] = [tuple.most(), tuple.least(), tuple.spread()].map(|sum| self.show(sum));
        format!("{} (δ = {most} − {least} = {spread})", tuple.name)
    }

    /// Such as "(9, 8, 7)". The middle of a long tuple is left out.
    pub fn entries(&self, tuple: &Tuple) -> String {
        const MOST_SHOWN: usize = 8;
        let mut sums: Vec<String> = tuple.present().map(|column| self.show(column.sum)).collect();
        if sums.len() > MOST_SHOWN {
            sums.splice(MOST_SHOWN / 2..sums.len() - MOST_SHOWN / 2 + 1, ["…".to_owned()]);
        }
        format!("({})", sums.join(", "))
    }

    fn open(&mut self, made: &[Event]) {
        for event in made {
            if let Event::Made { parts } = event {
                self.keep(Some(self.tuple(parts)));
            }
        }
        let tuples = self.waiting();
        let kept = std::mem::take(&mut self.tuples);
        let n = self.weights.units.len();
        let k = self.k;
        let padded: Vec<Column> = tuples.iter().flat_map(|tuple| tuple.columns.clone()).collect();
        let as_given: Vec<Column> = (0..n).map(|item| Column::of(&[item], self.weights)).collect();
        // Parts with no name are drawn as one row, which may wrap between them.
        let row = |columns: &[Column]| -> Vec<Tuple> {
            let part = |run: &[Column]| Tuple { columns: run.into(), ..Tuple::default() };
            columns.chunks(k).map(part).collect()
        };

        let [numbers, groups] = [count(n, "number", "numbers"), count(k, "group", "groups")];
        let task = format!("The task: share {numbers} among {groups}, equally many in each.");
        let aim = "We want the least spread δ: the largest group’s sum less the smallest’s.";
        self.push_step(Move::Task, &row(&as_given), task, aim);
        let sort = "Sort them, largest first.".into();
        self.push_step(Move::SortNumbers, &row(&padded[..n]), sort, "Neighbours are now alike.");
        if padded.len() > n {
            let pads = count(padded.len() - n, "pad", "pads");
            let what = format!("{n} is not a multiple of {k}, so add {pads} of weight zero.");
            self.push_step(Move::Pad, &row(&padded), what, "Pads only hold places, and are dropped at the end.");
        }
        let runs = count(tuples.len(), "tuple", "tuples");
        let cut = format!("Cut the row into {runs}: runs of {k}, one entry for each group.");
        let spreads = list(tuples.iter().map(|tuple| self.show(tuple.spread())));
        let why = format!("A tuple’s spread δ is its largest entry less its smallest: {spreads}.");
        self.push_step(Move::Cut, &tuples, cut, why);
        self.tuples = kept;
    }
}
