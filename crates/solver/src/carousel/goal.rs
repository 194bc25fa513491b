//! The objective that a request minimises, and its limits on the MAE and on the number of moved flights.

use evenkeel_model::{
    Fraction,
    fraction::to_f64,
    problem::carousel::{Carousel, Objective},
};

use super::{bound::LeastDeviation, instance::Instance};
use crate::partition::score::Score;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Goal {
    pub objective: Objective,
    pub most_deviation: Option<Score>,
    pub most_moves: Option<usize>,
}

impl Goal {
    /// The paper's goal: the least MAE, with no limits.
    pub const PLAIN: Self = Self { objective: Objective::Mae, most_deviation: None, most_moves: None };

    pub fn of(problem: &Carousel, instance: &Instance) -> Self {
        let deviation_at = |mae: Fraction| (mae / instance.mae_of(1, instance.windows.len())).to_integer() as Score;
        let movable = instance.current.iter().flatten().count();
        Self {
            objective: problem.objective,
            most_deviation: problem.max_mae.map(deviation_at),
            most_moves: problem.max_moves.filter(|&most| most < movable),
        }
    }

    pub fn counts_overlap(self) -> bool {
        self.objective == Objective::Overlap
    }

    pub fn allows(self, deviation: Score, moves: usize) -> bool {
        self.most_deviation.is_none_or(|most| deviation <= most) && self.most_moves.is_none_or(|most| moves <= most)
    }

    pub fn allows_plan(self, instance: &Instance, plan: &[usize]) -> bool {
        self == Self::PLAIN || self.allows(instance.total_deviation(plan, &instance.windows), instance.moves(plan))
    }

    /// The reason that the limits are infeasible, if a simple bound shows it.
    pub fn why_infeasible(self, instance: &Instance) -> Option<String> {
        let forced = instance.forced_moves();
        if self.most_moves.is_some_and(|most| forced > most) {
            return Some(format!("max_moves is too low: pins alone move {forced} of the flights"));
        }
        let most = self.most_deviation?;
        let least = LeastDeviation::of(instance, &instance.windows);
        let least_mae = to_f64(instance.mae_of(least.score, instance.windows.len()));
        (least.score > most)
            .then(|| format!("max_mae is too low: no plan has an MAE under {least_mae}, as {}", least.proof.reason()))
    }

    /// The names of the request's fields that set the limits, for messages.
    pub fn limits(self) -> &'static str {
        match (self.most_deviation, self.most_moves) {
            (Some(_), Some(_)) => "max_mae and max_moves",
            (Some(_), None) => "max_mae",
            (None, _) => "max_moves",
        }
    }
}
