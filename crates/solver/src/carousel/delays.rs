//! Tries plans against made-up days of delays, to show what a buffer buys.

use evenkeel_model::{error::Error, fraction::to_f64, moment::Moment, problem::carousel::Carousel};
use fastrand::Rng;
use serde::{Deserialize, Serialize};

use super::{
    instance::{Instance, Plan},
    overlap::minutes,
    timer::Timer,
};
use crate::{exact, exact::carousel::tradeoff::curve};

/// Enough for the mean overlap to settle within a percent or two.
pub const DAYS: u32 = 100;
/// Of 20 flights, this many are up to a quarter of an hour late, and one more is up to an hour late.
const A_LITTLE_LATE_IN_TWENTY: u32 = 9;
const BUFFERS_TRIED: [usize; 4] = [0, 5, 10, 20];

/// How a plan fares. Its overlap is that of the bags themselves, without any buffer.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Trial {
    /// The buffer that it was planned with; `None` for the plan that was given.
    pub buffer_minutes: Option<usize>,
    pub plan: Plan,
    pub mae: f64,
    pub overlap_on_time: f64,
    pub mean_overlap_with_delays: f64,
}

/// The given plan and a fresh one for each buffer, against the same delays. Flights that have landed keep their times.
pub fn trials(problem: &Carousel, given: Plan, now: Moment, timer: &Timer) -> Result<Vec<Trial>, Error> {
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
    let balanced = exact::carousel::search(&Instance::new(problem)?, 0, timer).plan;
    for buffer_minutes in BUFFERS_TRIED {
        let buffered = Instance::new(&Carousel { buffer_minutes, ..problem.clone() })?;
        trials.push(trial(Some(buffer_minutes), curve::good_on_both(&buffered, &balanced, timer)));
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

fn with_delays(mut problem: Carousel, now: Moment, rng: &mut Rng) -> Carousel {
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
