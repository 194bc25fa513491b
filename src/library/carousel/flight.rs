//! A flight's builder.

use evenkeel_model::problem::{carousel as model, carousel::code};

use crate::library::draft::Draft;

/// One arrival.
#[derive(Clone, Debug)]
#[must_use]
pub struct Flight(pub(super) Draft<model::Flight>);

impl Flight {
    /// The arrival is a local date and time, such as `"2026-01-09T06:10"`.
    pub fn new(number: impl Into<String>, arrival: &str, bags: u64) -> Self {
        let arrival = super::date_time("arrival", arrival);
        Self(Draft(arrival.map(|arrival| model::Flight::new(number.into(), arrival, bags))))
    }

    /// The airline's code, where it is not the one that begins the flight number.
    pub fn airline(self, airline: &str) -> Self {
        Self(self.0.edit(|flight| flight.airline = code(airline)))
    }

    /// The type of aircraft, for rules to select by.
    pub fn aircraft(self, aircraft: &str) -> Self {
        Self(self.0.edit(|flight| flight.aircraft = code(aircraft)))
    }

    /// 1 is the highest. A flight without one comes last.
    pub fn priority(self, priority: u64) -> Self {
        Self(self.0.edit(|flight| flight.priority = Some(priority)))
    }

    /// How long its bags stay on its carousel, in place of the problem's figure.
    pub fn dwell_minutes(self, minutes: usize) -> Self {
        Self(self.0.edit(|flight| flight.dwell_minutes = Some(minutes)))
    }

    /// The carousel that it has now. To give it another is a move.
    pub fn current(self, carousel: impl ToString) -> Self {
        Self(self.0.edit(|flight| flight.current = Some(carousel.to_string())))
    }

    /// A carousel that every method must give this flight.
    pub fn pinned(self, carousel: impl ToString) -> Self {
        Self(self.0.edit(|flight| flight.pinned = Some(carousel.to_string())))
    }
}
