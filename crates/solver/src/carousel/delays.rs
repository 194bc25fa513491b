//! Monte Carlo simulation of flight delays, to show how much overlap a buffer between flights prevents.

use evenkeel_model::{DateTime, Error, fraction::to_f64, problem::carousel::Carousel};
use fastrand::Rng;
use serde::{Deserialize, Serialize};

use super::{
    budget::Budget,
    instance::{Instance, Plan},
    overlap::minutes,
};
use crate::{exact, exact::carousel::tradeoff::curve};

/// The number of simulated days: enough to estimate the mean overlap within a percent or two.
pub const DAYS: u32 = 100;
/// Of 20 flights, this many are up to a quarter of an hour late, and one more is up to an hour late.
const A_LITTLE_LATE_IN_TWENTY: u32 = 9;
const BUFFERS_TRIED: [usize; 4] = [0, 5, 10, 20];

/// One plan's results. Overlap counts only the time that bags are on the belt, not the buffer.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Trial {
    /// The buffer that it was planned with; `None` for the plan that was given.
    pub buffer_minutes: Option<usize>,
    pub plan: Plan,
    pub mae: f64,
    pub overlap_on_time: f64,
    pub mean_overlap_with_delays: f64,
}

/// Tests the given plan, and a new one for each buffer, on the same delays. Flights landed by `now` are not delayed.
pub fn trials(problem: &Carousel, given: Plan, now: DateTime, budget: &Budget) -> Result<Vec<Trial>, Error> {
    let unbuffered = Carousel { buffer_minutes: 0, rules: Vec::new(), ..problem.clone() };
    let instance = Instance::new(&unbuffered)?;
    let trial = |buffer_minutes, plan: Plan| Trial {
        buffer_minutes,
        mae: to_f64(instance.mae(&plan, &instance.windows)),
        overlap_on_time: overlap(&instance, &plan),
        mean_overlap_with_delays: 0.0,
        plan,
    };
    let mut trials = vec![trial(None, given)];
    let balanced = exact::carousel::search(&Instance::new(problem)?, 0, budget).plan;
    for buffer_minutes in BUFFERS_TRIED {
        let buffered = Instance::new(&Carousel { buffer_minutes, ..problem.clone() })?;
        trials.push(trial(Some(buffer_minutes), curve::good_on_both(&buffered, &balanced, budget)));
    }

    let mut rng = Rng::with_seed(0);
    for _ in 0..DAYS {
        let delayed = Instance::new(&with_delays(unbuffered.clone(), now, &mut rng))?;
        for trial in &mut trials {
            let by_input = instance.in_input_order(&trial.plan);
            let plan: Plan = delayed.input_index.iter().map(|&index| by_input[index]).collect();
            trial.mean_overlap_with_delays += overlap(&delayed, &plan) / f64::from(DAYS);
        }
    }
    Ok(trials)
}

fn overlap(instance: &Instance, plan: &[usize]) -> f64 {
    to_f64(minutes(instance.crowding(plan).overlap))
}

fn with_delays(mut problem: Carousel, now: DateTime, rng: &mut Rng) -> Carousel {
    for flight in problem.flights.iter_mut().filter(|flight| flight.arrival > now) {
        let minutes_late = match rng.u32(..20) {
            0..A_LITTLE_LATE_IN_TWENTY => rng.i64(1..=15),
            A_LITTLE_LATE_IN_TWENTY => rng.i64(16..=60),
            _ => 0,
        };
        flight.arrival.0 += 60 * minutes_late;
    }
    problem
}
