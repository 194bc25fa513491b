//! A warm start: the columns, cuts, basis and duals that one LP passes on to the next.

use std::rc::Rc;

use super::{residual::Column, simplex::RowState, subset_row_cuts::Cut};
use crate::packing::knapsack::Part;

#[derive(Clone)]
pub struct PoolColumn {
    pub column: Rc<Column>,
    pub is_basic: bool,
}

/// The default is a cold start.
#[derive(Clone, Default)]
pub struct WarmStart {
    pub pool: Vec<PoolColumn>,
    /// The state of each size's row.
    pub demands: Vec<RowState>,
    /// The state of each bin type's stock row.
    pub stocks: Vec<RowState>,
    /// The state of each bin type's row for committed bins.
    pub committed: Vec<RowState>,
    pub cuts: Vec<(Cut, RowState)>,
}

impl WarmStart {
    /// The warm start for the child in which one item of each of two sizes has been merged into a new, last size.
    pub fn merged(&self, pair: [usize; 2]) -> Self {
        let merged = self.demands.len();
        let mut start = self.clone();
        start.demands.push(RowState { dual: pair.iter().map(|&size| self.demands[size].dual).sum(), is_binding: true });
        start.cuts.retain_mut(|(cut, _)| cut.merge(pair, merged));
        for (index, entry) in self.pool.iter().enumerate() {
            if let Some(column) = with_merged(&entry.column, pair, merged) {
                start.pool[index].is_basic = false;
                start.pool.push(PoolColumn { column: Rc::new(column), ..*entry });
            }
        }
        start
    }
}

/// The column with the pair replaced by the merged item. `None` unless it holds both.
fn with_merged(column: &Column, pair: [usize; 2], merged: usize) -> Option<Column> {
    if !column.holds_both(pair) {
        return None;
    }
    let mut pattern = column.pattern.clone();
    for part in &mut pattern {
        part.copies -= pair.iter().filter(|&&size| size == part.size).count();
    }
    pattern.retain(|part| part.copies > 0);
    pattern.push(Part { size: merged, copies: 1 });
    Some(Column { bin_type: column.bin_type, pattern })
}
