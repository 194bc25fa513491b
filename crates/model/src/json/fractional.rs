//! A `fractional` request.

use serde::Deserialize;

use super::{ProblemKind, reader::Parsed};
use crate::{
    decimal::Decimal,
    error::Error,
    fraction::Fraction,
    named::named_enum,
    problem::{
        Request,
        fractional::{Fractional, Objective, Splitting},
    },
};

named_enum!(
    /// There is only one method, but any other name is still a mistake.
    Algorithm { Best = "best" }
);

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub struct FractionalRequest {
    #[cfg_attr(test, ts(type = r#""fractional""#))]
    pub problem: ProblemKind,
    pub weights: Vec<Parsed<Decimal>>,
    /// May also be a fraction, such as "31/3".
    pub capacity: Parsed<Fraction>,
    pub stages: Option<usize>,
    pub max_splits: Option<usize>,
    pub bins: Option<usize>,
    pub objective: Option<Objective>,
    pub algorithm: Option<Algorithm>,
    pub time_limit_ms: Option<u64>,
    pub seed: Option<u64>,
    pub threads: Option<usize>,
}

impl FractionalRequest {
    pub(super) fn validated(self) -> Result<Request, Error> {
        let base = Fractional::new(self.weights, self.capacity.0);
        let objective = self.objective.unwrap_or(base.objective);
        let splitting = Splitting::of(self.stages, self.max_splits, objective)?;
        let problem = Fractional { objective, splitting, bins: self.bins, ..base };
        Request::new(problem)?.with_limits(self.time_limit_ms, self.seed)?.with_threads(self.threads)
    }
}
