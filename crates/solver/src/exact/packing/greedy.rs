//! First fit decreasing on sizes with counts. It builds one pattern at a time, and repeats it while its items last.

use std::collections::BTreeSet;

use evenkeel_model::Meter;

use super::residual::{Column, Residual};
use crate::packing::{
    instance::{Cost, Size},
    knapsack::{Part, Pattern},
    room::Load,
};

/// Every new pattern is built once for each of these bin types, so more would be slow.
const MAX_BIN_TYPES_COMPARED: usize = 8;
const WORK_PER_PART: u64 = 100;
const WORK_PER_BIN_TYPE: u64 = 2;

impl Residual {
    /// Always opens the largest bin. `None` if the stock runs out.
    pub fn filled_largest_first(self) -> Option<Self> {
        self.filled_by(|rest, remaining| {
            let bin_type = rest.bin_types.iter().position(|bin_type| bin_type.stock > 0)?;
            rest.first_fit(bin_type, remaining).map(|(column, _)| column)
        })
    }

    /// Opens the bin type with the lowest cost per unit of weight packed, which need not be the largest. `None` if the
    /// stock or the time runs out.
    pub fn filled_by_unit_cost(self, meter: &mut Meter) -> Option<Self> {
        let mut cheapest_first: Vec<usize> = (0..self.bin_types.len()).collect();
        let unit_cost = |bin_type: usize| UnitCost {
            cost: self.bin_types[bin_type].cost,
            weight: self.bin_types[bin_type].capacity,
        };
        cheapest_first.sort_by(|&a, &b| unit_cost(a).compare(unit_cost(b)));
        self.filled_by(|rest, remaining| {
            let in_stock = cheapest_first.iter().filter(|&&bin_type| rest.bin_types[bin_type].stock > 0);
            let tried =
                in_stock.filter_map(|&bin_type| rest.first_fit(bin_type, remaining)).take(MAX_BIN_TYPES_COMPARED);
            let (column, _) = tried.min_by(|a, b| a.1.compare(b.1))?;
            let parts = (MAX_BIN_TYPES_COMPARED * column.pattern.len()) as u64;
            meter.spend(WORK_PER_PART * parts + WORK_PER_BIN_TYPE * cheapest_first.len() as u64).ok()?;
            Some(column)
        })
    }

    fn filled_by(mut self, mut next: impl FnMut(&Self, &BTreeSet<usize>) -> Option<Column>) -> Option<Self> {
        let mut remaining: BTreeSet<usize> = self.remaining().collect();
        while !remaining.is_empty() {
            let column = next(&self, &remaining)?;
            self.fill(&column, self.max_repeats(&column.pattern));
            for part in column.pattern.iter().filter(|part| self.sizes[part.size].count == 0) {
                remaining.remove(&part.size);
            }
        }
        Some(self)
    }

    /// Fills one bin, heaviest items first. `None` if this bin type cannot take the heaviest item.
    fn first_fit(&self, bin_type: usize, remaining: &BTreeSet<usize>) -> Option<(Column, UnitCost)> {
        let empty = self.bin_types[bin_type].room();
        let mut from = *remaining.first().filter(|&&heaviest| empty.takes(self.sizes[heaviest].weight))?;
        let mut room = empty;
        let mut pattern = Pattern::new();
        while let Some(&size) = remaining.range(from..).next() {
            let Size { weight, count } = self.sizes[size];
            let copies = room.copies_of(weight, count);
            room = room - Load::copies(weight, copies);
            pattern.push(Part { size, copies });
            from = self.sizes.partition_point(|other| !room.takes(other.weight)).max(size + 1);
        }
        Some((
            Column { bin_type, pattern },
            UnitCost { cost: self.bin_types[bin_type].cost, weight: empty.weight - room.weight },
        ))
    }
}

/// Cost per unit of weight, kept as a fraction so that comparisons are exact.
#[derive(Clone, Copy)]
struct UnitCost {
    cost: Cost,
    weight: u64,
}

impl UnitCost {
    /// Orders the cheaper first.
    fn compare(self, other: Self) -> std::cmp::Ordering {
        (self.cost * Cost::from(other.weight.max(1))).cmp(&(other.cost * Cost::from(self.weight.max(1))))
    }
}

#[cfg(test)]
mod tests {
    use evenkeel_model::Deadline;

    use super::*;
    use crate::packing::instance::BinType;

    #[test]
    fn the_bin_with_the_lowest_unit_cost_is_opened_while_its_stock_lasts() {
        let bin_type = |capacity, stock, cost| BinType { capacity, stock, max_items: 99, cost, input_index: 0 };
        let whole =
            Residual::whole(&[Size { weight: 10, count: 100 }], &[bin_type(100, 100, 125), bin_type(50, 10, 50)]);
        let by_unit_cost = whole.clone().filled_by_unit_cost(&mut Meter::new(Deadline::never())).unwrap();
        assert_eq!(by_unit_cost.cost, 10 * 50 + 5 * 125);
        assert_eq!(whole.filled_largest_first().unwrap().cost, 10 * 125);
    }
}
