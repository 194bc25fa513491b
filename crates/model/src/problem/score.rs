//! Objectives as whole numbers, so that comparing two partitions is exact.

use super::partition::Objective;
use crate::fraction::Fraction;

/// Lower is better. For MAE (mean absolute error) it is k² times the value, which makes it whole.
pub type Score = u128;

impl Objective {
    #[inline]
    pub fn score(self, loads: &[u64]) -> Score {
        let heaviest = || loads.iter().copied().max().unwrap_or(0);
        match self {
            Self::Makespan => heaviest().into(),
            Self::Spread => (heaviest() - loads.iter().copied().min().unwrap_or(0)).into(),
            Self::Mae => {
                let k = loads.len() as u128;
                let total = u128::from(loads.iter().sum::<u64>());
                loads.iter().map(|&load| (k * u128::from(load)).abs_diff(total)).sum()
            }
        }
    }

    pub fn value(self, score: Score, k: usize) -> Fraction {
        Fraction::new(score as i128, if self == Self::Mae { (k as i128).pow(2) } else { 1 })
    }

    pub fn value_of(self, loads: &[u64]) -> Fraction {
        self.value(self.score(loads), loads.len())
    }
}
