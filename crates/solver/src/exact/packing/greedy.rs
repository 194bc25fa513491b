//! First fit decreasing, a bin at a time. Each filling is repeated for as long as its items last.

use std::collections::BTreeSet;

use evenkeel_model::deadline::Meter;

use super::residual::{Filling, Residual};
use crate::packing::{
    instance::{Cost, Size},
    knapsack::{Part, Pattern},
    room::Load,
};

/// Each is tried for every bin, so more would be slow.
const MOST_KINDS_COMPARED: usize = 8;
const WORK_PER_PART: u64 = 100;
const WORK_PER_KIND: u64 = 2;

impl Residual {
    /// Always opens the largest bin. `None` if the stock runs out.
    pub fn filled_largest_first(self) -> Option<Self> {
        self.filled_by(|rest, wanted| {
            let kind = rest.kinds.iter().position(|kind| kind.stock > 0)?;
            rest.first_fit(kind, wanted).map(|(filling, _)| filling)
        })
    }

    /// Opens the bin that carries its load most cheaply, which may be far from the largest. `None` if the stock or the
    /// time runs out.
    pub fn filled_thriftily(self, meter: &mut Meter) -> Option<Self> {
        let mut by_value: Vec<usize> = (0..self.kinds.len()).collect();
        let rate = |kind: usize| Rate { cost: self.kinds[kind].cost, weight: self.kinds[kind].capacity };
        by_value.sort_by(|&a, &b| rate(a).compare(rate(b)));
        self.filled_by(|rest, wanted| {
            let in_stock = by_value.iter().filter(|&&kind| rest.kinds[kind].stock > 0);
            let tried = in_stock.filter_map(|&kind| rest.first_fit(kind, wanted)).take(MOST_KINDS_COMPARED);
            let (filling, _) = tried.min_by(|a, b| a.1.compare(b.1))?;
            let parts = (MOST_KINDS_COMPARED * filling.pattern.len()) as u64;
            meter.spend(WORK_PER_PART * parts + WORK_PER_KIND * by_value.len() as u64).ok()?;
            Some(filling)
        })
    }

    fn filled_by(mut self, mut next: impl FnMut(&Self, &BTreeSet<usize>) -> Option<Filling>) -> Option<Self> {
        let mut wanted: BTreeSet<usize> = self.wanted().collect();
        while !wanted.is_empty() {
            let filling = next(&self, &wanted)?;
            self.fill(&filling, self.times_wanted(&filling.pattern));
            for part in filling.pattern.iter().filter(|part| self.sizes[part.size].count == 0) {
                wanted.remove(&part.size);
            }
        }
        Some(self)
    }

    /// `None` if this kind cannot take the heaviest item.
    fn first_fit(&self, kind: usize, wanted: &BTreeSet<usize>) -> Option<(Filling, Rate)> {
        let empty = self.kinds[kind].room();
        let mut from = *wanted.first().filter(|&&heaviest| empty.takes(self.sizes[heaviest].weight))?;
        let mut room = empty;
        let mut pattern = Pattern::new();
        while let Some(&size) = wanted.range(from..).next() {
            let Size { weight, count } = self.sizes[size];
            let copies = room.copies_of(weight, count);
            room = room - Load::copies(weight, copies);
            pattern.push(Part { size, copies });
            from = self.sizes.partition_point(|other| !room.takes(other.weight)).max(size + 1);
        }
        Some((Filling { kind, pattern }, Rate { cost: self.kinds[kind].cost, weight: empty.weight - room.weight }))
    }
}

/// What is paid to carry so much.
#[derive(Clone, Copy)]
struct Rate {
    cost: Cost,
    weight: u64,
}

impl Rate {
    /// The cheaper is the lesser.
    fn compare(self, other: Self) -> std::cmp::Ordering {
        (self.cost * Cost::from(other.weight.max(1))).cmp(&(other.cost * Cost::from(self.weight.max(1))))
    }
}

#[cfg(test)]
mod tests {
    use evenkeel_model::deadline::Deadline;

    use super::*;
    use crate::packing::instance::Kind;

    #[test]
    fn thrift_opens_the_bin_of_best_value_while_its_stock_lasts() {
        let kind = |capacity, stock, cost| Kind { capacity, stock, max_items: 99, cost, input_index: 0 };
        let whole = Residual::whole(&[Size { weight: 10, count: 100 }], &[kind(100, 100, 125), kind(50, 10, 50)]);
        let thrifty = whole.clone().filled_thriftily(&mut Meter::new(Deadline::never())).unwrap();
        assert_eq!(thrifty.cost, 10 * 50 + 5 * 125);
        assert_eq!(whole.filled_largest_first().unwrap().cost, 10 * 125);
    }
}
