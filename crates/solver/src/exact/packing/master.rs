//! The restricted master problem: the LP relaxation of one node, over only the columns that have been generated so far.
//!
//! Each column is a pattern, and its variable is the number of bins filled that way. The objective is their total cost,
//! and each remaining size has a row that demands its items. Costs are scaled so that the most expensive bin costs 1.

use std::rc::Rc;

use evenkeel_model::Meter;
use serde::{Deserialize, Serialize};

use super::{
    residual::{Column, Residual},
    simplex::{Entry, Row, RowState, Simplex},
    subset_row_cuts::Cut,
    warm_start::{PoolColumn, WarmStart},
};
use crate::{
    exact::technique::Technique,
    packing::{instance::Cost, room::Load},
};

/// Artificial variables keep the LP feasible. Leaving an item uncovered costs just more than giving it its own bin.
const SHORTFALL_COST: f64 = 1.001;
/// The cost of an uncovered item when the stock may run out, because covering it may then cost far more than one bin.
const BIG_M: f64 = 1000.0;
/// The cost of covering an item once too often. Under a waste limit, surplus items could pad patterns that are too
/// empty, and charging for them gives a stronger bound.
const SURPLUS_COST: f64 = 0.5;
/// A cut is dropped once it has not been binding in this many consecutive LPs.
const MAX_IDLE: u32 = 5;
/// A column is added only if its reduced cost is further below zero than this.
const REDUCED_COST_TOLERANCE: f64 = 1e-8;
/// An LP value this close to a whole number counts as whole.
pub const INTEGRALITY_TOLERANCE: f64 = 1e-4;
/// The size of the column pool that a node passes to its children: enough for a few bases.
const POOL_PER_ROW: usize = 6;
const MIN_POOL: usize = 20;
const WORK_PER_COLUMN: u64 = 100;

/// A column with its value in an LP solution: the number of bins filled that way, which may be fractional.
#[derive(Clone, Serialize, Deserialize)]
pub struct UsedColumn {
    pub column: Rc<Column>,
    pub amount: f64,
}

impl UsedColumn {
    pub fn whole_bins(&self) -> usize {
        (self.amount + INTEGRALITY_TOLERANCE) as usize
    }

    pub fn is_fractional(&self) -> bool {
        fractionality_of(self.amount) > INTEGRALITY_TOLERANCE
    }
}

pub fn fractionality_of(amount: f64) -> f64 {
    (amount - amount.round()).abs()
}

/// The rows that count the bins of one type.
#[derive(Clone, Copy)]
struct BinTypeRows {
    /// The row that limits them to the stock, if that may run out.
    stock: Option<usize>,
    /// The row that demands as many as branching has committed to, if any.
    committed: Option<usize>,
}

/// The rows come in this order: sizes, cuts, bin types.
pub struct RestrictedMaster<'a> {
    residual: &'a Residual,
    pub simplex: Simplex,
    /// The size that each of the first rows stands for.
    pub remaining: Vec<usize>,
    pub cuts: Vec<Cut>,
    /// A pattern that leaves more room than this cannot be part of a packing within the budget.
    pub max_waste: u64,
    row_of_size: Vec<u32>,
    cut_rows_of_size: Vec<Vec<u32>>,
    conflicts_of: Vec<Vec<usize>>,
    rows_of_bin_type: Vec<BinTypeRows>,
    max_cost: f64,
    surplus_cost: f64,
    columns: Vec<Rc<Column>>,
}

impl<'a> RestrictedMaster<'a> {
    pub fn new(residual: &'a Residual, max_waste: u64, start: &WarmStart, meter: &mut Meter) -> Self {
        let remaining: Vec<usize> = residual.remaining().collect();
        let max_cost = residual.bin_types.iter().map(|bin_type| bin_type.cost).max().unwrap_or(0).max(1) as f64;
        let item_count = residual.item_count();
        // With one bin type there is no other to switch to, so a row for the stock could not change the solution.
        let may_run_out =
            |bin_type: usize| residual.bin_types[bin_type].stock < item_count && residual.bin_types.len() > 1;
        let penalty = if (0..residual.bin_types.len()).any(may_run_out) { BIG_M } else { SHORTFALL_COST };

        let surplus_cost = if residual.is_waste_limit_binding(max_waste) { SURPLUS_COST } else { 0.0 };
        let mut rows = Vec::new();
        let mut states = Vec::new();
        let mut add_row = |row: Row, state: Option<&RowState>| {
            rows.push(row);
            states.push(state.copied().unwrap_or_default());
            rows.len() - 1
        };
        let mut row_of_size = vec![0; residual.sizes.len()];
        for &size in &remaining {
            let row = Row::AtLeast { amount: residual.sizes[size].count as f64, penalty, surplus_cost };
            row_of_size[size] = add_row(row, start.demands.get(size)) as u32;
        }
        let mut cuts = Vec::new();
        let mut cut_rows_of_size = vec![Vec::new(); residual.sizes.len()];
        for (cut, state) in &start.cuts {
            if cut.sizes.iter().all(|&size| residual.sizes[size].count == 1) {
                let row = add_row(Row::AtMost(1.0), Some(state)) as u32;
                cut.sizes.iter().for_each(|&size| cut_rows_of_size[size].push(row));
                cuts.push(*cut);
            }
        }
        let mut rows_of_bin_type = Vec::new();
        for (index, (bin_type, &committed)) in residual.bin_types.iter().zip(&residual.committed).enumerate() {
            // A committed bin may stay empty, so a shortfall in this row costs just the price of the bin.
            let committed_row =
                Row::AtLeast { amount: committed as f64, penalty: bin_type.cost as f64 / max_cost, surplus_cost: 0.0 };
            rows_of_bin_type.push(BinTypeRows {
                stock: may_run_out(index).then(|| add_row(Row::AtMost(bin_type.stock as f64), start.stocks.get(index))),
                committed: (committed > 0).then(|| add_row(committed_row, start.committed.get(index))),
            });
        }

        let mut master = Self {
            residual,
            simplex: Simplex::new(&rows),
            remaining,
            cuts,
            max_waste,
            row_of_size,
            cut_rows_of_size,
            conflicts_of: residual.conflicts_by_size(),
            rows_of_bin_type,
            max_cost,
            surplus_cost,
            columns: Vec::new(),
        };
        let basic = master.add_pool(&start.pool);
        if !start.demands.is_empty() && Technique::WarmStarts.is_on() {
            master.simplex.warm_start(&basic, &states, meter);
        }
        master
    }

    /// Adds the pool's columns, without the items that are no longer there. Gives the indices of those that were basic.
    fn add_pool(&mut self, pool: &[PoolColumn]) -> Vec<usize> {
        let mut basic = Vec::new();
        for PoolColumn { column, is_basic } in pool {
            let is_whole = self.residual.can_fill(column);
            let left = if is_whole { Some(column.clone()) } else { self.residual.trim(column).map(Rc::new) };
            if let Some(left) = left.filter(|left| self.allows(left)) {
                if *is_basic && is_whole {
                    basic.push(self.columns.len());
                }
                self.add(left);
            }
        }
        self.simplex.work += WORK_PER_COLUMN * pool.len() as u64;
        basic
    }

    fn allows(&self, column: &Column) -> bool {
        let mut load = Load::default();
        for part in &column.pattern {
            load += self.residual.load_of(part.size).repeated(part.copies);
        }
        let room = self.residual.bin_types[column.bin_type].room();
        let has_conflict = |size: usize| self.conflicts_of[size].iter().any(|&other| column.holds_both([size, other]));
        room.holds(load)
            && (room - load).weight <= self.max_waste
            && !column.pattern.iter().any(|part| has_conflict(part.size))
    }

    /// The cost of `bins` bins of this cost each, in the master's scaled costs.
    pub fn scaled_cost(&self, bins: f64, cost: Cost) -> f64 {
        bins * cost as f64 / self.max_cost
    }

    /// What the current solution adds to the residual problem's cost, in the master's scaled costs.
    pub fn objective(&self) -> f64 {
        self.simplex.objective() - self.scaled_cost(1.0, self.residual.committed_cost())
    }

    /// [`Self::objective`] in the instance's own costs.
    pub fn unscaled_objective(&self) -> f64 {
        self.objective() * self.max_cost
    }

    /// The dual of each remaining size, followed by the penalty of each cut.
    pub fn duals(&self) -> Vec<f64> {
        let (of_sizes, others) = self.simplex.duals.split_at(self.remaining.len());
        let of_cuts = others[..self.cuts.len()].iter().map(|dual| (-dual).max(0.0));
        of_sizes.iter().map(|dual| dual.max(-self.surplus_cost)).chain(of_cuts).collect()
    }

    /// The profit that a pattern for this bin type must exceed to have a negative reduced cost.
    pub fn threshold(&self, bin_type: usize) -> f64 {
        self.reduced_cost(&Column { bin_type, pattern: Vec::new() })
    }

    fn entries(&self, column: &Column) -> Vec<Entry> {
        let mut entries = Vec::with_capacity(column.pattern.len() + 2);
        for (position, part) in column.pattern.iter().enumerate() {
            entries.push(Entry { row: self.row_of_size[part.size], value: part.copies as f64 });
            for row in &self.cut_rows_of_size[part.size] {
                let before =
                    column.pattern[..position].iter().filter(|other| self.cut_rows_of_size[other.size].contains(row));
                if before.count() == 1 {
                    entries.push(Entry { row: *row, value: 1.0 });
                }
            }
        }
        let BinTypeRows { stock, committed } = self.rows_of_bin_type[column.bin_type];
        entries.extend(stock.into_iter().chain(committed).map(|row| Entry { row: row as u32, value: 1.0 }));
        entries
    }

    fn cost_of_bin(&self, column: &Column) -> f64 {
        self.scaled_cost(1.0, self.residual.bin_types[column.bin_type].cost)
    }

    fn reduced_cost(&self, column: &Column) -> f64 {
        self.simplex.reduced_cost(self.cost_of_bin(column), &self.entries(column))
    }

    fn add(&mut self, column: Rc<Column>) {
        self.simplex.add(self.cost_of_bin(&column), &self.entries(&column));
        self.columns.push(column);
    }

    /// Adds the columns that have a negative reduced cost, and gives their number.
    pub fn add_improving(&mut self, columns: Vec<Column>) -> usize {
        let before = self.columns.len();
        for column in columns {
            if self.reduced_cost(&column) < -REDUCED_COST_TOLERANCE && self.allows(&column) {
                self.add(Rc::new(column));
            }
        }
        self.columns.len() - before
    }

    /// The columns with a positive value, the largest first.
    pub fn solution(&self) -> Vec<UsedColumn> {
        let in_use = self.simplex.solution().filter(|&(_, amount)| amount > INTEGRALITY_TOLERANCE);
        let mut solution: Vec<UsedColumn> =
            in_use.map(|(column, amount)| UsedColumn { column: self.columns[column].clone(), amount }).collect();
        solution.sort_by(|a, b| b.amount.total_cmp(&a.amount));
        solution
    }

    fn pool_size(&self) -> usize {
        POOL_PER_ROW * self.remaining.len() + self.cuts.len() + self.rows_of_bin_type.len() + MIN_POOL
    }

    /// Whether there are so many columns that pivots have become slow.
    pub fn has_too_many_columns(&self) -> bool {
        self.columns.len() > 2 * self.pool_size()
    }

    /// A warm start for a child node. It drops the cuts that have not been binding for a while.
    pub fn start(&self) -> WarmStart {
        let mut start = self.start_with_every_cut();
        for (cut, state) in &mut start.cuts {
            cut.idle = if state.is_binding { 0 } else { cut.idle + 1 };
        }
        start.cuts.retain(|(cut, _)| cut.idle <= MAX_IDLE);
        start
    }

    /// A warm start whose pool has the basic columns, and then those with the lowest reduced costs.
    pub fn start_with_every_cut(&self) -> WarmStart {
        let mut sort_keys = self.simplex.reduced_costs().to_vec();
        for (column, _) in self.simplex.solution() {
            sort_keys[column] = f64::MIN;
        }
        let mut kept: Vec<usize> = (0..sort_keys.len()).collect();
        if kept.len() > self.pool_size() {
            kept.sort_by(|&a, &b| sort_keys[a].total_cmp(&sort_keys[b]));
            kept.truncate(self.pool_size());
        }
        let pool_column =
            |index: usize| PoolColumn { column: self.columns[index].clone(), is_basic: sort_keys[index] == f64::MIN };

        let states = self.simplex.row_states();
        let mut demands = vec![RowState::default(); self.residual.sizes.len()];
        for (&size, &state) in self.remaining.iter().zip(&states) {
            demands[size] = state;
        }
        let state_of = |row: Option<usize>| row.map(|row| states[row]).unwrap_or_default();
        let cuts = self.cuts.iter().copied().zip(states[self.remaining.len()..].iter().copied());
        WarmStart {
            pool: kept.into_iter().map(pool_column).collect(),
            demands,
            stocks: self.rows_of_bin_type.iter().map(|rows| state_of(rows.stock)).collect(),
            committed: self.rows_of_bin_type.iter().map(|rows| state_of(rows.committed)).collect(),
            cuts: cuts.collect(),
        }
    }
}
