//! Balanced fractional packing: objects may be split, but a bin takes the same fraction of each one that it serves.

pub mod bmbp;

use num_integer::Integer;

use crate::model::{
    error::Error,
    fraction::Fraction,
    limits,
    observer::Unwatched,
    request::fractional::{Fractional, Splitting},
    solution::{Answer, Share, Solution},
    weights::Weights,
};
use crate::packing::first_fit;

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

pub struct Packing {
    pub shares: Vec<Share>,
    pub bins: usize,
}

pub fn solve(problem: &Fractional) -> Result<Solution, Error> {
    let weights = Weights::new(&problem.weights)?;
    let capacity = Capacity::of(problem, &weights);
    if let Some(reason) = why_impossible(problem, &weights, capacity) {
        return Ok(Solution::infeasible(reason));
    }
    let (sizes, fewest) = (&weights.units, capacity.bins_for(weights.total()));
    let share_count =
        if problem.splitting == Splitting::Free { fewest.saturating_mul(sizes.len() as u128) } else { fewest };
    if share_count > limits::SHARES as u128 {
        let message = format!("the answer would list over {} shares; use larger bins or fewer splits", limits::SHARES);
        return Err(Error::at("capacity", message));
    }
    let packing = match problem.splitting {
        Splitting::Free => evenly(sizes.len(), fewest as usize),
        Splitting::Stages(1) => whole(first_fit::decreasing(sizes, capacity.whole())),
        Splitting::Stages(_) => bmbp::pack(sizes, capacity, &mut Unwatched),
    };
    Ok(match problem.bins {
        Some(bins) if packing.bins > bins => Solution::unknown(format!(
            "the best packing found takes {} bins, and {bins} are not ruled out",
            packing.bins
        )),
        _ => Solution::new(
            Answer::Fractional { shares: packing.shares },
            (packing.bins as i128).into(),
            (fewest as i128).into(),
        ),
    })
}

fn why_impossible(problem: &Fractional, weights: &Weights, capacity: Capacity) -> Option<String> {
    if let Splitting::Stages(stages) = problem.splitting
        && let Some(item) = weights.units.iter().position(|&size| capacity.bins_for(size) > stages as u128)
    {
        let (size, needed) = (problem.weights[item], capacity.bins_for(weights.units[item]));
        return Some(format!("item {item}, of size {size}, needs {needed} bins but may use only {stages}"));
    }
    let (total, needed) = (weights.show(weights.total()), capacity.bins_for(weights.total()));
    let bins = problem.bins.filter(|&bins| needed > bins as u128)?;
    Some(format!("the sizes add up to {total}, which needs {needed} bins, not {bins}"))
}

/// Plain BFBP: every bin takes the same slice of every object.
fn evenly(item_count: usize, bins: usize) -> Packing {
    let fraction = Fraction::new(1, bins as i128);
    let shares = (0..item_count).flat_map(|item| (0..bins).map(move |bin| Share { item, bin, stage: 0, fraction }));
    Packing { shares: shares.collect(), bins }
}

fn whole(groups: Vec<Vec<usize>>) -> Packing {
    let share = |bin, &item| Share { item, bin, stage: 0, fraction: 1.into() };
    let shares = groups.iter().enumerate().flat_map(|(bin, items)| items.iter().map(move |item| share(bin, item)));
    Packing { shares: shares.collect(), bins: groups.len() }
}
