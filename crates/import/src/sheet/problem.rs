//! A sheet's text, into a typed problem.

use evenkeel_model::{
    DateTime, Error,
    error::quoted,
    problem::carousel::{Carousel, Flight, Rule, RuleKind, Selector, code},
    text::FromText,
};
use serde::Deserialize;

use super::{Sheet, list, split};
use crate::{
    grid::{Grid, each_entry},
    typed::{Given, parsed},
};

/// A day's settings.
#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Settings {
    pub carousels: Given<Names>,
    pub window_minutes: Given<usize>,
    pub dwell_minutes: Given<usize>,
    pub buffer_minutes: Given<usize>,
    pub now: Given<DateTime>,
}

/// Several names in one field, separated as [`list`] describes.
#[derive(Clone)]
pub struct Names(Vec<String>);

impl FromText for Names {
    fn from_text(text: &str) -> Result<Self, String> {
        Ok(Self(list(text).into_iter().map(str::to_owned).collect()))
    }
}

/// A row of the flights, but for its bags, which may be an estimate.
#[derive(Deserialize)]
struct FlightRow<'a> {
    flight: String,
    #[serde(deserialize_with = "parsed")]
    arrival: DateTime,
    airline: Option<&'a str>,
    #[serde(default)]
    aircraft: &'a str,
    priority: Option<u64>,
    #[serde(default, deserialize_with = "parsed")]
    dwell_minutes: Option<usize>,
    /// The planned carousel.
    carousel: Option<String>,
    #[serde(default)]
    pinned: bool,
}

/// A row of the rules. Its kind decides which of the other cells are used.
#[derive(Default, Deserialize)]
#[serde(default)]
struct RuleRow<'a> {
    kind: Given<RuleKind>,
    carousels: Given<Names>,
    start: Given<DateTime>,
    end: Given<DateTime>,
    flight: &'a str,
    airline: &'a str,
    aircraft: &'a str,
    min_bags: Given<u64>,
    max_bags: Given<u64>,
    other_flight: &'a str,
    other_airline: &'a str,
    other_aircraft: &'a str,
    other_min_bags: Given<u64>,
    other_max_bags: Given<u64>,
}

/// Which flights must stay on the carousels that the sheet gives them.
#[derive(Clone, Copy, PartialEq)]
pub enum Keep {
    Pinned,
    PinnedAndLanded,
    Placed,
}

impl Sheet {
    pub fn read_settings(&self) -> Settings {
        // This cannot fail, since each field holds its own error.
        self.settings.read().unwrap_or_default()
    }

    /// # Errors
    /// Names the first field, or row and column, that cannot be read or makes no sense.
    pub fn problem(&self, keep: Keep) -> Result<Carousel, Error> {
        self.problem_with(&self.read_settings(), keep)
    }

    /// As [`Self::problem`], with other settings in place of the sheet's own.
    pub fn problem_with(&self, settings: &Settings, keep: Keep) -> Result<Carousel, Error> {
        let mut problem = Carousel::new(carousels(&settings.carousels)?, Vec::new());
        problem.window_minutes = settings.window_minutes.or(problem.window_minutes)?;
        problem.dwell_minutes = settings.dwell_minutes.or(problem.dwell_minutes)?;
        problem.buffer_minutes = settings.buffer_minutes.or(problem.buffer_minutes)?;
        let now = settings.now.get()?;
        problem.flights = each_entry("flights", 0..self.flights.rows.len(), |index| {
            let row: FlightRow = self.flights.read(index)?;
            let is_placed = row.carousel.as_ref().is_some_and(|name| problem.carousels.contains(name));
            let is_held = match keep {
                Keep::Pinned => false,
                Keep::PinnedAndLanded => now.is_some_and(|now| row.arrival <= now),
                Keep::Placed => true,
            };
            let flight = Flight::new(row.flight, row.arrival, self.bag_count(index)?);
            Ok(Flight {
                airline: row.airline.map_or(flight.airline, code),
                aircraft: code(row.aircraft),
                priority: row.priority,
                dwell_minutes: row.dwell_minutes,
                pinned: row.carousel.filter(|_| row.pinned || (is_held && is_placed)),
                ..flight
            })
        })?;
        problem.rules = each_entry("rules", 0..self.rules.rows.len(), |row| read_rule(&self.rules, row))?;
        problem.validate()?;
        Ok(problem)
    }

    fn bag_count(&self, row: usize) -> Result<u64, Error> {
        let bags = self.bags(row);
        let explained = |why| match bags {
            _ if !self.is_estimated(row) => why,
            "" => "there is no count; give a default under Bag estimates".to_owned(),
            _ => format!("there is no count, and the estimate {} is not a whole number", quoted(bags)),
        };
        u64::from_text(bags).map_err(|why| Error::at("bags", explained(why)))
    }
}

fn carousels(given: &Given<Names>) -> Result<Vec<String>, Error> {
    let names = given.get()?.map(|Names(names)| names);
    names.filter(|names| !names.is_empty()).ok_or_else(|| Error::missing("carousels"))
}

pub fn read_rule(rules: &Grid, row: usize) -> Result<Rule, Error> {
    let row: RuleRow = rules.read(row)?;
    let flights = selector([row.flight, row.airline, row.aircraft], row.min_bags, row.max_bags);
    let others =
        selector([row.other_flight, row.other_airline, row.other_aircraft], row.other_min_bags, row.other_max_bags);
    let carousels = carousels(&row.carousels);
    Ok(match row.kind.required("kind")? {
        RuleKind::Only => Rule::Only { flights: flights?, carousels: carousels? },
        RuleKind::Never => Rule::Never { flights: flights?, carousels: carousels? },
        RuleKind::Apart => Rule::Apart { flights: flights?, from: others? },
        RuleKind::Closed => {
            Rule::Closed { carousels: carousels?, start: row.start.required("start")?, end: row.end.required("end")? }
        }
    })
}

fn selector([flight, airline, aircraft]: [&str; 3], min: Given<u64>, max: Given<u64>) -> Result<Selector, Error> {
    let codes = |names: Vec<&str>| (!names.is_empty()).then(|| names.into_iter().map(code).collect());
    Ok(Selector {
        // Flight numbers may hold spaces, so only commas separate them.
        flight: codes(split(flight, &[','])),
        airline: codes(list(airline)),
        aircraft: codes(list(aircraft)),
        min_bags: min.get()?,
        max_bags: max.get()?,
    })
}
