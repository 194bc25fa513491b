//! Which rules a plan breaks, and how a change to the plan alters that.

use evenkeel_model::{Error, limits, solution};
use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::{
    counts::RuleCounts,
    instance::{Flights, Instance, UNPLACED},
    one_pass,
    rules::{Rules, each_rule},
};

/// Sorts by rule, most important first, and then by arrival.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Violation {
    pub rule: usize,
    pub flight: usize,
    /// The later of the two flights, for a rule that keeps flights apart.
    pub with: Option<usize>,
}

impl Violation {
    pub fn flights(self) -> impl Iterator<Item = usize> {
        std::iter::once(self.flight).chain(self.with)
    }

    pub fn involves(self, flight: usize) -> bool {
        self.flight == flight || self.with == Some(flight)
    }
}

/// A local-search move: `flight` changes carousel, and `partner`, if there is one, moves the opposite way.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Swap {
    pub flight: usize,
    pub from: usize,
    pub to: usize,
    pub partner: Option<usize>,
}

impl Swap {
    pub fn apply(self, plan: &mut [usize]) {
        plan[self.flight] = self.to;
        if let Some(partner) = self.partner {
            plan[partner] = self.from;
        }
    }

    pub fn undo(self, plan: &mut [usize]) {
        Self { from: self.to, to: self.from, ..self }.apply(plan);
    }
}

impl Instance {
    /// The rules that this flight breaks on this carousel, whatever else is there.
    pub fn broken_alone(&self, flight: usize, carousel: usize) -> Rules {
        self.flight_rules[flight].alone & self.barring[carousel]
    }

    /// The rules that two flights break by sharing a carousel.
    pub fn broken_together(&self, one: usize, other: usize) -> Rules {
        let clash = self.flight_rules[one].clash(self.flight_rules[other]);
        if clash != 0 && one.max(other) < self.near[one.min(other)].end { clash } else { 0 }
    }

    /// The flights that an `apart` rule could separate from this one. Evaluating a move visits each of them.
    pub fn conflict_range(&self, flight: usize) -> Flights {
        if self.flight_rules[flight].apart() == 0 { flight..flight } else { self.near[flight].clone() }
    }

    /// Adds to `counts` the violations that the flight would have on the carousel, multiplied by `times`.
    pub fn add_violations(&self, counts: &mut RuleCounts, plan: &[usize], flight: usize, carousel: usize, times: i32) {
        counts.add(self.broken_alone(flight, carousel), times);
        let others = self.conflict_range(flight);
        for (other, &own) in others.clone().zip(&plan[others]) {
            if own == carousel && other != flight {
                counts.add(self.broken_together(flight, other), times);
            }
        }
    }

    /// Moves a flight, and adds the resulting change in violations to `change`.
    pub fn move_flight(&self, change: &mut RuleCounts, plan: &mut [usize], flight: usize, to: usize) {
        self.add_violations(change, plan, flight, plan[flight], -1);
        self.add_violations(change, plan, flight, to, 1);
        plan[flight] = to;
    }

    /// Applies a swap, and overwrites `change` with the resulting change in violations.
    pub fn swap(&self, change: &mut RuleCounts, plan: &mut [usize], swap: Swap) {
        change.clear();
        self.move_flight(change, plan, swap.flight, swap.to);
        if let Some(partner) = swap.partner {
            self.move_flight(change, plan, partner, swap.from);
        }
    }

    /// The violations whose later flight is in `flights`, unsorted.
    pub fn each_violation<'a>(&'a self, plan: &'a [usize], flights: Flights) -> impl Iterator<Item = Violation> + 'a {
        flights.filter(|&flight| plan[flight] != UNPLACED).flat_map(move |flight| {
            let alone = each_rule(self.broken_alone(flight, plan[flight]));
            let sharing =
                (self.conflict_range(flight).start..flight).filter(move |&earlier| plan[earlier] == plan[flight]);
            let together = sharing.flat_map(move |earlier| {
                let broken = each_rule(self.broken_together(earlier, flight));
                broken.map(move |rule| Violation { rule, flight: earlier, with: Some(flight) })
            });
            alone.map(move |rule| Violation { rule, flight, with: None }).chain(together)
        })
    }

    pub fn keeps_rules(&self, plan: &[usize], flights: Flights) -> bool {
        self.each_violation(plan, flights).next().is_none()
    }

    /// Like [`Self::each_violation`], but most important first, and cut off one past the limit on violations.
    pub fn violations(&self, plan: &[usize], flights: Flights) -> Vec<Violation> {
        self.each_violation(plan, flights).take(self.most_violations() + 1).sorted_unstable().collect()
    }

    pub fn violation_counts(&self, plan: &[usize], flights: Flights) -> RuleCounts {
        let mut counts = RuleCounts::default();
        for violation in self.each_violation(plan, flights) {
            counts.add(1 << violation.rule, 1);
        }
        counts
    }

    /// The plan's violations, with flights numbered as in the request.
    pub fn reported_violations(&self, plan: &[usize]) -> Result<Vec<solution::Violation>, Error> {
        self.check_violation_count(plan, self.all_flights())?;
        let renumbered = |violation: Violation| {
            let flights = violation.flights().map(|flight| self.input_index[flight]);
            solution::Violation::new(violation.rule, flights.sorted_unstable().collect())
        };
        Ok(self.each_violation(plan, self.all_flights()).map(renumbered).sorted_unstable().collect())
    }

    fn most_violations(&self) -> usize {
        limits::VIOLATIONS + limits::VIOLATIONS_FOR_EACH_FLIGHT * self.flight_count()
    }

    /// Fails if the plan has more violations among `flights` than an answer may list.
    pub(crate) fn check_violation_count(&self, plan: &[usize], flights: Flights) -> Result<(), Error> {
        if self.each_violation(plan, flights).nth(self.most_violations()).is_none() {
            return Ok(());
        }
        let limit = format!("{}, and {} more for each flight", limits::VIOLATIONS, limits::VIOLATIONS_FOR_EACH_FLIGHT);
        let fault = format!("the plan would have too many breaches to list: the limit is {limit}");
        Err(Error::too_large("rules", format!("{fault}; use fewer or narrower rules, or more carousels")))
    }

    /// Fails early if even a greedy plan has too many violations, rather than after a search has used all its time.
    pub(super) fn check_violations_can_be_listed(&self) -> Result<(), Error> {
        let most_for = |flight: usize| {
            let flight_rules = self.flight_rules[flight];
            let earlier_conflicts = (flight - self.conflict_range(flight).start) as u64;
            u64::from(flight_rules.alone.count_ones())
                + earlier_conflicts * u64::from(flight_rules.apart().count_ones())
        };
        if self.all_flights().map(most_for).sum::<u64>() <= self.most_violations() as u64 {
            return Ok(());
        }
        self.check_violation_count(&one_pass::plan(self), self.all_flights())
    }
}
