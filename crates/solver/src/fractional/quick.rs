//! Packings that take one pass each: the two-phase algorithm, and even splits of several widths.

use evenkeel_model::{observer::Unwatched, problem::fractional::Splitting};

use super::{Capacity, Packing, even_split::EvenSplit};
use crate::classic::bmbp;

/// Even splits over up to this many bins are all tried, besides the widest allowed.
const NARROW_WIDTHS: usize = 4;

#[derive(Clone, Copy)]
pub enum Pass {
    TwoPhases,
    Even { width: usize },
}

/// A packing, listed share by share or not yet.
pub enum Candidate {
    Listed(Packing),
    Even(EvenSplit),
}

/// The passes that obey the rule of splitting, in the order in which to try them. `fewest` is a bound on the bins.
pub fn passes(splitting: Splitting, fewest: usize) -> Vec<Pass> {
    let widest = splitting.most_parts().min(fewest);
    let mut passes = Vec::new();
    if matches!(splitting, Splitting::Stages(2..)) {
        passes.push(Pass::TwoPhases);
    }
    if splitting != Splitting::Free {
        passes.extend((1..widest.min(NARROW_WIDTHS + 1)).map(|width| Pass::Even { width }));
    }
    passes.push(Pass::Even { width: widest });
    passes
}

impl Pass {
    pub fn run(self, sizes: &[u64], capacity: Capacity) -> Option<Candidate> {
        match self {
            Self::TwoPhases => Some(Candidate::Listed(bmbp::pack(sizes, capacity, &mut Unwatched))),
            Self::Even { width } => EvenSplit::of_width(sizes, capacity, width).map(Candidate::Even),
        }
    }
}

impl Candidate {
    pub fn bins(&self) -> usize {
        match self {
            Self::Listed(packing) => packing.bins,
            Self::Even(split) => split.bins(),
        }
    }

    pub fn stages(&self) -> usize {
        match self {
            Self::Listed(packing) => packing.stages(),
            Self::Even(split) => split.widest(),
        }
    }

    pub fn shares(&self) -> u64 {
        match self {
            Self::Listed(packing) => packing.shares.len() as u64,
            Self::Even(split) => split.shares(),
        }
    }

    pub fn into_packing(self, splitting: Splitting) -> Packing {
        match self {
            Self::Listed(packing) => packing,
            Self::Even(split) => split.packing(splitting),
        }
    }
}
