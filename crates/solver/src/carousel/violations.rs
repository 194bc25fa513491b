//! Which rules a plan breaks, and how a change to the plan alters that.

use evenkeel_model::{error::Error, limits, solution};
use serde::{Deserialize, Serialize};

use super::{
    instance::{Flights, Instance, UNPLACED},
    one_pass,
    rules::{Rules, each_rule},
    tally::Tally,
};

/// Sorts by rule, most important first, and then by arrival.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Violation {
    pub rule: usize,
    pub flight: usize,
    /// The later flight, where it takes two to break the rule.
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

/// A flight goes to another carousel, and its partner there, if it has one, takes its place.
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
        self.concerns[flight].alone & self.barring[carousel]
    }

    /// The rules that two flights break by sharing a carousel.
    pub fn broken_together(&self, one: usize, other: usize) -> Rules {
        let clash = self.concerns[one].clash(self.concerns[other]);
        if clash != 0 && one.max(other) < self.near[one.min(other)].end { clash } else { 0 }
    }

    /// The flights that this one may have to be kept apart from. Their number is the work of judging a move.
    pub fn rivals(&self, flight: usize) -> Flights {
        if self.concerns[flight].apart() == 0 { flight..flight } else { self.near[flight].clone() }
    }

    /// Adds to the tally, so many times over, the violations that the flight would have on the carousel.
    pub fn count(&self, tally: &mut Tally, plan: &[usize], flight: usize, carousel: usize, times: i32) {
        tally.add(self.broken_alone(flight, carousel), times);
        let rivals = self.rivals(flight);
        for (rival, &own) in rivals.clone().zip(&plan[rivals]) {
            if own == carousel && rival != flight {
                tally.add(self.broken_together(flight, rival), times);
            }
        }
    }

    /// Moves a flight, and adds the change in violations to the tally.
    pub fn shift(&self, change: &mut Tally, plan: &mut [usize], flight: usize, to: usize) {
        self.count(change, plan, flight, plan[flight], -1);
        self.count(change, plan, flight, to, 1);
        plan[flight] = to;
    }

    /// Makes a swap, and sets the tally to the change in violations.
    pub fn swap(&self, change: &mut Tally, plan: &mut [usize], swap: Swap) {
        change.clear();
        self.shift(change, plan, swap.flight, swap.to);
        if let Some(partner) = swap.partner {
            self.shift(change, plan, partner, swap.from);
        }
    }

    /// The violations whose later flight is among these, in no useful order.
    pub fn each_violation<'a>(&'a self, plan: &'a [usize], flights: Flights) -> impl Iterator<Item = Violation> + 'a {
        flights.filter(|&flight| plan[flight] != UNPLACED).flat_map(move |flight| {
            let alone = each_rule(self.broken_alone(flight, plan[flight]));
            let sharing = (self.rivals(flight).start..flight).filter(move |&earlier| plan[earlier] == plan[flight]);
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

    /// The violations whose later flight is among these, most important first. It stops at one more than can be listed.
    pub fn violations(&self, plan: &[usize], flights: Flights) -> Vec<Violation> {
        let mut violations: Vec<Violation> =
            self.each_violation(plan, flights).take(self.most_violations() + 1).collect();
        violations.sort_unstable();
        violations
    }

    pub fn tally(&self, plan: &[usize], flights: Flights) -> Tally {
        let mut tally = Tally::default();
        for violation in self.each_violation(plan, flights) {
            tally.add(1 << violation.rule, 1);
        }
        tally
    }

    /// The plan's violations in the request's numbering.
    pub fn reported_violations(&self, plan: &[usize]) -> Result<Vec<solution::Violation>, Error> {
        self.check_violation_count(plan, self.all_flights())?;
        let mut violations = Vec::new();
        for violation in self.each_violation(plan, self.all_flights()) {
            let mut flights: Vec<usize> = violation.flights().map(|flight| self.input_index[flight]).collect();
            flights.sort_unstable();
            violations.push(solution::Violation::new(violation.rule, flights));
        }
        violations.sort_unstable();
        Ok(violations)
    }

    pub(crate) fn most_violations(&self) -> usize {
        limits::VIOLATIONS + limits::VIOLATIONS_FOR_EACH_FLIGHT * self.flight_count()
    }

    /// Refuses a plan that has more violations among these flights than can be listed in time.
    pub(crate) fn check_violation_count(&self, plan: &[usize], flights: Flights) -> Result<(), Error> {
        match self.each_violation(plan, flights).nth(self.most_violations()) {
            None => Ok(()),
            Some(_) => Err(Error::at(
                "rules",
                format!(
                    "the plan would have too many breaches to list: the limit is {}, and {} more for each flight; use \
                     fewer or narrower rules, or more carousels",
                    limits::VIOLATIONS,
                    limits::VIOLATIONS_FOR_EACH_FLIGHT
                ),
            )),
        }
    }

    /// Refuses at once the rules that a search would struggle with until its time ran out, only to be refused then.
    pub(crate) fn check_violations_can_be_listed(&self) -> Result<(), Error> {
        let most_for = |flight: usize| {
            let concerns = self.concerns[flight];
            let earlier_rivals = (flight - self.rivals(flight).start) as u64;
            u64::from(concerns.alone.count_ones()) + earlier_rivals * u64::from(concerns.apart().count_ones())
        };
        if self.all_flights().map(most_for).sum::<u64>() <= self.most_violations() as u64 {
            return Ok(());
        }
        self.check_violation_count(&one_pass::plan(self), self.all_flights())
    }
}
