//! From the fields to a record of what the solver did.

use std::cmp::Reverse;

use evenkeel_import::{form::Form, values::Values};
use evenkeel_model::{
    deadline::Deadline,
    decimal::Decimal,
    error::Error,
    limits::animated::{FITTED_BINS, FITTED_ITEMS},
    named::named_enum,
    problem::{
        Request,
        pack::{Algorithm, BinType, Pack},
    },
    solution::{Answer, Status},
    weights::Weights,
};
use evenkeel_solver::packing;
use serde::{Deserialize, Serialize};

use super::{
    adversary::Duel,
    filling::{Filling, Method},
    multifit,
    multifit::Search,
};
use crate::recording::{Recorded, Recording};

/// The search for the fewest bins is only for comparison, and must not hold up the picture.
const SEARCH_MS: u64 = 300;
/// The value of `against` that asks for one method alone.
pub const ALONE: &str = "none";

named_enum!(Show { Run = "run", Adversary = "adversary", Pairs = "pairs", Larger = "larger", Multifit = "multifit" });

impl Show {
    pub fn of(values: &Values) -> Self {
        values.optional("show").ok().flatten().unwrap_or(Self::Run)
    }
}

#[derive(Serialize, Deserialize)]
pub enum Trace {
    Bins(Bins),
    Adversary(Duel),
    Multifit(Search),
}

#[derive(Serialize, Deserialize)]
pub struct Run {
    pub method: Method,
    pub filling: Filling,
}

impl Run {
    pub fn new(method: Method, sizes: &[u64], capacity: u64) -> Self {
        Self { method, filling: method.fill(sizes, capacity) }
    }
}

/// The packing with the fewest bins that was found.
#[derive(Serialize, Deserialize)]
pub struct Best {
    pub filling: Filling,
    pub is_proven: bool,
}

impl Best {
    pub fn title(&self) -> &'static str {
        if self.is_proven { "The best packing" } else { "The best found" }
    }

    /// No item may be larger than the capacity.
    pub fn find(sizes: &[u64], capacity: u64, deadline: Deadline) -> Self {
        let quick = Method::Ffd.fill(sizes, capacity);
        if quick.bins() as u64 <= sizes.iter().sum::<u64>().div_ceil(capacity.max(1)) {
            return Self { filling: quick, is_proven: true };
        }
        let bins = vec![BinType { count: Some(quick.bins() as u64), ..BinType::unlimited(capacity.into()) }];
        let problem = Pack { algorithm: Algorithm::HungBrown, ..Pack::new(sizes, bins) };
        if let Ok(solution) = packing::solve_named(&problem, 0, deadline)
            && let Some(Answer::Pack { groups, .. }) = solution.answer()
        {
            let filling = Filling::of_groups(sizes, capacity, groups);
            return Self { filling, is_proven: solution.status() == Status::Optimal };
        }
        Self { filling: quick, is_proven: false }
    }
}

#[derive(Serialize, Deserialize)]
pub struct Bins {
    pub weights: Weights,
    pub show: Show,
    /// One or two.
    pub runs: Vec<Run>,
    pub best: Best,
}

pub fn method(values: &Values) -> Result<Method, Error> {
    Ok(values.optional("algorithm")?.unwrap_or(Method::FirstFit))
}

pub fn problem(values: &Values) -> Result<Pack, Error> {
    let method = method(values)?;
    let mut sizes = values.numbers("weights")?;
    let capacity: Decimal = values.required("capacity")?;
    if let Some(size) = sizes.iter().find(|&&size| size > capacity) {
        return Err(Error::at("weights", format!("{size} fits no box, since the capacity is {capacity}")));
    }
    if method == Method::Nfd {
        sizes.sort_by_key(|&size| Reverse(size));
    }
    Ok(Pack { algorithm: method.algorithm(), ..Pack::new(sizes, vec![BinType::unlimited(capacity)]) })
}

pub fn record(values: &Values) -> Result<Recording, Error> {
    let show = Show::of(values);
    if show == Show::Multifit {
        return multifit::record(values);
    }
    let problem = problem(values)?;
    // The adversary begins with no item, which is not yet a problem.
    if let (Show::Adversary, []) = (show, problem.weights.as_slice()) {
        let empty = bins(values)?.map_err(|why| Error::at("capacity", why))?;
        return Recording::of(&empty);
    }
    let request = Request::new(problem.clone())?;
    let solution = packing::solve_named(&problem, 0, Deadline::never())?;
    Recording::checked(&request, solution, bins(values)?)
}

fn bins(values: &Values) -> Result<Recorded<Trace>, Error> {
    let too_large = || Err(format!("The picture has room for {FITTED_ITEMS} items in {FITTED_BINS} boxes."));
    // The capacity goes with the sizes, so that the unit is fine enough for it too.
    let mut amounts = values.numbers("weights")?;
    if amounts.len() > FITTED_ITEMS {
        return Ok(too_large());
    }
    amounts.push(values.required("capacity")?);
    let Ok(mut weights) = Weights::new(&amounts) else { return Ok(Err("The capacity is too large to draw.".into())) };
    let capacity = weights.units.pop().unwrap_or(0);

    let show = Show::of(values);
    let method = method(values)?;
    let mut runs = vec![Run::new(method, &weights.units, capacity)];
    if show == Show::Larger {
        runs.push(Run::new(method, &weights.units, capacity + 1));
    } else if show == Show::Run
        && values.get("against") != ALONE
        && let Some(rival) = values.optional("against")?
    {
        runs.push(Run::new(rival, &weights.units, capacity));
    }
    if runs.iter().any(|run| run.filling.bins() > FITTED_BINS) {
        return Ok(too_large());
    }
    let deadline = Deadline::after_ms(SEARCH_MS);
    if show == Show::Adversary {
        return Ok(Ok(Trace::Adversary(Duel::new(weights, method, capacity, deadline))));
    }
    let best = Best::find(&weights.units, capacity, deadline);
    Ok(Ok(Trace::Bins(Bins { weights, show, runs, best })))
}
