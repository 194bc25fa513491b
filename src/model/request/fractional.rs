use num_traits::Zero;

use crate::model::{
    decimal::Decimal,
    error::Error,
    fraction::Fraction,
    json::{Fields, named_enum},
    limits,
};

named_enum!(Algorithm { Best = "best" });

/// How objects may be split.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Splitting {
    /// BFBP: over any number of bins.
    Free,
    /// BMBP: one bin for each object in each of this many stages.
    Stages(usize),
}

#[derive(Clone, Debug)]
pub struct Fractional {
    pub weights: Vec<Decimal>,
    pub capacity: Fraction,
    pub splitting: Splitting,
    pub bins: Option<usize>,
}

pub(super) const FIELDS: &[&str] = &["weights", "capacity", "stages", "bins"];

pub(super) fn read(fields: &Fields) -> Result<Fractional, Error> {
    let weights = super::read_weights(fields)?;
    let capacity: Fraction = fields.required("capacity")?;
    if capacity.is_zero() {
        return Err(Error::at("capacity", "must be more than 0"));
    }
    fields.optional::<Algorithm>("algorithm")?;
    let splitting = fields.count("stages", 1..=limits::GROUPS)?.map_or(Splitting::Free, Splitting::Stages);
    Ok(Fractional { weights, capacity, splitting, bins: fields.count("bins", 1..=limits::ITEMS)? })
}
