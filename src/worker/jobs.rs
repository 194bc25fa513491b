//! What the fast worker does.

use super::{
    Job, Output, Planned, Reply,
    serve::{lesson_work, post, serve},
};
use crate::{
    Error, Request, Status,
    carousel::comparison::compare,
    formats::import::schedule,
    lab::experiments,
    lesson::{Trace, fractional, gallery::splittings},
    model::{deadline::Deadline, fraction::to_f64, request::Problem, solution::Answer},
};

/// Starts the worker that is built for speed.
pub fn run() {
    serve(work);
}

fn work(job: Job) -> Result<Output, Error> {
    let not_a_schedule = || Error::new("this is not a schedule");
    match job {
        Job::Lesson(..) => lesson_work(job),
        Job::Splittings(values) => {
            Ok(Output::Lesson(Trace::Gallery(splittings::compare(&fractional::problem(&values)?)?)))
        }
        Job::Model(json) => crate::lp_model(&Request::from_json(&json)?).map(Output::Model),
        Job::Lab { experiment, full, seed } => {
            let mut progress = Progress::default();
            experiments::run(experiment, full, seed, &mut |results| progress.report(|| Output::Lab(results.clone())))
                .map(Output::Lab)
        }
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

/// Sends results so far, but no more often than the page can usefully draw them.
#[derive(Default)]
struct Progress {
    quiet_until: Option<Deadline>,
}

impl Progress {
    fn report(&mut self, output: impl FnOnce() -> Output) {
        if self.quiet_until.is_none_or(Deadline::passed) {
            // A lost report is made good by the next.
            let _ = post(&Reply::Progress(output()));
            self.quiet_until = Some(Deadline::after_ms(150));
        }
    }
}
