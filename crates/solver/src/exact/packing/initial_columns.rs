//! The initial columns of the root LP: for each size, the patterns of two or three items that waste least.
//!
//! They give a sparse basis, and the dual simplex method solves the LP over them quickly from duals in proportion to
//! weight.

use std::{collections::BTreeSet, rc::Rc};

use super::{
    residual::{Column, Residual},
    simplex::RowState,
    warm_start::{PoolColumn, WarmStart},
};
use crate::{
    exact::technique::Technique,
    packing::knapsack::{Pattern, pattern_of},
};

const COLUMNS_PER_SIZE: usize = 12;

/// The residual problem must have no merged items.
pub fn start(residual: &Residual) -> WarmStart {
    if !Technique::InitialColumns.is_on() {
        return WarmStart::default();
    }
    let remaining: Vec<usize> = residual.remaining().collect();
    let mut patterns = BTreeSet::new();
    for &size in &remaining {
        patterns.extend(tightest_with(size, &remaining, residual));
    }
    let non_basic = |pattern| PoolColumn { column: Rc::new(Column { bin_type: 0, pattern }), is_basic: false };
    let capacity = residual.bin_types[0].capacity.max(1) as f64;
    let by_weight =
        residual.sizes.iter().map(|size| RowState { dual: size.weight as f64 / capacity, is_binding: true });
    let pool = patterns.into_iter().map(non_basic).collect();
    WarmStart { pool, demands: by_weight.collect(), ..WarmStart::default() }
}

/// The least wasteful patterns with this size. Only maximal ones count, which have no room for the lightest item.
fn tightest_with(size: usize, heaviest_first: &[usize], residual: &Residual) -> Vec<Pattern> {
    let weight_of = |size: usize| residual.sizes[size].weight;
    let lightest = heaviest_first.last().map_or(0, |&size| weight_of(size));
    let room = residual.bin_types[0].capacity - weight_of(size);
    let heaviest_within = |room: u64| heaviest_first.partition_point(|&other| weight_of(other) > room);
    let mut found = Vec::new();
    for (position, &second) in heaviest_first.iter().enumerate().skip(heaviest_within(room)) {
        let left = room - weight_of(second);
        let third = heaviest_first.get(heaviest_within(left).max(position)).copied();
        let waste = left - third.map_or(0, weight_of);
        if waste < lightest {
            found.push((waste, [Some(size), Some(second), third]));
        }
    }
    // Keep more than are needed, because some will use more copies of a size than there are.
    if found.len() > 3 * COLUMNS_PER_SIZE {
        found.select_nth_unstable(3 * COLUMNS_PER_SIZE);
        found.truncate(3 * COLUMNS_PER_SIZE);
    }
    found.sort_unstable();
    let patterns = found.into_iter().map(|(_, sizes)| pattern_of(sizes.into_iter().flatten().collect()));
    let has_enough_items = |pattern: &Pattern| residual.max_repeats(pattern) > 0;
    patterns.filter(has_enough_items).take(COLUMNS_PER_SIZE).collect()
}
