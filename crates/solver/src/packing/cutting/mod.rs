//! Cut lists: packing with quantities, a saw's kerf, trimmed ends, materials and offcuts.

pub mod list;
pub(crate) mod named;
pub(crate) mod sharing;
pub(crate) mod tidy;

use std::collections::BTreeMap;

use evenkeel_model::{
    deadline::Deadline,
    error::Error,
    limits,
    problem::pack::{Algorithm, Pack},
    proof::Proof,
    solution::{Answer, Pattern, Solution, Watcher},
};
use list::{CutList, Material};
use sharing::Plan;

use super::{
    bound::LowerBound,
    impossible,
    instance::{Cost, Kind},
};
use crate::exact::{
    incumbent::{Incumbent, Standing},
    packing::Batch,
};

/// Gathering a long list's bars into patterns takes up to this long for each line, and must fit the time limit too.
const GATHERING_MS_PER_LINE: f64 = 0.000_8;

/// What a method found, and what it proved.
struct Cutting {
    patterns: Option<Vec<Pattern>>,
    bound: LowerBound,
}

pub fn solve(problem: &Pack, seed: u64, deadline: Deadline, watcher: Watcher) -> Result<Solution, Error> {
    let list = CutList::new(problem)?;
    if let Some(reason) = impossible::for_cut_list(problem, &list) {
        return Ok(Solution::infeasible(reason));
    }
    let deadline = deadline.earlier(GATHERING_MS_PER_LINE * list.lengths.len() as f64);
    if problem.algorithm != Algorithm::Best {
        return Ok(solution(problem, &list, named::run(problem, &list, seed, deadline)?));
    }
    let as_solution = |standing: &Standing<Plan>| {
        let patterns = standing.best.as_ref().map(|plan| patterns_of(&list, plan)).transpose()?;
        let bound = LowerBound { cost: standing.bound, proof: standing.proof };
        Ok::<_, Error>(solution(problem, &list, Cutting { patterns, bound }))
    };
    let mut listener = |standing: &Standing<Plan>| {
        let build = || as_solution(standing).unwrap_or_else(|error| Solution::unknown(error.to_string()));
        standing.best.is_none() || watcher(&build)
    };
    let mut incumbent = Incumbent::new(deadline, &mut listener);
    sharing::search(&list, &mut incumbent, seed);
    as_solution(&incumbent.standing)
}

/// The cost of a plan that is found at once, if one is.
pub fn quick_cost(list: &CutList) -> Option<Cost> {
    let mut unheard = |_: &_| true;
    let mut incumbent = Incumbent::new(Deadline::after_ms(0), &mut unheard);
    sharing::search(list, &mut incumbent, 0);
    incumbent.standing.best.is_some().then_some(incumbent.value())
}

fn patterns_of(list: &CutList, plan: &Plan) -> Result<Vec<Pattern>, Error> {
    let mut unused: Vec<usize> = list.stock.kinds.iter().map(|kind| kind.stock).collect();
    for batch in plan.iter().flat_map(|batches| batches.iter()) {
        unused[batch.filling.kind] -= batch.times;
    }
    let mut writer = Writer { wanted: list.quantities.clone(), patterns: Vec::new(), pieces_listed: 0 };
    for (material, batches) in list.materials.iter().zip(plan) {
        let spare = |kind: Kind| Kind { stock: kind.stock.min(unused[kind.input_index]), ..kind };
        let kinds: Vec<Kind> = list.kinds_for(material).into_iter().map(spare).collect();
        let tidied = tidy::tidied(batches, &material.sizes, &kinds, list.materials.len());
        for batch in batches.iter() {
            unused[batch.filling.kind] += batch.times;
        }
        for batch in &tidied {
            unused[batch.filling.kind] -= batch.times;
        }
        writer.write(list, material, tidied)?;
    }
    Ok(writer.patterns)
}

/// Says which line of the request each piece is for. Lines of equal length take their turns in input order.
struct Writer {
    /// Of each line, still.
    wanted: Vec<usize>,
    patterns: Vec<Pattern>,
    pieces_listed: usize,
}

impl Writer {
    fn write(&mut self, list: &CutList, material: &Material, batches: Vec<Batch>) -> Result<(), Error> {
        let mut queues: Vec<&[usize]> = material.lines.chunk_by(|&a, &b| list.lengths[a] == list.lengths[b]).collect();
        for Batch { filling, times: mut bars } in batches {
            while bars > 0 {
                self.count(filling.pattern.iter().map(|part| part.copies).sum())?;
                // As many bars as the present lines last for; or one, across the end of a line.
                let lasts = filling.pattern.iter().map(|part| self.wanted[queues[part.size][0]] / part.copies);
                let times = lasts.fold(bars, usize::min).max(1);
                let mut items = Vec::new();
                for part in &filling.pattern {
                    for _ in 0..part.copies {
                        let line = queues[part.size][0];
                        items.push(line);
                        self.wanted[line] -= times;
                        if self.wanted[line] == 0 {
                            queues[part.size] = &queues[part.size][1..];
                        }
                    }
                }
                items.sort_unstable();
                self.patterns.push(Pattern::new(filling.kind, times as u64, items));
                bars -= times;
            }
        }
        Ok(())
    }

    fn count(&mut self, pieces: usize) -> Result<(), Error> {
        self.pieces_listed += pieces;
        if self.pieces_listed > limits::PIECES_LISTED {
            let most = limits::PIECES_LISTED;
            return Err(Error::at("quantities", format!("the patterns would list over {most} pieces")));
        }
        Ok(())
    }
}

fn solution(problem: &Pack, list: &CutList, Cutting { patterns, bound }: Cutting) -> Solution {
    let Some(patterns) = patterns else { return impossible::without_packing(bound.cost) };
    let stock = &list.stock;
    let cost = patterns.iter().map(|pattern| stock.kinds[pattern.box_type].cost * Cost::from(pattern.times)).sum();
    let answer = if problem.quantities.is_some() {
        Answer::Cuts { patterns: merged(patterns) }
    } else {
        // Each line is one piece, so each pattern is one bar.
        let (groups, bin_types) = patterns.into_iter().map(|pattern| (pattern.items, pattern.box_type)).unzip();
        Answer::Pack { groups, bin_types }
    };
    let proof =
        if bound.proof == Proof::Total && problem.loses_to_the_saw() { Proof::TotalWithCuts } else { bound.proof };
    Solution::new(answer, stock.amount(cost), stock.amount(bound.cost), proof)
}

/// With equal patterns as one, where the first of them stood.
fn merged(patterns: Vec<Pattern>) -> Vec<Pattern> {
    let mut places = BTreeMap::new();
    let mut distinct: Vec<Pattern> = Vec::new();
    for pattern in patterns {
        let place = *places.entry((pattern.box_type, pattern.items.clone())).or_insert(distinct.len());
        match distinct.get_mut(place) {
            Some(first) => first.times += pattern.times,
            None => distinct.push(pattern),
        }
    }
    distinct
}
