//! Finds a small set of rules that cannot all hold, and puts it into words.

use evenkeel_model::{Deadline, error::quoted, problem::teams::Rule};

use super::{
    feasibility,
    feasibility::Feasibility,
    model::{Constraint, Model},
};
use crate::partition::budget::{Budget, WORK_PER_MS};

/// A rule stays in the list if this much work cannot show that the others clash without it.
const WORK_PER_TRIAL: u64 = 20 * WORK_PER_MS;
/// The list is an explanation, not the answer, so it gets at most this many trials' worth.
const MOST_TRIALS: u64 = 200;
const WORK_PER_ITEM_SET_UP: u64 = 100;
const MOST_NAMED: usize = 12;

/// A deletion filter. Of constraints that cannot all hold, it drops those without which the rest are still proven to
/// conflict: many at a time at first, and finally one by one.
pub fn minimise<'a>(
    constraints: &'a [Constraint],
    weights: &[u64],
    k: usize,
    deadline: Deadline,
) -> Vec<&'a Constraint> {
    let mut budget = Budget::new(Some(MOST_TRIALS * WORK_PER_TRIAL / WORK_PER_MS));
    let mut kept: Vec<&Constraint> = constraints.iter().collect();
    let mut stride = kept.len();
    while stride > 1 {
        stride = stride.div_ceil(2);
        let mut start = 0;
        while start < kept.len() {
            if deadline.passed() || !budget.affords(WORK_PER_TRIAL + WORK_PER_ITEM_SET_UP * weights.len() as u64) {
                return kept;
            }
            let end = kept.len().min(start + stride);
            let others = [&kept[..start], &kept[end..]].concat();
            match feasibility::decide(&Model::new(weights, k, &others), WORK_PER_TRIAL, deadline) {
                Feasibility::Impossible => kept = others,
                Feasibility::Found(_) | Feasibility::Undecided => start = end,
            }
        }
    }
    kept
}

pub fn in_words(constraints: &[&Constraint], k: usize) -> String {
    let groups = if k == 1 { "1 group".into() } else { format!("{k} groups") };
    let lead = if constraints.len() == 1 { "this rule cannot hold" } else { "these rules cannot all hold" };
    format!("with {groups}, {lead}: {}", shortened(constraints.iter().map(|constraint| name(constraint)), "; "))
}

fn name(constraint: &Constraint) -> String {
    let items = || shortened(constraint.items.iter().map(usize::to_string), ", ");
    match &constraint.rule {
        Rule::Together(index) => format!("together[{index}] (items {})", items()),
        Rule::Apart(index) => format!("apart[{index}] (items {})", items()),
        Rule::Pinned(index) => format!("pinned[{index}] (item {} in group {})", items(), constraint.group.unwrap_or(0)),
        Rule::Category(name) => format!("categories ({} spread evenly)", quoted(name)),
        Rule::EqualCounts => "equal_counts".into(),
        _ => "a rule".into(),
    }
}

fn shortened(words: impl ExactSizeIterator<Item = String>, separator: &str) -> String {
    let more = words.len().saturating_sub(MOST_NAMED);
    let named = words.take(MOST_NAMED).collect::<Vec<_>>().join(separator);
    if more == 0 { named } else { format!("{named} and {more} more") }
}
