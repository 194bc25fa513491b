//! Several searches of one request at once, on threads or in workers, that share their best answer and bound.
//!
//! The lead is the ordinary search, left to run. If it is not done at once, helpers join it. A worker cannot be told
//! anything while it is busy, so a helper runs in legs: each starts from the best that anyone has, with a new seed.
//! Which of them gets there first depends on the machine, and so only a request that asks for it is solved this way.

#[cfg(not(target_arch = "wasm32"))]
pub mod threads;

use evenkeel_model::{
    fraction::Fraction,
    problem::{Problem, Request, pack, partition},
    proof::Proof,
    solution::{Answer, Pattern, Solution},
};
use serde::{Deserialize, Serialize};

/// Most requests are proven sooner than this, and then give the same answer as on one core.
pub const HEAD_START_MS: u64 = 300;
/// Long enough to solve a large linear program. Later legs last as long as the whole run has.
const SHORTEST_LEG_MS: u64 = 1500;
/// With more, copying the answers would take the time that the helpers gain.
const MOST_ITEMS: usize = 50_000;

/// An answer and a bound, in a form that can be sent between workers.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Finding {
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

/// One stretch of a helper's work.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Leg {
    /// From 1. It is added to the request's seed.
    number: u64,
    milliseconds: u64,
    start: Option<Finding>,
}

/// What the searches have between them.
pub struct Portfolio {
    time_limit_ms: u64,
    best: Option<Finding>,
    legs: u64,
}

/// Whether more searches could help, and are allowed to.
pub fn can_be_shared(request: &Request) -> bool {
    let (is_searched, items) = match &request.problem {
        Problem::Partition(own) => {
            (own.algorithm == partition::Algorithm::Best && own.work_limit.is_none(), own.weights.len())
        }
        Problem::Pack(own) => (own.algorithm == pack::Algorithm::Best, own.weights.len()),
        Problem::Fractional(_) | Problem::Carousel(_) => (false, 0),
    };
    is_searched && items <= MOST_ITEMS && request.time_limit_ms > HEAD_START_MS
}

impl Finding {
    pub fn of(solution: &Solution) -> Option<Self> {
        let found = solution.found.as_ref()?;
        let layout = match found.answer.clone() {
            Answer::Partition { groups } => Layout::Groups(groups),
            Answer::Pack { groups, bin_types } => Layout::Bins(groups, bin_types),
            Answer::Cuts { patterns } => {
                Layout::Patterns(patterns.into_iter().map(|own| (own.box_type, own.times, own.items)).collect())
            }
            Answer::Fractional { .. } | Answer::Carousel { .. } => return None,
        };
        Some(Self { layout, value: found.value, bound: found.bound, proof: found.proof })
    }

    /// It has yet to pass the checker.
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

    /// The better answer with the better bound. A tie goes to this one.
    fn with(self, other: Self) -> Self {
        let (bound, proof) =
            if other.bound > self.bound { (other.bound, other.proof) } else { (self.bound, self.proof) };
        Self { bound, proof, ..if other.value < self.value { other } else { self } }
    }
}

impl Portfolio {
    pub fn new(time_limit_ms: u64) -> Self {
        Self { time_limit_ms, best: None, legs: 0 }
    }

    /// True if no search has anything better than this, in either respect.
    pub fn hear(&mut self, finding: Finding) -> bool {
        let is_unbeaten =
            self.best.as_ref().is_none_or(|best| finding.value <= best.value && finding.bound >= best.bound);
        self.best = Some(match self.best.take() {
            Some(best) => finding.with(best),
            None => finding,
        });
        is_unbeaten
    }

    /// One search's bound may prove another's answer.
    pub fn is_proven(&self) -> bool {
        self.best.as_ref().is_some_and(|best| best.bound >= best.value)
    }

    pub fn best(&self) -> Option<Finding> {
        self.best.clone()
    }

    /// `None` when the time is up.
    pub fn next_leg(&mut self, elapsed_ms: u64) -> Option<Leg> {
        let left = self.time_limit_ms.checked_sub(elapsed_ms).filter(|&left| left > 0 && !self.is_proven())?;
        let usual = elapsed_ms.max(SHORTEST_LEG_MS);
        // A stub of a leg would be spent on setting up.
        let milliseconds = if left < usual + SHORTEST_LEG_MS { left } else { usual };
        self.legs += 1;
        Some(Leg { number: self.legs, milliseconds, start: self.best() })
    }
}

impl Leg {
    /// The request for this leg alone, and the answer to start from.
    pub fn of(self, request: &Request) -> (Request, Option<Solution>) {
        let own = Request {
            seed: request.seed.wrapping_add(self.number),
            time_limit_ms: self.milliseconds,
            ..request.clone()
        };
        (own, self.start.map(Finding::into_solution))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn finding(value: i128, bound: i128, proof: Proof) -> Finding {
        Finding { layout: Layout::Groups(vec![vec![value as usize]]), value: value.into(), bound: bound.into(), proof }
    }

    #[test]
    fn one_search_proves_the_answer_of_another() {
        let mut portfolio = Portfolio::new(5000);
        assert!(portfolio.hear(finding(7, 5, Proof::Total)));
        assert!(!portfolio.hear(finding(9, 6, Proof::Patterns)));
        assert!(portfolio.next_leg(300).is_some_and(|leg| leg.start.unwrap().value == 7.into()));
        assert!(!portfolio.hear(finding(8, 7, Proof::Search)));
        assert!(portfolio.next_leg(400).is_none());
        assert_eq!(portfolio.best().unwrap().into_solution(), finding(7, 7, Proof::Search).into_solution());
    }

    #[test]
    fn legs_have_their_own_seeds_and_end_with_the_time_limit() {
        let mut portfolio = Portfolio::new(20_000);
        let mut elapsed = HEAD_START_MS;
        let mut numbers = Vec::new();
        while let Some(leg) = portfolio.next_leg(elapsed) {
            assert!(leg.milliseconds >= SHORTEST_LEG_MS);
            elapsed += leg.milliseconds;
            numbers.push(leg.number);
        }
        assert_eq!((elapsed, numbers), (20_000, vec![1, 2, 3, 4, 5]));
    }
}
