//! Splitting numbers into k groups with sums as even as possible.

mod best;
pub mod bound;
pub mod brute_force;
mod chains;
mod even_counts;
pub mod folding;
pub mod greedy;
mod kk;
pub mod rbksp;
pub mod score;
pub mod sum_table;

use crate::model::{
    deadline::Deadline,
    error::Error,
    observer::Unwatched,
    request::partition::{Algorithm, Objective, Partition},
    solution::{Answer, Solution},
    weights::Weights,
};
use folding::{MeldRule, Method};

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
    Found { groups: Groups, proven: bool },
    GaveUp(String),
}

pub fn solve(problem: &Partition, deadline: Deadline) -> Result<Solution, Error> {
    match problem.algorithm {
        Algorithm::Best => solve_by(problem, |instance, _| Ok(best::best(instance, deadline))),
        _ => solve_named(problem, deadline),
    }
}

/// Apart from [`solve`], so that the lessons' small program need not carry the searches of `best`.
pub fn solve_named(problem: &Partition, deadline: Deadline) -> Result<Solution, Error> {
    solve_by(problem, |instance, tuning| run(problem.algorithm, instance, tuning, deadline))
}

fn solve_by(
    problem: &Partition,
    method: impl FnOnce(Instance, Tuning) -> Result<Outcome, Error>,
) -> Result<Solution, Error> {
    let weights = Weights::new(&problem.weights)?;
    let Partition { k, objective, equal_counts, .. } = *problem;
    let instance = Instance { weights: &weights.units, k, objective, equal_counts };
    Ok(match method(instance, Tuning::of(problem, &weights))? {
        Outcome::GaveUp(reason) => Solution::unknown(reason),
        Outcome::Found { mut groups, proven } => {
            let score = instance.score(&groups);
            let bound = if proven { score } else { bound::lower_bound(instance) };
            let amount = |score| weights.scale.amount(objective.value(score, k));
            groups.iter_mut().for_each(|group| group.sort_unstable());
            Solution::new(Answer::Partition { groups }, amount(score), amount(bound))
        }
    })
}

/// Runs a named method. For `best` it gives only the starting point.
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
        Algorithm::Greedy => greedy::in_input_order(weights, k, equal_counts),
        Algorithm::Lpt | Algorithm::Best => greedy::heaviest_first(weights, k, equal_counts),
        // BLDM is Karmarkar-Karp with equal counts.
        Algorithm::Kk if equal_counts => fold(Method::Bldm),
        Algorithm::Kk => kk::karmarkar_karp(weights, k),
        Algorithm::Bldm => fold(Method::Bldm),
        Algorithm::Lrm => fold(Method::Lrm),
        Algorithm::Meld => fold(Method::Meld),
        Algorithm::Hybrid => fold(Method::Hybrid),
    };
    Ok(Outcome::Found { groups, proven: false })
}

#[cfg(test)]
mod tests;
