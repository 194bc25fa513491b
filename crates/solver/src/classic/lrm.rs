//! LRM, for "left, right, middle", improves on [BLDM](bldm) when the number of tuples is odd.
//!
//! Folds cancel spreads in pairs, so one tuple's spread would be left over. LRM first combines the three widest tuples
//! at once. Each new part takes the left (heaviest) number of the widest, the right (lightest) number of the next, and
//! the number of the third that brings the sum nearest to the mean. The three are ranked again for every part.
//!
//! **Source:** Zhang, Mouratidis and Pang, "Heuristic Algorithms for Balanced Multi-Way Number Partitioning",
//! IJCAI 2011, Algorithm 1.
//!
//! **Cost:** O(n log n) time and O(n) memory.
//!
//! ```
//! use evenkeel_model::observer::Unwatched;
//! use evenkeel_solver::{classic::folding::{MeldRule, Method, partition}, partition::score::loads};
//!
//! let weights = [30, 24, 21, 18, 14, 12, 11, 8, 3];
//! let groups = partition(&weights, 3, Method::Lrm, MeldRule::default(), &mut Unwatched);
//! assert_eq!(loads(&weights, &groups), [47, 47, 47]); // BLDM gives 50, 46 and 45.
//! ```

use std::cmp::Reverse;

use evenkeel_model::Observer;

use super::{
    bldm,
    folding::{Event, Folding, Pick},
};
use crate::structures::{
    chains::Part,
    remaining_positions::RemainingPositions,
    tuple_queue::{Tuple, TupleQueue},
};

/// Only the first step may combine three tuples. Every other is BLDM's.
pub(super) fn step(folding: &mut Folding<impl Observer<Event>>) {
    match choose(&folding.queue) {
        Some(three) if folding.queue.nothing_is_combined() => combine(folding, three),
        _ => bldm::step(folding),
    }
}

/// The three widest tuples, if folding in pairs would leave an initial tuple without a partner. Combined tuples are not
/// counted, because they are nearly flat and need no partner.
pub(super) fn choose(queue: &TupleQueue) -> Option<[usize; 3]> {
    if queue.uncombined() % 2 == 1 { queue.widest() } else { None }
}

/// Combines three tuples, here called rows. Of two with equal spreads, the earlier in `numbers` counts as the wider.
pub(super) fn combine(folding: &mut Folding<impl Observer<Event>>, numbers: [usize; 3]) {
    folding.watch.see(|| Event::Lrm { tuples: numbers });
    let tuples = numbers.map(|number| folding.queue.take(number));
    let k = tuples[0].parts.len();
    let total = tuples.iter().flat_map(|tuple| &tuple.parts).map(|part| part.sum).sum();
    let target = Target::mean(total, k as u64);
    let mut rows = tuples.each_ref().map(|tuple| Row { parts: &tuple.parts, remaining: RemainingPositions::all(k) });

    let mut parts = Vec::with_capacity(k);
    for _ in 0..k {
        let ends = rows.each_mut().map(Row::ends);
        let mut by_spread = [0, 1, 2];
        by_spread.sort_by_key(|&row| Reverse(ends[row].spread));
        let [widest, next, narrowest] = by_spread;

        let left = rows[widest].take(ends[widest].left);
        let right = rows[next].take(ends[next].right);
        let nearest = rows[narrowest].nearest(target.less(left.sum + right.sum));
        let middle = rows[narrowest].take(nearest);
        folding.watch.see(|| Event::Picked {
            left: Pick { row: widest, position: ends[widest].left },
            right: Pick { row: next, position: ends[next].right },
            middle: Pick { row: narrowest, position: nearest },
        });

        let both_ends = folding.chains.join(left, right);
        parts.push(folding.chains.join(both_ends, middle));
    }
    folding.add(Tuple::made_of(&tuples, parts));
}

/// The sum to aim for. It is a fraction, kept just precisely enough to say which of two whole sums is nearer to it.
#[derive(Clone, Copy)]
struct Target {
    /// Twice the fraction, rounded down.
    twice: i64,
    was_rounded: bool,
}

impl Target {
    fn mean(total: u64, count: u64) -> Self {
        Self { twice: (2 * total / count) as i64, was_rounded: !(2 * total).is_multiple_of(count) }
    }

    fn less(self, amount: u64) -> Self {
        Self { twice: self.twice - 2 * amount as i64, ..self }
    }

    fn is_above_the_midpoint(self, one: u64, other: u64) -> bool {
        let twice_midpoint = (one + other) as i64;
        self.twice > twice_midpoint || (self.twice == twice_midpoint && self.was_rounded)
    }
}

/// What is left of one tuple. It is never asked for more parts than it has.
struct Row<'a> {
    parts: &'a [Part],
    remaining: RemainingPositions,
}

/// The positions of a row's heaviest and lightest remaining parts, and their difference.
struct Ends {
    left: usize,
    right: usize,
    spread: u64,
}

impl Row<'_> {
    fn ends(&mut self) -> Ends {
        let left = self.remaining.first().unwrap_or(0);
        let right = self.remaining.last().unwrap_or(0);
        Ends { left, right, spread: self.parts[left].sum - self.parts[right].sum }
    }

    fn take(&mut self, position: usize) -> Part {
        self.remaining.remove(position);
        self.parts[position]
    }

    /// The remaining position whose sum is nearest. A tie goes to the smaller, as in the paper's example.
    fn nearest(&mut self, target: Target) -> usize {
        let first_not_above = self.parts.partition_point(|part| 2 * part.sum as i64 > target.twice);
        let larger = self.remaining.last_before(first_not_above);
        let smaller = self.remaining.first_from(first_not_above);
        if let Some(larger) = larger
            && let Some(smaller) = smaller
            && target.is_above_the_midpoint(self.parts[larger].sum, self.parts[smaller].sum)
        {
            return larger;
        }
        smaller.or(larger).unwrap_or(0)
    }
}
