//! LRM combines three tuples at once: a left end, a right end, and the middle number that best makes up the mean.

use std::cmp::Reverse;

use evenkeel_model::observer::Observer;

use super::{
    Event, Pick,
    remaining::Remaining,
    tuple_queue::{Tuple, TupleQueue},
};
use crate::structures::chains::Part;

/// Among rows of equal spread, the one that comes first in `numbers` counts as the wider.
pub fn combine<W: Observer<Event>>(queue: &mut TupleQueue<W>, numbers: [usize; 3]) {
    queue.watch.see(|| Event::Lrm { tuples: numbers });
    let tuples = numbers.map(|number| queue.take(number));
    let k = tuples[0].parts.len();
    let total = tuples.iter().flat_map(|tuple| &tuple.parts).map(|part| part.sum).sum();
    let target = Wanted::mean(total, k as u64);
    let mut rows = tuples.each_ref().map(|tuple| Row { parts: &tuple.parts, remaining: Remaining::all(k) });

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
        queue.watch.see(|| Event::Picked {
            left: Pick { row: widest, position: ends[widest].left },
            right: Pick { row: next, position: ends[next].right },
            middle: Pick { row: narrowest, position: nearest },
        });

        let both_ends = queue.chains.join(left, right);
        parts.push(queue.chains.join(both_ends, middle));
    }
    queue.add(Tuple::made_of(&tuples, parts));
}

/// A fraction, kept just precisely enough to say which of two whole sums is nearer to it.
#[derive(Clone, Copy)]
struct Wanted {
    /// Rounded down.
    twice: i64,
    was_rounded: bool,
}

impl Wanted {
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
    remaining: Remaining,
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
    fn nearest(&mut self, wanted: Wanted) -> usize {
        let first_not_above = self.parts.partition_point(|part| 2 * part.sum as i64 > wanted.twice);
        let larger = self.remaining.last_before(first_not_above);
        let smaller = self.remaining.first_from(first_not_above);
        if let Some(larger) = larger
            && let Some(smaller) = smaller
            && wanted.is_above_the_midpoint(self.parts[larger].sum, self.parts[smaller].sum)
        {
            return larger;
        }
        smaller.or(larger).unwrap_or(0)
    }
}
