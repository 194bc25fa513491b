//! Martello and Toth's dominance again, for two companions, and with the help of the budget.
//!
//! Say that two items fill a third's bin exactly, and that without either of them too much of that bin would be wasted.
//! Then its bin holds one of the two in every packing that is cheap enough. Whatever else is in there weighs no more
//! than the other, and can trade places with it. So the three may as well go together.

use std::cmp::Reverse;

use super::residual::{Filling, Residual};
use crate::packing::{instance::Cost, knapsack::pattern_of};

/// The sums that the other items reach take a bit each.
const LARGEST_ROOM: u64 = 1 << 17;
/// Some hundredths of a second.
const MOST_WORK: u64 = 40_000_000;
const WORK_PER_SIZE: u64 = 3;

/// One item, and the sizes that might join it.
struct Leader<'a> {
    size: usize,
    room: u64,
    /// The least weight that it must be given.
    least: u64,
    heaviest_first: &'a [usize],
}

impl Residual {
    /// For one kind of bin with no limit on items. Gives the work done.
    pub fn fill_forced_bins(&mut self, budget: Cost) -> u64 {
        let waste = self.most_waste(budget);
        let capacity = self.kinds[0].capacity;
        let mut work = 0;
        let mut has_filled = waste < capacity && !self.has_weightless();
        while std::mem::take(&mut has_filled) {
            let mut heaviest_first: Vec<usize> = self.wanted().collect();
            heaviest_first.sort_by_key(|&size| Reverse(self.sizes[size].weight));
            for &size in &heaviest_first {
                let room = capacity - self.sizes[size].weight;
                let is_worth_a_look = self.sizes[size].count > 0 && waste < room && room <= LARGEST_ROOM;
                if !is_worth_a_look || work > MOST_WORK || self.kinds[0].stock == 0 {
                    continue;
                }
                let fitting = heaviest_first.partition_point(|&other| self.sizes[other].weight > room);
                let leader = Leader { size, room, least: room - waste, heaviest_first: &heaviest_first[fitting..] };
                if let Some([a, b]) = self.only_exact_pair(&leader, &mut work)
                    && !self.can_do_without([a, b], &leader, &mut work)
                {
                    self.fill(&Filling { kind: 0, pattern: pattern_of(vec![size, a, b]) }, 1);
                    has_filled = true;
                }
            }
        }
        work
    }

    fn spare(&self, size: usize, leader: &Leader) -> usize {
        self.sizes[size].count - usize::from(size == leader.size)
    }

    /// A second pair would be a way to do without the first.
    fn only_exact_pair(&self, leader: &Leader, work: &mut u64) -> Option<[usize; 2]> {
        let mut found = None;
        let mut rest = leader.heaviest_first;
        while let (Some(&heavy), Some(&light)) = (rest.first(), rest.last()) {
            *work += WORK_PER_SIZE;
            let weight = self.sizes[heavy].weight + self.sizes[light].weight;
            if weight > leader.room || self.spare(heavy, leader) == 0 {
                rest = &rest[1..];
                continue;
            }
            let is_there = self.spare(light, leader) > usize::from(light == heavy);
            if weight == leader.room && is_there && found.replace([heavy, light]).is_some() {
                return None;
            }
            rest = &rest[..rest.len() - 1];
        }
        found
    }

    /// Whether items of other sizes can fill the bin well enough: subset sum, with a bit for each sum.
    fn can_do_without(&self, pair: [usize; 2], leader: &Leader, work: &mut u64) -> bool {
        let mut sums = vec![0u64; leader.room as usize / 64 + 1];
        sums[0] = 1;
        for &size in leader.heaviest_first.iter().rev().filter(|size| !pair.contains(size)) {
            let weight = self.sizes[size].weight;
            for _ in 0..leader.room.checked_div(weight).unwrap_or(0).min(self.spare(size, leader) as u64) {
                add_to_each(&mut sums, weight as usize);
                *work += 2 * sums.len() as u64;
                if has_any_between(&sums, leader.least as usize, leader.room as usize) || *work > MOST_WORK {
                    return true;
                }
            }
        }
        false
    }
}

fn add_to_each(sums: &mut [u64], weight: usize) {
    let words = weight / 64;
    let bits = weight % 64;
    for word in (words..sums.len()).rev() {
        let carried = if bits > 0 && word > words { sums[word - words - 1] >> (64 - bits) } else { 0 };
        sums[word] |= sums[word - words] << bits | carried;
    }
}

/// Both ends are included.
fn has_any_between(sums: &[u64], least: usize, most: usize) -> bool {
    (least / 64..=most / 64).any(|word| {
        let from_least = if word == least / 64 { u64::MAX << (least % 64) } else { u64::MAX };
        let up_to_most = if word == most / 64 { u64::MAX >> (63 - most % 64) } else { u64::MAX };
        sums[word] & from_least & up_to_most != 0
    })
}
