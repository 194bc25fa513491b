//! What each step of a run says.

use evenkeel_model::{Fraction, Weights};
use evenkeel_scene::{figure, words};
use evenkeel_solver::packing::fit::Rule;

use super::{
    input::Show,
    listings::PLACING,
    trace::{Best, Fitting, Run},
};
use crate::{queue, story::Line};

pub fn boxes(count: usize) -> String {
    words::count(count, "box", "boxes")
}

/// The line of pseudocode that decided this turn.
pub fn deciding_line(run: &Run, turn: usize) -> Line {
    PLACING.at(match run.method.rule() {
        _ if opens_a_bin(run, turn) => "open",
        Rule::Next => "next",
        Rule::First => "first",
        Rule::Best => "best",
    })
}

fn opens_a_bin(run: &Run, turn: usize) -> bool {
    run.packing.placements[turn].into == run.packing.loads_after(turn).len()
}

/// Why the item of this turn went where it did, with the arithmetic.
pub fn explain_placement(weights: &Weights, run: &Run, turn: usize) -> String {
    let placement = run.packing.placements[turn];
    let rooms = run.packing.rooms_after(turn);
    let size = weights.show(placement.size());
    let number = placement.into + 1;
    let listed = words::list(rooms.iter().map(|&room| weights.show(room)));
    let is_new = opens_a_bin(run, turn);
    let why = match (run.method.rule(), rooms.as_slice()) {
        (_, []) => format!("The {size} opens box 1"),
        (Rule::Next, [.., newest]) if is_new => {
            let (closed, room) = (placement.into, weights.show(*newest));
            format!("Box {closed} has room {room} < {size}, so it is closed for good. The {size} opens box {number}")
        }
        (Rule::Next, _) => format!("The {size} fits the newest box, box {number}"),
        (_, [only]) if is_new => format!("Box 1 has room {} < {size}, so the {size} opens box 2", weights.show(*only)),
        (_, [_]) => format!("The {size} fits box 1"),
        _ if is_new => format!("The rooms are {listed}. The {size} fits none, so it opens box {number}"),
        (Rule::First, _) => format!("The rooms are {listed}. The earliest that holds the {size} is box {number}"),
        (Rule::Best, _) => {
            let is_tied = rooms.iter().filter(|&&room| room == rooms[placement.into]).count() > 1;
            let tie = if is_tied { ", the earliest of its equals" } else { "" };
            format!("The rooms are {listed}. The tightest that holds the {size} is box {number}{tie}")
        }
    };
    format!("{why}: {}.", subtraction(weights, run, turn))
}

fn subtraction(weights: &Weights, run: &Run, turn: usize) -> String {
    let placement = run.packing.placements[turn];
    let capacity = run.packing.capacity;
    let [before, size, after] =
        [capacity - placement.floor, placement.size(), capacity - placement.top].map(|units| weights.show(units));
    format!("{before} − {size} = {after} left")
}

/// How a number of bins compares with the best packing's.
pub fn against_best(used: usize, best: &Best) -> String {
    let fewest = best.packing.bins();
    let ratio = words::equals(Fraction::new(used as i128, fewest.max(1) as i128));
    match (used > fewest, best.is_proven) {
        (true, true) => format!("An optimal packing needs {fewest}, so the ratio is {used} / {fewest} {ratio}."),
        (true, false) => format!("They also fit in {fewest}, so the ratio is at least {used} / {fewest} {ratio}."),
        (false, true) => "No packing needs fewer.".into(),
        (false, false) => "A short search found none with fewer.".into(),
    }
}

impl Fitting {
    pub fn figures(&self, placed: usize) -> Vec<(String, String)> {
        let total = figure("Total", self.size(self.weights.total()));
        let mut figures = vec![total, figure("Lower bound", self.lower_bound(&self.runs[0]))];
        figures.extend(self.runs.iter().map(|run| figure(&self.title(run), run.packing.loads_after(placed).len())));
        figures
    }

    fn capacity(&self) -> u64 {
        self.runs[0].packing.capacity
    }

    pub fn opening(&self) -> String {
        let items = words::count(self.weights.units.len(), "item", "items");
        let total = self.weights.total();
        let binfuls = words::equals(Fraction::new(total.into(), self.capacity().max(1).into()));
        let [total, capacity] = [total, self.capacity()].map(|units| self.size(units));
        let rest = match self.runs.as_slice() {
            [run, larger] if self.show == Show::Larger => {
                let larger = self.size(larger.packing.capacity);
                format!(" {} will try these boxes, and boxes of {larger}.", run.method.title())
            }
            _ => String::new(),
        };
        format!(
            "{items} must go into boxes of capacity {capacity}. Their total is {total}, which is {binfuls} boxfuls, so \
             any packing needs at least {}.{rest}",
            boxes(self.lower_bound(&self.runs[0])),
            binfuls = binfuls.trim_start_matches("= ").replace('≈', "about"),
        )
    }

    pub fn sorted(&self) -> String {
        let sizes = queue::sorted(&self.tokens());
        format!("“Decreasing” means sorting first: {sizes}. The small items come last, when there are gaps to fill.")
    }

    pub fn placements(&self, turn: usize) -> String {
        let weights = &self.weights;
        let [one, other] = self.runs.as_slice() else { return explain_placement(weights, &self.runs[0], turn) };
        let part_here = self.parting_turn() == Some(turn);
        let briefly = |run: &Run| {
            let placement = run.packing.placements[turn];
            let size = self.size(placement.size());
            let number = placement.into + 1;
            let action = match run.method.rule() {
                _ if opens_a_bin(run, turn) => format!("opens box {number} for the {size}"),
                Rule::Next => format!("puts the {size} in box {number}, the newest"),
                Rule::First => format!("puts the {size} in box {number}, the earliest that fits"),
                Rule::Best => format!("puts the {size} in box {number}, the tightest"),
            };
            let subject = match self.show {
                Show::Larger => format!("With capacity {}, it", self.size(run.packing.capacity)),
                _ => self.title(run),
            };
            format!("{subject} {action}: {}.", subtraction(weights, run, turn))
        };
        format!("{}{} {}", if part_here { "Here they part. " } else { "" }, briefly(one), briefly(other))
    }

    pub fn result(&self) -> String {
        let used: Vec<usize> = self.runs.iter().map(|run| run.packing.bins()).collect();
        let title = self.runs[0].method.title();
        match self.runs.as_slice() {
            [run, larger] if self.show == Show::Larger => {
                let [capacity, more] = [run, larger].map(|run| self.size(run.packing.capacity));
                let anomaly = if used[1] > used[0] { " More room has made it worse: this is an anomaly." } else { "" };
                format!("{title} uses {} of {capacity}, and {} of {more}.{anomaly}", boxes(used[0]), used[1])
            }
            [_, rival] => {
                let fewest = self.fewest();
                let best = if self.best.is_proven { "An optimal packing needs" } else { "The best packing found has" };
                format!("{title} uses {}. {} uses {}. {best} {fewest}.", boxes(used[0]), rival.method.title(), used[1])
            }
            _ => format!("{title} uses {}. {}", boxes(used[0]), against_best(used[0], &self.best)),
        }
    }

    pub fn pairs(&self) -> String {
        let used = self.runs[0].packing.bins();
        let pairs = used / 2;
        if pairs == 0 {
            return "There is only one box, so there is nothing to pair, and no packing does better.".into();
        }
        let capacity = self.size(self.capacity());
        format!(
            "Tip every second box onto the one before. Each pile tops {capacity}, or the second box would not have been \
             opened. So the items overfill {} and need at least {}, and {used} is less than twice that.",
            boxes(pairs),
            pairs + 1
        )
    }
}
