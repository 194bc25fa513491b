//! What `best` minimises, and lower bounds on it.

use evenkeel_model::proof::Proof;

use crate::{
    carousel::{
        bound::{LeastDeviation, fewest_violations},
        goal::Goal,
        instance::{Flights, Instance, span},
        tally::Tally,
        timer::Timer,
    },
    partition::score::Score,
};

/// Compared field by field.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cost {
    pub violations: Tally,
    /// 0 unless it is the objective.
    pub overlap: i64,
    pub deviation: Score,
    /// 0 for the plain goal, which breaks its ties by the carousels' totals.
    pub moves: usize,
}

impl Cost {
    pub fn of(instance: &Instance, plan: &[usize], windows: &[Flights]) -> Self {
        Self {
            violations: instance.tally(plan, span(windows)),
            deviation: instance.total_deviation(plan, windows),
            ..Self::default()
        }
    }

    /// Of the whole day.
    pub fn under(goal: Goal, instance: &Instance, plan: &[usize]) -> Self {
        let overlap = if goal.counts_overlap() { instance.crowding(plan).overlap } else { 0 };
        Self { overlap, moves: instance.moves(plan), ..Self::of(instance, plan, &instance.windows) }
    }

    pub fn add(&mut self, other: &Self) {
        self.violations.add_tally(&other.violations, 1);
        self.overlap += other.overlap;
        self.deviation += other.deviation;
        self.moves += other.moves;
    }
}

/// A cost that no plan of some windows can beat.
#[derive(Clone, Debug)]
pub struct Floor {
    pub violations: Tally,
    pub deviation: LeastDeviation,
}

impl Floor {
    pub fn of(instance: &Instance, window: &Flights, timer: &Timer) -> Self {
        Self {
            violations: fewest_violations(instance, window.clone(), timer),
            deviation: LeastDeviation::of(instance, std::slice::from_ref(window)),
        }
    }

    pub fn sum(floors: &[Self]) -> Self {
        let mut sum = Self { violations: Tally::default(), deviation: LeastDeviation::ZERO };
        for floor in floors {
            sum.violations.add_tally(&floor.violations, 1);
            sum.deviation = sum.deviation.plus(floor.deviation);
        }
        sum
    }

    pub fn cost(&self) -> Cost {
        Cost { violations: self.violations.clone(), deviation: self.deviation.score, ..Cost::default() }
    }

    /// After a complete search. The old reason stands only if the search came to the same deviation.
    pub fn raised_to(self, optimum: Cost) -> Self {
        let proof = if optimum.deviation == self.deviation.score { self.deviation.proof } else { Proof::Search };
        Self { violations: optimum.violations, deviation: LeastDeviation { score: optimum.deviation, proof } }
    }
}
