//! The one checker that every answer passes. It works from the request's own decimals and uses no solver code.

mod carousel;
mod fractional;
mod pack;
mod partition;

use evenkeel_model::{
    error::{Error, ErrorKind},
    problem::{Problem, Request},
    solution::{Answer, Solution},
};

/// What is wrong with an answer.
type Fault = String;

/// The solution, if it passes [`check`].
pub fn passed(request: &Request, solution: Solution) -> Result<Solution, Error> {
    check(request, &solution).map_err(|fault| {
        Error::new(format!("Evenkeel has a bug: its answer failed the check, as {fault}"))
            .of_kind(ErrorKind::FailedCheck)
    })?;
    Ok(solution)
}

/// Confirms that the answer obeys the request and has the value that it claims.
fn check(request: &Request, solution: &Solution) -> Result<(), Fault> {
    let Some(found) = &solution.found else {
        return ensure(solution.reason.is_some(), || "there is neither an answer nor a reason".into());
    };
    let value = match (&request.problem, &found.answer) {
        (Problem::Partition(problem), Answer::Partition { groups }) => partition::value(problem, groups),
        (Problem::Fractional(problem), Answer::Fractional { shares }) => fractional::value(problem, shares),
        (Problem::Carousel(problem), Answer::Carousel { assignment, violations, measures, .. }) => {
            carousel::value(problem, assignment, violations, measures)
        }
        (Problem::Pack(problem), Answer::Pack { groups, bin_types }) => pack::value(problem, groups, bin_types),
        (Problem::Pack(problem), Answer::Cuts { patterns }) => pack::value_of_patterns(problem, patterns),
        _ => Err("the answer is to another kind of problem".into()),
    }?;
    ensure(value == found.value, || format!("the value is {value}, not {}", found.value))?;
    ensure(found.bound <= value, || format!("the bound {} is above the value {value}", found.bound))
}

fn ensure(holds: bool, fault: impl FnOnce() -> Fault) -> Result<(), Fault> {
    if holds { Ok(()) } else { Err(fault()) }
}

fn each_item_once(item_count: usize, groups: &[Vec<usize>]) -> Result<(), Fault> {
    let mut placed = vec![false; item_count];
    for &item in groups.iter().flatten() {
        let seen = placed.get_mut(item).ok_or_else(|| format!("there is no item {item}"))?;
        ensure(!std::mem::replace(seen, true), || format!("item {item} is placed twice"))?;
    }
    placed.iter().position(|&seen| !seen).map_or(Ok(()), |item| Err(format!("item {item} is not placed")))
}

#[cfg(test)]
mod tests;
