//! Naming the rules that cannot all hold.

use evenkeel_model::{deadline::Deadline, error::quoted, problem::teams::Rule};

use super::{
    fit,
    fit::Fit,
    puzzle::{Clause, Puzzle},
};
use crate::partition::budget::{Budget, WORK_PER_MS};

/// A rule stays in the list if this much work cannot show that the others clash without it.
const WORK_PER_TRIAL: u64 = 20 * WORK_PER_MS;
/// The list is an explanation, not the answer, so it gets at most this many trials' worth.
const MOST_TRIALS: u64 = 200;
const WORK_PER_ITEM_SET_UP: u64 = 100;
const MOST_NAMED: usize = 12;

/// Of clauses that cannot all hold, leaves out as many as it can while that stays proven: first many at a time, at
/// last one by one.
pub fn narrow<'a>(clauses: &'a [Clause], weights: &[u64], k: usize, deadline: Deadline) -> Vec<&'a Clause> {
    let mut budget = Budget::new(Some(MOST_TRIALS * WORK_PER_TRIAL / WORK_PER_MS));
    let mut kept: Vec<&Clause> = clauses.iter().collect();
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
            match fit::decide(&Puzzle::new(weights, k, &others), WORK_PER_TRIAL, deadline) {
                Fit::Impossible => kept = others,
                Fit::Found(_) | Fit::Undecided => start = end,
            }
        }
    }
    kept
}

pub fn in_words(clauses: &[&Clause], k: usize) -> String {
    let groups = if k == 1 { "1 group".into() } else { format!("{k} groups") };
    let lead = if clauses.len() == 1 { "this rule cannot hold" } else { "these rules cannot all hold" };
    format!("with {groups}, {lead}: {}", shortened(clauses.iter().map(|clause| name(clause)), "; "))
}

fn name(clause: &Clause) -> String {
    let items = || shortened(clause.items.iter().map(usize::to_string), ", ");
    match &clause.rule {
        Rule::Together(index) => format!("together[{index}] (items {})", items()),
        Rule::Apart(index) => format!("apart[{index}] (items {})", items()),
        Rule::Pinned(index) => format!("pinned[{index}] (item {} in group {})", items(), clause.group.unwrap_or(0)),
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
