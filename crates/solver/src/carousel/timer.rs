//! One meter that every part of a search shares, counting work in looks at a flight or a carousel.

use std::cell::RefCell;

use evenkeel_model::deadline::{Deadline, Meter};

/// What a look costs at worst, under 64 rules.
const NANOSECONDS_FOR_A_LOOK: u64 = 30;

pub struct Timer {
    pub deadline: Deadline,
    meter: RefCell<Meter>,
}

impl Timer {
    pub fn new(deadline: Deadline) -> Self {
        Self { deadline, meter: RefCell::new(Meter::new(deadline)) }
    }

    /// Whether time is up, asked before about so many looks. Once true, it stays true.
    pub fn forbids(&self, looks: usize) -> bool {
        self.meter.borrow_mut().spend(looks as u64 * NANOSECONDS_FOR_A_LOOK).is_err()
    }

    /// Reads the clock now.
    pub fn is_up(&self) -> bool {
        self.meter.borrow_mut().spend(Meter::STRETCH).is_err()
    }
}
