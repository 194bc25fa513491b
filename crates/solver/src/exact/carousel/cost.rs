//! What `best` minimises, and lower bounds on it.

use evenkeel_model::Proof;

use crate::{
    carousel::{
        bound::{LeastDeviation, fewest_violations},
        budget::Budget,
        counts::RuleCounts,
        goal::Goal,
        instance::{Flights, Instance, span},
    },
    partition::score::Score,
};

/// Compared lexicographically, in the order of the fields.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cost {
    pub violations: RuleCounts,
    /// Always 0 unless overlap is the objective.
    pub overlap: i64,
    pub deviation: Score,
    /// Always 0 for [`Goal::PLAIN`], which breaks ties by the carousels' totals instead.
    pub moves: usize,
}

impl Cost {
    pub fn of(instance: &Instance, plan: &[usize], windows: &[Flights]) -> Self {
        Self {
            violations: instance.violation_counts(plan, span(windows)),
            deviation: instance.total_deviation(plan, windows),
            ..Self::default()
        }
    }

    /// The cost of a plan for the whole day under `goal`.
    pub fn under(goal: Goal, instance: &Instance, plan: &[usize]) -> Self {
        let overlap = if goal.counts_overlap() { instance.crowding(plan).overlap } else { 0 };
        Self { overlap, moves: instance.moves(plan), ..Self::of(instance, plan, &instance.windows) }
    }

    pub fn add(&mut self, other: &Self) {
        self.violations.add_scaled(&other.violations, 1);
        self.overlap += other.overlap;
        self.deviation += other.deviation;
        self.moves += other.moves;
    }
}

/// A cost that no plan of some windows can beat.
#[derive(Clone, Debug)]
pub struct LowerBound {
    pub violations: RuleCounts,
    pub deviation: LeastDeviation,
}

impl LowerBound {
    pub fn of(instance: &Instance, window: &Flights, budget: &Budget) -> Self {
        Self {
            violations: fewest_violations(instance, window.clone(), budget),
            deviation: LeastDeviation::of(instance, std::slice::from_ref(window)),
        }
    }

    pub fn sum(bounds: &[Self]) -> Self {
        let mut sum = Self { violations: RuleCounts::default(), deviation: LeastDeviation::ZERO };
        for bound in bounds {
            sum.violations.add_scaled(&bound.violations, 1);
            sum.deviation = sum.deviation.plus(bound.deviation);
        }
        sum
    }

    pub fn cost(&self) -> Cost {
        Cost { violations: self.violations.clone(), deviation: self.deviation.score, ..Cost::default() }
    }

    /// Raises the bound to the optimum found by a complete search. The old proof is kept if it was already tight.
    pub fn raised_to(self, optimum: Cost) -> Self {
        let proof = if optimum.deviation == self.deviation.score { self.deviation.proof } else { Proof::Search };
        Self { violations: optimum.violations, deviation: LeastDeviation { score: optimum.deviation, proof } }
    }
}
