use evenkeel_model::{Deadline, Unwatched, problem::partition::Objective};
use fastrand::Rng;

use super::{
    schroeppel_shamir::{Collector, Sweep},
    *,
};
use crate::{classic::karmarkar_karp, exact::next_load::LoadRange};

struct Everything(LoadRange, Vec<u64>);

impl Collector for Everything {
    fn window(&self) -> LoadRange {
        self.0
    }

    fn take(&mut self, subset: Subset, _: &mut Incumbent<Groups>) {
        self.1.push(subset.items);
    }
}

#[test]
fn the_sweep_finds_each_subset_in_the_window_once_however_often_it_pauses() {
    let mut rng = Rng::with_seed(1);
    for case in 0..120 {
        let bits = [6, 20, 50][case % 3];
        let weights: Vec<u64> = (0..rng.usize(..17)).map(|_| rng.u64(..1 << bits)).collect();
        let total: u64 = weights.iter().sum();
        let low = rng.u64(..=total);
        let window = LoadRange { low: i128::from(low) - 1, high: (low + (total >> rng.u32(3..20))).into() };
        let is_within = |&items: &u64| window.contains(members(items).map(|item| weights[item]).sum());
        let expected: Vec<u64> = (0..1 << weights.len()).filter(is_within).collect();

        let mut ignore_updates = |_: &_| true;
        let mut incumbent = Incumbent::new(Deadline::never(), &mut ignore_updates);
        let mut found = Everything(window, Vec::new());
        let mut sweep = Sweep::new(&weights, rng.u64(..=total));
        while matches!(sweep.run(&mut found, &mut incumbent, 1), Ending::Paused) {}
        found.1.sort_unstable();
        assert_eq!(found.1, expected, "{weights:?}");
    }
}

/// Each group is made to have the same sum, which is far beyond the reach of the other methods.
#[test]
fn it_finds_a_planted_perfect_partition_of_large_numbers() {
    let mut rng = Rng::with_seed(2);
    for (k, each, bits) in [(2, 21, 46), (2, 45, 40), (3, 11, 46), (6, 5, 46)] {
        let mut weights = Vec::new();
        for _ in 0..k {
            let mut cuts: Vec<u64> = (1..each).map(|_| rng.u64(..1 << bits)).chain([0, 1 << bits]).collect();
            cuts.sort_unstable();
            weights.extend(cuts.windows(2).map(|pair| pair[1] - pair[0]));
        }
        let instance = Instance { weights: &weights, k, objective: Objective::Spread, equal_counts: false };
        let mut ignore_updates = |_: &_| true;
        let mut incumbent = Incumbent::new(Deadline::never(), &mut ignore_updates);
        instance.offer(&mut incumbent, karmarkar_karp::karmarkar_karp(&weights, k, &mut Unwatched));
        let mut subsets = Subsets::new(instance, Bounds::of(instance), &incumbent, u64::MAX);
        while !incumbent.is_proven() && !subsets.is_over() {
            subsets.take_turn(&mut incumbent, 1_000_000);
        }
        assert_eq!(instance.score(&incumbent.state.best.unwrap()), 0, "{k} groups");
    }
}
