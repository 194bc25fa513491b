//! The state of a local search: a plan for the whole day, whose costs are updated incrementally as flights move.

use std::cmp::Ordering;

use crate::{
    carousel::{
        counts::RuleCounts,
        goal::Goal,
        instance::{Instance, Plan},
    },
    exact::carousel::cost::Cost,
    partition::score::Score,
};

/// Exchanging more consecutive flights than this rarely helps.
pub const LONGEST_EXCHANGE: usize = 4;

/// A move in which each listed flight goes to the other of two belts. Applying it twice undoes it.
#[derive(Clone, Copy, Debug)]
pub struct Exchange {
    belts: [usize; 2],
    flights: [usize; LONGEST_EXCHANGE],
    count: usize,
}

impl Exchange {
    /// The flights are in order of arrival.
    pub fn new(belts: [usize; 2], flights: impl IntoIterator<Item = usize>) -> Self {
        let mut exchange = Self { belts, flights: [0; LONGEST_EXCHANGE], count: 0 };
        for flight in flights {
            exchange.flights[exchange.count] = flight;
            exchange.count += 1;
        }
        exchange
    }

    pub fn moving(plan: &[usize], flight: usize, to: usize) -> Self {
        Self::new([plan[flight], to], [flight])
    }

    pub fn swapping(plan: &[usize], one: usize, other: usize) -> Self {
        Self::new([plan[one], plan[other]], [one.min(other), one.max(other)])
    }

    pub fn flights(&self) -> &[usize] {
        &self.flights[..self.count]
    }

    pub fn is_no_op(&self) -> bool {
        self.belts[0] == self.belts[1]
    }

    fn opposite(&self, belt: usize) -> usize {
        self.belts[0] + self.belts[1] - belt
    }
}

pub struct State<'a> {
    pub instance: &'a Instance,
    pub plan: Plan,
    pub violations: RuleCounts,
    pub overlap: i64,
    pub deviation: i64,
    pub moves: usize,
    window_of: Vec<usize>,
    /// At `window * k + belt`: the belt's bags minus the window's mean, multiplied by k.
    excess: Vec<i64>,
    change_in_violations: RuleCounts,
}

impl<'a> State<'a> {
    pub fn new(instance: &'a Instance, plan: Plan) -> Self {
        let mut window_of = Vec::new();
        let mut excess = Vec::new();
        for (index, window) in instance.windows.iter().enumerate() {
            window_of.resize(window.end, index);
            excess.extend(instance.excesses(&plan, window.clone()));
        }
        Self {
            instance,
            violations: instance.violation_counts(&plan, instance.all_flights()),
            overlap: instance.crowding(&plan).overlap,
            deviation: excess.iter().map(|excess| excess.abs()).sum(),
            moves: instance.moves(&plan),
            plan,
            window_of,
            excess,
            change_in_violations: RuleCounts::default(),
        }
    }

    pub fn cost(&self, goal: Goal) -> Cost {
        Cost {
            violations: self.violations.clone(),
            overlap: if goal.counts_overlap() { self.overlap } else { 0 },
            deviation: self.deviation as Score,
            moves: self.moves,
        }
    }

    /// The work of evaluating or applying an exchange, in the units of the time budget.
    pub fn work(&self, exchange: &Exchange) -> usize {
        let work = |&flight: &usize| {
            1 + self.instance.overlap_range[flight].len() + self.instance.conflict_range(flight).len()
        };
        exchange.flights().iter().map(work).sum()
    }

    /// k times the bags that go from the first belt to the second.
    fn excess_moved(&self, exchange: &Exchange, flight: usize) -> i64 {
        let excess = self.instance.k as i64 * self.instance.bags[flight] as i64;
        if self.plan[flight] == exchange.belts[0] { excess } else { -excess }
    }

    pub fn deviation_change(&self, exchange: &Exchange) -> i64 {
        let mut change = 0;
        for flights in exchange.flights().chunk_by(|&one, &next| self.window_of[one] == self.window_of[next]) {
            let moved: i64 = flights.iter().map(|&flight| self.excess_moved(exchange, flight)).sum();
            let [giver, taker] =
                exchange.belts.map(|belt| self.excess[self.window_of[flights[0]] * self.instance.k + belt]);
            change += (giver - moved).abs() + (taker + moved).abs() - giver.abs() - taker.abs();
        }
        change
    }

    /// Two flights that both change belts stay together or apart, so only the flights that stay put count.
    pub fn overlap_change(&self, exchange: &Exchange) -> i64 {
        let mut change = 0;
        for &flight in exchange.flights() {
            let from = self.plan[flight];
            let to = exchange.opposite(from);
            let overlap_range = self.instance.overlap_range[flight].clone();
            for (other, &belt) in overlap_range.clone().zip(&self.plan[overlap_range]) {
                if (belt == from || belt == to) && !exchange.flights().contains(&other) {
                    let shared = self.instance.shared_seconds(flight, other);
                    change += if belt == to { shared } else { -shared };
                }
            }
        }
        change
    }

    pub fn moves_after(&self, exchange: &Exchange) -> usize {
        let mut moves = self.moves;
        for &flight in exchange.flights() {
            moves += usize::from(self.instance.is_a_move(flight, exchange.opposite(self.plan[flight])));
            moves -= usize::from(self.instance.is_a_move(flight, self.plan[flight]));
        }
        moves
    }

    /// Applies the exchange. Returns `Less` if it reduced the violations, and `Greater` if it added to them.
    pub fn apply(&mut self, exchange: &Exchange) -> Ordering {
        self.overlap += self.overlap_change(exchange);
        self.deviation += self.deviation_change(exchange);
        self.moves = self.moves_after(exchange);
        self.change_in_violations.clear();
        for &flight in exchange.flights() {
            let moved = self.excess_moved(exchange, flight);
            let row = self.window_of[flight] * self.instance.k;
            self.excess[row + exchange.belts[0]] -= moved;
            self.excess[row + exchange.belts[1]] += moved;
            let to = exchange.opposite(self.plan[flight]);
            self.instance.move_flight(&mut self.change_in_violations, &mut self.plan, flight, to);
        }
        self.violations.add_scaled(&self.change_in_violations, 1);
        self.change_in_violations.sign()
    }

    /// Applies the exchange, calls `evaluate`, and undoes the exchange.
    pub fn after<T>(&mut self, exchange: &Exchange, evaluate: impl FnOnce(&mut Self) -> T) -> T {
        self.apply(exchange);
        let value = evaluate(self);
        self.apply(exchange);
        value
    }
}
