//! Runs the solver for the chosen view, and makes a story of what it reported.

use std::rc::Rc;

use evenkeel_import::values::Values;
use evenkeel_model::{
    error::Error,
    limits::animated::{POURED_BINS, POURED_OBJECTS},
    problem::{Request, fractional::Fractional},
    weights::Weights,
};
use evenkeel_solver::fractional::{Capacity, solve_in_two_phases};
use serde::{Deserialize, Serialize};

use super::{
    Show,
    gallery::{Gallery, splittings, theorem},
    pouring,
    pouring::PouringStory,
};
use crate::{
    recording::{Encoded, Recorded, Recording},
    story::Story,
};

#[derive(Serialize, Deserialize)]
enum Trace {
    Pouring(pouring::Trace),
    Gallery(Gallery),
}

/// Every view but the comparison, which needs the long searches.
pub fn record(values: &Values) -> Result<Recording, Error> {
    let problem = super::problem(values)?;
    match Show::of(values) {
        Show::TwoSplitsAreHard => Recording::of(&Trace::Gallery(theorem::build(&problem, 2)?)),
        Show::ThreeSplitsAreHard => Recording::of(&Trace::Gallery(theorem::build(&problem, 3)?)),
        Show::Pouring | Show::Comparison => {
            let solution = solve_in_two_phases(&problem)?;
            let recorded = pour(&problem)?;
            Recording::checked(&Request::new(problem)?, solution, recorded)
        }
    }
}

pub fn record_comparison(values: &Values) -> Result<Recording, Error> {
    Recording::of(&Trace::Gallery(splittings::compare(&super::problem(values)?)?))
}

pub fn tell(trace: &Encoded, _: &Values) -> Result<Rc<dyn Story>, Error> {
    Ok(match trace.decode()? {
        Trace::Pouring(trace) => Rc::new(PouringStory::new(trace)),
        Trace::Gallery(gallery) => Rc::new(gallery),
    })
}

fn pour(problem: &Fractional) -> Result<Recorded<Trace>, Error> {
    let weights = Weights::new(&problem.weights)?;
    let capacity = Capacity::of(problem, &weights);
    // Where no packing exists, no bins are drawn.
    let too_many_bins =
        pouring::fits_two_stages(&weights, capacity) && capacity.bins_for(weights.total()) > POURED_BINS as u128;
    if weights.units.len() > POURED_OBJECTS || too_many_bins {
        return Ok(Err(format!(
            "This is too large to animate: the lesson draws up to {POURED_OBJECTS} objects in {POURED_BINS} bins."
        )));
    }
    Ok(Ok(Trace::Pouring(pouring::Trace::of(weights, capacity))))
}
