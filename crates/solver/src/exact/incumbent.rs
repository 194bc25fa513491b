//! The best answer and the best bound of a search that is under way.

use evenkeel_model::{deadline::Deadline, proof::Proof};

#[derive(Clone)]
pub struct Standing<T> {
    pub best: Option<T>,
    /// What a new answer must beat.
    pub value: u128,
    pub bound: u128,
    pub proof: Proof,
}

/// Told of each new standing. It may decline, by returning false, and is then told again soon.
pub type Listener<'a, T> = &'a mut dyn FnMut(&Standing<T>) -> bool;

pub struct Incumbent<'a, T> {
    pub standing: Standing<T>,
    pub deadline: Deadline,
    listener: Listener<'a, T>,
    has_news: bool,
}

impl<'a, T> Incumbent<'a, T> {
    pub fn new(deadline: Deadline, listener: Listener<'a, T>) -> Self {
        let standing = Standing { best: None, value: u128::MAX, bound: 0, proof: Proof::NotNegative };
        Self { standing, deadline, listener, has_news: false }
    }

    pub fn value(&self) -> u128 {
        self.standing.value
    }

    /// The answer is built only if it is better.
    pub fn offer(&mut self, value: u128, answer: impl FnOnce() -> T) {
        if value < self.standing.value {
            self.standing.best = Some(answer());
            self.standing.value = value;
            self.has_news = true;
        }
    }

    /// Notes that no answer is below `bound`. A bound above the value is a bug, and is kept for the checker to catch.
    pub fn raise(&mut self, bound: u128, proof: Proof) {
        if bound > self.standing.bound {
            self.standing.bound = bound;
            self.standing.proof = proof;
            self.has_news = true;
        }
    }

    /// Notes that nothing beats the present value: all that a search shows when it prunes against the incumbent.
    pub fn prove_best(&mut self, proof: Proof) {
        self.raise(self.standing.value, proof);
    }

    pub fn is_proven(&self) -> bool {
        self.standing.bound >= self.standing.value
    }

    /// Whether the answer is proven or the time is up. Searches ask often, so this is also when news goes out.
    pub fn is_over(&mut self) -> bool {
        if self.is_proven() || self.deadline.passed() {
            return true;
        }
        if self.has_news {
            let was_heard = (self.listener)(&self.standing);
            self.has_news = !was_heard;
        }
        false
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bound_above_the_value_is_kept() {
        let mut unheard = |_: &_| true;
        let mut incumbent = Incumbent::new(Deadline::never(), &mut unheard);
        incumbent.offer(7, || ());
        incumbent.raise(8, Proof::Patterns);
        incumbent.prove_best(Proof::Search);
        assert!(incumbent.is_over());
        assert_eq!((incumbent.value(), incumbent.standing.bound, incumbent.standing.proof), (7, 8, Proof::Patterns));
    }

    #[test]
    fn news_is_repeated_until_it_is_heard() {
        let mut told = Vec::new();
        let mut deaf_at_first = |standing: &Standing<()>| {
            told.push(standing.value);
            told.len() > 1
        };
        let mut incumbent = Incumbent::new(Deadline::never(), &mut deaf_at_first);
        incumbent.offer(7, || ());
        incumbent.offer(9, || panic!("a worse answer is not built"));
        for _ in 0..4 {
            assert!(!incumbent.is_over());
        }
        assert_eq!(told, [7, 7]);
    }
}
