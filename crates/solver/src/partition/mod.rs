//! Splitting numbers into k groups with sums as even as possible.

pub mod bound;
pub mod brute_force;
pub(crate) mod budget;
mod even_counts;
mod scaled;
pub mod score;

use bound::Bounds;
use budget::Budget;
use evenkeel_model::{
    Answer, Deadline, Error, Proof, Request, Solution, Unwatched, Weights,
    problem::partition::{Algorithm, Objective, Partition},
    solution::Watcher,
};
use scaled::ScaledProblem;

pub(crate) use crate::exact::partition::{MANY_TO_A_GROUP, fit_within};
use crate::{
    classic::{
        folding::{self, MeldRule, Method},
        karmarkar_karp,
        list_scheduling::{Counts, list_scheduling},
        lpt::lpt,
        multifit, rbksp,
    },
    exact,
    exact::{
        constrained,
        incumbent::{Incumbent, IncumbentState},
    },
};

/// Item indices, group by group.
pub type Groups = Vec<Vec<usize>>;

/// A partition problem in whole numbers.
#[derive(Clone, Copy)]
pub struct Instance<'a> {
    pub weights: &'a [u64],
    pub k: usize,
    pub objective: Objective,
    pub equal_counts: bool,
}

/// Settings that only one method reads.
#[derive(Clone, Copy, Default)]
pub struct Tuning {
    pub meld_rule: MeldRule,
    pub probe_limit: Option<u64>,
}

impl Tuning {
    pub fn of(problem: &Partition, weights: &Weights) -> Self {
        Self {
            meld_rule: if problem.as_printed { MeldRule::AsPrinted } else { MeldRule::Nearest },
            probe_limit: problem.probe_limit.map(|limit| weights.scale.units(limit)),
        }
    }
}

pub enum Outcome {
    Found {
        groups: Groups,
        /// Whether the method has shown that no partition is better.
        proven: bool,
    },
    /// With the reason, in words for the user.
    GaveUp(String),
}

/// Solves by the algorithm that the problem names. `best` starts from `start`, and shows `watcher` each improvement.
pub fn solve(
    problem: &Partition,
    request: &Request,
    start: Option<&Answer>,
    deadline: Deadline,
    watcher: Watcher,
) -> Result<Solution, Error> {
    if problem.algorithm != Algorithm::Best {
        return solve_named(problem, deadline);
    }
    let scaled = ScaledProblem::new(problem)?;
    let solution =
        |state: IncumbentState<Groups>| scaled.solution(state.best.unwrap_or_default(), state.bound, state.proof);
    let mut listener = |state: &IncumbentState<Groups>| state.best.is_none() || watcher(&|| solution(state.clone()));
    let deadline = if problem.work_limit.is_some() { Deadline::never() } else { deadline };
    let mut incumbent = Incumbent::new(deadline, &mut listener);
    let budget = Budget::new(problem.work_limit);
    if !problem.has_constraints() {
        if let Some(Answer::Partition { groups }) = start {
            incumbent.offer(scaled.instance().score(groups), || groups.clone());
        }
        let milliseconds = problem.work_limit.unwrap_or(request.time_limit_ms);
        exact::partition::search(scaled.instance(), &mut incumbent, request.seed, milliseconds, budget);
    } else if let Err(no_answer) = constrained::search(problem, scaled.instance(), &mut incumbent, request.seed, budget)
    {
        return Ok(*no_answer);
    }
    Ok(solution(incumbent.state))
}

/// Solves by a classic algorithm. It is separate from [`solve`] so that the lessons' download can leave out the
/// searches of `best`.
pub fn solve_named(problem: &Partition, deadline: Deadline) -> Result<Solution, Error> {
    let scaled = ScaledProblem::new(problem)?;
    let instance = scaled.instance();
    let (groups, proven) = match run(problem.algorithm, instance, Tuning::of(problem, &scaled.weights), deadline)? {
        Outcome::GaveUp(reason) => return Ok(Solution::unknown(reason)),
        Outcome::Found { groups, proven } => (groups, proven),
    };
    let mut bounds = Bounds::of(instance);
    if proven && instance.score(&groups) > bounds.score {
        bounds.score = instance.score(&groups);
        bounds.proof = if problem.algorithm == Algorithm::Rbksp { Proof::NearestSubset } else { Proof::Search };
    }
    Ok(scaled.solution(groups, bounds.score, bounds.proof))
}

/// Runs a classic algorithm. For `best` it gives only the heuristic answer that the search starts from.
pub fn run(algorithm: Algorithm, instance: Instance, tuning: Tuning, deadline: Deadline) -> Result<Outcome, Error> {
    let Instance { weights, k, equal_counts, .. } = instance;
    let fold = |method| folding::partition(weights, k, method, tuning.meld_rule, &mut Unwatched);
    let groups = match algorithm {
        Algorithm::BruteForce => return brute_force::brute_force(instance, deadline),
        Algorithm::Rbksp => {
            let outcome = rbksp::cut_one_out(weights, k, tuning.probe_limit, deadline, &mut Unwatched)?;
            match outcome {
                Outcome::Found { groups, .. } if equal_counts => even_counts::even_counts(weights, groups),
                _ => return Ok(outcome),
            }
        }
        Algorithm::Greedy => list_scheduling(weights, k, Counts::of(instance), &mut Unwatched),
        Algorithm::Lpt | Algorithm::Best => lpt(weights, k, Counts::of(instance), &mut Unwatched),
        Algorithm::Multifit => {
            let groups = multifit::multifit(weights, k, deadline, &mut Unwatched);
            if equal_counts { even_counts::even_counts(weights, groups) } else { groups }
        }
        // BLDM is Karmarkar-Karp with equal counts.
        Algorithm::Kk if equal_counts => fold(Method::Bldm),
        Algorithm::Kk => karmarkar_karp::karmarkar_karp(weights, k, &mut Unwatched),
        Algorithm::Bldm => fold(Method::Bldm),
        Algorithm::Lrm => fold(Method::Lrm),
        Algorithm::Meld => fold(Method::Meld),
        Algorithm::Hybrid => fold(Method::Hybrid),
    };
    Ok(Outcome::Found { groups, proven: false })
}

#[cfg(test)]
mod limit_tests;
#[cfg(test)]
mod proof_tests;
#[cfg(test)]
mod tests;
