//! A sheet's text, into a typed problem.

use evenkeel_model::{
    error::{Error, quoted},
    problem::carousel::{Carousel, Flight, Rule, RuleKind, Selector, code},
    text::FromText,
};

use super::{PLANNED, Sheet, list, split};
use crate::{form::Form, grid::Row};

/// Which flights a problem keeps where the sheet has them.
#[derive(Clone, Copy, PartialEq)]
pub enum Keep {
    Pinned,
    PinnedAndLanded,
    Placed,
}

impl Sheet {
    /// # Errors
    /// Names the first field, or row and column, that cannot be read or makes no sense.
    pub fn problem(&self, keep: Keep) -> Result<Carousel, Error> {
        let mut problem = Carousel::new(carousels(&self.settings)?, Vec::new());
        self.settings.update("window_minutes", &mut problem.window_minutes)?;
        self.settings.update("dwell_minutes", &mut problem.dwell_minutes)?;
        self.settings.update("buffer_minutes", &mut problem.buffer_minutes)?;
        let now = self.now()?;
        problem.flights = self.flights.read_rows("flights", |row| {
            let planned: Option<String> = row.optional(PLANNED)?;
            let is_placed = planned.as_ref().is_some_and(|name| problem.carousels.contains(name));
            let flight = self.flight(&row)?;
            let is_held = match keep {
                Keep::Pinned => false,
                Keep::PinnedAndLanded => now.is_some_and(|now| flight.arrival <= now),
                Keep::Placed => true,
            };
            let is_kept = self.is_pinned(row.index) || (is_held && is_placed);
            Ok(Flight { pinned: planned.filter(|_| is_kept), ..flight })
        })?;
        problem.rules = self.rules.read_rows("rules", read_rule)?;
        problem.validate()?;
        Ok(problem)
    }

    fn flight(&self, cells: &Row) -> Result<Flight, Error> {
        let mut flight =
            Flight::new(cells.required("flight")?, cells.required("arrival")?, self.bag_count(cells.index)?);
        if let Some(airline) = cells.optional::<String>("airline")? {
            flight.airline = code(&airline);
        }
        flight.aircraft = code(cells.text("aircraft"));
        flight.priority = cells.optional("priority")?;
        flight.dwell_minutes = cells.optional("dwell_minutes")?;
        Ok(flight)
    }

    fn bag_count(&self, row: usize) -> Result<u64, Error> {
        let bags = self.bags(row);
        u64::from_text(bags).map_err(|why| match bags {
            _ if !self.is_estimated(row) => Error::at("bags", why),
            "" => Error::at("bags", "there is no count; give a default under Bag estimates"),
            _ => {
                Error::at("bags", format!("there is no count, and the estimate {} is not a whole number", quoted(bags)))
            }
        })
    }
}

fn carousels(form: &impl Form) -> Result<Vec<String>, Error> {
    let names = list(form.text("carousels"));
    if names.is_empty() {
        return Err(Error::missing("carousels"));
    }
    Ok(names.into_iter().map(str::to_owned).collect())
}

pub fn read_rule(row: Row) -> Result<Rule, Error> {
    Ok(match row.required("kind")? {
        RuleKind::Only => Rule::Only { flights: selector(&row, "")?, carousels: carousels(&row)? },
        RuleKind::Never => Rule::Never { flights: selector(&row, "")?, carousels: carousels(&row)? },
        RuleKind::Apart => Rule::Apart { flights: selector(&row, "")?, from: selector(&row, "other_")? },
        RuleKind::Closed => {
            Rule::Closed { carousels: carousels(&row)?, start: row.required("start")?, end: row.required("end")? }
        }
    })
}

/// From the columns whose names begin with `prefix`.
fn selector(row: &Row, prefix: &str) -> Result<Selector, Error> {
    let column = |name: &str| format!("{prefix}{name}");
    let codes = |names: Vec<&str>| (!names.is_empty()).then(|| names.into_iter().map(code).collect());
    Ok(Selector {
        // Flight numbers may hold spaces, so only commas part them.
        flight: codes(split(row.text(&column("flight")), &[','])),
        airline: codes(list(row.text(&column("airline")))),
        aircraft: codes(list(row.text(&column("aircraft")))),
        min_bags: row.optional(&column("min_bags"))?,
        max_bags: row.optional(&column("max_bags"))?,
    })
}
