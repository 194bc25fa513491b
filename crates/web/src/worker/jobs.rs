//! What the fast worker does.

use evenkeel_course::{
    homework::{Assignment, marking, package},
    lab::experiments,
    practice::break_it,
};
use evenkeel_import::read::schedule;
use evenkeel_model::{
    deadline::{Deadline, timed},
    error::Error,
};

use super::{
    Job, Output, Reply, list,
    list::Duty,
    serve::{lesson_at, post, serve},
};

/// Starts the worker that is built for speed.
pub fn run() {
    serve(work);
}

fn work(job: Job) -> Result<Output, Error> {
    match job {
        Job::Lesson(route, values) => lesson_at(&route)?.record_any(&values).map(Output::Lesson),
        Job::Rivals(route, values) => (lesson_at(&route)?.puzzle)(&values)?.rivals().map(Output::Rivals),
        Job::BreakIt { route, values, seed } => {
            break_it::search(lesson_at(&route)?, &values, seed).map(|(values, words)| Output::Broken(values, words))
        }
        Job::Model { route, model, values } => {
            evenkeel_solver::lp::model(&(lesson_at(&route)?.models[model].request)(&values)?).map(Output::Text)
        }
        Job::Mark { assignment, files } => {
            Ok(Output::Marked(marking::mark(assignment.as_ref().map(Assignment::read).transpose()?, &files)))
        }
        Job::Package { assignment, address, site } => {
            Ok(Output::Archive(package::zip(&Assignment::read(&assignment)?, &address, site)?.into()))
        }
        Job::Lab { experiment, size, seed } => {
            let mut progress = Progress::default();
            experiments::run(experiment, size, seed, &mut |results| {
                progress.report(|| Output::Lab(results.clone()));
            })
            .map(Output::Lab)
        }
        Job::Plan(search) => {
            let mut progress = Progress::default();
            search.run(&mut |so_far| _ = progress.report(|| Output::Plan(so_far))).map(Output::Plan)
        }
        Job::ImportItems { files, answers } => Ok(list::import(&files, &answers)),
        Job::Solve(values) => list::solve(&values, Duty::Lead),
        Job::Help(values, leg) => list::solve(&values, Duty::Help(*leg)),
        Job::Describe(values, finding) => list::solve(&values, Duty::Describe(*finding)),
        Job::Export { values, loads, format } => list::export(&values, &loads, format),
        Job::ImportSchedule { file, answers } => Ok(Output::Preview(schedule::read(&file, &answers))),
    }
}

const LEAST_QUIET_MS: u64 = 150;
/// After a report, the search goes on for at least this many times as long as the report took.
const WORK_PER_REPORT: u64 = 5;

/// Sends results so far, but no more often than the page can usefully draw them, or than the search can afford.
#[derive(Default)]
pub(super) struct Progress {
    quiet_until: Option<Deadline>,
}

impl Progress {
    /// False when it is too soon.
    pub fn report(&mut self, output: impl FnOnce() -> Output) -> bool {
        let is_due = self.quiet_until.is_none_or(Deadline::passed);
        if is_due {
            // A lost report is made good by the next.
            let (_, milliseconds) = timed(|| post(Reply::Progress(output())));
            self.quiet_until = Some(Deadline::after_ms(LEAST_QUIET_MS.max(WORK_PER_REPORT * milliseconds as u64)));
        }
        is_due
    }
}
