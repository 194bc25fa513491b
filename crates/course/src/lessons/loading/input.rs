//! The lesson's fields as a packing problem.

use std::iter::repeat_n;

use evenkeel_import::{form::Form, values::Values};
use evenkeel_model::{
    decimal::Decimal,
    error::Error,
    limits::animated,
    named::named_enum,
    problem::pack::{Algorithm, BinType, Pack, Pruning},
};

named_enum!(Show { Search = "search", NormalForm = "normal-form", Patterns = "patterns" });

impl Show {
    /// The form refuses any other name before this is asked.
    pub fn of(values: &Values) -> Self {
        values.optional("show").ok().flatten().unwrap_or(Self::Search)
    }
}

pub fn problem(values: &Values) -> Result<Pack, Error> {
    let weights = values.numbers("weights")?;
    let capacities = values.numbers("boxes")?;
    let Some(&largest) = capacities.iter().max() else {
        return Err(Error::at("boxes", "the list is empty; give each box’s capacity"));
    };
    if Show::of(values) == Show::Patterns {
        return Ok(Pack::new(repeated(weights, values)?, vec![BinType::unlimited(largest)]));
    }
    let switches = [("no_r2", Pruning::R2), ("no_r3", Pruning::R3), ("no_bound", Pruning::Bound)];
    let switch_off = switches.into_iter().filter(|(name, _)| values.is_on(name)).map(|(_, part)| part).collect();
    Ok(Pack { switch_off, ..in_these_bins(weights, &capacities) })
}

/// For Hung and Brown's search, with one bin of each capacity listed.
pub fn in_these_bins(weights: Vec<Decimal>, capacities: &[Decimal]) -> Pack {
    let mut bins: Vec<BinType> = Vec::new();
    for &capacity in capacities {
        match bins.iter_mut().find(|own| own.capacity == capacity) {
            Some(own) => own.count = own.count.map(|count| count + 1),
            None => bins.push(BinType { count: Some(1), ..BinType::unlimited(capacity) }),
        }
    }
    Pack { algorithm: Algorithm::HungBrown, ..Pack::new(weights, bins) }
}

/// Each weight as often as its quantity says.
fn repeated(weights: Vec<Decimal>, values: &Values) -> Result<Vec<Decimal>, Error> {
    let refuse = |why: String| Err(Error::at("quantities", why));
    let quantities = values.numbers("quantities")?;
    if quantities.is_empty() {
        return Ok(weights);
    }
    if quantities.len() != weights.len() {
        return refuse(format!("there are {}, for {} weights; give one for each", quantities.len(), weights.len()));
    }
    let mut pieces = Vec::new();
    for (weight, quantity) in weights.into_iter().zip(quantities) {
        let count = quantity.to_fraction();
        if !count.is_integer() {
            return refuse(format!("{quantity} is not a whole number"));
        }
        if count.to_integer() + pieces.len() as i128 > animated::PATTERN_PIECES as i128 {
            return refuse(format!("this lesson takes up to {} pieces; Solve takes more", animated::PATTERN_PIECES));
        }
        pieces.extend(repeat_n(weight, count.to_integer() as usize));
    }
    Ok(pieces)
}
