//! Assigns each arriving flight a baggage carousel, balancing the bags in each time window under the airport's rules.
//!
//! [`instance`] prepares a problem, and [`violations`] checks a plan against its [`rules`]. The methods are in
//! [`balance_only`], [`rule_based`] and [`exact::carousel`]; [`comparison`] compares them. A [`goal`] may ask for the
//! least [`overlap`] instead, or limit the MAE and the moves.

pub mod balance_only;
pub(crate) mod bound;
pub mod budget;
pub mod comparison;
pub mod counts;
pub mod delays;
pub mod goal;
pub mod instance;
pub(crate) mod one_pass;
pub mod overlap;
pub mod rules;
pub mod violations;

use bound::LeastDeviation;
use budget::Budget;
use evenkeel_model::{
    Answer, Deadline, Error, Proof, Solution, Unwatched,
    problem::carousel::{Algorithm, Carousel, Objective},
    solution::Measures,
};
use goal::Goal;
use instance::{Instance, Plan};
use overlap::minutes;

use crate::{
    classic::rule_based,
    exact::{
        self,
        carousel::{tradeoff, tradeoff::NoPlan},
    },
};

/// A plan, and what is proven about it.
pub struct Outcome {
    pub plan: Plan,
    /// Whether it is proven that no plan has fewer violations.
    pub(crate) fewest_violations: bool,
    /// No plan with as few violations has a smaller total deviation.
    pub(crate) least_deviation: LeastDeviation,
    /// The least overlap of any plan with as few violations, if a complete search has found it.
    pub(crate) searched_overlap: Option<i64>,
}

impl Outcome {
    /// An outcome with only the bounds that need no search.
    pub fn unproven(instance: &Instance, plan: Plan) -> Self {
        Self {
            fewest_violations: instance.keeps_rules(&plan, instance.all_flights()),
            least_deviation: LeastDeviation::of(instance, &instance.windows),
            searched_overlap: None,
            plan,
        }
    }

    /// # Errors
    /// When the plan has too many violations to list.
    pub fn solution(&self, problem: &Carousel, instance: &Instance) -> Result<Solution, Error> {
        let carousels = instance.in_input_order(&self.plan);
        let crowding = instance.crowding(&self.plan);
        let measures = Measures {
            mae: instance.mae(&self.plan, &instance.windows),
            overlap_minutes: minutes(crowding.overlap),
            peak: crowding.peak,
            moves: instance.moves(&self.plan),
        };
        let answer = Answer::Carousel {
            assignment: carousels.into_iter().map(|carousel| problem.carousels[carousel].clone()).collect(),
            violations: instance.reported_violations(&self.plan)?,
            fewest_violations: self.fewest_violations,
            measures,
        };
        Ok(match problem.objective {
            Objective::Mae => {
                let bound = instance.mae_of(self.least_deviation.score, instance.windows.len());
                Solution::new(answer, measures.mae, bound, self.least_deviation.proof)
            }
            Objective::Overlap => {
                let (bound, proof) = self.least_overlap(instance);
                Solution::new(answer, measures.overlap_minutes, minutes(bound), proof)
            }
        })
    }

    fn least_overlap(&self, instance: &Instance) -> (i64, Proof) {
        let least = instance.least_overlap();
        match self.searched_overlap {
            Some(searched) if searched > least => (searched, Proof::Search),
            _ if least == 0 => (0, Proof::NotNegative),
            _ => (least, Proof::BusyMoments),
        }
    }
}

pub fn solve(problem: &Carousel, seed: u64, deadline: Deadline) -> Result<Solution, Error> {
    let instance = Instance::new(problem)?;
    let goal = Goal::of(problem, &instance);
    if let Some(reason) = goal.why_infeasible(&instance) {
        return Ok(Solution::infeasible(reason));
    }
    let budget = Budget::new(deadline);
    let limits = goal.limits();
    if problem.algorithm == Algorithm::Best && goal != Goal::PLAIN {
        return match tradeoff::search(&instance, goal, seed, &budget) {
            Ok(outcome) => outcome.solution(problem, &instance),
            Err(NoPlan::RuledOut) => {
                Ok(Solution::infeasible(format!("a complete search rules out any plan within {limits}")))
            }
            Err(NoPlan::NotFound) => Ok(Solution::unknown(format!("the search found no plan within {limits}"))),
        };
    }
    let outcome = run(problem.algorithm, &instance, seed, &budget)?;
    if !goal.allows_plan(&instance, &outcome.plan) {
        let method = problem.algorithm.name();
        return Ok(Solution::unknown(format!("the plan of {method} is not within {limits}; best searches for one")));
    }
    outcome.solution(problem, &instance)
}

/// Runs a method for [`Goal::PLAIN`].
pub fn run(algorithm: Algorithm, instance: &Instance, seed: u64, budget: &Budget) -> Result<Outcome, Error> {
    let plan = match algorithm {
        Algorithm::Best => return Ok(exact::carousel::search(instance, seed, budget)),
        Algorithm::Greedy => balance_only::greedy(instance),
        Algorithm::Rbksp => balance_only::rbksp(instance, budget)?,
        Algorithm::RuleBased => rule_based::plan(instance, budget, &mut Unwatched)?,
    };
    Ok(Outcome::unproven(instance, plan))
}

#[cfg(test)]
mod tests;
