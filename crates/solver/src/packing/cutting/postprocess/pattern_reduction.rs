//! Pattern reduction. Each distinct pattern needs its own set-up at the saw, so fewer are better.

use itertools::Itertools;

use super::{PostProcessor, WORK_PER_PART, copies_of, pieces_of, without};
use crate::{
    exact::packing::{Batch, Column},
    packing::{
        knapsack::{Part, Pattern},
        room::{Load, Room},
    },
};

/// The sequential heuristic runs once with each factor. A pattern may waste that many times the mean waste per bar.
const WASTE_FACTORS: [f64; 3] = [1.0, 2.5, 0.3];
/// When three patterns become two, every split of up to this many bars is tried. With more bars, only the splits that
/// the old patterns' counts suggest are.
const MAX_BARS_SHARED_ANY_WAY: usize = 24;

/// One of the two new patterns: how many bars it cuts, and the room left on each.
#[derive(Clone, Copy)]
struct Group {
    times: usize,
    room: Room,
}

impl PostProcessor<'_> {
    pub(super) fn use_fewer_patterns(&mut self) {
        let bin_types = self.batches.iter().map(|batch| batch.column.bin_type).dedup().collect_vec();
        // Half of the work is kept for combining.
        let kept = self.work_left / 2;
        self.work_left -= kept;
        for bin_type in bin_types {
            self.replan(bin_type);
        }
        self.work_left += kept;
        self.merge();
        while self.combine_some() {
            self.merge();
        }
    }

    /// Plans one bin type's pieces again on no more bars, and keeps the result if it has fewer patterns.
    fn replan(&mut self, bin_type: usize) {
        let mut best: Vec<Batch> = self.batches.extract_if(.., |batch| batch.column.bin_type == bin_type).collect();
        let pieces = pieces_of(best.iter().map(|batch| (&batch.column.pattern, batch.times)));
        let bars = best.iter().map(|batch| batch.times).sum();
        for waste_factor in WASTE_FACTORS {
            if let Some(plan) = self.sequential_heuristic(bin_type, pieces.clone(), bars, waste_factor, best.len()) {
                best = plan;
            }
        }
        self.batches.extend(best);
    }

    /// The sequential heuristic procedure: take the pattern that can be repeated most often without too much waste, and
    /// go on with the remaining pieces. `None` unless that gives fewer than `to_beat` patterns.
    fn sequential_heuristic(
        &mut self,
        bin_type: usize,
        mut pieces: Pattern,
        mut bars: usize,
        waste_factor: f64,
        to_beat: usize,
    ) -> Option<Vec<Batch>> {
        let room = self.bin_types[bin_type].room();
        let mut plan = Vec::new();
        while !pieces.is_empty() {
            if bars == 0 || plan.len() + 1 >= to_beat || self.work_left == 0 {
                return None;
            }
            let mean_waste = room.weight as f64 - self.load(&pieces).weight as f64 / bars as f64;
            let mut times = bars.min(pieces.iter().map(|part| part.copies).max()?);
            let pattern = loop {
                let pattern = self.fullest(&pieces, times, room);
                let waste = (room - self.load(&pattern)).weight as f64;
                let allowed = mean_waste * waste_factor.min(bars as f64 / times as f64);
                if times == 1 || (!pattern.is_empty() && waste <= allowed) {
                    break pattern;
                }
                // The next lower number of repeats at which some size could appear once more in the pattern.
                let next = pieces.iter().map(|part| part.copies / (part.copies / times + 1)).max()?;
                times = next.min(times - times / 16 - 1).max(1);
            };
            let times = pattern.iter().map(|cut| copies_of(&pieces, cut.size) / cut.copies).min()?.min(bars);
            pieces = without(&pieces, &pattern, times);
            bars -= times;
            plan.push(Batch { column: Column { bin_type, pattern }, times });
        }
        Some(plan)
    }

    /// Replaces two patterns by one, or three by two. False if it finds none to replace.
    fn combine_some(&mut self) -> bool {
        for last in 0..self.batches.len() {
            let bin_type = self.batches[last].column.bin_type;
            let first_of_bin_type = self.batches.partition_point(|batch| batch.column.bin_type < bin_type);
            for middle in first_of_bin_type..last {
                if self.combine(&[middle, last])
                    || (first_of_bin_type..middle).any(|first| self.combine(&[first, middle, last]))
                {
                    return true;
                }
                if self.work_left == 0 {
                    return false;
                }
            }
        }
        false
    }

    fn combine(&mut self, chosen: &[usize]) -> bool {
        if self.work_left == 0 {
            return false;
        }
        let old = || chosen.iter().map(|&index| &self.batches[index]);
        let bin_type = self.batches[chosen[0]].column.bin_type;
        let pieces = pieces_of(old().map(|batch| (&batch.column.pattern, batch.times)));
        let bars: usize = old().map(|batch| batch.times).sum();
        let shares: Vec<usize> = match chosen.len() {
            2 => vec![0],
            _ if bars <= MAX_BARS_SHARED_ANY_WAY => (1..=bars / 2).collect(),
            _ => old().map(|batch| batch.times.min(bars - batch.times)).collect(),
        };
        self.spend(WORK_PER_PART * pieces.len() as u64);
        let room = self.bin_types[bin_type].room();
        for share in shares {
            let mut patterns = [Pattern::new(), Pattern::new()];
            let groups = [share, bars - share].map(|times| Group { times, room });
            if self.split_pieces(&pieces, groups, &mut patterns) {
                for &index in chosen {
                    self.batches[index].times = 0;
                }
                for (group, mut pattern) in groups.into_iter().zip(patterns) {
                    pattern.reverse();
                    self.batches.push(Batch { column: Column { bin_type, pattern }, times: group.times });
                }
                return true;
            }
        }
        false
    }

    /// Finds two patterns that, repeated as the groups say, cut exactly these pieces. Their sizes come out in reverse
    /// order.
    fn split_pieces(&mut self, pieces: &[Part], [rare, common]: [Group; 2], patterns: &mut [Pattern; 2]) -> bool {
        /// Keeps the recursion within the browser's stack.
        const MAX_SIZES: usize = 100;
        let Some((&Part { size, copies }, rest)) = pieces.split_first() else { return true };
        let weight = self.sizes[size].weight;
        let max_in_rare = rare.room.copies_of(weight, copies.checked_div(rare.times).unwrap_or(0));
        for in_rare in 0..=max_in_rare {
            if pieces.len() > MAX_SIZES || !self.spend(WORK_PER_PART / 4) {
                return false;
            }
            let left = copies - in_rare * rare.times;
            let in_common = left / common.times;
            if !left.is_multiple_of(common.times) || !common.room.holds(Load::copies(weight, in_common)) {
                continue;
            }
            let after = |group: Group, copies| Group { room: group.room - Load::copies(weight, copies), ..group };
            if self.split_pieces(rest, [after(rare, in_rare), after(common, in_common)], patterns) {
                for (pattern, copies) in patterns.iter_mut().zip([in_rare, in_common]) {
                    if copies > 0 {
                        pattern.push(Part { size, copies });
                    }
                }
                return true;
            }
        }
        false
    }
}
