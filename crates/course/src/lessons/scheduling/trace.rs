//! From the fields to a record of what the solver did.

use evenkeel_import::{form::Form, values::Values};
use evenkeel_model::{
    deadline::Deadline,
    decimal::Decimal,
    error::Error,
    limits::animated::{SCHEDULED_JOBS, SCHEDULED_MACHINES},
    named::named_enum,
    observer::Unwatched,
    problem::{
        Request,
        partition::{Algorithm, Objective, Partition},
    },
    weights::Weights,
};
use evenkeel_solver::{
    classic::{
        list_scheduling,
        list_scheduling::{Counts, Order, Placed},
        multifit::multifit,
    },
    partition,
    partition::{
        Groups, Instance, Outcome,
        bound::lower_bound,
        brute_force::{brute_force, partition_count},
    },
};
use serde::{Deserialize, Serialize};

use crate::recording::Recording;

/// Brute force takes a few milliseconds over this many.
const MOST_SCHEDULES_TRIED: u64 = 1_000_000;

named_enum!(Show { Run = "run", Bounds = "bounds", Proof = "proof", WorstList = "worst-list", WorstLpt = "worst-lpt" });
named_enum!(Methods { Both = "both", List = "greedy", Lpt = "lpt" });

impl Show {
    pub fn of(values: &Values) -> Self {
        values.optional("show").ok().flatten().unwrap_or(Self::Run)
    }

    /// The method whose worst case this view builds from k, in place of the reader's jobs.
    pub fn worst_case_of(self) -> Option<Order> {
        match self {
            Self::WorstList => Some(Order::AsGiven),
            Self::WorstLpt => Some(Order::HeaviestFirst),
            Self::Run | Self::Bounds | Self::Proof => None,
        }
    }
}

/// When and where one job runs.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Slot {
    pub job: usize,
    pub machine: usize,
    pub start: u64,
    pub end: u64,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Schedule {
    /// In the order in which they were placed.
    pub slots: Vec<Slot>,
    pub k: usize,
}

impl Schedule {
    fn new(lengths: &[u64], k: usize, placements: impl IntoIterator<Item = Placed>) -> Self {
        let mut loads = vec![0; k];
        let mut slots = Vec::new();
        for Placed { item, group } in placements {
            let start = loads[group];
            loads[group] += lengths[item];
            slots.push(Slot { job: item, machine: group, start, end: loads[group] });
        }
        Self { slots, k }
    }

    fn of_groups(lengths: &[u64], groups: &Groups) -> Self {
        let placements =
            groups.iter().enumerate().flat_map(|(group, items)| items.iter().map(move |&item| Placed { item, group }));
        Self::new(lengths, groups.len(), placements)
    }

    /// Each machine's load once so many jobs are placed.
    pub fn loads(&self, placed: usize) -> Vec<u64> {
        let mut loads = vec![0; self.k];
        for slot in &self.slots[..placed] {
            loads[slot.machine] = slot.end;
        }
        loads
    }

    /// The job that ends last. A schedule is never empty.
    pub fn last_to_end(&self) -> Slot {
        *self.slots.iter().max_by_key(|slot| slot.end).expect("a problem has at least one job")
    }

    pub fn makespan(&self) -> u64 {
        self.last_to_end().end
    }
}

#[derive(Serialize, Deserialize)]
pub struct Run {
    pub order: Order,
    pub schedule: Schedule,
}

#[derive(Serialize, Deserialize)]
pub struct Trace {
    pub weights: Weights,
    pub k: usize,
    pub show: Show,
    /// One or two.
    pub runs: Vec<Run>,
    /// Known if it is quick to prove.
    pub best: Option<Schedule>,
}

impl Trace {
    pub fn new(weights: Weights, k: usize, show: Show, orders: &[Order]) -> Self {
        let run = |&order: &Order| {
            let mut placements = Vec::new();
            list_scheduling::schedule(&weights.units, k, order, Counts::Any, &mut placements);
            Run { order, schedule: Schedule::new(&weights.units, k, placements) }
        };
        let runs = orders.iter().map(run).collect();
        Self { weights, k, show, runs, best: None }
    }

    pub fn with_best(self) -> Self {
        let lengths = &self.weights.units;
        let best = best_groups(lengths, self.k).map(|groups| Schedule::of_groups(lengths, &groups));
        Self { best, ..self }
    }
}

fn best_groups(weights: &[u64], k: usize) -> Option<Groups> {
    let instance = Instance { weights, k, objective: Objective::Makespan, equal_counts: false };
    let quick = multifit(weights, k, Deadline::never(), &mut Unwatched);
    if instance.score(&quick) == lower_bound(instance) {
        return Some(quick);
    }
    partition_count(weights.len(), k, MOST_SCHEDULES_TRIED)?;
    match brute_force(instance, Deadline::never()) {
        Ok(Outcome::Found { groups, .. }) => Some(groups),
        _ => None,
    }
}

/// Graham's inputs on which each method is as bad as its guarantee allows.
pub fn worst_case(order: Order, k: u64) -> Vec<u64> {
    let mut jobs: Vec<u64> = match order {
        Order::AsGiven => vec![1; (k * (k - 1)) as usize],
        Order::HeaviestFirst => (k..2 * k).rev().flat_map(|length| [length, length]).collect(),
    };
    jobs.push(k);
    jobs
}

fn orders(values: &Values) -> Result<Vec<Order>, Error> {
    let show = Show::of(values);
    if let Some(order) = show.worst_case_of() {
        return Ok(vec![order]);
    }
    Ok(match values.optional("algorithm")?.unwrap_or(Methods::Both) {
        Methods::Both if show == Show::Run => vec![Order::AsGiven, Order::HeaviestFirst],
        Methods::Both | Methods::List => vec![Order::AsGiven],
        Methods::Lpt => vec![Order::HeaviestFirst],
    })
}

/// With two methods on show, the problem is LPT's.
pub fn problem(values: &Values) -> Result<Partition, Error> {
    let k: usize = values.required("k")?;
    let jobs = match Show::of(values).worst_case_of() {
        None => values.numbers("weights")?,
        Some(order) if (1..=SCHEDULED_MACHINES).contains(&k) => {
            worst_case(order, k as u64).into_iter().map(Decimal::from).collect()
        }
        Some(_) => {
            return Err(Error::at("k", format!("the worst case is built for 1 to {SCHEDULED_MACHINES} machines")));
        }
    };
    let algorithm = if orders(values)?.contains(&Order::HeaviestFirst) { Algorithm::Lpt } else { Algorithm::Greedy };
    Ok(Partition { algorithm, objective: Objective::Makespan, ..Partition::new(jobs, k) })
}

pub fn record(values: &Values) -> Result<Recording, Error> {
    let problem = problem(values)?;
    let request = Request::new(problem.clone())?;
    let solution = partition::solve_named(&problem, Deadline::never())?;
    let recorded = if problem.weights.len() > SCHEDULED_JOBS || problem.k > SCHEDULED_MACHINES {
        Err(format!("The chart has room for {SCHEDULED_JOBS} jobs on {SCHEDULED_MACHINES} machines."))
    } else {
        Ok(Trace::new(Weights::new(&problem.weights)?, problem.k, Show::of(values), &orders(values)?).with_best())
    };
    Recording::checked(&request, solution, recorded)
}
