//! Martello and Toth's reduction, for one kind of bin: fills the bins for which nothing could be better.
//!
//! It may ignore the sizes that are kept apart. They are so only once no cheap enough packing has them together.

use std::cmp::Reverse;

use super::residual::{Filling, Residual};
use crate::packing::{
    knapsack::{Part, Pattern},
    room::Load,
};

impl Residual {
    pub fn reduced(mut self, item_count: usize) -> Self {
        // Trading several items for one could break a limit on items elsewhere.
        let has_limit = self.kinds[0].room().places < item_count;
        if self.kinds.len() > 1 || (has_limit && self.has_pairs()) || self.has_weightless() {
            return self;
        }
        let mut heaviest_first: Vec<usize> = self.wanted().collect();
        heaviest_first.sort_by_key(|&size| Reverse(self.sizes[size].weight));
        for &size in &heaviest_first {
            while self.sizes[size].count > 0
                && self.kinds[0].stock > 0
                && let Some(pattern) = self.dominant_pattern(size, &heaviest_first, has_limit)
            {
                let times = self.times_wanted(&pattern);
                self.fill(&Filling { kind: 0, pattern }, times);
            }
        }
        self
    }

    /// Such an item could still join a bin that is full, so a full bin is not yet a finished one.
    pub fn has_weightless(&self) -> bool {
        self.wanted().any(|size| self.sizes[size].weight == 0)
    }

    /// An item goes with the largest that fits beside it when that fills the bin exactly, or when no two would fit.
    fn dominant_pattern(&self, size: usize, heaviest_first: &[usize], has_limit: bool) -> Option<Pattern> {
        let weight_of = |size: usize| self.sizes[size].weight;
        let room = self.kinds[0].room() - Load::one(weight_of(size));
        let spare = |other: usize| self.sizes[other].count - usize::from(other == size);
        let light_enough = &heaviest_first[heaviest_first.partition_point(|&other| weight_of(other) > room.weight)..];
        let partner = light_enough.iter().copied().filter(|_| room.places > 0).find(|&other| spare(other) > 0);

        let mut two_lightest = Load::default();
        for &other in heaviest_first.iter().rev() {
            two_lightest += Load::copies(weight_of(other), spare(other).min(2 - two_lightest.items));
            if two_lightest.items == 2 {
                break;
            }
        }
        let takes_two = two_lightest.items == 2 && room.holds(two_lightest);
        let fills_it = !has_limit && partner.is_some_and(|partner| weight_of(partner) == room.weight);
        if takes_two && !fills_it {
            return None;
        }
        let one = |size| Part { size, copies: 1 };
        Some(match partner {
            Some(partner) if partner == size => vec![Part { size, copies: 2 }],
            Some(partner) => vec![one(size.min(partner)), one(size.max(partner))],
            None => vec![one(size)],
        })
    }
}
