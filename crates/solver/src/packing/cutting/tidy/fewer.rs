//! Fewer distinct patterns: each is a fresh set-up at the saw, and a chance to go wrong.

use super::{WORK_PER_PART, Workshop, pieces_of, without};
use crate::{
    exact::packing::{Batch, Filling},
    packing::{
        knapsack::{Part, Pattern},
        room::{Load, Room},
    },
};

/// A pattern may waste so many times its even share of the waste that is left. Each is tried.
const INDULGENCE: [f64; 3] = [1.0, 2.5, 0.3];
/// Two patterns are sought for every way to share out this many bars. With more, only as the old patterns shared them.
const MOST_BARS_SHARED_ANY_WAY: usize = 24;

/// One of two patterns being built.
#[derive(Clone, Copy)]
struct Side {
    times: usize,
    room: Room,
}

impl Workshop<'_> {
    pub(crate) fn use_fewer_patterns(&mut self) {
        let mut kinds: Vec<usize> = self.batches.iter().map(|batch| batch.filling.kind).collect();
        kinds.dedup();
        // Half of the work is kept for combining.
        let kept = self.work_left / 2;
        self.work_left -= kept;
        for kind in kinds {
            self.replan(kind);
        }
        self.work_left += kept;
        self.merge();
        while self.combine_some() {
            self.merge();
        }
    }

    /// Cuts one kind's pieces afresh from as many bars, if that takes fewer patterns.
    fn replan(&mut self, kind: usize) {
        let mut best: Vec<Batch> = self.batches.extract_if(.., |batch| batch.filling.kind == kind).collect();
        let pieces = pieces_of(best.iter().map(|batch| (&batch.filling.pattern, batch.times)));
        let bars = best.iter().map(|batch| batch.times).sum();
        for indulgence in INDULGENCE {
            if let Some(plan) = self.most_repeated_first(kind, pieces.clone(), bars, indulgence, best.len()) {
                best = plan;
            }
        }
        self.batches.extend(best);
    }

    /// Takes the pattern that can be repeated most often without too much waste, and goes on with the rest.
    fn most_repeated_first(
        &mut self,
        kind: usize,
        mut pieces: Pattern,
        mut bars: usize,
        indulgence: f64,
        to_beat: usize,
    ) -> Option<Vec<Batch>> {
        let room = self.kinds[kind].room();
        let mut plan = Vec::new();
        while !pieces.is_empty() {
            if bars == 0 || plan.len() + 1 >= to_beat || self.work_left == 0 {
                return None;
            }
            let even_waste = room.weight as f64 - self.load(&pieces).weight as f64 / bars as f64;
            let mut times = bars.min(pieces.iter().map(|part| part.copies).max()?);
            let pattern = loop {
                let pattern = self.fullest(&pieces, times, room);
                let waste = (room - self.load(&pattern)).weight as f64;
                let allowed = even_waste * indulgence.min(bars as f64 / times as f64);
                if times == 1 || (!pattern.is_empty() && waste <= allowed) {
                    break pattern;
                }
                // The next count at which some size could appear once more in a bar.
                let next = pieces.iter().map(|part| part.copies / (part.copies / times + 1)).max()?;
                times = next.min(times - times / 16 - 1).max(1);
            };
            let times = pattern.iter().map(|cut| copies_of(&pieces, cut.size) / cut.copies).min()?.min(bars);
            pieces = without(&pieces, &pattern, times);
            bars -= times;
            plan.push(Batch { filling: Filling { kind, pattern }, times });
        }
        Some(plan)
    }

    /// Replaces two patterns by one, or three by two. False if it finds none to replace.
    fn combine_some(&mut self) -> bool {
        for last in 0..self.batches.len() {
            let kind = self.batches[last].filling.kind;
            let first_of_kind = self.batches.partition_point(|batch| batch.filling.kind < kind);
            for middle in first_of_kind..last {
                if self.combine(&[middle, last])
                    || (first_of_kind..middle).any(|first| self.combine(&[first, middle, last]))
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
        let kind = self.batches[chosen[0]].filling.kind;
        let pieces = pieces_of(old().map(|batch| (&batch.filling.pattern, batch.times)));
        let bars: usize = old().map(|batch| batch.times).sum();
        let shares: Vec<usize> = match chosen.len() {
            2 => vec![0],
            _ if bars <= MOST_BARS_SHARED_ANY_WAY => (1..=bars / 2).collect(),
            _ => old().map(|batch| batch.times.min(bars - batch.times)).collect(),
        };
        self.spend(WORK_PER_PART * pieces.len() as u64);
        let room = self.kinds[kind].room();
        for share in shares {
            let mut patterns = [Pattern::new(), Pattern::new()];
            let sides = [share, bars - share].map(|times| Side { times, room });
            if self.share_out(&pieces, sides, &mut patterns) {
                for &index in chosen {
                    self.batches[index].times = 0;
                }
                for (side, mut pattern) in sides.into_iter().zip(patterns) {
                    pattern.reverse();
                    self.batches.push(Batch { filling: Filling { kind, pattern }, times: side.times });
                }
                return true;
            }
        }
        false
    }

    /// Finds two patterns that, repeated as the sides say, cut exactly these pieces. They come out last size first.
    fn share_out(&mut self, pieces: &[Part], [rare, common]: [Side; 2], patterns: &mut [Pattern; 2]) -> bool {
        /// Keeps the recursion within the browser's stack.
        const MOST_SIZES: usize = 100;
        let Some((&Part { size, copies }, rest)) = pieces.split_first() else { return true };
        let weight = self.sizes[size].weight;
        let most_in_rare = rare.room.copies_of(weight, copies.checked_div(rare.times).unwrap_or(0));
        for in_rare in 0..=most_in_rare {
            if pieces.len() > MOST_SIZES || !self.spend(WORK_PER_PART / 4) {
                return false;
            }
            let left = copies - in_rare * rare.times;
            let in_common = left / common.times;
            if !left.is_multiple_of(common.times) || !common.room.holds(Load::copies(weight, in_common)) {
                continue;
            }
            let after = |side: Side, copies| Side { room: side.room - Load::copies(weight, copies), ..side };
            if self.share_out(rest, [after(rare, in_rare), after(common, in_common)], patterns) {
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

fn copies_of(pieces: &Pattern, size: usize) -> usize {
    pieces.iter().find(|part| part.size == size).map_or(0, |part| part.copies)
}
