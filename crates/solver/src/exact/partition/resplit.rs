//! Re-splitting two groups: the best of all combinations of some levers, by Horowitz and Sahni's meeting in the middle.

use fastrand::Rng;

use super::{
    exchange::{Exchange, Group, Item, Pair},
    levers,
    levers::Lever,
};
use crate::partition::Groups;

/// With this many items, [`in_two`] takes a few hundredths of a second, so it need not watch the clock.
pub const MOST_ITEMS_IN_TWO: usize = 38;

/// The most even split of few items into two groups.
pub fn in_two(weights: &[u64], rng: &mut Rng) -> Groups {
    let mut all: Group = weights.iter().zip(0..).map(|(&weight, index)| Item { weight, index }).collect();
    let mut none = Group::new();
    let half = weights.iter().sum::<u64>() / 2;
    let pair = Pair { groups: [&all, &none], equal_counts: false };
    resplit(pair, half as i64, MOST_ITEMS_IN_TWO, rng).apply([&mut all, &mut none]);
    [all, none].map(|group| group.iter().map(|item| item.index as usize).collect()).into()
}

/// The exchange that shifts nearest to `wanted`, among all combinations of up to `most_levers` levers.
///
/// # Complexity
/// O(2^(most_levers / 2)) time and memory.
pub fn resplit(pair: Pair, wanted: i64, most_levers: usize, rng: &mut Rng) -> Exchange {
    let levers = levers::choose(pair, most_levers, rng);
    let (first_half, second_half) = levers.split_at(levers.len() / 2);
    let [first, second] = nearest_sum(&combinations(first_half), &combinations(second_half), wanted);
    let pulled = || first.levers(first_half).chain(second.levers(second_half));
    let leaving = [0, 1].map(|side| pulled().filter_map(|lever| lever.places[side]).collect());
    Exchange { leaving, shifted: first.shifts + second.shifts }
}

#[derive(Clone, Copy, Default)]
struct Combination {
    shifts: i64,
    /// A bit for each lever.
    pulled: u32,
}

impl Combination {
    fn levers(self, all: &[Lever]) -> impl Iterator<Item = &Lever> {
        all.iter().enumerate().filter(move |(index, _)| self.pulled >> index & 1 == 1).map(|(_, lever)| lever)
    }
}

/// Every combination, by ascending shift. Merging keeps them sorted in linear time.
fn combinations(levers: &[Lever]) -> Vec<Combination> {
    let mut without = vec![Combination::default()];
    for (index, lever) in levers.iter().enumerate() {
        let mut merged = Vec::with_capacity(2 * without.len());
        let mut copied = 0;
        for old in &without {
            let with = Combination { shifts: old.shifts + lever.shifts, pulled: old.pulled | 1 << index };
            while copied < without.len() && without[copied].shifts <= with.shifts {
                merged.push(without[copied]);
                copied += 1;
            }
            merged.push(with);
        }
        merged.extend(&without[copied..]);
        without = merged;
    }
    without
}

/// One from each list, together nearest to `wanted`. Both are empty only if all else is further than doing nothing.
fn nearest_sum(firsts: &[Combination], seconds: &[Combination], wanted: i64) -> [Combination; 2] {
    let mut nearest = [Combination::default(); 2];
    let mut least_miss = wanted.unsigned_abs() + 1;
    let mut enough = seconds.len() - 1;
    for &first in firsts {
        while enough > 0 && first.shifts + seconds[enough - 1].shifts >= wanted {
            enough -= 1;
        }
        for &second in &seconds[enough.saturating_sub(1)..=enough] {
            let miss = (first.shifts + second.shifts).abs_diff(wanted);
            if miss < least_miss && first.pulled | second.pulled != 0 {
                nearest = [first, second];
                least_miss = miss;
            }
        }
    }
    nearest
}
