//! The day as it happens: what a delay, a cancellation or a closure does to a sheet.

use evenkeel_model::{DateTime, Error};

use super::Sheet;

#[derive(Clone, Debug, PartialEq)]
pub enum Event {
    Delayed { row: usize, until: DateTime },
    Cancelled { row: usize },
    Closed { carousel: String, start: DateTime, end: DateTime },
}

impl Sheet {
    /// The present time. Flights that have landed by then cannot be moved. `None` before the day has begun.
    pub fn now(&self) -> Result<Option<DateTime>, Error> {
        self.read_settings().now.get()
    }

    pub fn record(&mut self, event: Event) {
        match event {
            Event::Delayed { row, until } => self.flights.set(row, "arrival", until.to_string()),
            Event::Cancelled { row } => {
                self.flights.rows.remove(row);
            }
            // A closure goes above every other rule: a belt that is out of service can take nothing.
            Event::Closed { carousel, start, end } => {
                // Without a comma, "Belt 1" would be read as two names.
                let listed = if carousel.contains(' ') { format!("{carousel},") } else { carousel };
                self.rules.insert(0, &[("kind", "closed"), ("carousels", &listed)]);
                self.rules.set(0, "start", start.to_string());
                self.rules.set(0, "end", end.to_string());
            }
        }
    }
}
