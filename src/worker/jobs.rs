//! What the fast worker does.

use super::{
    Job, Output, Planned,
    serve::{lesson_work, serve},
};
use crate::{
    Error, Request, Status,
    carousel::comparison::compare,
    formats::import::schedule,
    model::{fraction::to_f64, request::Problem, solution::Answer},
};

/// Starts the worker that is built for speed.
pub fn run() {
    serve(work);
}

fn work(job: Job) -> Result<Output, Error> {
    let not_a_schedule = || Error::new("this is not a schedule");
    match job {
        Job::Lesson(_) => lesson_work(job),
        Job::Plan(json) => {
            let solution = crate::solve(&Request::from_json(&json)?)?;
            let optimal = solution.status() == Status::Optimal;
            let found = solution.found.ok_or_else(not_a_schedule)?;
            let Answer::Carousel { assignment, fewest_violations, .. } = found.answer else {
                return Err(not_a_schedule());
            };
            Ok(Output::Plan(Planned {
                assignment,
                fewest_breaches: fewest_violations,
                optimal,
                bound: to_f64(found.bound),
            }))
        }
        Job::Compare(json) => match Request::from_json(&json)?.problem {
            Problem::Carousel(problem) => compare(&problem).map(Output::Comparison),
            _ => Err(not_a_schedule()),
        },
        Job::ImportSchedule { file, answers } => Ok(Output::Preview(schedule::read(&file, &answers))),
    }
}
