//! A first pool for the linear program: each size's tightest fillings of two or three items.
//!
//! They make a sparse basis, and with prices in proportion to weight the dual method goes straight to their best mix.

use std::{collections::BTreeSet, rc::Rc};

use super::{
    residual::{Filling, Residual},
    simplex::RowState,
    start::{Known, Start},
};
use crate::{
    exact::technique::Technique,
    packing::knapsack::{Pattern, pattern_of},
};

const FILLINGS_PER_SIZE: usize = 12;

/// For a residual in which nothing is glued.
pub fn start(residual: &Residual) -> Start {
    if !Technique::Seeds.is_on() {
        return Start::default();
    }
    let wanted: Vec<usize> = residual.wanted().collect();
    let mut patterns = BTreeSet::new();
    for &size in &wanted {
        patterns.extend(tightest_with(size, &wanted, residual));
    }
    let known = |pattern| Known { filling: Rc::new(Filling { kind: 0, pattern }), is_basic: false };
    let capacity = residual.kinds[0].capacity.max(1) as f64;
    let by_weight = residual.sizes.iter().map(|size| RowState { price: size.weight as f64 / capacity, is_tight: true });
    Start { pool: patterns.into_iter().map(known).collect(), demands: by_weight.collect(), ..Start::default() }
}

/// Only those that leave no room for the lightest item.
fn tightest_with(size: usize, heaviest_first: &[usize], residual: &Residual) -> Vec<Pattern> {
    let weight_of = |size: usize| residual.sizes[size].weight;
    let lightest = heaviest_first.last().map_or(0, |&size| weight_of(size));
    let room = residual.kinds[0].capacity - weight_of(size);
    let heaviest_within = |room: u64| heaviest_first.partition_point(|&other| weight_of(other) > room);
    let mut found = Vec::new();
    for (place, &second) in heaviest_first.iter().enumerate().skip(heaviest_within(room)) {
        let left = room - weight_of(second);
        let third = heaviest_first.get(heaviest_within(left).max(place)).copied();
        let waste = left - third.map_or(0, weight_of);
        if waste < lightest {
            found.push((waste, [Some(size), Some(second), third]));
        }
    }
    // With a few to spare, since some need more copies than there are.
    if found.len() > 3 * FILLINGS_PER_SIZE {
        found.select_nth_unstable(3 * FILLINGS_PER_SIZE);
        found.truncate(3 * FILLINGS_PER_SIZE);
    }
    found.sort_unstable();
    let patterns = found.into_iter().map(|(_, sizes)| pattern_of(sizes.into_iter().flatten().collect()));
    let is_in_stock = |pattern: &Pattern| residual.times_wanted(pattern) > 0;
    patterns.filter(is_in_stock).take(FILLINGS_PER_SIZE).collect()
}
