//! With hundreds of groups, the rounds of LRM or Meld play as a few sweeps. The old tuples drain while the new one
//! fills, and a sample of the columns is seen to fly between them.

use evenkeel_scene::{
    Fill, colour,
    motion::{between, mix},
};
use itertools::Itertools;

use super::{Kind, Writer};
use crate::lessons::folding::tuples::{
    board::Ghost,
    tuple::{Note, Pose},
};

const SWEEPS: usize = 3;
const SECONDS: f64 = 2.8;
/// The share of a sweep for which one column is in the air.
const FLIGHT: f64 = 0.35;
const ROUNDS_SEEN_IN_A_SWEEP: usize = 12;

/// In this round, the column at `from`, which is a tuple and a position, goes to the position `to` of the new tuple.
pub struct Transfer {
    pub round: usize,
    pub from: (usize, usize),
    pub to: usize,
}

impl Writer<'_> {
    pub(super) fn sweep(&mut self, kind: Kind, new: usize, transfers: Vec<Transfer>) {
        let sources: Vec<usize> = transfers.iter().map(|transfer| transfer.from.0).unique().collect();
        let flights: Vec<(usize, Ghost)> = transfers.iter().enumerate().map(|own| self.flight(new, own)).collect();
        for &id in &sources {
            let tuple = self.board.tuple_mut(id);
            (tuple.pose, tuple.note) = (Pose::Draining(0.0), Note::Name);
        }
        self.board.tuple_mut(new).pose = Pose::Filling(0.0);
        self.announce(if kind == Kind::SweepTriples {
            "left + right + middle"
        } else {
            "pair them to fit the outline"
        });

        let rounds = transfers.last().map_or(0, |transfer| transfer.round + 1);
        let sweeps = SWEEPS.min(rounds);
        for sweep in 0..sweeps {
            let [first, end] = [sweep, sweep + 1].map(|own| own * rounds / sweeps);
            let stride = (end - first).div_ceil(ROUNDS_SEEN_IN_A_SWEEP);
            let is_seen = |round: usize| (first..end).contains(&round) && (round - first).is_multiple_of(stride);
            let seen: Vec<(usize, Ghost)> = flights.iter().filter(|(round, _)| is_seen(*round)).cloned().collect();
            let sources = sources.clone();
            if sweep == 0 {
                self.point(0.3);
            }
            self.animate(SECONDS, move |board, progress| {
                let time = |from: f64, until: f64| mix(first as f64, end as f64, between(progress, from, until));
                sources.iter().for_each(|&id| board.tuple_mut(id).pose = Pose::Draining(time(0.0, 1.0 - FLIGHT)));
                board.tuple_mut(new).pose = Pose::Filling(time(FLIGHT, 1.0));
                for (round, ghost) in &seen {
                    let start = (1.0 - FLIGHT) * (round - first) as f64 / (end - first) as f64;
                    let flown = between(progress, start, start + FLIGHT);
                    if 0.0 < flown && flown < 1.0 {
                        board.ghosts.push(Ghost { flown: Some(flown), ..ghost.clone() });
                    }
                }
            });
            let what = format!("Rounds {} to {end} of {rounds}.", first + 1);
            self.end(kind, what, explanation(kind, sweep, sweeps));
        }
        self.board.tuple_mut(new).pose = Pose::Standing;
    }

    /// Makes one transfer on the board, and gives its round and the copy that shows it.
    fn flight(&mut self, new: usize, (number, transfer): (usize, &Transfer)) -> (usize, Ghost) {
        let &Transfer { round, from: (id, position), to } = transfer;
        let source = self.board.tuple_mut(id);
        source.columns_mut()[position].round = round;
        let column = source.columns[position].clone();
        let origin = source.spot(position, 0.0, column.sum as f64);

        let made = self.board.tuple_mut(new);
        let spot = made.spot(to, made.columns[to].sum as f64, column.sum as f64);
        made.columns_mut()[to].stack(&column);
        made.columns_mut()[to].round = round;
        let colour = colour(self.numbers.first_tuple[column.items[0]]);
        (round, Ghost { fill: Fill::solid(colour).translucent(0.7), ..Ghost::copy(number, colour, origin, spot) })
    }
}

fn explanation(kind: Kind, sweep: usize, sweeps: usize) -> &'static str {
    match (kind, sweep) {
        (Kind::SweepTriples, 0) => {
            "Each stack takes a left end, a right end, and the entry of the third tuple that brings it nearest to the \
             target."
        }
        (Kind::SweepTriples, _) if sweep + 1 < sweeps => "The tuples are used up from their ends and from inside.",
        (Kind::SweepTriples, _) => "Few entries are left to choose from, so the last stacks may miss by more.",
        (_, 0) => {
            "Each round pairs four entries of the pool into a tall stack for the left and a short one for the right."
        }
        _ if sweep + 1 < sweeps => "The two stacks of a round differ as the outline does, so far as the pool allows.",
        _ => "The two sides meet in the middle, and the pool is empty.",
    }
}
