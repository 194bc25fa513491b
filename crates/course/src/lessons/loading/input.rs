//! The lesson's input: its fields, and the problem that they state.

use std::iter::repeat_n;

use evenkeel_model::{
    Decimal, Error,
    limits::animated,
    named_enum,
    problem::pack::{Algorithm, BinType, Pack, Pruning},
};
use serde::{Deserialize, Serialize};

use crate::form::{Field, Kind, LessonInput, is_default, numbers};

named_enum!(#[derive(Default)] Show { #[default] Search = "search", NormalForm = "normal-form", Patterns = "patterns" });

const SHOWS: &[(&str, &str)] = &[("search", "The search"), ("normal-form", "Normal form"), ("patterns", "Patterns")];

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Input {
    #[serde(with = "numbers")]
    pub weights: Vec<Decimal>,
    #[serde(with = "numbers")]
    pub quantities: Vec<Decimal>,
    #[serde(rename = "boxes", with = "numbers")]
    pub capacities: Vec<Decimal>,
    #[serde(skip_serializing_if = "is_default")]
    pub no_r2: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub no_r3: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub no_bound: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub show: Show,
}

impl LessonInput for Input {
    const FIELDS: &'static [Field] = &[
        Field::new("weights", "Weights", Kind::Numbers)
            .only_if(|values| Self::read_choices(values).show != Show::NormalForm),
        Field::new("quantities", "How many of each", Kind::Text)
            .only_if(|values| Self::read_choices(values).show == Show::Patterns),
        Field::new("boxes", "Box capacities", Kind::Text)
            .only_if(|values| Self::read_choices(values).show != Show::NormalForm),
        Field::new("no_r2", "R2 off", Kind::Switch).only_if(|values| Self::read_choices(values).show == Show::Search),
        Field::new("no_r3", "R3 off", Kind::Switch).only_if(|values| Self::read_choices(values).show == Show::Search),
        Field::new("no_bound", "Bound off", Kind::Switch)
            .only_if(|values| Self::read_choices(values).show == Show::Search),
        Field::new("show", "Show", Kind::View(SHOWS)),
    ];
}

impl Input {
    pub fn problem(self) -> Result<Pack, Error> {
        let Some(&largest) = self.capacities.iter().max() else {
            return Err(Error::at("boxes", "the list is empty; give each box’s capacity"));
        };
        if self.show == Show::Patterns {
            return Ok(Pack::new(repeated(self.weights, self.quantities)?, vec![BinType::unlimited(largest)]));
        }
        let switches = [(self.no_r2, Pruning::R2), (self.no_r3, Pruning::R3), (self.no_bound, Pruning::Bound)];
        let switch_off = switches.into_iter().filter_map(|(is_off, part)| is_off.then_some(part)).collect();
        Ok(Pack { switch_off, ..in_these_bins(self.weights, &self.capacities) })
    }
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
fn repeated(weights: Vec<Decimal>, quantities: Vec<Decimal>) -> Result<Vec<Decimal>, Error> {
    let refuse = |why: String| Err(Error::at("quantities", why));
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
