//! The work that a search may do before it pauses, in units of about a nanosecond.

use evenkeel_model::deadline::{Deadline, Meter, OutOfTime};

pub struct WorkSlice {
    work_left: u64,
    meter: Meter,
}

impl WorkSlice {
    pub fn new(work: u64, deadline: Deadline) -> Self {
        Self { work_left: work, meter: Meter::new(deadline) }
    }

    /// A search checks this only between steps, so it may exceed its slice a little.
    pub fn is_over(&self) -> bool {
        self.work_left == 0
    }

    /// # Errors
    /// When the deadline has passed. The search is then left in mid-step, and must not be resumed.
    pub fn spend(&mut self, work: u64) -> Result<(), OutOfTime> {
        self.work_left = self.work_left.saturating_sub(work);
        self.meter.spend(work)
    }
}
