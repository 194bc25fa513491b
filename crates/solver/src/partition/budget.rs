//! A limit on work, for a search that must end in the same place on every machine.

/// One unit of work is roughly a nanosecond. Work is estimated from the steps taken, and never read from a clock.
pub const WORK_PER_MS: u64 = 1_000_000;

pub struct Budget {
    left: u64,
}

impl Budget {
    /// `None` is no limit.
    pub fn new(milliseconds: Option<u64>) -> Self {
        Self { left: milliseconds.map_or(u64::MAX, |limit| limit.saturating_mul(WORK_PER_MS)) }
    }

    pub fn is_spent(&self) -> bool {
        self.left == 0
    }

    /// Takes what is wanted, or all that is left.
    pub fn take(&mut self, wanted: u64) -> u64 {
        let granted = wanted.min(self.left);
        self.left -= granted;
        granted
    }

    /// Takes the cost of a job that cannot be done in part, if that much is left.
    pub fn affords(&mut self, cost: u64) -> bool {
        cost <= self.left && self.take(cost) == cost
    }
}
