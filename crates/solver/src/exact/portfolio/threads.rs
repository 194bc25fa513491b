//! The portfolio on native threads, with the main search on the calling thread. The page does the same with web
//! workers.

use std::{
    sync::{Mutex, PoisonError, mpsc},
    thread,
    time::{Duration, Instant},
};

use evenkeel_model::{Deadline, Error, Request, Solution, Status, deadline::Signal};

use super::{HEAD_START_MS, Portfolio, SharedIncumbent};
use crate::solve_from;

/// The least time between two shared solutions of one search, because building one slows the search down.
const SHARING_INTERVAL_MS: u64 = 25;
/// The searches recurse, and a new thread's usual stack is a quarter of the main one's.
const STACK_BYTES: usize = 8 << 20;

struct Workers<'a> {
    request: &'a Request,
    started: Instant,
    portfolio: Mutex<Portfolio>,
    stop: Signal,
}

pub fn solve(request: &Request) -> Result<Solution, Error> {
    let portfolio = Mutex::new(Portfolio::new(request.time_limit_ms));
    let workers = Workers { request, started: Instant::now(), portfolio, stop: Signal::default() };
    let main = thread::scope(|scope| {
        // No message is ever sent. Dropping the senders wakes the helpers that are still waiting out the head start.
        let mut wakers = Vec::new();
        for _ in 1..request.threads {
            let (waker, woken) = mpsc::channel::<()>();
            wakers.push(waker);
            let workers = &workers;
            // If a thread cannot be started, the search goes on without that helper.
            let _ = thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, move || {
                let _ = woken.recv_timeout(Duration::from_millis(HEAD_START_MS));
                workers.help();
            });
        }
        let main = workers.search(request, None);
        workers.stop.give();
        main
    })?;
    match workers.with_portfolio(|portfolio| portfolio.best()) {
        Some(best) if main.status() != Status::Optimal => evenkeel_check::passed(request, best.into_solution()),
        _ => Ok(main),
    }
}

impl Workers<'_> {
    fn with_portfolio<T>(&self, work: impl FnOnce(&mut Portfolio) -> T) -> T {
        work(&mut self.portfolio.lock().unwrap_or_else(PoisonError::into_inner))
    }

    fn help(&self) {
        while !self.stop.is_given()
            && let Some(restart) =
                self.with_portfolio(|portfolio| portfolio.next_restart(self.started.elapsed().as_millis() as u64))
        {
            let (request, start) = restart.of(self.request);
            if !self.search(&request, start.as_ref()).is_ok_and(|solution| solution.status() != Status::Infeasible) {
                return;
            }
        }
    }

    fn search(&self, request: &Request, start: Option<&Solution>) -> Result<Solution, Error> {
        let mut next_sharing = Deadline::after_ms(0);
        let mut watcher = |build: &dyn Fn() -> Solution| {
            let is_due = next_sharing.passed();
            if is_due {
                self.share(&build());
                next_sharing = Deadline::after_ms(SHARING_INTERVAL_MS);
            }
            is_due
        };
        let solution = self.stop.heeding(|| solve_from(request, start, &mut watcher))?;
        self.share(&solution);
        Ok(solution)
    }

    fn share(&self, solution: &Solution) {
        let Some(shared) = SharedIncumbent::of(solution) else { return };
        self.with_portfolio(|portfolio| {
            portfolio.merge(shared);
            if portfolio.is_proven() {
                self.stop.give();
            }
        });
    }
}
