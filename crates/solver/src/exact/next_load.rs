//! The loads that the next group of a complete search may have, if the partition is to beat the incumbent.

use evenkeel_model::problem::partition::Objective;

use crate::partition::{Instance, bound::Bounds, score::Score};

/// Both ends are included.
#[derive(Clone, Copy, Default)]
pub struct LoadRange {
    pub low: i128,
    pub high: i128,
}

impl LoadRange {
    pub const EMPTY: Self = Self { low: 1, high: 0 };

    pub fn is_empty(self) -> bool {
        self.low > self.high
    }

    pub fn contains(self, load: u64) -> bool {
        (self.low..=self.high).contains(&load.into())
    }
}

/// The loads that the next group may have in a partition that scores below `to_beat`. `done` has the loads of the
/// completed groups, and `left` is the weight that the next group and the later ones share.
pub fn range(instance: Instance, bounds: Bounds, done: &[u64], left: u64, to_beat: Score) -> LoadRange {
    let done = || done.iter().map(|&load| i128::from(load));
    let k = instance.k as i128;
    let allowed = to_beat as i128 - 1;
    let left = i128::from(left);
    let open_groups = k - done().len() as i128;
    let later_groups = open_groups - 1;
    let heaviest = done().fold(bounds.heaviest.into(), i128::max);
    let lightest = done().fold(bounds.lightest.into(), i128::min);
    match instance.objective {
        Objective::Makespan if heaviest > allowed => LoadRange::EMPTY,
        Objective::Makespan => LoadRange { low: left - later_groups * allowed, high: allowed },
        Objective::Spread if heaviest - lightest > allowed => LoadRange::EMPTY,
        Objective::Spread => {
            // Every group must be near enough to those known, and the later ones near enough to this one.
            let least = heaviest - allowed;
            let most = lightest + allowed;
            let least_beside_later = (left - later_groups * allowed).div_euclid(open_groups);
            let most_beside_later = (left + later_groups * allowed) / open_groups;
            LoadRange {
                low: least.max(left - later_groups * most).max(least_beside_later),
                high: most.min(left - later_groups * least).min(most_beside_later),
            }
        }
        Objective::Mae => {
            // This group deviates by some amount, and the later ones together by at least what remains of the excess.
            let total = left + done().sum::<i128>();
            let spare = allowed - done().map(|load| (k * load - total).abs()).sum::<i128>();
            let excess = k * left - open_groups * total;
            if excess.abs() > spare {
                return LoadRange::EMPTY;
            }
            let middle = 2 * total + excess;
            LoadRange { low: (middle - spare).div_euclid(2 * k), high: (middle + spare).div_euclid(2 * k) }
        }
    }
}
