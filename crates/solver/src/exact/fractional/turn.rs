//! One turn of a search: an amount of work, in about a nanosecond's worth, which the clock may cut short.

use evenkeel_model::deadline::{Deadline, Meter, OutOfTime};

pub struct Turn {
    work_left: u64,
    meter: Meter,
}

impl Turn {
    pub fn new(work: u64, deadline: Deadline) -> Self {
        Self { work_left: work, meter: Meter::new(deadline) }
    }

    /// A search pauses between steps, so it may overdraw.
    pub fn is_over(&self) -> bool {
        self.work_left == 0
    }

    /// # Errors
    /// When the deadline has passed. That leaves the search in mid-step, never to go on.
    pub fn spend(&mut self, work: u64) -> Result<(), OutOfTime> {
        self.work_left = self.work_left.saturating_sub(work);
        self.meter.spend(work)
    }
}
