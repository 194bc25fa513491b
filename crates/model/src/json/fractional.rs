//! The fields of a `fractional` request.

use crate::{
    decimal::Decimal,
    error::Error,
    json::fields::Fields,
    named::named_enum,
    problem::fractional::{Fractional, Splitting},
};

named_enum!(Algorithm { Best = "best" });

pub fn read(fields: &Fields) -> Result<Fractional, Error> {
    super::allow(fields, &["weights", "capacity", "stages", "max_splits", "bins", "objective"])?;
    // There is only one, but any other name is still a mistake.
    fields.optional::<Algorithm>("algorithm")?;
    let weights: Vec<Decimal> = fields.required("weights")?;
    let mut problem = Fractional::new(weights, fields.required("capacity")?);
    fields.update("objective", &mut problem.objective)?;
    problem.bins = fields.optional("bins")?;
    problem.splitting = Splitting::of(fields.optional("stages")?, fields.optional("max_splits")?, problem.objective)?;
    Ok(problem)
}
