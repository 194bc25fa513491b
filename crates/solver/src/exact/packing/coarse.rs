//! With too many distinct weights for the linear program, it is run on rounded ones instead: rounded up they give a
//! valid packing, and rounded down a valid bound.

use evenkeel_model::proof::Proof;

use crate::{
    exact::incumbent::{Incumbent, Standing},
    packing::instance::{IMPOSSIBLE, Instance, Packing, Size},
};

/// Few enough for the linear program to take a fraction of a second.
const MOST_SIZES: usize = 250;
/// Enough to solve it and dive. More would go on proving things about the wrong weights.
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

/// About the finest unit that leaves few enough sizes.
fn unit(sizes: &[Size], capacity: u64) -> u64 {
    let range = sizes[0].weight - sizes[sizes.len() - 1].weight;
    let mut finest = range / MOST_SIZES as u64 + 1;
    while finest >= 2 && leaves_few_sizes(sizes, finest / 2) {
        finest /= 2;
    }
    // A unit that divides the largest bin, or nearly, wastes none of it.
    let units_in_bin = (capacity / finest).max(1);
    (capacity / units_in_bin).max(1)
}

fn leaves_few_sizes(mut sizes: &[Size], unit: u64) -> bool {
    for _ in 0..MOST_SIZES {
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
) -> Option<Standing<Packing>> {
    if incumbent.is_over() {
        return None;
    }
    let mut rounded = instance.clone();
    for weight in &mut rounded.weights {
        *weight = in_units(*weight);
    }
    for kind in &mut rounded.kinds {
        kind.capacity /= unit;
    }
    if rounded.weights[0] > rounded.kinds[0].room().weight {
        return None;
    }
    let deadline = incumbent.deadline;
    let mut pass_on_news = |_: &_| incumbent.is_over();
    let mut own = Incumbent::new(deadline, &mut pass_on_news);
    super::search(&rounded, &mut own, seed, TURNS, IMPOSSIBLE);
    Some(own.standing)
}
