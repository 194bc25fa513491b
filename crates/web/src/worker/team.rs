//! Solves a list on every core: the page's side of `solver::portfolio`. It needs only messages, so any host will do.

use std::{
    cell::RefCell,
    rc::{Rc, Weak},
};

use evenkeel_import::values::Values;
use evenkeel_solver::exact::portfolio::{HEAD_START_MS, Portfolio};
use gloo::{timers::callback::Timeout, utils::window};
use js_sys::Date;
use yew::Callback;

use super::{
    Job, Output, Shared,
    client::{Report, Solver},
};

/// Each has a memory of its own, and more would add little.
const MOST_WORKERS: usize = 4;
const LEAD: usize = 0;
/// For about this long the browser needs a core to optimise the wasm. A helper on that core would only slow the lead.
const LAST_CORE_WAITS_MS: u64 = 2500;

/// It reports as one [`Solver`] would. Dropping it ends the workers.
pub struct Team(Rc<Members>);

struct Members {
    /// A worker is started only when it first gets a job.
    solvers: Vec<Solver>,
    run: RefCell<Option<Run>>,
    on_report: Callback<Report>,
}

struct Run {
    values: Values,
    /// From the lead's first report, if the request is one to share.
    sharing: Option<Sharing>,
}

struct Sharing {
    portfolio: Portfolio,
    started_ms: f64,
    _calls_for_help: Vec<Timeout>,
}

/// What a worker's report calls for.
struct Reaction {
    is_shown: bool,
    is_the_end: bool,
}

fn cores() -> usize {
    window().navigator().hardware_concurrency() as usize
}

impl Team {
    pub fn new(on_report: Callback<Report>) -> Self {
        let workers = cores().clamp(1, MOST_WORKERS);
        Self(Rc::new_cyclic(|members: &Weak<Members>| {
            let solver = |index: usize| {
                let members = members.clone();
                Solver::new(Callback::from(move |report| {
                    if let Some(members) = members.upgrade() {
                        Self(members).hear(index, report);
                    }
                }))
            };
            Members { solvers: (0..workers).map(solver).collect(), run: RefCell::new(None), on_report }
        }))
    }

    /// Abandons any run that is still going.
    pub fn start(&self, values: Values) {
        self.stop();
        self.0.run.replace(Some(Run { values: values.clone(), sharing: None }));
        self.0.solvers[LEAD].start(Job::Solve(values));
    }

    pub fn stop(&self) {
        self.0.run.take();
        self.0.solvers.iter().for_each(Solver::stop);
    }

    fn hear(&self, index: usize, mut report: Report) {
        let is_done = !matches!(report, Report::Progress(_));
        let shared = match &mut report {
            Report::Progress(output) | Report::Done(output) => match &mut **output {
                Output::Solved { shared, .. } => shared.take(),
                _ => None,
            },
            Report::Refused(_) | Report::Crashed(_) => None,
        };
        let has_failed = matches!(report, Report::Refused(_) | Report::Crashed(_));
        let Reaction { is_shown, is_the_end } = self.react(index, shared.map(|shared| *shared), is_done);
        match report {
            // The lead's failure is the run's. A helper's only leaves the others to it.
            _ if has_failed && index != LEAD => {}
            Report::Progress(output) | Report::Done(output) if is_shown && !is_the_end => {
                self.0.on_report.emit(Report::Progress(output));
            }
            Report::Progress(output) | Report::Done(output) if is_shown => self.end(Report::Done(output)),
            Report::Progress(_) | Report::Done(_) if is_the_end => self.sum_up(),
            Report::Progress(_) | Report::Done(_) => {}
            failure => self.end(failure),
        }
        if is_done && !has_failed && index != LEAD {
            self.help(index);
        }
    }

    fn react(&self, index: usize, shared: Option<Shared>, is_done: bool) -> Reaction {
        let is_lead_done = index == LEAD && is_done;
        let mut run = self.0.run.borrow_mut();
        let Some(run) = run.as_mut() else { return Reaction { is_shown: index == LEAD, is_the_end: is_lead_done } };
        let Some(Shared { finding, time_limit_ms, elapsed_ms }) = shared else {
            // A report with no answer must not take the place of one that has.
            return Reaction { is_shown: index == LEAD && run.sharing.is_none(), is_the_end: is_lead_done };
        };
        let sharing = run.sharing.get_or_insert_with(|| self.begin_sharing(time_limit_ms, elapsed_ms));
        let is_shown = sharing.portfolio.hear(finding);
        Reaction { is_shown, is_the_end: is_lead_done || sharing.portfolio.is_proven() }
    }

    fn begin_sharing(&self, time_limit_ms: u64, elapsed_ms: u64) -> Sharing {
        let call = |index: usize| {
            let members = Rc::downgrade(&self.0);
            let joins_at_ms = if index + 1 == cores() { LAST_CORE_WAITS_MS } else { HEAD_START_MS };
            Timeout::new(joins_at_ms.saturating_sub(elapsed_ms) as u32, move || {
                if let Some(members) = members.upgrade() {
                    Self(members).help(index);
                }
            })
        };
        Sharing {
            portfolio: Portfolio::new(time_limit_ms),
            started_ms: Date::now() - elapsed_ms as f64,
            _calls_for_help: (LEAD + 1..self.0.solvers.len()).map(call).collect(),
        }
    }

    fn help(&self, index: usize) {
        let job = self.0.run.borrow_mut().as_mut().and_then(|run| {
            let sharing = run.sharing.as_mut()?;
            let leg = sharing.portfolio.next_leg((Date::now() - sharing.started_ms) as u64)?;
            Some(Job::Help(run.values.clone(), Box::new(leg)))
        });
        if let Some(job) = job {
            self.0.solvers[index].start(job);
        }
    }

    /// The answer is one worker's and the bound another's, so the two are checked and described together.
    fn sum_up(&self) {
        let Some(Run { values, sharing }) = self.0.run.take() else { return };
        self.stop();
        if let Some(best) = sharing.and_then(|sharing| sharing.portfolio.best()) {
            self.0.solvers[LEAD].start(Job::Describe(values, Box::new(best)));
        }
    }

    fn end(&self, report: Report) {
        self.stop();
        self.0.on_report.emit(report);
    }
}
