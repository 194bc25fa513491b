//! Groups the bins of a packing by pattern.

use std::{cmp::Reverse, collections::BTreeMap};

use super::residual::{Batch, Column};
use crate::packing::{
    instance::{Instance, Packing},
    knapsack::{Part, Pattern},
};

/// The distinct columns of a packing, each with its number of bins, the most used first.
pub fn of_packing(instance: &Instance, packing: &Packing) -> Vec<Batch> {
    let mut patterns = vec![Pattern::new(); packing.kinds.len()];
    let mut bins_by_rank = packing.bin_of.iter();
    for (size, items) in instance.sizes().into_iter().enumerate() {
        for &index in bins_by_rank.by_ref().take(items.count) {
            let pattern = &mut patterns[index as usize];
            match pattern.last_mut() {
                Some(last) if last.size == size => last.copies += 1,
                _ => pattern.push(Part { size, copies: 1 }),
            }
        }
    }
    let mut counts: BTreeMap<Column, usize> = BTreeMap::new();
    for (pattern, &bin_type) in patterns.into_iter().zip(&packing.kinds) {
        *counts.entry(Column { bin_type, pattern }).or_default() += 1;
    }
    let mut counts: Vec<(Column, usize)> = counts.into_iter().collect();
    counts.sort_by_key(|&(_, times)| Reverse(times));
    counts.into_iter().map(|(column, times)| Batch { column, times }).collect()
}
