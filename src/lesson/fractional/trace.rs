use serde::{Deserialize, Serialize};

use crate::{
    fractional::{Capacity, bmbp},
    lesson::Recorded,
    model::{error::Error, limits::animated, request::fractional::Fractional, weights::Weights},
};

#[derive(Serialize, Deserialize)]
pub struct Trace {
    pub weights: Weights,
    pub capacity: Capacity,
    /// Empty when an object is too large for two stages.
    pub events: Vec<bmbp::Event>,
}

pub fn record(problem: &Fractional) -> Result<Recorded<Trace>, Error> {
    let weights = Weights::new(&problem.weights)?;
    let capacity = Capacity::of(problem, &weights);
    let possible = weights.units.iter().all(|&size| capacity.bins_for(size) <= 2);
    let (objects, bins) = (animated::POURED_OBJECTS, animated::POURED_BINS);
    if weights.units.len() > objects || (possible && capacity.bins_for(weights.total()) > bins as u128) {
        return Ok(Err(format!(
            "This is too large to animate: the lesson draws up to {objects} objects in {bins} bins."
        )));
    }
    let mut events = Vec::new();
    if possible {
        bmbp::pack(&weights.units, capacity, &mut events);
    }
    Ok(Ok(Trace { weights, capacity, events }))
}
