//! A request from its JSON, which `docs/requests.md` describes. Whether its values make sense is for the model to say.

pub mod carousel;
pub mod fields;
mod fractional;
mod pack;
mod partition;

use crate::{
    error::Error,
    json::fields::Fields,
    limits,
    named::named_enum,
    problem::{Problem, Request},
};

named_enum!(Kind { Partition = "partition", Pack = "pack", Fractional = "fractional", Carousel = "carousel" });

impl Request {
    /// Reads a request from its JSON text.
    ///
    /// # Errors
    /// Names the field at fault. For an unknown field or name, lists the valid ones.
    pub fn from_json(json: &str) -> Result<Self, Error> {
        if json.len() > limits::FILE_BYTES {
            return Err(Error::new(format!("the request is over {} MB", limits::FILE_BYTES >> 20)));
        }
        let fields = Fields::parse(json.trim_start_matches('\u{feff}'))?;
        let problem: Problem = match fields.required("problem")? {
            Kind::Partition => partition::read(&fields)?.into(),
            Kind::Pack => pack::read(&fields)?.into(),
            Kind::Fractional => fractional::read(&fields)?.into(),
            Kind::Carousel => carousel::read(&fields)?.into(),
        };
        Self::new(problem)?
            .with_limits(fields.optional("time_limit_ms")?, fields.optional("seed")?)?
            .with_threads(fields.optional("threads")?)
    }
}

/// Refuses any field but these and those that every request may have.
fn allow(fields: &Fields, own: &[&str]) -> Result<(), Error> {
    fields.allow_only(&[&["problem"], own, &["algorithm", "time_limit_ms", "seed", "threads"]].concat())
}
