//! The day as it happens: the fewest moves that undo what delays and closures have done to a plan.
//!
//! A plan is mended when it breaks the rules no more than it did, and the overlap that delays added is gone. Only
//! flights that have yet to land, and are near the trouble, may move.

use std::collections::BTreeSet;

use evenkeel_model::{
    error::Error,
    moment::Moment,
    problem::{Request, carousel::Carousel},
};
use serde::{Deserialize, Serialize};

use super::{
    board::{Board, Exchange},
    descend::{Judge, descend},
    start,
};
use crate::{
    carousel::{
        Outcome,
        instance::{Instance, Plan},
        rules::Rules,
        tally::Tally,
        timer::Timer,
    },
    exact::carousel::cost::Cost,
    partition::score::Score,
};

/// The moves tried in search of a shorter list: a few hundredths of a second.
const NODES: u32 = 100_000;
/// How many more moves than descent made are worth asking of people, for a whole mending.
const LONGEST_CHAIN: usize = 6;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Mending {
    pub plan: Plan,
    /// False where some of the harm could not be undone.
    pub is_whole: bool,
    /// No shorter list does as much.
    pub is_shortest: bool,
}

/// The flights of both problems have their `current` belts.
pub fn mend(before: &Carousel, after: &Carousel, now: Moment, timer: &Timer) -> Result<Mending, Error> {
    let instance = &Instance::new(after)?;
    let mut board = Board::new(instance, start::standing(instance));
    let standing = board.plan.clone();
    let is_free = free_flights(before, after, &board, now);
    let mut standard = Standard::of(before, after)?;

    // Flights that the rules drive off their belts must go somewhere, so what overlap that adds is no harm to undo.
    let overlap_as_it_stands = board.overlap;
    descend(&mut board, &ViolationsAlone(&standard), &is_free, timer);
    standard.overlap += (board.overlap - overlap_as_it_stands).max(0);
    descend(&mut board, &standard, &is_free, timer);

    let shortest_list_for = |standard: &Standard, known: usize| {
        let mut shortening = Shortening { reached: standard, is_free: &is_free, timer, nodes_left: NODES, best: None };
        let ended = shortening.run(&mut Board::new(instance, standing.clone()), known);
        (shortening.best.map(|(_, plan)| plan), ended)
    };
    let by_descent = standard.is_met(&board);
    // Descent misses a chain of moves whose first gains nothing, so where it falls short, chains are tried too.
    let chain = if by_descent { None } else { shortest_list_for(&standard, board.moves + LONGEST_CHAIN + 1).0 };
    let is_whole = by_descent || chain.is_some();
    let (shorter, is_shortest) = match chain {
        Some(plan) => (Some(plan), true),
        None => shortest_list_for(&standard.eased_to(&board), board.moves),
    };
    let outcome = Outcome::unproven(instance, shorter.unwrap_or(board.plan));
    evenkeel_check::passed(&Request::new(after.clone())?, outcome.solution(after, instance)?)?;
    Ok(Mending { plan: outcome.plan, is_whole, is_shortest })
}

fn free_flights(before: &Carousel, after: &Carousel, board: &Board, now: Moment) -> Vec<bool> {
    let instance = board.instance;
    let as_planned: BTreeSet<_> = before.flights.iter().map(|flight| (&flight.name, flight.arrival)).collect();
    let is_off_schedule = |&flight: &usize| {
        let own = &after.flights[instance.input_index[flight]];
        !as_planned.contains(&(&own.name, own.arrival))
    };
    let in_violation =
        instance.each_violation(&board.plan, instance.all_flights()).flat_map(|violation| violation.flights());
    let troubled: BTreeSet<usize> = instance.all_flights().filter(is_off_schedule).chain(in_violation).collect();
    let mut is_free = vec![false; instance.flight_count()];
    for flight in
        troubled.into_iter().flat_map(|flight| instance.near[flight].clone().chain(instance.sharers[flight].clone()))
    {
        is_free[flight] = instance.arrivals[flight] > now && instance.pinned[flight].is_none();
    }
    is_free
}

/// As much as a mended plan may have. To do better is not worth a move.
struct Standard {
    violations: Tally,
    overlap: i64,
}

impl Standard {
    /// What the plan had before, in the numbering of the rules after.
    fn of(before: &Carousel, after: &Carousel) -> Result<Self, Error> {
        let instance = Instance::new(before)?;
        let plan = start::standing(&instance);
        let renumbered: Vec<_> = before.rules.iter().map(|old| after.rules.iter().position(|new| new == old)).collect();
        let mut violations = Tally::default();
        for rule in
            instance.each_violation(&plan, instance.all_flights()).filter_map(|violation| renumbered[violation.rule])
        {
            violations.add(1 << rule, 1);
        }
        Ok(Self { violations, overlap: instance.crowding(&plan).overlap })
    }

    fn eased_to(&self, board: &Board) -> Self {
        Self {
            violations: board.violations.clone().max(self.violations.clone()),
            overlap: board.overlap.max(self.overlap),
        }
    }

    fn is_met(&self, board: &Board) -> bool {
        board.violations <= self.violations && board.overlap <= self.overlap
    }
}

impl Judge for Standard {
    fn cost(&self, board: &Board) -> Option<Cost> {
        let Self { violations, overlap } = self.eased_to(board);
        Some(Cost { violations, overlap, deviation: board.deviation as Score, moves: board.moves })
    }

    fn is_worth_a_move(&self, after: &Cost, before: &Cost) -> bool {
        (&after.violations, after.overlap) < (&before.violations, before.overlap)
    }
}

struct ViolationsAlone<'a>(&'a Standard);

impl Judge for ViolationsAlone<'_> {
    fn cost(&self, board: &Board) -> Option<Cost> {
        self.0.cost(board)
    }

    fn is_worth_a_move(&self, after: &Cost, before: &Cost) -> bool {
        after.violations < before.violations
    }
}

/// Iterative deepening: every list of one move, then of two, and so on.
struct Shortening<'a> {
    reached: &'a Standard,
    is_free: &'a [bool],
    timer: &'a Timer,
    nodes_left: u32,
    /// With its deviation, as the most even of the shortest lists is kept.
    best: Option<(i64, Plan)>,
}

impl Shortening<'_> {
    /// Whether it either found the shortest list or ruled out any that is shorter than `known`.
    fn run(&mut self, board: &mut Board, known: usize) -> bool {
        for length in self.forced_moves(board)..known.saturating_sub(board.moves) {
            self.extend(board, length);
            if self.best.is_some() {
                return true;
            }
            if self.nodes_left == 0 {
                return false;
            }
        }
        true
    }

    /// A flight must move if, on its own, it breaks a rule that the mended plan keeps, along with all before it.
    fn forced_moves(&self, board: &Board) -> usize {
        let kept = self.reached.violations.first_rule().map_or(Rules::MAX, |rule| (1 << rule) - 1);
        let instance = board.instance;
        instance.all_flights().filter(|&flight| instance.broken_alone(flight, board.plan[flight]) & kept != 0).count()
    }

    fn extend(&mut self, board: &mut Board, moves_left: usize) {
        if self.reached.is_met(board) {
            if self.best.as_ref().is_none_or(|&(least, _)| board.deviation < least) {
                self.best = Some((board.deviation, board.plan.clone()));
            }
            return;
        }
        if moves_left == 0 {
            return;
        }
        for flight in board.instance.all_flights().filter(|&flight| self.is_free[flight]) {
            if board.instance.is_a_move(flight, board.plan[flight]) || !self.is_in_trouble(board, flight) {
                continue;
            }
            for to in 0..board.instance.k {
                let exchange = Exchange::moving(&board.plan, flight, to);
                if self.nodes_left == 0 || self.timer.forbids(board.work(&exchange)) {
                    self.nodes_left = 0;
                    return;
                }
                self.nodes_left -= 1;
                if !exchange.is_idle() {
                    board.after(&exchange, |board| self.extend(board, moves_left - 1));
                }
            }
        }
    }

    /// Any list that mends the plan moves some flight that is now in a violation, or else in an overlap, so that move
    /// may as well come next.
    fn is_in_trouble(&self, board: &Board, flight: usize) -> bool {
        let instance = board.instance;
        let belt = board.plan[flight];
        if board.violations > self.reached.violations {
            let mut own = Tally::default();
            instance.count(&mut own, &board.plan, flight, belt, 1);
            return own.sign().is_gt();
        }
        let mut others = instance.sharers[flight].clone().filter(|&other| other != flight);
        others.any(|other| board.plan[other] == belt && instance.shared_seconds(flight, other) > 0)
    }
}
