//! Packing objects that may be split, where a bin takes the same fraction of each one that it serves.

use num_traits::Zero;

use super::{Problem, validate_weights, within};
use crate::{decimal::Decimal, error::Error, fraction::Fraction, limits, named::named_enum};

named_enum!(
    /// What to make least. The `evenkeel` package documents each choice.
    Objective {
        Bins = "bins",
        Stages = "stages",
    }
);

/// How objects may be split.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Splitting {
    /// BFBP: over any number of bins.
    Free,
    /// k-BFBP: over at most this many.
    AtMost(usize),
    /// BMBP: one bin for each object in each of this many stages.
    Stages(usize),
}

impl Splitting {
    /// The rule that a request's `stages` and `max_splits` stand for.
    pub fn of(stages: Option<usize>, max_splits: Option<usize>, objective: Objective) -> Result<Self, Error> {
        match (stages, max_splits, objective) {
            (Some(_), Some(_), _) | (_, Some(_), Objective::Stages) => {
                Err(Error::at("max_splits", "cannot be combined with stages"))
            }
            (Some(stages), None, _) => within("stages", stages, 1..=limits::GROUPS).map(|()| Self::Stages(stages)),
            (None, Some(most), _) => within("max_splits", most, 1..=limits::GROUPS).map(|()| Self::AtMost(most)),
            // A stage for every bin is always enough.
            (None, None, Objective::Stages) => Ok(Self::Stages(limits::ITEMS)),
            (None, None, Objective::Bins) => Ok(Self::Free),
        }
    }

    /// The most pieces that an object may be cut into.
    pub fn most_parts(self) -> usize {
        match self {
            Self::Free => usize::MAX,
            Self::AtMost(parts) | Self::Stages(parts) => parts,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Fractional {
    pub weights: Vec<Decimal>,
    pub capacity: Fraction,
    pub splitting: Splitting,
    /// The most bins that may be used.
    pub bins: Option<usize>,
    pub objective: Objective,
}

impl Fractional {
    pub fn new(weights: impl IntoIterator<Item: Into<Decimal>>, capacity: Fraction) -> Self {
        Self {
            weights: weights.into_iter().map(Into::into).collect(),
            capacity,
            splitting: Splitting::Free,
            bins: None,
            objective: Objective::Bins,
        }
    }

    pub fn validate(&self) -> Result<(), Error> {
        validate_weights(&self.weights)?;
        if self.capacity.is_zero() {
            return Err(Error::at("capacity", "must be more than 0"));
        }
        match (self.bins, self.objective) {
            (Some(bins), _) => within("bins", bins, 1..=limits::ITEMS),
            (None, Objective::Stages) => Err(Error::at("bins", "a value is needed to ask for the fewest stages")),
            (None, Objective::Bins) => Ok(()),
        }
    }
}

impl From<Fractional> for Problem {
    fn from(problem: Fractional) -> Self {
        Self::Fractional(problem)
    }
}
