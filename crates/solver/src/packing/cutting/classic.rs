//! Solves a cut list by one of the classic algorithms. They place one piece at a time, so quantities are expanded
//! first.

use std::iter::repeat_n;

use evenkeel_model::{Deadline, Error, Proof, limits, problem::pack::Pack, solution::Pattern};
use itertools::Itertools;

use super::{CuttingOutcome, list::CutList};
use crate::packing::{self, Outcome, bound, bound::LowerBound, instance::Instance};

/// The materials take from the stock in the order in which the request names them.
pub fn run(problem: &Pack, list: &CutList, seed: u64, deadline: Deadline) -> Result<CuttingOutcome, Error> {
    if list.quantities.iter().sum::<usize>() > limits::ITEMS {
        let message = format!("this method takes up to {} pieces; “best” takes more", limits::ITEMS);
        return Err(Error::too_large("algorithm", message));
    }
    let mut taken = vec![0; list.stock.kinds.len()];
    let mut patterns = Some(Vec::new());
    let mut bounds = Vec::new();
    for material in &list.materials {
        let lines = material.lines.iter().copied().sorted_unstable();
        let pieces: Vec<usize> = lines.flat_map(|line| repeat_n(line, list.quantities[line])).collect();
        let lengths: Vec<u64> = pieces.iter().map(|&line| list.lengths[line]).collect();
        let with_all = Instance::of(&lengths, list.bin_types_for(material));
        let mut instance = with_all.clone();
        for bin_type in &mut instance.kinds {
            bin_type.stock -= taken[bin_type.input_index];
        }
        instance.kinds.retain(|bin_type| bin_type.stock > 0);

        let Outcome { packing, bound } = packing::run_as_asked(problem, &instance, seed, deadline);
        // A bound that was proven for a reduced stock need not hold for the whole stock.
        bounds.push(if instance.kinds == with_all.kinds { bound } else { bound::by_capacity(&with_all) });
        let (Some(packing), Some(patterns)) = (packing, &mut patterns) else {
            patterns = None;
            continue;
        };
        for (group, &bin_type) in instance.groups(&packing).into_iter().zip(&packing.kinds) {
            let input_index = instance.kinds[bin_type].input_index;
            taken[input_index] += 1;
            patterns.push(Pattern::new(input_index, 1, group.into_iter().map(|piece| pieces[piece]).collect()));
        }
    }
    let cost = bounds.iter().map(|bound| bound.cost).fold(0, u128::saturating_add);
    let proof = if let [only] = bounds[..] { only.proof } else { Proof::EachMaterial };
    Ok(CuttingOutcome { patterns, bound: LowerBound { cost, proof } })
}
