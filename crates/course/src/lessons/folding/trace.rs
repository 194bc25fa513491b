//! Runs the solver for the chosen view, and makes a story of what it reported.

use std::rc::Rc;

use evenkeel_model::{
    deadline::Deadline,
    error::Error,
    limits::animated::{DIFFERENCED_ITEMS, FOLDED_GROUPS, FOLDED_ITEMS},
    problem::{
        Request,
        partition::{Algorithm, Partition},
    },
    weights::Weights,
};
use evenkeel_solver::{
    classic::folding::Method,
    partition::{Tuning, solve_named},
};
use serde::{Deserialize, Serialize};

use super::{
    differencing,
    differencing::DifferencingStory,
    input::{Input, Show},
    transition::Transition,
    tuples,
    tuples::FoldingStory,
};
use crate::{
    recording::{Encoded, Recorded, Recording},
    story::Story,
};

#[derive(Serialize, Deserialize)]
enum Trace {
    Differencing(differencing::Trace),
    Transition(Transition),
    Tuples(tuples::Trace),
}

pub fn record(input: Input) -> Result<Recording, Error> {
    let show = input.show;
    if show == Show::Transition {
        return Recording::of(&Trace::Transition(Transition::measure(&input.sample)));
    }
    let problem = input.problem()?;
    let request = Request::new(problem.clone())?;
    let weights = Weights::new(&problem.weights)?;
    let recorded = if show == Show::Differencing { differences(weights) } else { folds(&problem, weights, show) };
    match recorded {
        Ok(trace) => trace.check(&problem).and_then(|()| Recording::of(&trace)),
        Err(why) => Recording::answer_alone(
            why,
            problem.clone(),
            solve_named(&problem, Deadline::after_ms(request.time_limit_ms))?,
        ),
    }
}

impl Trace {
    fn check(&self, problem: &Partition) -> Result<(), Error> {
        match self {
            Self::Differencing(trace) => trace.check(problem),
            Self::Tuples(trace) => trace.check(problem),
            Self::Transition(_) => Ok(()),
        }
    }
}

pub fn tell(trace: &Encoded) -> Result<Rc<dyn Story>, Error> {
    Ok(match trace.decode()? {
        Trace::Differencing(trace) => Rc::new(DifferencingStory::new(trace)),
        Trace::Transition(transition) => Rc::new(transition),
        Trace::Tuples(trace) => Rc::new(FoldingStory::new(trace)),
    })
}

fn differences(weights: Weights) -> Recorded<Trace> {
    if weights.units.len() > DIFFERENCED_ITEMS {
        return Err(format!("This is too large to animate: the tree is drawn for up to {DIFFERENCED_ITEMS} numbers."));
    }
    Ok(Trace::Differencing(differencing::Trace::of(weights)))
}

fn folds(problem: &Partition, weights: Weights, show: Show) -> Recorded<Trace> {
    let k = problem.k;
    if k > FOLDED_GROUPS || weights.units.len().next_multiple_of(k) > FOLDED_ITEMS {
        return Err(format!(
            "This is too large to animate: the lesson draws up to {FOLDED_ITEMS} numbers, pads included, in \
             {FOLDED_GROUPS} groups."
        ));
    }
    let method = match problem.algorithm {
        Algorithm::Lrm => Method::Lrm,
        Algorithm::Meld => Method::Meld,
        Algorithm::Hybrid => Method::Hybrid,
        _ => Method::Bldm,
    };
    let methods = if show == Show::SideBySide { vec![Method::Bldm, method] } else { vec![method] };
    let rule = Tuning::of(problem, &weights).meld_rule;
    Ok(Trace::Tuples(tuples::Trace::of(weights, k, &methods, rule)))
}
