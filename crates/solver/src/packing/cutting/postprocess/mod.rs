//! Makes a plan easier to saw without raising its cost. In order, it uses up free bars, reduces the number of distinct
//! patterns, and collects the waste into one long offcut.
//!
//! These are secondary objectives, improved by local search within a fixed amount of work. Nothing is proven about
//! them.

mod offcuts;
mod pattern_reduction;

use std::{cmp::Reverse, collections::BTreeMap};

use crate::{
    exact::packing::{Batch, Column},
    packing::{
        instance::{BinType, Size},
        knapsack::{self, Item, Part, Pattern},
        room::{Load, Room},
    },
};

/// The work for each of the three objectives, shared among all the materials: about 15 ms.
const WORK: u64 = 15_000_000;
/// A plan with more patterns is left as it is, because the work would be too little to improve it.
const MAX_PATTERNS: usize = 2000;
/// The node limit of the knapsack that fills one bar. With only a few sizes, that is enough to be exact.
const NODES_PER_FILL: u64 = 300;
const WORK_PER_PART: u64 = 40;

/// The stock in `bin_types` is the bars that are still unused. `materials` is the number of plans that share the work.
pub fn improved(batches: &[Batch], sizes: &[Size], bin_types: &[BinType], materials: usize) -> Vec<Batch> {
    if batches.len() > MAX_PATTERNS {
        return batches.to_vec();
    }
    let mut processor = PostProcessor { sizes, bin_types, batches: batches.to_vec(), work_left: 0 };
    processor.merge();
    for step in [PostProcessor::use_free_bars, PostProcessor::use_fewer_patterns, PostProcessor::lengthen_an_offcut] {
        processor.work_left = WORK / materials as u64;
        step(&mut processor);
        processor.merge();
    }
    let mut batches = processor.batches.clone();
    batches.sort_by_key(|batch| (batch.column.bin_type, Reverse(batch.times), processor.room(&batch.column)));
    batches
}

struct PostProcessor<'a> {
    sizes: &'a [Size],
    bin_types: &'a [BinType],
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

fn copies_of(pieces: &Pattern, size: usize) -> usize {
    pieces.iter().find(|part| part.size == size).map_or(0, |part| part.copies)
}

/// The pieces that remain once `pattern` is cut `times` times.
fn without(pieces: &Pattern, pattern: &Pattern, times: usize) -> Pattern {
    let left = |part: &Part| Part { copies: part.copies - copies_of(pattern, part.size) * times, ..*part };
    pieces.iter().map(left).filter(|part| part.copies > 0).collect()
}

impl PostProcessor<'_> {
    /// False once the work has run out.
    fn spend(&mut self, work: u64) -> bool {
        self.work_left = self.work_left.saturating_sub(work);
        self.work_left > 0
    }

    /// Merges batches with equal columns, and drops empty bars.
    fn merge(&mut self) {
        self.batches.retain(|batch| batch.times > 0 && !batch.column.pattern.is_empty());
        self.batches.sort_by(|a, b| a.column.cmp(&b.column));
        self.batches.dedup_by(|later, kept| {
            let is_same = later.column == kept.column;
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

    fn room(&self, column: &Column) -> Room {
        self.bin_types[column.bin_type].room() - self.load(&column.pattern)
    }

    /// A nearly fullest pattern among those that can be cut `times` times from these pieces.
    fn fullest(&mut self, pieces: &Pattern, times: usize, room: Room) -> Pattern {
        let item = |part: &Part| {
            let weight = self.sizes[part.size].weight;
            Item { weight, profit: weight, copies: part.copies / times }
        };
        let items: Vec<Item> = pieces.iter().map(item).collect();
        let (mut pattern, work) = knapsack::heuristic(&items, room, NODES_PER_FILL);
        self.spend(work);
        for part in &mut pattern {
            part.size = pieces[part.size].size;
        }
        pattern
    }
}
