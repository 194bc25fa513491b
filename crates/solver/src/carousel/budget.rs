//! A deadline shared by all parts of a search. Reading the clock is slow, so callers report how much work they do, and
//! the clock is read about once a millisecond. One unit of work is examining one flight or one carousel.

use std::cell::RefCell;

use evenkeel_model::{Deadline, Meter};

/// The worst case, with 64 rules.
const NANOSECONDS_PER_UNIT: u64 = 30;

pub struct Budget {
    pub deadline: Deadline,
    meter: RefCell<Meter>,
}

impl Budget {
    pub fn new(deadline: Deadline) -> Self {
        Self { deadline, meter: RefCell::new(Meter::new(deadline)) }
    }

    /// Charges `work` units, and returns whether the deadline has passed. Once true, it stays true.
    pub fn runs_out(&self, work: usize) -> bool {
        self.meter.borrow_mut().spend(work as u64 * NANOSECONDS_PER_UNIT).is_err()
    }

    /// Whether the deadline has passed. This always reads the clock.
    pub fn is_spent(&self) -> bool {
        self.meter.borrow_mut().spend(Meter::STRETCH).is_err()
    }
}
