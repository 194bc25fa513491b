//! Checks a packing: every item in one bin, every bin within its limits, and no more bins than are in stock.

use evenkeel_model::{
    Answer, Decimal, Fraction,
    problem::pack::{BinType, Pack},
    solution::Pattern,
};

use crate::{Checkable, Fault, WRONG_KIND, each_item_once, ensure};

impl Checkable for Pack {
    fn value_of(&self, answer: &Answer) -> Result<Fraction, Fault> {
        match answer {
            Answer::Pack { groups, bin_types } => value(self, groups, bin_types),
            Answer::Cuts { patterns } => value_of_patterns(self, patterns),
            _ => Err(WRONG_KIND.into()),
        }
    }
}

fn value(problem: &Pack, groups: &[Vec<usize>], bin_types: &[usize]) -> Result<Fraction, Fault> {
    ensure(problem.quantities.is_none(), || "quantities call for patterns".into())?;
    ensure(groups.len() == bin_types.len(), || "not every group has a box".into())?;
    each_item_once(problem.weights.len(), groups)?;
    let mut used = vec![0; problem.bins.len()];
    for (number, (items, &index)) in groups.iter().zip(bin_types).enumerate() {
        fits(problem, bin_type(problem, index)?, items).map_err(|fault| format!("box {number} {fault}"))?;
        used[index] += 1;
    }
    cost(problem, &used)
}

fn value_of_patterns(problem: &Pack, patterns: &[Pattern]) -> Result<Fraction, Fault> {
    let mut used = vec![0; problem.bins.len()];
    let mut made = vec![0; problem.weights.len()];
    for (number, Pattern { box_type: index, times, items, .. }) in patterns.iter().enumerate() {
        ensure(*times > 0, || format!("pattern {number} is never cut"))?;
        for &item in items {
            *made.get_mut(item).ok_or_else(|| format!("there is no item {item}"))? += u128::from(*times);
        }
        fits(problem, bin_type(problem, *index)?, items).map_err(|fault| format!("pattern {number} {fault}"))?;
        used[*index] += u128::from(*times);
    }
    for (item, made) in made.into_iter().enumerate() {
        let wanted = problem.quantity(item);
        ensure(made == wanted.into(), || format!("item {item} is cut {made} times, not {wanted}"))?;
    }
    cost(problem, &used)
}

fn bin_type(problem: &Pack, index: usize) -> Result<&BinType, Fault> {
    problem.bins.get(index).ok_or_else(|| format!("there is no box type {index}"))
}

fn fits(problem: &Pack, bin_type: &BinType, items: &[usize]) -> Result<(), Fault> {
    let (&first, others) = items.split_first().ok_or("is empty")?;
    let load: u128 = items.iter().map(|&item| problem.weights[item].millionths()).sum();
    let lost = others.len() as u128 * problem.kerf.millionths() + 2 * problem.trim.millionths();
    ensure(load + lost <= bin_type.capacity.millionths(), || "is over its capacity".into())?;
    ensure(bin_type.max_items.is_none_or(|most| items.len() <= most), || "has too many items".into())?;
    let material = problem.material(first);
    ensure(others.iter().all(|&item| problem.material(item) == material), || "mixes materials".into())?;
    let serves_it = bin_type.material.is_none() || bin_type.material.as_deref() == material;
    ensure(serves_it, || "is of another material".into())
}

/// The cost of using so many bins of each type, if that many are in stock.
fn cost(problem: &Pack, used: &[u128]) -> Result<Fraction, Fault> {
    let mut millionths = 0;
    for (index, (bin_type, &used)) in problem.bins.iter().zip(used).enumerate() {
        let is_in_stock = bin_type.count.is_none_or(|stock| used <= stock.into());
        ensure(is_in_stock, || format!("box type {index} is used beyond its stock"))?;
        millionths += used * problem.cost_of(bin_type).millionths();
    }
    Ok(Decimal::from_millionths(millionths).to_fraction())
}
