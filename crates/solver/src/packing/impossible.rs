//! Simple reasons why a packing problem is infeasible, worded with the request's own numbers.

use evenkeel_model::{Solution, Weights, error::quoted, problem::pack::Pack};

use super::{
    bound,
    cutting::list::CutList,
    instance::{self, Cost, INFEASIBLE, Instance},
};

/// A message names at most this many items, so that it stays readable.
const MAX_ITEMS_NAMED: usize = 20;

/// The items that fit no bin in stock, in input order.
pub fn oversized(weights: &Weights, instance: &Instance) -> Vec<usize> {
    let fits = |weight: u64| instance.kinds.first().is_some_and(|largest| largest.room().takes(weight));
    (0..weights.units.len()).filter(|&item| !fits(weights.units[item])).collect()
}

/// Why no packing exists. `None` if one may exist, which only a search can decide.
pub fn reason(problem: &Pack, weights: &Weights, instance: &Instance) -> Option<String> {
    let Some(largest) = instance.kinds.first() else { return Some("there is no box in stock".into()) };
    let oversized = oversized(weights, instance);
    if !oversized.is_empty() {
        let capacity = problem.bins[largest.input_index].capacity;
        return Some(format!("too big for any box, the largest being {capacity}: {}", list_items(problem, &oversized)));
    }
    if bound::by_capacity(instance).cost == INFEASIBLE {
        let total = weights.show(weights.total());
        return Some(format!("the boxes in stock cannot hold {} items weighing {total} in all", weights.units.len()));
    }
    None
}

/// Like [`reason`], one material at a time.
pub fn for_cut_list(problem: &Pack, list: &CutList) -> Option<String> {
    let once_trimmed = if problem.trim.millionths() > 0 { " once trimmed" } else { "" };
    for material in &list.materials {
        let for_it = material.name.as_ref().map_or(String::new(), |name| format!(" for {}", quoted(name)));
        let bin_types = instance::largest_first(list.bin_types_for(material));
        let Some(largest) = bin_types.first() else {
            let with_room = if once_trimmed.is_empty() { "" } else { " that is longer than its two trims" };
            return Some(format!("there is no box in stock{for_it}{with_room}"));
        };
        let is_oversized = |line: &usize| !largest.room().takes(list.lengths[*line]);
        let mut oversized: Vec<usize> = material.lines.iter().copied().take_while(is_oversized).collect();
        if !oversized.is_empty() {
            oversized.sort_unstable();
            return Some(format!("too big for any box{for_it}{once_trimmed}: {}", list_items(problem, &oversized)));
        }
    }
    None
}

/// The solution for a search that found no packing and proved this bound.
pub fn without_packing(bound: Cost) -> Solution {
    if bound == INFEASIBLE {
        Solution::infeasible("no way of filling the boxes in stock holds every item".into())
    } else {
        Solution::unknown("no packing into the boxes in stock was found, and none was ruled out".into())
    }
}

fn list_items(problem: &Pack, items: &[usize]) -> String {
    let name = |&item: &usize| format!("item {item} ({})", problem.weights[item]);
    let names = items.iter().take(MAX_ITEMS_NAMED).map(name).collect::<Vec<_>>().join(", ");
    match items.len().saturating_sub(MAX_ITEMS_NAMED) {
        0 => names,
        more => format!("{names} and {more} more"),
    }
}
