//! An airport's rules, and the flights that they apply to.

use evenkeel_model::{
    Error,
    problem::{
        carousel as model,
        carousel::{Selector, code},
    },
};

use super::{date_time, names};

/// Something that a plan should not do. A plan that must break it lists each violation.
#[derive(Clone, Debug)]
pub struct Rule(pub(super) Result<model::Rule, Error>);

impl Rule {
    /// These flights use only these carousels.
    pub fn only(flights: Flights, carousels: impl IntoIterator<Item: ToString>) -> Self {
        Self(Ok(model::Rule::Only { flights: flights.0, carousels: names(carousels) }))
    }

    /// These flights never use these carousels.
    pub fn never(flights: Flights, carousels: impl IntoIterator<Item: ToString>) -> Self {
        Self(Ok(model::Rule::Never { flights: flights.0, carousels: names(carousels) }))
    }

    /// Two flights, one of each kind, share no carousel in one window or within the dwell time.
    pub fn apart(flights: Flights, from: Flights) -> Self {
        Self(Ok(model::Rule::Apart { flights: flights.0, from: from.0 }))
    }

    /// These carousels take no bags between two local times, such as `"2026-01-09T12:00"`.
    pub fn closed(carousels: impl IntoIterator<Item: ToString>, start: &str, end: &str) -> Self {
        let carousels = names(carousels);
        let end = date_time("end", end);
        Self(date_time("start", start).and_then(|start| Ok(model::Rule::Closed { carousels, start, end: end? })))
    }
}

/// The flights that meet every condition given. In codes, letter case and spaces do not matter.
#[derive(Clone, Debug)]
#[must_use]
pub struct Flights(Selector);

impl Flights {
    /// Every flight, until a condition narrows it.
    pub fn all() -> Self {
        Self(Selector::default())
    }

    /// Only those with one of these flight numbers.
    pub fn numbers(self, numbers: impl IntoIterator<Item: AsRef<str>>) -> Self {
        Self(Selector { flight: Some(codes(numbers)), ..self.0 })
    }

    /// Only those of these airlines.
    pub fn airlines(self, airlines: impl IntoIterator<Item: AsRef<str>>) -> Self {
        Self(Selector { airline: Some(codes(airlines)), ..self.0 })
    }

    /// Only those with one of these types of aircraft.
    pub fn aircraft(self, types: impl IntoIterator<Item: AsRef<str>>) -> Self {
        Self(Selector { aircraft: Some(codes(types)), ..self.0 })
    }

    /// Only those with this many bags or more.
    pub fn min_bags(self, least: u64) -> Self {
        Self(Selector { min_bags: Some(least), ..self.0 })
    }

    /// Only those with up to this many bags.
    pub fn max_bags(self, most: u64) -> Self {
        Self(Selector { max_bags: Some(most), ..self.0 })
    }
}

fn codes(texts: impl IntoIterator<Item: AsRef<str>>) -> Vec<String> {
    texts.into_iter().map(|text| code(text.as_ref())).collect()
}
