//! A `carousel` request.

use serde::{Deserialize, Deserializer};

use super::{
    ProblemKind,
    reader::{Json, Parsed, from_source},
};
use crate::{
    date_time::DateTime,
    error::Error,
    fraction::Fraction,
    problem::{
        Request,
        carousel::{self as model, Algorithm, Carousel, Objective, RuleKind, code},
    },
    text::FromText,
};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub struct CarouselRequest {
    #[cfg_attr(test, ts(type = r#""carousel""#))]
    pub problem: ProblemKind,
    pub carousels: Vec<Name>,
    pub window_minutes: Option<usize>,
    pub dwell_minutes: Option<usize>,
    pub flights: Vec<Flight>,
    /// Most important first.
    pub rules: Option<Vec<Rule>>,
    pub objective: Option<Objective>,
    pub max_mae: Option<Parsed<MaeLimit>>,
    /// How long a flight holds its belt after its dwell time.
    pub buffer_minutes: Option<usize>,
    /// The most flights that may leave their current carousels.
    pub max_moves: Option<usize>,
    pub algorithm: Option<Algorithm>,
    pub time_limit_ms: Option<u64>,
    pub seed: Option<u64>,
    pub threads: Option<usize>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub struct Flight {
    pub flight: Name,
    /// Local time, such as "2026-01-09T06:10".
    pub arrival: Parsed<DateTime>,
    pub bags: u64,
    pub airline: Option<Name>,
    pub aircraft: Option<Name>,
    /// 1 is the highest.
    pub priority: Option<u64>,
    pub pinned: Option<Name>,
    /// In place of the request's.
    pub dwell_minutes: Option<usize>,
    /// The carousel that it has now.
    pub current: Option<Name>,
}

/// The flights that meet every condition given.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub struct Selector {
    pub flight: Option<Vec<Name>>,
    pub airline: Option<Vec<Name>>,
    pub aircraft: Option<Vec<Name>>,
    pub min_bags: Option<u64>,
    pub max_bags: Option<u64>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct OnlyOrNeverRule {
    #[cfg_attr(test, ts(type = r#""only" | "never""#))]
    pub kind: RuleKind,
    pub flights: Selector,
    pub carousels: Vec<Name>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct ApartRule {
    #[cfg_attr(test, ts(type = r#""apart""#))]
    pub kind: RuleKind,
    pub flights: Selector,
    pub from: Selector,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct ClosedRule {
    #[cfg_attr(test, ts(type = r#""closed""#))]
    pub kind: RuleKind,
    pub carousels: Vec<Name>,
    pub start: Parsed<DateTime>,
    pub end: Parsed<DateTime>,
}

/// Any of the three structs above, as its `kind` says.
pub struct Rule(model::Rule);

impl<'a> Deserialize<'a> for Rule {
    fn deserialize<D: Deserializer<'a>>(json: D) -> Result<Self, D::Error> {
        from_source(json, read_rule).map(Self)
    }
}

fn read_rule(json: Json) -> Result<model::Rule, Error> {
    let object = json.object()?;
    Ok(match object.tag("kind")? {
        RuleKind::Only => {
            let OnlyOrNeverRule { flights, carousels, .. } = object.read()?;
            model::Rule::Only { flights: flights.into(), carousels: names(carousels) }
        }
        RuleKind::Never => {
            let OnlyOrNeverRule { flights, carousels, .. } = object.read()?;
            model::Rule::Never { flights: flights.into(), carousels: names(carousels) }
        }
        RuleKind::Apart => {
            let ApartRule { flights, from, .. } = object.read()?;
            model::Rule::Apart { flights: flights.into(), from: from.into() }
        }
        RuleKind::Closed => {
            let ClosedRule { carousels, start, end, .. } = object.read()?;
            model::Rule::Closed { carousels: names(carousels), start: start.0, end: end.0 }
        }
    })
}

/// Reads a list of rules on its own, as `--rules` takes it.
pub fn read_rules(json: &str) -> Result<Vec<model::Rule>, Error> {
    let rules = Vec::<Rule>::deserialize(Json::of_file(json)).map_err(|error| error.in_field("rules"))?;
    Ok(rules.into_iter().map(|rule| rule.0).collect())
}

/// Text, or a bare whole number that stands for it: people write carousel 5 either way.
pub struct Name(String);

impl<'a> Deserialize<'a> for Name {
    fn deserialize<D: Deserializer<'a>>(json: D) -> Result<Self, D::Error> {
        let is_bare = |json: Json| json.0.bytes().all(|byte| byte.is_ascii_digit());
        from_source(json, |json| if is_bare(json) { Ok(json.0.into()) } else { json.string() }).map(Self)
    }
}

fn names(names: Vec<Name>) -> Vec<String> {
    names.into_iter().map(|name| name.0).collect()
}

pub struct MaeLimit(Fraction);

impl FromText for MaeLimit {
    fn from_text(text: &str) -> Result<Self, String> {
        model::mae_limit(text).map(Self)
    }
}

impl CarouselRequest {
    pub(super) fn validated(self) -> Result<Request, Error> {
        let base = Carousel::new(names(self.carousels), self.flights.into_iter().map(Into::into).collect());
        let problem = Carousel {
            window_minutes: self.window_minutes.unwrap_or(base.window_minutes),
            dwell_minutes: self.dwell_minutes.unwrap_or(base.dwell_minutes),
            rules: self.rules.into_iter().flatten().map(|rule| rule.0).collect(),
            algorithm: self.algorithm.unwrap_or(base.algorithm),
            objective: self.objective.unwrap_or(base.objective),
            buffer_minutes: self.buffer_minutes.unwrap_or(base.buffer_minutes),
            max_mae: self.max_mae.map(|Parsed(MaeLimit(limit))| limit),
            max_moves: self.max_moves,
            ..base
        };
        Request::new(problem)?.with_limits(self.time_limit_ms, self.seed)?.with_threads(self.threads)
    }
}

impl From<Flight> for model::Flight {
    fn from(given: Flight) -> Self {
        let base = Self::new(given.flight.0, given.arrival.0, given.bags);
        Self {
            airline: given.airline.map_or(base.airline, |name| code(&name.0)),
            aircraft: given.aircraft.map_or(base.aircraft, |name| code(&name.0)),
            priority: given.priority,
            pinned: given.pinned.map(|name| name.0),
            dwell_minutes: given.dwell_minutes,
            current: given.current.map(|name| name.0),
            ..base
        }
    }
}

impl From<Selector> for model::Selector {
    fn from(Selector { flight, airline, aircraft, min_bags, max_bags }: Selector) -> Self {
        let codes = |names: Option<Vec<Name>>| names.map(|names| names.iter().map(|name| code(&name.0)).collect());
        Self { flight: codes(flight), airline: codes(airline), aircraft: codes(aircraft), min_bags, max_bags }
    }
}
