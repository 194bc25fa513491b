//! A parallel portfolio: several searches of one request, on threads or web workers, that share their incumbent and
//! bound.
//!
//! The main search is the single-threaded search, unchanged. If it has not finished after a head start, helpers join
//! it. A busy web worker cannot receive messages, so a helper runs as a series of restarts, each from the best solution
//! so far and with a new seed.
//!
//! Which search finishes first depends on the machine, so only a request that asks for several threads is solved this
//! way.

#[cfg(not(target_arch = "wasm32"))]
pub mod threads;

use evenkeel_model::{
    Answer, Fraction, Problem, Proof, Request, Solution,
    problem::{pack, partition},
    solution::Pattern,
};
use serde::{Deserialize, Serialize};

/// How long the main search runs alone. Most requests finish sooner, and so get the same answer as on one core.
pub const HEAD_START_MS: u64 = 300;
/// Long enough to solve a large LP. A later restart lasts as long as the whole run has so far.
const MIN_RESTART_MS: u64 = 1500;
/// With more items, copying solutions between searches would take the time that the helpers save.
const MAX_ITEMS: usize = 50_000;

/// A solution and a lower bound, in a form that can be sent between workers.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct SharedIncumbent {
    layout: Layout,
    value: Fraction,
    bound: Fraction,
    proof: Proof,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
enum Layout {
    Groups(Vec<Vec<usize>>),
    Bins(Vec<Vec<usize>>, Vec<usize>),
    Patterns(Vec<(usize, u64, Vec<usize>)>),
}

/// One run of a helper.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Restart {
    /// Restarts are numbered from 1. The number is added to the request's seed.
    number: u64,
    milliseconds: u64,
    start: Option<SharedIncumbent>,
}

/// The state that all the searches share.
pub struct Portfolio {
    time_limit_ms: u64,
    best: Option<SharedIncumbent>,
    restarts: u64,
}

/// Whether this request can be solved by a portfolio, and has the time for helpers to start.
pub fn can_be_shared(request: &Request) -> bool {
    let (uses_best, items) = match &request.problem {
        Problem::Partition(problem) => {
            (problem.algorithm == partition::Algorithm::Best && problem.work_limit.is_none(), problem.weights.len())
        }
        Problem::Pack(problem) => (problem.algorithm == pack::Algorithm::Best, problem.weights.len()),
        Problem::Fractional(_) | Problem::Carousel(_) => (false, 0),
    };
    uses_best && items <= MAX_ITEMS && request.time_limit_ms > HEAD_START_MS
}

impl SharedIncumbent {
    pub fn of(solution: &Solution) -> Option<Self> {
        let found = solution.found.as_ref()?;
        let layout = match found.answer.clone() {
            Answer::Partition { groups } => Layout::Groups(groups),
            Answer::Pack { groups, bin_types } => Layout::Bins(groups, bin_types),
            Answer::Cuts { patterns } => Layout::Patterns(
                patterns.into_iter().map(|pattern| (pattern.box_type, pattern.times, pattern.items)).collect(),
            ),
            Answer::Fractional { .. } | Answer::Carousel { .. } => return None,
        };
        Some(Self { layout, value: found.value, bound: found.bound, proof: found.proof })
    }

    /// The caller must still pass the solution to the checker.
    pub fn into_solution(self) -> Solution {
        let answer = match self.layout {
            Layout::Groups(groups) => Answer::Partition { groups },
            Layout::Bins(groups, bin_types) => Answer::Pack { groups, bin_types },
            Layout::Patterns(patterns) => {
                let pattern = |(bin_type, times, items)| Pattern::new(bin_type, times, items);
                Answer::Cuts { patterns: patterns.into_iter().map(pattern).collect() }
            }
        };
        Solution::new(answer, self.value, self.bound, self.proof)
    }
}

impl Portfolio {
    pub fn new(time_limit_ms: u64) -> Self {
        Self { time_limit_ms, best: None, restarts: 0 }
    }

    /// Takes in one search's result. True if both its solution and its bound are at least as good as the best so far.
    pub fn merge(&mut self, shared: SharedIncumbent) -> bool {
        let Some(best) = self.best.take() else {
            self.best = Some(shared);
            return true;
        };
        let is_unbeaten = shared.value <= best.value && shared.bound >= best.bound;
        let (bound, proof) =
            if best.bound > shared.bound { (best.bound, best.proof) } else { (shared.bound, shared.proof) };
        self.best = Some(SharedIncumbent { bound, proof, ..if best.value < shared.value { best } else { shared } });
        is_unbeaten
    }

    /// The solution and the bound that proves it optimal may come from different searches.
    pub fn is_proven(&self) -> bool {
        self.best.as_ref().is_some_and(|best| best.bound >= best.value)
    }

    pub fn best(&self) -> Option<SharedIncumbent> {
        self.best.clone()
    }

    /// `None` when the time is up or the best solution is proven optimal.
    pub fn next_restart(&mut self, elapsed_ms: u64) -> Option<Restart> {
        let left = self.time_limit_ms.checked_sub(elapsed_ms).filter(|&left| left > 0 && !self.is_proven())?;
        let usual = elapsed_ms.max(MIN_RESTART_MS);
        // A very short last restart would be spent on setting up, so this one takes the remaining time too.
        let milliseconds = if left < usual + MIN_RESTART_MS { left } else { usual };
        self.restarts += 1;
        Some(Restart { number: self.restarts, milliseconds, start: self.best() })
    }
}

impl Restart {
    /// The request with this restart's seed and time limit, and the solution to start from.
    pub fn of(self, request: &Request) -> (Request, Option<Solution>) {
        let reseeded = Request {
            seed: request.seed.wrapping_add(self.number),
            time_limit_ms: self.milliseconds,
            ..request.clone()
        };
        (reseeded, self.start.map(SharedIncumbent::into_solution))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shared(value: i128, bound: i128, proof: Proof) -> SharedIncumbent {
        let layout = Layout::Groups(vec![vec![value as usize]]);
        SharedIncumbent { layout, value: value.into(), bound: bound.into(), proof }
    }

    #[test]
    fn one_search_proves_the_answer_of_another() {
        let mut portfolio = Portfolio::new(5000);
        assert!(portfolio.merge(shared(7, 5, Proof::Total)));
        assert!(!portfolio.merge(shared(9, 6, Proof::Patterns)));
        assert!(portfolio.next_restart(300).is_some_and(|restart| restart.start.unwrap().value == 7.into()));
        assert!(!portfolio.merge(shared(8, 7, Proof::Search)));
        assert!(portfolio.next_restart(400).is_none());
        assert_eq!(portfolio.best().unwrap().into_solution(), shared(7, 7, Proof::Search).into_solution());
    }

    #[test]
    fn restarts_have_their_own_seeds_and_end_with_the_time_limit() {
        let mut portfolio = Portfolio::new(20_000);
        let mut elapsed = HEAD_START_MS;
        let mut numbers = Vec::new();
        while let Some(restart) = portfolio.next_restart(elapsed) {
            assert!(restart.milliseconds >= MIN_RESTART_MS);
            elapsed += restart.milliseconds;
            numbers.push(restart.number);
        }
        assert_eq!((elapsed, numbers), (20_000, vec![1, 2, 3, 4, 5]));
    }
}
