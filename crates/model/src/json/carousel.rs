//! The fields of a `carousel` request.

use crate::{
    error::Error,
    fraction::Fraction,
    json::fields::{Fields, FromJson},
    problem::carousel::{Carousel, Flight, Rule, RuleKind, Selector, code, mae_limit},
};

pub fn read(fields: &Fields) -> Result<Carousel, Error> {
    super::allow(
        fields,
        &[
            "carousels",
            "window_minutes",
            "dwell_minutes",
            "flights",
            "rules",
            "objective",
            "max_mae",
            "buffer_minutes",
            "max_moves",
        ],
    )?;
    let mut problem = Carousel::new(carousels(fields)?, fields.required("flights")?);
    fields.update("window_minutes", &mut problem.window_minutes)?;
    fields.update("dwell_minutes", &mut problem.dwell_minutes)?;
    fields.update("rules", &mut problem.rules)?;
    fields.update("algorithm", &mut problem.algorithm)?;
    fields.update("objective", &mut problem.objective)?;
    fields.update("buffer_minutes", &mut problem.buffer_minutes)?;
    problem.max_mae = fields.optional("max_mae")?.map(|MaeLimit(limit)| limit);
    problem.max_moves = fields.optional("max_moves")?;
    Ok(problem)
}

/// A list of rules on its own, as `--rules` takes it.
pub fn read_rules(json: &str) -> Result<Vec<Rule>, Error> {
    Vec::from_json(json.trim_start_matches('\u{feff}').trim()).map_err(|why| Error::at("rules", why))
}

struct MaeLimit(Fraction);

impl FromJson for MaeLimit {
    fn from_json(json: &str) -> Result<Self, String> {
        mae_limit(json.trim_matches('"')).map(Self)
    }
}

/// Text, or a bare number standing for it: people write carousel 5 either way.
struct Name(String);

impl FromJson for Name {
    fn from_json(json: &str) -> Result<Self, String> {
        if json.bytes().all(|byte| byte.is_ascii_digit()) {
            Ok(Self(json.into()))
        } else {
            String::from_json(json).map(Self)
        }
    }
}

fn carousels(fields: &Fields) -> Result<Vec<String>, Error> {
    let names: Vec<Name> = fields.required("carousels")?;
    Ok(names.into_iter().map(|Name(name)| name).collect())
}

fn codes(fields: &Fields, field: &str) -> Result<Option<Vec<String>>, Error> {
    let names: Option<Vec<Name>> = fields.optional(field)?;
    Ok(names.map(|names| names.iter().map(|Name(name)| code(name)).collect()))
}

impl FromJson for Flight {
    fn from_json(json: &str) -> Result<Self, String> {
        Fields::read(json, |fields| {
            fields.allow_only(&[
                "flight",
                "arrival",
                "bags",
                "airline",
                "aircraft",
                "priority",
                "pinned",
                "dwell_minutes",
                "current",
            ])?;
            let Name(name) = fields.required("flight")?;
            let mut flight = Self::new(name, fields.required("arrival")?, fields.required("bags")?);
            if let Some(Name(airline)) = fields.optional("airline")? {
                flight.airline = code(&airline);
            }
            if let Some(Name(aircraft)) = fields.optional("aircraft")? {
                flight.aircraft = code(&aircraft);
            }
            flight.priority = fields.optional("priority")?;
            flight.pinned = fields.optional("pinned")?.map(|Name(carousel)| carousel);
            flight.dwell_minutes = fields.optional("dwell_minutes")?;
            flight.current = fields.optional("current")?.map(|Name(carousel)| carousel);
            Ok(flight)
        })
    }
}

impl FromJson for Selector {
    fn from_json(json: &str) -> Result<Self, String> {
        Fields::read(json, |fields| {
            fields.allow_only(&["flight", "airline", "aircraft", "min_bags", "max_bags"])?;
            Ok(Self {
                flight: codes(fields, "flight")?,
                airline: codes(fields, "airline")?,
                aircraft: codes(fields, "aircraft")?,
                min_bags: fields.optional("min_bags")?,
                max_bags: fields.optional("max_bags")?,
            })
        })
    }
}

impl FromJson for Rule {
    fn from_json(json: &str) -> Result<Self, String> {
        Fields::read(json, |fields| {
            let kind = fields.required("kind")?;
            fields.allow_only(match kind {
                RuleKind::Only | RuleKind::Never => &["kind", "flights", "carousels"],
                RuleKind::Apart => &["kind", "flights", "from"],
                RuleKind::Closed => &["kind", "carousels", "start", "end"],
            })?;
            Ok(match kind {
                RuleKind::Only => Self::Only { flights: fields.required("flights")?, carousels: carousels(fields)? },
                RuleKind::Never => Self::Never { flights: fields.required("flights")?, carousels: carousels(fields)? },
                RuleKind::Apart => Self::Apart { flights: fields.required("flights")?, from: fields.required("from")? },
                RuleKind::Closed => Self::Closed {
                    carousels: carousels(fields)?,
                    start: fields.required("start")?,
                    end: fields.required("end")?,
                },
            })
        })
    }
}
