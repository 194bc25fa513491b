//! Re-splits two groups by the best subset of some moves, found by Horowitz and Sahni's meet-in-the-middle method.

use fastrand::Rng;

use super::{
    exchange::{Exchange, Group, Item, Pair},
    moves,
    moves::Move,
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

/// The exchange that shifts nearest to `wanted`, among all combinations of up to `most_moves` moves.
///
/// # Complexity
/// O(2^(most_moves / 2)) time and memory.
pub fn resplit(pair: Pair, wanted: i64, most_moves: usize, rng: &mut Rng) -> Exchange {
    let moves = moves::choose(pair, most_moves, rng);
    let (first_half, second_half) = moves.split_at(moves.len() / 2);
    let [first, second] = nearest_sum(&combinations(first_half), &combinations(second_half), wanted);
    let chosen = || first.moves(first_half).chain(second.moves(second_half));
    let leaving = [0, 1].map(|side| chosen().filter_map(|one| one.positions[side]).collect());
    Exchange { leaving, shifted: first.shift + second.shift }
}

#[derive(Clone, Copy, Default)]
struct Combination {
    shift: i64,
    /// A bit for each move that is made.
    chosen: u32,
}

impl Combination {
    fn moves(self, all: &[Move]) -> impl Iterator<Item = &Move> {
        all.iter().enumerate().filter(move |(index, _)| self.chosen >> index & 1 == 1).map(|(_, one)| one)
    }
}

/// Every combination, by ascending shift. Merging keeps them sorted in linear time.
fn combinations(moves: &[Move]) -> Vec<Combination> {
    let mut without = vec![Combination::default()];
    for (index, one) in moves.iter().enumerate() {
        let mut merged = Vec::with_capacity(2 * without.len());
        let mut copied = 0;
        for old in &without {
            let with = Combination { shift: old.shift + one.shift, chosen: old.chosen | 1 << index };
            while copied < without.len() && without[copied].shift <= with.shift {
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

/// One combination from each list, whose shifts together are nearest to `wanted`. It chooses no move at all only if
/// every other choice is further off.
fn nearest_sum(firsts: &[Combination], seconds: &[Combination], wanted: i64) -> [Combination; 2] {
    let mut nearest = [Combination::default(); 2];
    let mut least_miss = wanted.unsigned_abs() + 1;
    let mut enough = seconds.len() - 1;
    for &first in firsts {
        while enough > 0 && first.shift + seconds[enough - 1].shift >= wanted {
            enough -= 1;
        }
        for &second in &seconds[enough.saturating_sub(1)..=enough] {
            let miss = (first.shift + second.shift).abs_diff(wanted);
            if miss < least_miss && first.chosen | second.chosen != 0 {
                nearest = [first, second];
                least_miss = miss;
            }
        }
    }
    nearest
}
