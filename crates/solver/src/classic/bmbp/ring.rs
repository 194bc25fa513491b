//! Phase II: each box is sliced in two and poured into two neighbouring bins of a ring.

use evenkeel_model::{Fraction, Observer, fraction::reduced, solution::Share};
use num_traits::{One, Zero};

use super::{Event, boxes::Boxes};
use crate::fractional::{Packing, objects_of};

/// Adds a bin for each box, and fills every one to the mean. A box gives the fraction λ to its own bin in the first
/// stage, and 1 − λ to the bin before in the second.
pub fn pour(boxes: &Boxes, packing: &mut Packing, watch: &mut impl Observer<Event>) {
    let bins = boxes.sizes.len();
    // Amounts below are multiplied by the number of bins, which makes the mean box size whole.
    let scaled = |size: u64| i128::from(size) * bins as i128;
    let mean = i128::from(boxes.sizes.iter().sum::<u64>());

    // The boxes at or above the mean, and those below. Each list pops the box nearest the mean first, and the
    // lowest-numbered among equals.
    let mut large = objects_of(&boxes.sizes);
    let largest = scaled(large[0].size);
    let mut small = large.split_off(large.partition_point(|one| scaled(one.size) >= mean));
    for equals in large.chunk_by_mut(|one, other| one.size == other.size) {
        equals.reverse();
    }
    small.reverse();

    // The paper's test, S ≤ ℓ·mean − largest, says the same as: the boxes so far have no surplus over the mean.
    let mut surplus = 0;
    for place in 0..bins {
        let side = if surplus <= 0 { &mut large } else { &mut small };
        let Some(chosen) = side.pop() else { break };
        let index = chosen.item as usize;
        let size = scaled(chosen.size);
        let bin_before_lacks = largest - mean - surplus;
        let first_stage = if size == 0 { Fraction::one() } else { reduced(size - bin_before_lacks, size) };
        watch.see(|| Event::Chose { index, surplus: Fraction::new(surplus, bins as i128), first_stage });
        surplus += size - mean;

        // 1 − λ is in lowest terms because λ is.
        let second_stage = Fraction::new_raw(first_stage.denom() - first_stage.numer(), *first_stage.denom());
        let own_bin = packing.bins + place;
        let bin_before = packing.bins + (place + bins - 1) % bins;
        for (stage, bin, fraction) in [(0, own_bin, first_stage), (1, bin_before, second_stage)] {
            if !fraction.is_zero() {
                packing.shares.extend(boxes.items(index).map(|item| Share { item, bin, stage, fraction }));
            }
        }
    }
    packing.bins += bins;
}
