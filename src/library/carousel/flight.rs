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
    pub fn airline(mut self, airline: &str) -> Self {
        self.0.edit(|flight| flight.airline = code(airline));
        self
    }

    /// The type of aircraft, for rules to select by.
    pub fn aircraft(mut self, aircraft: &str) -> Self {
        self.0.edit(|flight| flight.aircraft = code(aircraft));
        self
    }

    /// 1 is the highest. A flight without one comes last.
    pub fn priority(mut self, priority: u64) -> Self {
        self.0.edit(|flight| flight.priority = Some(priority));
        self
    }

    /// How long its bags stay on its carousel, in place of the problem's figure.
    pub fn dwell_minutes(mut self, minutes: usize) -> Self {
        self.0.edit(|flight| flight.dwell_minutes = Some(minutes));
        self
    }

    /// The carousel that it has now. To give it another is a move.
    pub fn current(mut self, carousel: impl ToString) -> Self {
        self.0.edit(|flight| flight.current = Some(carousel.to_string()));
        self
    }

    /// A carousel that every method must give this flight.
    pub fn pinned(mut self, carousel: impl ToString) -> Self {
        self.0.edit(|flight| flight.pinned = Some(carousel.to_string()));
        self
    }
}
