//! A `pack` request. The released format calls a bin a box.

use serde::Deserialize;

use super::{ProblemKind, reader::Parsed};
use crate::{
    decimal::Decimal,
    error::Error,
    problem::{
        Request,
        pack::{Algorithm, BinType, Bound, Objective, Pack, Pruning},
    },
};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub struct PackRequest {
    #[cfg_attr(test, ts(type = r#""pack""#))]
    pub problem: ProblemKind,
    pub weights: Vec<Parsed<Decimal>>,
    /// For any number of equal boxes. Give either this or `boxes`.
    pub capacity: Option<Parsed<Decimal>>,
    pub boxes: Option<Vec<BoxType>>,
    pub objective: Option<Objective>,
    pub max_items: Option<usize>,
    pub switch_off: Option<Vec<Pruning>>,
    pub bound: Option<Bound>,
    /// One for each weight. The solution then has `patterns`.
    pub quantities: Option<Vec<u64>>,
    /// One for each weight. Materials never share a box.
    pub materials: Option<Vec<String>>,
    /// Lost between two pieces.
    pub kerf: Option<Parsed<Decimal>>,
    /// Lost at each end of a box.
    pub trim: Option<Parsed<Decimal>>,
    pub algorithm: Option<Algorithm>,
    pub time_limit_ms: Option<u64>,
    pub seed: Option<u64>,
    pub threads: Option<usize>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub struct BoxType {
    pub capacity: Parsed<Decimal>,
    /// Default: any number.
    pub count: Option<u64>,
    /// Default: the capacity.
    pub cost: Option<Parsed<Decimal>>,
    pub max_items: Option<usize>,
    /// The one material that it serves. Default: any.
    pub material: Option<String>,
    /// Already in stock as a leftover: used first, and free. Its `count` is then 1 by default.
    pub offcut: Option<bool>,
}

impl PackRequest {
    pub(super) fn validated(self) -> Result<Request, Error> {
        let bins = match (self.capacity, self.boxes) {
            (Some(capacity), None) => vec![BinType::unlimited(capacity.0)],
            (None, Some(boxes)) => boxes.into_iter().map(BinType::from).collect(),
            (None, None) => return Err(Error::at("capacity", "a value is needed, unless boxes are listed")),
            _ => return Err(Error::at("capacity", "give either a capacity or a list of boxes, not both")),
        };
        let base = Pack::new(self.weights, bins);
        let mut problem = Pack {
            algorithm: self.algorithm.unwrap_or(base.algorithm),
            objective: self.objective.unwrap_or(base.objective),
            switch_off: self.switch_off.unwrap_or_default(),
            bound: self.bound.unwrap_or(base.bound),
            quantities: self.quantities,
            materials: self.materials,
            kerf: self.kerf.map_or(base.kerf, Decimal::from),
            trim: self.trim.map_or(base.trim, Decimal::from),
            ..base
        };
        if let Some(most) = self.max_items {
            problem.limit_items(most)?;
        }
        Request::new(problem)?.with_limits(self.time_limit_ms, self.seed)?.with_threads(self.threads)
    }
}

impl From<BoxType> for BinType {
    fn from(BoxType { capacity, count, cost, max_items, material, offcut }: BoxType) -> Self {
        let base = Self::unlimited(capacity.0);
        let mut bin_type = Self { count, cost: cost.map_or(base.cost, Decimal::from), max_items, material, ..base };
        if offcut == Some(true) {
            bin_type.mark_as_offcut();
        }
        bin_type
    }
}
