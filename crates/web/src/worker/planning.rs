//! The carousel planner's searches. They run in a worker.

use evenkeel_model::{Answer, DateTime, Deadline, Error, Request, problem::carousel::Carousel};
use evenkeel_solver::{
    carousel::{
        budget::Budget,
        comparison::{Comparison, compare},
        delays::{Trial, trials},
        instance::Plan,
    },
    exact::carousel::tradeoff::{
        curve,
        curve::Curve,
        repair::{Repair, repair},
    },
};
use serde::{Deserialize, Serialize};

/// Far more than a month of flights needs. The visitor can stop a search sooner.
const TIME_LIMIT_MS: u64 = 60_000;

#[derive(Serialize, Deserialize)]
pub enum Search {
    Compare(Carousel),
    Curve(Carousel),
    /// Place the flights that are not pinned.
    FitIn(Carousel),
    Repair {
        before: Box<Carousel>,
        after: Carousel,
        now: DateTime,
    },
    TryDelays {
        problem: Carousel,
        plan: Plan,
        now: DateTime,
    },
}

#[derive(Serialize, Deserialize)]
pub enum Finding {
    Comparison(Comparison),
    Curve(Box<Curve>),
    Assignment(Vec<String>),
    Repair(Repair),
    Trials(Vec<Trial>),
}

impl Search {
    pub(super) fn run(self, report: &mut dyn FnMut(Finding)) -> Result<Finding, Error> {
        let budget = Budget::new(Deadline::after_ms(TIME_LIMIT_MS));
        Ok(match self {
            Self::Compare(problem) => Finding::Comparison(compare(&problem)?),
            Self::Curve(problem) => {
                let mut watch = |so_far: &Curve| report(Finding::Curve(so_far.clone().into()));
                Finding::Curve(curve::trace(&problem, &budget, &mut watch)?.into())
            }
            Self::FitIn(problem) => {
                let solution = evenkeel_solver::solve(&Request::new(problem)?.with_limits(Some(TIME_LIMIT_MS), None)?)?;
                let Some(Answer::Carousel { assignment, .. }) = solution.answer() else {
                    return Err(Error::new(solution.reason().unwrap_or_default()));
                };
                Finding::Assignment(assignment.clone())
            }
            Self::Repair { before, after, now } => Finding::Repair(repair(&before, &after, now, &budget)?),
            Self::TryDelays { problem, plan, now } => Finding::Trials(trials(&problem, plan, now, &budget)?),
        })
    }
}
