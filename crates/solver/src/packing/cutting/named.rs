//! A cut list by one of the named methods. They place each piece by itself, so quantities are written out for them.

use std::iter::repeat_n;

use evenkeel_model::{deadline::Deadline, error::Error, limits, problem::pack::Pack, proof::Proof, solution::Pattern};

use super::{Cutting, list::CutList};
use crate::{
    packing,
    packing::{Outcome, bound, bound::LowerBound, instance::Instance},
};

/// The materials take from the stock in the order in which the request names them.
pub fn run(problem: &Pack, list: &CutList, seed: u64, deadline: Deadline) -> Result<Cutting, Error> {
    if list.quantities.iter().sum::<usize>() > limits::ITEMS {
        let most = limits::ITEMS;
        return Err(Error::at("algorithm", format!("this method takes up to {most} pieces; “best” takes more")));
    }
    let mut taken = vec![0; list.stock.kinds.len()];
    let mut patterns = Some(Vec::new());
    let mut bounds = Vec::new();
    for material in &list.materials {
        let mut lines = material.lines.clone();
        lines.sort_unstable();
        let pieces: Vec<usize> = lines.into_iter().flat_map(|line| repeat_n(line, list.quantities[line])).collect();
        let lengths: Vec<u64> = pieces.iter().map(|&line| list.lengths[line]).collect();
        let with_all = Instance::of(&lengths, list.kinds_for(material));
        let mut instance = with_all.clone();
        for kind in &mut instance.kinds {
            kind.stock -= taken[kind.input_index];
        }
        instance.kinds.retain(|kind| kind.stock > 0);

        let Outcome { packing, bound } = packing::run_as_asked(problem, &instance, seed, deadline);
        // What the method proves of a part of the stock does not hold for all of it.
        bounds.push(if instance.kinds == with_all.kinds { bound } else { bound::by_capacity(&with_all) });
        let (Some(packing), Some(patterns)) = (packing, &mut patterns) else {
            patterns = None;
            continue;
        };
        for (group, &kind) in instance.groups(&packing).into_iter().zip(&packing.kinds) {
            let bin_type = instance.kinds[kind].input_index;
            taken[bin_type] += 1;
            patterns.push(Pattern::new(bin_type, 1, group.into_iter().map(|piece| pieces[piece]).collect()));
        }
    }
    let cost = bounds.iter().map(|bound| bound.cost).fold(0, u128::saturating_add);
    let proof = if let [only] = bounds[..] { only.proof } else { Proof::EachMaterial };
    Ok(Cutting { patterns, bound: LowerBound { cost, proof } })
}
