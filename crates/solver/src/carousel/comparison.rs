//! The methods side by side in busy and idle hours, as in the paper's Table 2 and Figure 6.

use evenkeel_model::{
    Deadline, Error, Request,
    deadline::timed,
    fraction::to_f64,
    problem::carousel::{Algorithm, Carousel},
};
use serde::{Deserialize, Serialize};

use super::{
    budget::Budget,
    instance::{Flights, Instance, Plan},
    run,
};
use crate::partition::{
    Outcome,
    brute_force::{brute_force, partition_count},
};

/// A window with more partitions would take brute force over a tenth of a second.
const BRUTE_FORCE_PARTITIONS: u64 = 3_000_000;
/// Far more than a day needs, so that no method is cut short.
const TIME_LIMIT_MS: u64 = 30_000;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Comparison {
    /// The windows that have more flights than the average.
    pub busy: Hours,
    pub idle: Hours,
}

/// Each method's results in either the busy or the idle windows.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Hours {
    pub windows: usize,
    pub methods: Vec<Figures>,
    pub brute_force: BruteForce,
}

/// MAE and violations are those of the method's plan for the whole day. The time is for planning these hours alone.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Figures {
    pub algorithm: Algorithm,
    pub mae: f64,
    pub violations: usize,
    pub milliseconds: f64,
}

/// Brute force's results, ignoring the rules, on the windows that are small enough for it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct BruteForce {
    pub windows: usize,
    pub mae: f64,
    /// RBkSP's MAE on the same windows.
    pub rbksp_mae: f64,
    pub milliseconds: f64,
}

pub fn compare(problem: &Carousel) -> Result<Comparison, Error> {
    let instance = Instance::new(problem)?;
    let request = Request::new(problem.clone())?;
    let mut plans = Vec::new();
    for &algorithm in Algorithm::ALL {
        let outcome = run(algorithm, &instance, 0, &ample_time())?;
        evenkeel_check::passed(&request, outcome.solution(problem, &instance)?)?;
        plans.push((algorithm, outcome.plan));
    }
    let is_busy = |window: &Flights| window.len() * instance.windows.len() > instance.flight_count();
    let (busy, idle): (Vec<Flights>, Vec<Flights>) = instance.windows.iter().cloned().partition(is_busy);
    Ok(Comparison { busy: hours(problem, &instance, &plans, &busy)?, idle: hours(problem, &instance, &plans, &idle)? })
}

fn ample_time() -> Budget {
    Budget::new(Deadline::after_ms(TIME_LIMIT_MS))
}

fn hours(
    problem: &Carousel,
    instance: &Instance,
    plans: &[(Algorithm, Plan)],
    windows: &[Flights],
) -> Result<Hours, Error> {
    let flights = windows.iter().cloned().flatten().map(|flight| problem.flights[instance.input_index[flight]].clone());
    let alone = Instance::new(&Carousel { flights: flights.collect(), ..problem.clone() })?;
    let mut methods = Vec::new();
    for &(algorithm, ref plan) in plans.iter().filter(|_| !windows.is_empty()) {
        let (_, milliseconds) = timed(|| run(algorithm, &alone, 0, &ample_time()));
        let violations = windows.iter().map(|window| instance.each_violation(plan, window.clone()).count()).sum();
        methods.push(Figures { algorithm, mae: to_f64(instance.mae(plan, windows)), violations, milliseconds });
    }
    let (_, rbksp) = plans.iter().find(|(algorithm, _)| *algorithm == Algorithm::Rbksp).expect("every method was run");
    Ok(Hours { windows: windows.len(), methods, brute_force: by_brute_force(instance, windows, rbksp) })
}

fn by_brute_force(instance: &Instance, windows: &[Flights], rbksp: &[usize]) -> BruteForce {
    let deadline = Deadline::after_ms(TIME_LIMIT_MS);
    let is_small = |window: &&Flights| partition_count(window.len(), instance.k, BRUTE_FORCE_PARTITIONS).is_some();
    let mut solved = Vec::new();
    let mut deviation = 0;
    let ((), milliseconds) = timed(|| {
        for window in windows.iter().filter(is_small) {
            let balancing = instance.balancing(window.clone());
            if let Ok(Outcome::Found { groups, proven: true }) = brute_force(balancing, deadline) {
                deviation += balancing.score(&groups);
                solved.push(window.clone());
            }
        }
    });
    BruteForce {
        windows: solved.len(),
        mae: to_f64(instance.mae_of(deviation, solved.len())),
        rbksp_mae: to_f64(instance.mae(rbksp, &solved)),
        milliseconds,
    }
}
