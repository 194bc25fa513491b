//! The residual problem: what remains to be packed once some bins are fixed, with the branching decisions made so far.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use crate::{
    classic::first_fit_decreasing::first_fit_decreasing,
    packing::{
        instance::{BinType, Cost, Instance, Packing, Size},
        knapsack::{Part, Pattern},
        room::Load,
    },
};

/// A pattern for a bin of one type, which is one column of the LP.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Column {
    pub bin_type: usize,
    pub pattern: Pattern,
}

impl Column {
    /// Whether it holds an item of each size. If the sizes are the same, that takes two items.
    pub fn holds_both(&self, [a, b]: [usize; 2]) -> bool {
        let copies = |size: usize| self.pattern.iter().find(|part| part.size == size).map_or(0, |part| part.copies);
        copies(a) > usize::from(a == b) && copies(b) > 0
    }
}

/// Two items that branching has put in one bin. From then on they act as a single item.
#[derive(Clone, Copy)]
struct MergedPair {
    pair: [usize; 2],
    /// How many of the instance's original items it contains.
    items: usize,
}

/// A number of bins that all have the same type and pattern.
#[derive(Clone, Debug)]
pub struct Batch {
    pub column: Column,
    pub times: usize,
}

#[derive(Clone, Default)]
pub struct Residual {
    /// The instance's sizes, heaviest first, and then one for each entry of `merged`. Each counts the items still to
    /// pack.
    pub sizes: Vec<Size>,
    /// The bin types, with the stock that is left.
    pub bin_types: Vec<BinType>,
    /// For each bin type, how many bins of its stock branching has decided to use. Their cost is already counted.
    pub committed: Vec<usize>,
    /// Pairs of sizes that may not share a bin.
    pub conflicts: Vec<[usize; 2]>,
    /// The cost of the bins that are filled or committed.
    pub cost: Cost,
    merged: Vec<MergedPair>,
    filled: Vec<Rc<Batch>>,
}

impl Residual {
    pub fn whole(sizes: &[Size], bin_types: &[BinType]) -> Self {
        let committed = vec![0; bin_types.len()];
        Self { sizes: sizes.to_vec(), bin_types: bin_types.to_vec(), committed, ..Self::default() }
    }

    /// The bins that have been fixed so far.
    pub fn batches(&self) -> impl Iterator<Item = &Batch> {
        self.filled.iter().map(Rc::as_ref)
    }

    pub fn item_count(&self) -> usize {
        self.sizes.iter().map(|size| size.count).sum()
    }

    /// The sizes that still have items to pack.
    pub fn remaining(&self) -> impl DoubleEndedIterator<Item = usize> {
        (0..self.sizes.len()).filter(|&size| self.sizes[size].count > 0)
    }

    pub fn can_fill(&self, column: &Column) -> bool {
        self.bin_types[column.bin_type].stock > 0
            && column.pattern.iter().all(|part| part.copies <= self.sizes[part.size].count)
    }

    /// The column without the items that are already packed. `None` if nothing is left of it, or its bin type has run
    /// out.
    pub fn trim(&self, column: &Column) -> Option<Column> {
        let remaining = |part: &Part| Part { copies: part.copies.min(self.sizes[part.size].count), ..*part };
        let pattern: Pattern = column.pattern.iter().map(remaining).filter(|part| part.copies > 0).collect();
        let is_possible = !pattern.is_empty() && self.bin_types[column.bin_type].stock > 0;
        is_possible.then_some(Column { bin_type: column.bin_type, pattern })
    }

    /// How many bins the remaining items could fill with this pattern.
    pub fn max_repeats(&self, pattern: &Pattern) -> usize {
        pattern.iter().map(|part| self.sizes[part.size].count / part.copies).min().unwrap_or(0)
    }

    /// Fixes up to `bins` bins with this column, trimming it as its items run out.
    pub fn fill(&mut self, column: &Column, mut bins: usize) {
        while bins > 0
            && let Some(column) = self.trim(column)
        {
            let times = self.max_repeats(&column.pattern).min(self.bin_types[column.bin_type].stock).min(bins);
            for part in &column.pattern {
                self.sizes[part.size].count -= part.copies * times;
            }
            self.bin_types[column.bin_type].stock -= times;
            let paid_for = times.min(self.committed[column.bin_type]);
            self.committed[column.bin_type] -= paid_for;
            self.cost += self.bin_types[column.bin_type].cost * (times - paid_for) as Cost;
            self.filled.push(Rc::new(Batch { column, times }));
            bins -= times;
        }
    }

    /// Commits to using at least `bins` more bins of this type, and counts their cost now.
    pub fn commit(&mut self, bin_type: usize, bins: usize) {
        self.cost += self.bin_types[bin_type].cost * (bins - self.committed[bin_type]) as Cost;
        self.committed[bin_type] = bins;
    }

    pub fn committed_cost(&self) -> Cost {
        self.bin_types.iter().zip(&self.committed).map(|(bin_type, &bins)| bin_type.cost * bins as Cost).sum()
    }

    /// Replaces one item of each of the two sizes by a single item of a new size, which inherits their conflicts.
    pub fn merge(&mut self, pair: [usize; 2]) {
        let merged = self.sizes.len();
        let mut load = Load::default();
        for size in pair {
            load += self.load_of(size);
            self.sizes[size].count -= 1;
        }
        self.sizes.push(Size { weight: load.weight, count: 1 });
        self.merged.push(MergedPair { pair, items: load.items });
        for index in 0..self.conflicts.len() {
            match self.conflicts[index] {
                [member, other] | [other, member] if pair.contains(&member) => self.conflicts.push([other, merged]),
                _ => {}
            }
        }
        self.conflicts.retain(|pair| pair.iter().all(|&size| self.sizes[size].count > 0));
    }

    /// Whether a Ryan-Foster branch lies on the path to this node.
    pub fn has_pair_branches(&self) -> bool {
        !self.merged.is_empty() || !self.conflicts.is_empty()
    }

    fn as_merged(&self, size: usize) -> Option<MergedPair> {
        (size + self.merged.len()).checked_sub(self.sizes.len()).map(|index| self.merged[index])
    }

    /// The load of one item of this size. A merged item counts as several towards a bin's limit on items.
    pub fn load_of(&self, size: usize) -> Load {
        Load { weight: self.sizes[size].weight, items: self.as_merged(size).map_or(1, |merged| merged.items) }
    }

    pub fn conflicts_by_size(&self) -> Vec<Vec<usize>> {
        let mut conflicts_of = vec![Vec::new(); self.sizes.len()];
        for &[a, b] in &self.conflicts {
            conflicts_of[a].push(b);
            conflicts_of[b].push(a);
        }
        conflicts_of
    }

    /// Calls `visit` with the size of each original item that an item of this size contains.
    fn unmerge(&self, size: usize, visit: &mut impl FnMut(usize)) {
        let mut next = vec![size];
        while let Some(size) = next.pop() {
            match self.as_merged(size) {
                Some(merged) => next.extend(merged.pair),
                None => visit(size),
            }
        }
    }

    /// A full packing: the fixed bins, and first fit decreasing for the remaining items. `None` if the stock runs out.
    pub fn completed(&self, instance: &Instance) -> Option<Packing> {
        const UNPACKED: u32 = u32::MAX;
        let first_rank = |size: &Size| instance.weights.partition_point(|&weight| weight > size.weight);
        let mut next_rank: Vec<usize> = self.sizes.iter().map(first_rank).collect();
        let mut packing = Packing { bin_of: vec![UNPACKED; instance.weights.len()], kinds: Vec::new() };
        for Batch { column, times } in self.batches() {
            for _ in 0..*times {
                for part in &column.pattern {
                    self.unmerge(part.size, &mut |size| {
                        packing.bin_of[next_rank[size]..][..part.copies].fill(packing.kinds.len() as u32);
                        next_rank[size] += part.copies;
                    });
                }
                packing.kinds.push(column.bin_type);
            }
        }
        let ranks_left: Vec<usize> =
            (0..instance.weights.len()).filter(|&rank| packing.bin_of[rank] == UNPACKED).collect();
        let rest = first_fit_decreasing(&instance.part(&ranks_left, self.bin_types.clone()))?;
        for (rank, index) in ranks_left.into_iter().zip(rest.bin_of) {
            packing.bin_of[rank] = packing.kinds.len() as u32 + index;
        }
        packing.kinds.extend(rest.kinds);
        Some(packing)
    }
}
