//! Weight rounding, for instances with too many distinct weights for column generation. A packing of the weights
//! rounded up is also a packing of the real ones, and a lower bound for the weights rounded down also holds for the
//! real ones.

use evenkeel_model::Proof;

use crate::{
    exact::incumbent::{Incumbent, IncumbentState},
    packing::instance::{INFEASIBLE, Instance, Packing, Size},
};

/// Few enough for the linear program to take a fraction of a second.
const MAX_SIZES: usize = 250;
/// Enough turns to solve the root LP and dive. An exact optimum for the rounded weights is not worth more time.
const TURNS: u32 = 3;

pub fn search(instance: &Instance, sizes: &[Size], incumbent: &mut Incumbent<Packing>, seed: u64) {
    let unit = unit(sizes, instance.kinds[0].room().weight);
    if let Some(up) = search_rounded(instance, unit, |weight| weight.div_ceil(unit), incumbent, seed) {
        super::offer(instance, incumbent, up.best);
    }
    if let Some(down) = search_rounded(instance, unit, |weight| weight / unit, incumbent, seed) {
        incumbent.raise(down.bound, Proof::RoundedDown);
    }
}

/// Roughly the smallest unit of rounding that leaves at most [`MAX_SIZES`] distinct weights.
fn unit(sizes: &[Size], capacity: u64) -> u64 {
    let range = sizes[0].weight - sizes[sizes.len() - 1].weight;
    let mut finest = range / MAX_SIZES as u64 + 1;
    while finest >= 2 && leaves_few_sizes(sizes, finest / 2) {
        finest /= 2;
    }
    // A unit that nearly divides the capacity loses little of it to rounding.
    let units_in_bin = (capacity / finest).max(1);
    (capacity / units_in_bin).max(1)
}

fn leaves_few_sizes(mut sizes: &[Size], unit: u64) -> bool {
    for _ in 0..MAX_SIZES {
        let Some(first) = sizes.first() else { break };
        sizes = &sizes[sizes.partition_point(|size| size.weight / unit == first.weight / unit)..];
    }
    sizes.is_empty()
}

/// `None` if there is no time, or if rounding makes an item too big for every bin.
fn search_rounded(
    instance: &Instance,
    unit: u64,
    in_units: impl Fn(u64) -> u64,
    incumbent: &mut Incumbent<Packing>,
    seed: u64,
) -> Option<IncumbentState<Packing>> {
    if incumbent.is_over() {
        return None;
    }
    let mut rounded = instance.clone();
    for weight in &mut rounded.weights {
        *weight = in_units(*weight);
    }
    for bin_type in &mut rounded.kinds {
        bin_type.capacity /= unit;
    }
    let fits = rounded.weights[0] <= rounded.kinds[0].room().weight;
    fits.then(|| incumbent.subsearch(|of_rounded| super::search(&rounded, of_rounded, seed, TURNS, INFEASIBLE)))
}
