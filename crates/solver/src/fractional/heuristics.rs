//! Construction heuristics: the paper's two-phase algorithm, and even splits of several widths.

use evenkeel_model::{Unwatched, limits, problem::fractional::Splitting};

use super::{Capacity, Packing, even_split::EvenSplit};
use crate::classic::bmbp;

/// Even splits over up to this many bins are all tried, besides the widest allowed.
const NARROW_WIDTHS: usize = 4;

#[derive(Clone, Copy)]
pub enum Heuristic {
    TwoPhases,
    Even { width: usize },
}

/// A heuristic's result. An even split stays in compact form until it is known to be the best.
pub enum Candidate {
    Listed(Packing),
    Even(EvenSplit),
}

/// The heuristics that `splitting` allows, in the order to try them. `fewest` is a lower bound on the bins.
pub fn allowed(splitting: Splitting, fewest: usize) -> Vec<Heuristic> {
    let widest = splitting.most_parts().min(fewest);
    let mut to_try = Vec::new();
    if matches!(splitting, Splitting::Stages(2..)) {
        to_try.push(Heuristic::TwoPhases);
    }
    if splitting != Splitting::Free {
        to_try.extend((1..widest.min(NARROW_WIDTHS + 1)).map(|width| Heuristic::Even { width }));
    }
    to_try.push(Heuristic::Even { width: widest });
    to_try
}

impl Heuristic {
    pub fn run(self, sizes: &[u64], capacity: Capacity) -> Option<Candidate> {
        let can_be_listed = |split: &EvenSplit| split.shares() <= limits::SHARES as u64;
        match self {
            Self::TwoPhases => Some(Candidate::Listed(bmbp::pack(sizes, capacity, &mut Unwatched))),
            Self::Even { width } => {
                EvenSplit::of_width(sizes, capacity, width).filter(can_be_listed).map(Candidate::Even)
            }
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
