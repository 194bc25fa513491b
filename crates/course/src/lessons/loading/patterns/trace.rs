//! Solves a cut list, and keeps the column generation that proves the answer. This runs in a worker.

use evenkeel_model::{Answer, Error, Request, Scale, Weights, limits::animated, problem::pack::Pack};
use evenkeel_solver::{
    exact::packing::{
        gilmore_gomory,
        gilmore_gomory::{Event, UsedColumn},
    },
    packing::instance::{Cost, Instance, Packing, Size},
    solve,
};
use serde::{Deserialize, Serialize};

use super::super::ViewTrace;
use crate::recording::Recording;

/// A list small enough to draw is proven in milliseconds.
const TIME_LIMIT_MS: u64 = 2000;

#[derive(Serialize, Deserialize)]
pub struct Trace {
    pub sizes: Vec<Size>,
    pub bar: u64,
    pub scale: Scale,
    /// The answer to be proven, and the bars that it takes.
    pub plan: Vec<UsedColumn>,
    pub bars: Cost,
    pub events: Vec<Event>,
}

pub fn record(problem: Pack) -> Result<Recording, Error> {
    const SIZES: usize = animated::PATTERN_SIZES;
    const PER_BAR: u64 = animated::PATTERN_PIECES_PER_BAR;
    let request = Request { time_limit_ms: TIME_LIMIT_MS, ..Request::new(problem.clone())? };
    // `solve` has checked this solution, and the plan that is shown is made from it.
    let solution = solve(&request)?;
    let Some(Answer::Pack { groups, .. }) = solution.answer() else {
        return Recording::answer_alone("There is nothing to prove.".into(), problem, solution);
    };
    let weights = Weights::new(&problem.weights)?;
    let instance = Instance::new(&problem, &weights)?;
    let sizes = instance.sizes();
    let bar = instance.kinds[0].room().weight;
    let is_too_short = |size: &Size| size.weight == 0 || bar / size.weight > PER_BAR;
    if sizes.len() > SIZES || sizes.iter().any(is_too_short) {
        let limit = format!("the lesson draws up to {SIZES} lengths, of which at most {PER_BAR} may fit a bar");
        return Recording::answer_alone(format!("This is too large to animate: {limit}."), problem, solution);
    }

    let mut bin_of_item = vec![0; weights.units.len()];
    for (index, group) in groups.iter().enumerate() {
        for &item in group {
            bin_of_item[item] = index as u32;
        }
    }
    let bin_of = instance.items.iter().map(|&item| bin_of_item[item as usize]).collect();
    let packing = Packing { bin_of, kinds: vec![0; groups.len()] };
    let mut events = Vec::new();
    gilmore_gomory::prove(&instance, &packing, &mut events);
    let plan = gilmore_gomory::as_lp_solution(&instance, &packing);
    let trace = Trace { sizes, bar, scale: weights.scale, plan, bars: instance.cost(&packing), events };
    Recording::of(&ViewTrace::Patterns(trace.into()))
}
