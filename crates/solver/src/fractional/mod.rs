//! Balanced fractional packing: objects may be split, but a bin takes the same fraction of each one that it serves.

pub mod even_split;
mod fewest;
mod heuristics;
pub mod reduction;

use evenkeel_model::{
    Answer, Deadline, Error, Fraction, Proof, Solution, Unwatched, Weights, limits,
    problem::fractional::{Fractional, Objective, Splitting},
    solution::Share,
    weights::heaviest_first,
};
use num_integer::Integer;

use crate::classic::bmbp;

pub fn solve(problem: &Fractional, seed: u64, deadline: Deadline) -> Result<Solution, Error> {
    let &Fractional { splitting, objective, bins: allowed_bins, .. } = problem;
    solve_by(problem, |sizes, capacity| {
        fewest::search(fewest::Input { sizes, capacity, splitting, objective, allowed_bins, seed }, deadline)
    })
}

/// The paper's two-phase algorithm alone, for the lesson.
pub fn solve_in_two_phases(problem: &Fractional) -> Result<Solution, Error> {
    solve_by(problem, |sizes, capacity| Outcome {
        packing: Some(bmbp::pack(sizes, capacity, &mut Unwatched)),
        bound: Bound::by_total(sizes, capacity),
    })
}

/// A bin's capacity in the weights' units.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Capacity(pub Fraction);

impl Capacity {
    pub fn of(problem: &Fractional, weights: &Weights) -> Self {
        // A bin larger than everything together behaves the same, and this keeps products small.
        Self((problem.capacity * weights.scale.factor()).min(i128::from(limits::TOTAL).into()))
    }

    /// The fewest bins whose joint capacity holds `amount`; at least one.
    pub fn bins_for(self, amount: u64) -> u128 {
        Integer::div_ceil(&(i128::from(amount) * self.0.denom()), self.0.numer()).max(1) as u128
    }

    /// The largest whole amount that fits.
    pub fn whole(self) -> u64 {
        self.0.to_integer() as u64
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Object {
    pub size: u64,
    pub item: u32,
}

/// The objects from largest to smallest, with ties in input order.
pub(crate) fn objects_of(sizes: &[u64]) -> Vec<Object> {
    heaviest_first(sizes).into_iter().map(|(size, item)| Object { size, item }).collect()
}

#[derive(Default)]
pub struct Packing {
    pub shares: Vec<Share>,
    pub bins: usize,
}

impl Packing {
    fn stages(&self) -> usize {
        self.shares.iter().map(|share| share.stage + 1).max().unwrap_or(1)
    }
}

/// How many bins, or stages, every packing needs, and why.
#[derive(Clone, Copy)]
struct Bound {
    least: usize,
    proof: Proof,
}

impl Bound {
    /// A bound on the number of bins.
    fn by_total(sizes: &[u64], capacity: Capacity) -> Self {
        Self::to_hold(sizes.iter().sum(), capacity, Proof::TotalSize)
    }

    /// A bound on the number of stages.
    fn by_largest(sizes: &[u64], capacity: Capacity) -> Self {
        Self::to_hold(sizes.iter().copied().max().unwrap_or(0), capacity, Proof::LargestObject)
    }

    fn to_hold(amount: u64, capacity: Capacity, proof: Proof) -> Self {
        let least = capacity.bins_for(amount) as usize;
        Self { least, proof: if least == 1 { Proof::AtLeastOne } else { proof } }
    }
}

struct Outcome {
    /// `None` when no packing could be listed.
    packing: Option<Packing>,
    bound: Bound,
}

fn solve_by(problem: &Fractional, method: impl FnOnce(&[u64], Capacity) -> Outcome) -> Result<Solution, Error> {
    let weights = Weights::new(&problem.weights)?;
    let capacity = Capacity::of(problem, &weights);
    if let Some(reason) = why_impossible(problem, &weights, capacity) {
        return Ok(Solution::infeasible(reason));
    }
    if capacity.bins_for(weights.total()) > limits::SHARES as u128 {
        return Err(too_many_shares());
    }
    let outcome = method(&weights.units, capacity);
    let allowed = problem.bins.unwrap_or(usize::MAX);
    match problem.objective {
        Objective::Bins => in_bins(outcome, allowed),
        Objective::Stages => Ok(in_stages(outcome, allowed, problem.splitting.most_parts())),
    }
}

fn why_impossible(problem: &Fractional, weights: &Weights, capacity: Capacity) -> Option<String> {
    let most = problem.splitting.most_parts();
    if problem.splitting != Splitting::Free
        && let Some(item) = weights.units.iter().position(|&size| capacity.bins_for(size) > most as u128)
    {
        let size = problem.weights[item];
        let needed = capacity.bins_for(weights.units[item]);
        return Some(format!("item {item}, of size {size}, needs {needed} bins but may use only {most}"));
    }
    let needed = capacity.bins_for(weights.total());
    let bins = problem.bins.filter(|&bins| needed > bins as u128)?;
    let total = weights.show(weights.total());
    Some(format!("the sizes add up to {total}, which needs {needed} bins, not {bins}"))
}

fn in_bins(Outcome { packing, bound }: Outcome, allowed: usize) -> Result<Solution, Error> {
    let Bound { least, proof } = bound;
    if least > allowed {
        let reason = format!("these rules of splitting need at least {least} bins, not {allowed}: {}", proof.reason());
        return Ok(Solution::infeasible(reason));
    }
    let packing = packing.ok_or_else(too_many_shares)?;
    let bins = packing.bins;
    if bins > allowed {
        let reason = format!("the best packing found takes {bins} bins, and {allowed} are not ruled out");
        return Ok(Solution::unknown(reason));
    }
    Ok(found(packing, bins, bound))
}

fn in_stages(Outcome { packing, bound }: Outcome, bins: usize, most: usize) -> Solution {
    let Bound { least, proof } = bound;
    if least > most {
        let reason = format!("{bins} bins need at least {least} stages, not {most}: {}", proof.reason());
        return Solution::infeasible(reason);
    }
    let Some(packing) = packing else {
        return Solution::unknown(format!("no packing into {bins} bins was found, and none was ruled out"));
    };
    let stages = packing.stages();
    found(packing, stages, bound)
}

fn found(packing: Packing, value: usize, bound: Bound) -> Solution {
    let whole = |count: usize| Fraction::from(count as i128);
    Solution::new(Answer::Fractional { shares: packing.shares }, whole(value), whole(bound.least), bound.proof)
}

fn too_many_shares() -> Error {
    let message = format!("the answer would list over {} shares; use larger bins or fewer splits", limits::SHARES);
    Error::too_large("capacity", message)
}

#[cfg(test)]
mod tests;
