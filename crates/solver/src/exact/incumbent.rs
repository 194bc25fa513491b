//! The incumbent: the best solution that a minimising search has found so far, kept with its best lower bound.

use evenkeel_model::{Deadline, Proof};

#[derive(Clone)]
pub struct IncumbentState<T> {
    pub best: Option<T>,
    /// The objective value that a new solution must beat: that of `best`, or a cutoff that the search was given.
    pub value: u128,
    pub bound: u128,
    /// The argument behind `bound`.
    pub proof: Proof,
}

/// Called when the solution or the bound has improved. If it returns false, it is called again at the next check.
pub type Listener<'a, T> = &'a mut dyn FnMut(&IncumbentState<T>) -> bool;

/// What the stages of one search share: the best solution and bound, the deadline, and a listener for progress.
pub struct Incumbent<'a, T> {
    pub state: IncumbentState<T>,
    pub deadline: Deadline,
    listener: Listener<'a, T>,
    has_unreported_change: bool,
}

impl<'a, T> Incumbent<'a, T> {
    pub fn new(deadline: Deadline, listener: Listener<'a, T>) -> Self {
        let state = IncumbentState { best: None, value: u128::MAX, bound: 0, proof: Proof::NotNegative };
        Self { state, deadline, listener, has_unreported_change: false }
    }

    pub fn value(&self) -> u128 {
        self.state.value
    }

    pub fn bound(&self) -> u128 {
        self.state.bound
    }

    /// Takes a solution if its value is better than the incumbent's. Only then is `answer` called to build it.
    pub fn offer(&mut self, value: u128, answer: impl FnOnce() -> T) {
        if value < self.state.value {
            self.state.best = Some(answer());
            self.state.value = value;
            self.has_unreported_change = true;
        }
    }

    /// Raises the lower bound. A bound above the incumbent's value is a bug, and is kept so that the checker catches
    /// it.
    pub fn raise(&mut self, bound: u128, proof: Proof) {
        if bound > self.state.bound {
            self.state.bound = bound;
            self.state.proof = proof;
            self.has_unreported_change = true;
        }
    }

    /// Raises the bound to the incumbent's value, for an exhaustive search that has found nothing better.
    pub fn prove_best(&mut self, proof: Proof) {
        self.raise(self.state.value, proof);
    }

    pub fn is_proven(&self) -> bool {
        self.state.bound >= self.state.value
    }

    /// Runs a search of a subproblem, which has an incumbent of its own. Meanwhile this one keeps calling its listener.
    pub fn subsearch<U>(&mut self, search: impl FnOnce(&mut Incumbent<U>)) -> IncumbentState<U> {
        let deadline = self.deadline;
        let mut poll_parent = |_: &_| self.is_over();
        let mut child = Incumbent::new(deadline, &mut poll_parent);
        search(&mut child);
        child.state
    }

    /// Whether the incumbent is proven optimal or the time is up. Searches call this often, so it also calls the
    /// listener.
    pub fn is_over(&mut self) -> bool {
        if self.is_proven() || self.deadline.passed() {
            return true;
        }
        if self.has_unreported_change {
            let was_accepted = (self.listener)(&self.state);
            self.has_unreported_change = !was_accepted;
        }
        false
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bound_above_the_value_is_kept() {
        let mut ignore_updates = |_: &_| true;
        let mut incumbent = Incumbent::new(Deadline::never(), &mut ignore_updates);
        incumbent.offer(7, || ());
        incumbent.raise(8, Proof::Patterns);
        incumbent.prove_best(Proof::Search);
        assert!(incumbent.is_over());
        assert_eq!((incumbent.value(), incumbent.bound(), incumbent.state.proof), (7, 8, Proof::Patterns));
    }

    #[test]
    fn a_change_is_reported_until_the_listener_accepts_it() {
        let mut reported = Vec::new();
        let mut busy_at_first = |state: &IncumbentState<()>| {
            reported.push(state.value);
            reported.len() > 1
        };
        let mut incumbent = Incumbent::new(Deadline::never(), &mut busy_at_first);
        incumbent.offer(7, || ());
        incumbent.offer(9, || panic!("a worse answer is not built"));
        for _ in 0..4 {
            assert!(!incumbent.is_over());
        }
        assert_eq!(reported, [7, 7]);
    }
}
