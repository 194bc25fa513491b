//! Makes a plan easier to saw, and no dearer: free bars first, then few patterns, then one long offcut.
//!
//! These are preferences, met by local search within a fixed amount of work. Nothing is proven about them.

pub(crate) mod fewer;
pub(crate) mod offcuts;

use std::{cmp::Reverse, collections::BTreeMap};

use crate::{
    exact::packing::{Batch, Filling},
    packing::{
        instance::{Kind, Size},
        knapsack,
        knapsack::{Item, Part, Pattern},
        room::{Load, Room},
    },
};

/// For each of the three preferences, over all the materials: about 15 ms.
const WORK: u64 = 15_000_000;
/// Past this, the work would not go far enough to matter.
const MOST_PATTERNS: usize = 2000;
/// A bar is filled by a search of so many nodes, which for a few sizes is all there are.
const NODES_PER_FILL: u64 = 300;
/// In nanoseconds.
const WORK_PER_PART: u64 = 40;

/// `kinds` has the bars that are still unused, and `materials` says how many plans share the work.
pub fn tidied(batches: &[Batch], sizes: &[Size], kinds: &[Kind], materials: usize) -> Vec<Batch> {
    if batches.len() > MOST_PATTERNS {
        return batches.to_vec();
    }
    let mut shop = Workshop { sizes, kinds, batches: batches.to_vec(), work_left: 0 };
    shop.merge();
    for step in [Workshop::use_free_bars, Workshop::use_fewer_patterns, Workshop::lengthen_an_offcut] {
        shop.work_left = WORK / materials as u64;
        step(&mut shop);
        shop.merge();
    }
    let mut batches = shop.batches.clone();
    batches.sort_by_key(|batch| (batch.filling.kind, Reverse(batch.times), shop.room(&batch.filling)));
    batches
}

struct Workshop<'a> {
    sizes: &'a [Size],
    kinds: &'a [Kind],
    batches: Vec<Batch>,
    work_left: u64,
}

/// The pieces of all these bars together.
fn pieces_of<'a>(bars: impl IntoIterator<Item = (&'a Pattern, usize)>) -> Pattern {
    let mut counts: BTreeMap<usize, usize> = BTreeMap::new();
    for (pattern, times) in bars {
        for part in pattern {
            *counts.entry(part.size).or_default() += part.copies * times;
        }
    }
    counts.into_iter().map(|(size, copies)| Part { size, copies }).collect()
}

/// What is left of the pieces once a pattern is cut so many times.
fn without(pieces: &Pattern, pattern: &Pattern, times: usize) -> Pattern {
    let left = |part: &Part| {
        let cut = pattern.iter().find(|cut| cut.size == part.size).map_or(0, |cut| cut.copies * times);
        Part { copies: part.copies - cut, ..*part }
    };
    pieces.iter().map(left).filter(|part| part.copies > 0).collect()
}

impl Workshop<'_> {
    /// False once the work has run out.
    fn spend(&mut self, work: u64) -> bool {
        self.work_left = self.work_left.saturating_sub(work);
        self.work_left > 0
    }

    /// Makes equal fillings one batch, and drops the bars that hold nothing.
    fn merge(&mut self) {
        self.batches.retain(|batch| batch.times > 0 && !batch.filling.pattern.is_empty());
        self.batches.sort_by(|a, b| a.filling.cmp(&b.filling));
        self.batches.dedup_by(|later, kept| {
            let is_same = later.filling == kept.filling;
            if is_same {
                kept.times += later.times;
            }
            is_same
        });
        self.spend(WORK_PER_PART * self.batches.len() as u64);
    }

    fn load(&self, pattern: &Pattern) -> Load {
        let mut load = Load::default();
        for part in pattern {
            load += Load::copies(self.sizes[part.size].weight, part.copies);
        }
        load
    }

    fn room(&self, filling: &Filling) -> Room {
        self.kinds[filling.kind].room() - self.load(&filling.pattern)
    }

    /// About the fullest pattern that these pieces allow to be cut so many times.
    fn fullest(&mut self, pieces: &Pattern, times: usize, room: Room) -> Pattern {
        let item = |part: &Part| {
            let weight = self.sizes[part.size].weight;
            Item { weight, profit: weight, copies: part.copies / times }
        };
        let items: Vec<Item> = pieces.iter().map(item).collect();
        let (mut pattern, work) = knapsack::quickly(&items, room, NODES_PER_FILL);
        self.spend(work);
        for part in &mut pattern {
            part.size = pieces[part.size].size;
        }
        pattern
    }
}
