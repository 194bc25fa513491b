//! The work that a search may do in one turn, in units of about a nanosecond.

use evenkeel_model::{Deadline, Meter, deadline::OutOfTime};

/// A search ended before it had finished.
pub struct Stopped;

pub struct WorkLimit {
    work_left: u64,
    meter: Meter,
}

impl WorkLimit {
    pub fn new(work: u64, deadline: Deadline) -> Self {
        Self { work_left: work, meter: Meter::new(deadline) }
    }

    /// Fails if there is too little work left, or the deadline has passed.
    pub fn spend(&mut self, work: u64) -> Result<(), Stopped> {
        self.work_left = self.work_left.checked_sub(work).ok_or(Stopped)?;
        self.meter.spend(work).map_err(|_| Stopped)
    }

    /// For a search that pauses only between steps, and so may exceed the limit a little. This fails only when the
    /// deadline has passed. The search is then left in mid-step, and must not be resumed.
    pub fn overspend(&mut self, work: u64) -> Result<(), OutOfTime> {
        self.work_left = self.work_left.saturating_sub(work);
        self.meter.spend(work)
    }

    pub fn is_spent(&self) -> bool {
        self.work_left == 0
    }
}
