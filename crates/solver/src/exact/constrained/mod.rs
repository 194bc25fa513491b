//! Partitions under rules: together, apart, pinned, categories, and unlike earlier answers.
//!
//! Local search, a search for any seating at all, and a complete search take turns. Each turn gets an amount of work,
//! never of time, so a run that ends by itself is the same everywhere.

mod complete;
mod conflict;
mod fit;
mod puzzle;
mod seating;
mod trading;

use std::{cell::Cell, collections::BTreeSet};

use evenkeel_model::{
    deadline::{Deadline, Meter},
    problem::{partition::Partition, teams::Rule},
    proof::Proof,
    solution::Solution,
};
use fit::Fit;
use puzzle::{Clause, Puzzle};
use seating::Seating;
use trading::Trading;

use crate::{
    exact::incumbent::Incumbent,
    partition::{Groups, Instance, bound::Bounds, budget::Budget},
};

/// Work is counted in about a nanosecond's worth; this is the first turn's.
const FIRST_TURN: u64 = 1_000_000;
/// Turns double up to a few seconds each, so that every method is still heard from.
const MOST_DOUBLINGS: u32 = 12;
const WORK_PER_ITEM_OFFERED: u64 = 15;

/// Leaves its answer in the incumbent. The instance's items past the problem's are pads, which go to different groups.
///
/// # Errors
/// The solution to give, where there is no answer.
pub fn search(
    problem: &Partition,
    instance: Instance,
    incumbent: &mut Incumbent<Groups>,
    seed: u64,
    budget: Budget,
) -> Result<(), Box<Solution>> {
    let item_count = problem.weights.len();
    let clauses = |item_count: usize| {
        let mut clauses = Clause::all_of(&problem.rules);
        if problem.equal_counts {
            clauses.push(Clause::new(Rule::EqualCounts, (0..item_count).collect()));
        }
        clauses
    };
    let mut padded = clauses(instance.weights.len());
    padded.push(Clause::new(Rule::Apart(problem.rules.apart.len()), (item_count..instance.weights.len()).collect()));
    let puzzle = Puzzle::new(instance.weights, instance.k, &padded.iter().collect::<Vec<_>>());
    let goal = Goal::new(problem, instance, &puzzle);
    incumbent.raise(goal.bounds.score, goal.bounds.proof);

    let ending = take_turns(&goal, incumbent, seed, budget);
    if incumbent.standing.best.is_some() {
        return Ok(());
    }
    Err(Box::new(match ending {
        Ending::Stopped => Solution::unknown("no split that keeps the rules was found, and none was ruled out".into()),
        Ending::NoOtherSplit => Solution::infeasible("every split that keeps the rules is already in unlike".into()),
        Ending::RulesClash => {
            let clauses = clauses(item_count);
            let clash = conflict::narrow(&clauses, &instance.weights[..item_count], instance.k, incumbent.deadline);
            let rules = clash.iter().map(|clause| clause.rule.clone()).collect();
            Solution::in_conflict(conflict::in_words(&clash, instance.k), rules)
        }
    }))
}

/// Why a search ended, should it have no answer.
enum Ending {
    Stopped,
    RulesClash,
    NoOtherSplit,
}

fn take_turns(goal: &Goal, incumbent: &mut Incumbent<Groups>, seed: u64, mut budget: Budget) -> Ending {
    if goal.puzzle.is_overfull {
        return Ending::RulesClash;
    }
    let mut trading = Trading::new(Seating::empty(goal.puzzle), goal, incumbent, seed);
    let mut turn = 0;
    while !incumbent.is_over() && !budget.is_spent() {
        let work = FIRST_TURN << turn.min(MOST_DOUBLINGS);
        turn += 1;
        if !goal.rules_can_hold.get() {
            match fit::decide(goal.puzzle, budget.take(work), incumbent.deadline) {
                Fit::Found(seating) => trading = Trading::new(seating, goal, incumbent, seed),
                Fit::Impossible => return Ending::RulesClash,
                Fit::Undecided => {}
            }
        }
        trading.run(goal, incumbent, budget.take(work));
        let is_small = goal.puzzle.blocks.len() <= complete::MOST_BLOCKS;
        if is_small && !incumbent.is_over() && complete::search(goal, incumbent, budget.take(work)).is_ok() {
            incumbent.prove_best(Proof::Search);
            return if goal.rules_can_hold.get() { Ending::NoOtherSplit } else { Ending::RulesClash };
        }
    }
    Ending::Stopped
}

/// What the searches are after.
struct Goal<'a> {
    instance: Instance<'a>,
    puzzle: &'a Puzzle,
    bounds: Bounds,
    total: u64,
    /// Without the pads.
    item_count: usize,
    /// The [`signature`]s of the partitions that will not do.
    unlike: BTreeSet<Vec<usize>>,
    /// Whether any seating has been offered, even one that will not do.
    rules_can_hold: Cell<bool>,
}

impl<'a> Goal<'a> {
    fn new(problem: &Partition, instance: Instance<'a>, puzzle: &'a Puzzle) -> Self {
        let block_weights: Vec<u64> = puzzle.blocks.iter().map(|block| block.weight).collect();
        let of_blocks = Bounds::of(Instance { weights: &block_weights, equal_counts: false, ..instance });
        let mut bounds = Bounds::of(instance);
        bounds.heaviest = bounds.heaviest.max(of_blocks.heaviest);
        bounds.lightest = bounds.lightest.min(of_blocks.lightest);
        if of_blocks.score > bounds.score {
            bounds.score = of_blocks.score;
            bounds.proof = Proof::Together;
        }
        let item_count = problem.weights.len();
        Self {
            instance,
            puzzle,
            bounds,
            total: instance.weights.iter().sum(),
            item_count,
            unlike: problem.rules.unlike.iter().map(|groups| signature(groups, item_count)).collect(),
            rules_can_hold: false.into(),
        }
    }

    /// Whether it can matter which of two equal items goes where.
    fn tells_items_apart(&self) -> bool {
        !self.unlike.is_empty()
    }

    /// Offers the incumbent a seating that keeps the rules. Gives the work that this took.
    fn offer(&self, incumbent: &mut Incumbent<Groups>, loads: &[u64], group_of: &[usize]) -> u64 {
        self.rules_can_hold.set(true);
        let score = self.instance.objective.score(loads);
        if score >= incumbent.value() {
            return 0;
        }
        let groups = self.puzzle.groups(group_of);
        if self.unlike.is_empty() || !self.unlike.contains(&signature(&groups, self.item_count)) {
            incumbent.offer(score, || groups);
        }
        WORK_PER_ITEM_OFFERED * self.instance.weights.len() as u64
    }
}

/// For each item, the first item of its group: the same whatever the order of the groups.
fn signature(groups: &Groups, item_count: usize) -> Vec<usize> {
    let mut firsts = vec![0; item_count];
    for group in groups {
        let first = group.iter().copied().min().unwrap_or(0);
        for &item in group.iter().filter(|&&item| item < item_count) {
            firsts[item] = first;
        }
    }
    firsts
}

struct GaveUp;

/// One turn's work, and the deadline.
struct Effort {
    work_left: u64,
    meter: Meter,
}

impl Effort {
    fn new(work: u64, deadline: Deadline) -> Self {
        Self { work_left: work, meter: Meter::new(deadline) }
    }

    fn spend(&mut self, work: u64) -> Result<(), GaveUp> {
        self.work_left = self.work_left.checked_sub(work).ok_or(GaveUp)?;
        self.meter.spend(work).map_err(|_| GaveUp)
    }
}
