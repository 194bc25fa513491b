//! Rounds the smallest objects up before packing. The paper has this step in the proof of Theorem 2 but not in
//! Algorithm 2, which without it gives 6, 4, 1 in three bins a fraction of −1.

use evenkeel_model::Observer;

use super::Event;
use crate::fractional::Object;

/// Raises the smallest object a unit at a time, the earliest among equals, until the largest exceeds the smallest by
/// no more than the mean bin load. The raised total never passes `bins × (largest − smallest)`, so it still fits.
///
/// The objects are sorted, largest first, and stay so.
pub fn raise_smallest(objects: &mut [Object], bins: usize, watch: &mut impl Observer<Event>) {
    let mut too_low = objects[objects.len() - 1].size;
    if shortfall(objects, bins, too_low) == 0 {
        return;
    }
    let mut enough = objects[0].size;
    while enough - too_low > 1 {
        let floor = too_low.midpoint(enough);
        if shortfall(objects, bins, floor) == 0 {
            enough = floor;
        } else {
            too_low = floor;
        }
    }

    // Every low object reaches `too_low`, and as many as it takes go one unit further.
    let last_units = shortfall(objects, bins, too_low);
    let first_low = objects.partition_point(|object| object.size > too_low);
    let mut raised = Vec::new();
    for (rank, object) in objects[first_low..].iter_mut().enumerate() {
        let size = if (rank as u128) < last_units { enough } else { too_low };
        if size > object.size {
            object.size = size;
            raised.push((object.item as usize, size));
        }
    }
    watch.see(|| Event::Raised { sizes: raised });
}

/// What the total would still lack if every object were raised to at least `floor`.
fn shortfall(objects: &[Object], bins: usize, floor: u64) -> u128 {
    let total: u128 = objects.iter().map(|object| u128::from(object.size.max(floor))).sum();
    let needed = bins as u128 * u128::from(objects[0].size - floor);
    needed.saturating_sub(total)
}
