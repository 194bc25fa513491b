//! The portfolio on threads. The calling thread leads; the page does the same with workers.

use std::{
    sync::{Mutex, PoisonError, mpsc},
    thread,
    time::{Duration, Instant},
};

use evenkeel_model::{
    deadline::{Deadline, Signal},
    error::Error,
    problem::Request,
    solution::{Solution, Status},
};

use super::{Finding, HEAD_START_MS, Portfolio};
use crate::solve_from;

/// Building a solution to share takes time from the search.
const QUIET_MS: u64 = 25;
/// The searches recurse, and a new thread's usual stack is a quarter of the main one's.
const STACK_BYTES: usize = 8 << 20;

struct Team<'a> {
    request: &'a Request,
    started: Instant,
    portfolio: Mutex<Portfolio>,
    stop: Signal,
}

pub fn solve(request: &Request) -> Result<Solution, Error> {
    let portfolio = Mutex::new(Portfolio::new(request.time_limit_ms));
    let team = Team { request, started: Instant::now(), portfolio, stop: Signal::default() };
    let lead = thread::scope(|scope| {
        // Nothing is sent: dropping these wakes the helpers that are still waiting.
        let mut wakers = Vec::new();
        for _ in 1..request.threads {
            let (waker, woken) = mpsc::channel::<()>();
            wakers.push(waker);
            let team = &team;
            // Without a helper that cannot be started, the others do the work.
            let _ = thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, move || {
                let _ = woken.recv_timeout(Duration::from_millis(HEAD_START_MS));
                team.help();
            });
        }
        let lead = team.search(request, None);
        team.stop.give();
        lead
    })?;
    match team.with_portfolio(|portfolio| portfolio.best()) {
        Some(best) if lead.status() != Status::Optimal => evenkeel_check::passed(request, best.into_solution()),
        _ => Ok(lead),
    }
}

impl Team<'_> {
    fn with_portfolio<T>(&self, work: impl FnOnce(&mut Portfolio) -> T) -> T {
        work(&mut self.portfolio.lock().unwrap_or_else(PoisonError::into_inner))
    }

    fn help(&self) {
        while !self.stop.is_given()
            && let Some(leg) = self.with_portfolio(|own| own.next_leg(self.started.elapsed().as_millis() as u64))
        {
            let (request, start) = leg.of(self.request);
            if !self.search(&request, start.as_ref()).is_ok_and(|own| own.status() != Status::Infeasible) {
                return;
            }
        }
    }

    fn search(&self, request: &Request, start: Option<&Solution>) -> Result<Solution, Error> {
        let mut quiet_until = Deadline::after_ms(0);
        let mut watcher = |build: &dyn Fn() -> Solution| {
            let is_due = quiet_until.passed();
            if is_due {
                self.share(&build());
                quiet_until = Deadline::after_ms(QUIET_MS);
            }
            is_due
        };
        let solution = self.stop.heeding(|| solve_from(request, start, &mut watcher))?;
        self.share(&solution);
        Ok(solution)
    }

    fn share(&self, solution: &Solution) {
        let Some(finding) = Finding::of(solution) else { return };
        self.with_portfolio(|portfolio| {
            portfolio.hear(finding);
            if portfolio.is_proven() {
                self.stop.give();
            }
        });
    }
}
