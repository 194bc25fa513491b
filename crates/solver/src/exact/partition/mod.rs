//! The strongest partition search: the papers' methods, then swaps and exact re-splits, bounds and complete search.
//!
//! Each turn gets an amount of work, never of time, so a run that ends by itself is the same everywhere.

mod by_packing;
mod complete;
mod draft;
mod exchange;
mod levers;
mod resplit;
mod subsets;
mod walk;

use std::ops::Range;

use evenkeel_model::{
    deadline::{Deadline, timed},
    observer::Unwatched,
    problem::partition::{Algorithm, Objective},
    proof::Proof,
};
use fastrand::Rng;
use subsets::Subsets;
use walk::{Band, Walk};

use crate::{
    classic::{
        folding,
        folding::{MeldRule, Method},
        karmarkar_karp,
        list_scheduling::{Counts, list_scheduling},
        lpt::lpt,
    },
    exact::{incumbent::Incumbent, technique::Technique},
    partition::{
        Groups, Instance, Outcome, Tuning,
        bound::Bounds,
        budget::{Budget, WORK_PER_MS},
        run,
    },
};

/// Work is counted in about a nanosecond's worth; this is the first turn's.
const FIRST_TURN: u64 = 4_000_000;
/// Turns double up to a few seconds each, so that every method is still heard from.
const MOST_DOUBLINGS: u32 = 10;
/// The walk gets this much more for each item, so that even its first turn can sweep a long list.
const WALK_WORK_PER_ITEM: u64 = 50;
/// What a differencing or folding method is charged to a budget, for each item.
const METHOD_WORK_PER_ITEM: u64 = 300;
/// The first walk settles most inputs sooner than the other methods could run, so they wait for it.
const TURN_OF_NAMED_METHODS: u32 = 1;
const FIRST_TURN_OF_EXACT_METHODS: u32 = 1;
/// With fewer items to a group, exact re-splits have too little to choose from, and packing has the better bounds.
pub const MANY_TO_A_GROUP: usize = 4;
/// The search over subsets gets this many times the walk's work. With many items to a group it is far the strongest.
const SUBSETS_SHARE_WITH_MANY: u64 = 24;
const SUBSETS_SHARE_WITH_FEW: u64 = 4;
const FIRST_TURN_OF_PACKING: u32 = 2;
/// After one try, packing waits until the search over subsets has had some seconds.
const TURNS_LEFT_TO_SUBSETS: Range<u32> = 3..6;
/// RBkSP's table cells that can be filled in a millisecond, with a margin.
const CELLS_PER_MS: u128 = 10_000_000;

/// `time_limit_ms` says only how long the search is meant to be. The incumbent's deadline or the budget ends it.
pub fn search(instance: Instance, incumbent: &mut Incumbent<Groups>, seed: u64, time_limit_ms: u64, budget: Budget) {
    let (groups, pass_ms) = timed(|| lpt(instance.weights, instance.k, Counts::of(instance), &mut Unwatched));
    instance.offer(incumbent, groups);
    // Setting up a walk or another method is such a pass too, and cannot be interrupted, so none may start too late.
    incumbent.deadline = incumbent.deadline.earlier(pass_ms);
    let bounds = Bounds::of(instance);
    incumbent.raise(bounds.score, bounds.proof);

    let mut search = Search {
        instance,
        bounds,
        incumbent,
        rng: Rng::with_seed(seed),
        walk: None,
        subsets: None,
        time_limit_ms,
        budget,
    };
    search.settle_easy_cases();
    let mut turn = 0;
    while !search.must_stop() {
        search.take_turn(turn);
        turn += 1;
    }
}

/// Looks for k groups of which none is over the capacity, by the walk alone, and stops at the first such.
pub fn fit_within(
    weights: &[u64],
    k: usize,
    equal_counts: bool,
    capacity: u64,
    incumbent: &mut Incumbent<Groups>,
    seed: u64,
    work: u64,
) {
    let instance = Instance { weights, k, objective: Objective::Makespan, equal_counts };
    let start = lpt(weights, k, Counts::of(instance), &mut Unwatched);
    // Less would be no better, so the walk may stop there as if that were proven.
    incumbent.standing.bound = capacity.into();
    // The lightest groups are where the room is, so they are kept as near to the mean as the heaviest.
    let least = (2 * (weights.iter().sum::<u64>() / k as u64)).saturating_sub(capacity);
    let mut walk = Walk::new(instance, Bounds::of(instance), &start).exacting(Band { least, most: capacity });
    instance.offer(incumbent, start);
    walk.run(incumbent, &mut Rng::with_seed(seed), work + WALK_WORK_PER_ITEM * weights.len() as u64);
}

struct Search<'a, 'b> {
    instance: Instance<'a>,
    bounds: Bounds,
    incumbent: &'a mut Incumbent<'b, Groups>,
    rng: Rng,
    walk: Option<Walk<'a>>,
    subsets: Option<Subsets<'a>>,
    time_limit_ms: u64,
    budget: Budget,
}

impl Search<'_, '_> {
    fn must_stop(&mut self) -> bool {
        self.incumbent.is_over() || self.budget.is_spent()
    }

    fn settle_easy_cases(&mut self) {
        let Instance { weights, k, equal_counts, .. } = self.instance;
        if self.incumbent.is_over() {
            return;
        }
        if equal_counts && weights.len() <= 2 * k {
            // One fold pairs the largest with the smallest.
            if self.try_folding(Method::Bldm, MeldRule::Nearest) {
                self.incumbent.prove_best(Proof::Pairs);
            }
        } else if !equal_counts && k == 2 && weights.len() <= resplit::MOST_ITEMS_IN_TWO {
            self.instance.offer(self.incumbent, resplit::in_two(weights, &mut self.rng));
            self.incumbent.prove_best(Proof::NearestSubset);
        }
    }

    fn take_turn(&mut self, turn: u32) {
        let doublings = turn.min(MOST_DOUBLINGS);
        let work = FIRST_TURN << doublings;
        let has_many_each = self.instance.weights.len() >= MANY_TO_A_GROUP * self.instance.k;
        if turn == TURN_OF_NAMED_METHODS {
            self.try_named_methods();
        }
        if self.may_use(Technique::Walk) {
            let work = self.budget.take(work + WALK_WORK_PER_ITEM * self.instance.weights.len() as u64);
            self.walk(work);
        }
        if turn >= FIRST_TURN_OF_EXACT_METHODS && has_many_each && self.may_use(Technique::ExactingWalk) {
            self.walk_to_the_bound(work);
        }
        if turn >= FIRST_TURN_OF_EXACT_METHODS && self.may_use(Technique::Subsets) {
            self.try_subsets(work * if has_many_each { SUBSETS_SHARE_WITH_MANY } else { SUBSETS_SHARE_WITH_FEW });
        }
        if self.instance.weights.len() <= complete::MOST_ITEMS && self.may_use(Technique::GroupByGroup) {
            complete::search(self.instance, self.bounds, self.incumbent, self.budget.take(work / 2));
        }
        let has_subsets = has_many_each && self.subsets.as_ref().is_some_and(|subsets| !subsets.is_over());
        let is_waiting = has_subsets && TURNS_LEFT_TO_SUBSETS.contains(&turn);
        if self.instance.objective == Objective::Makespan && turn >= FIRST_TURN_OF_PACKING && !is_waiting {
            let packing_turns = doublings - FIRST_TURN_OF_PACKING + 1;
            by_packing::tighten(self.instance, self.incumbent, self.rng.u64(..), packing_turns, &mut self.budget);
        }
    }

    fn may_use(&mut self, technique: Technique) -> bool {
        technique.is_on() && !self.must_stop()
    }

    fn walk_to_the_bound(&mut self, work: u64) {
        let best = self.incumbent.standing.best.as_deref().unwrap_or_default();
        let band = Band { least: self.bounds.lightest, most: self.bounds.heaviest };
        let work = self.budget.take(work + WALK_WORK_PER_ITEM * self.instance.weights.len() as u64);
        Walk::new(self.instance, self.bounds, best).exacting(band).run(self.incumbent, &mut self.rng, work);
    }

    fn try_subsets(&mut self, work: u64) {
        let most_work = self.time_limit_ms.saturating_mul(WORK_PER_MS);
        let subsets =
            self.subsets.get_or_insert_with(|| Subsets::new(self.instance, self.bounds, self.incumbent, most_work));
        if !subsets.is_over() {
            subsets.take_turn(self.incumbent, self.budget.take(work));
        }
    }

    fn walk(&mut self, work: u64) {
        // Whenever another method has found better, the walk starts again from there.
        self.walk.take_if(|walk| walk.best_score() != self.incumbent.value());
        let best = self.incumbent.standing.best.as_deref().unwrap_or_default();
        let walk = self.walk.get_or_insert_with(|| Walk::new(self.instance, self.bounds, best));
        walk.run(self.incumbent, &mut self.rng, work);
    }

    fn try_named_methods(&mut self) {
        let Instance { weights, k, equal_counts, .. } = self.instance;
        if equal_counts {
            // That is what Karmarkar-Karp becomes.
            self.try_folding(Method::Bldm, MeldRule::Nearest);
        } else {
            self.try_method(|deadline| karmarkar_karp::karmarkar_karp_by(weights, k, deadline, &mut Unwatched).ok());
        }
        for method in [Method::Hybrid, Method::Meld, Method::Lrm, Method::Bldm] {
            self.try_folding(method, MeldRule::Nearest);
        }
        let counts = Counts::of(self.instance);
        self.try_method(|_| Some(list_scheduling(weights, k, counts, &mut Unwatched)));
        for method in [Method::Meld, Method::Hybrid] {
            self.try_folding(method, MeldRule::AsPrinted);
        }
        self.try_rbksp();
    }

    fn try_folding(&mut self, method: Method, rule: MeldRule) -> bool {
        let Instance { weights, k, .. } = self.instance;
        self.try_method(|deadline| folding::partition_by(weights, k, method, rule, deadline, &mut Unwatched).ok())
    }

    /// Offers the incumbent a method's answer. False if it gave none.
    fn try_method(&mut self, method: impl FnOnce(Deadline) -> Option<Groups>) -> bool {
        if self.incumbent.is_over() || !self.budget.affords(METHOD_WORK_PER_ITEM * self.instance.weights.len() as u64) {
            return false;
        }
        let Some(groups) = method(self.incumbent.deadline) else { return false };
        self.instance.offer(self.incumbent, groups);
        true
    }

    fn try_rbksp(&mut self) {
        // The request's limit decides this, not the clock. All the tables together have at most 2 · total columns.
        let total: u64 = self.instance.weights.iter().sum();
        let cells = self.instance.weights.len() as u128 * 2 * u128::from(total);
        if cells > CELLS_PER_MS * u128::from(self.time_limit_ms) || self.incumbent.is_over() {
            return;
        }
        if !self.budget.affords((cells * u128::from(WORK_PER_MS) / CELLS_PER_MS) as u64) {
            return;
        }
        // It may refuse the instance, and is then simply left out.
        let outcome = run(Algorithm::Rbksp, self.instance, Tuning::default(), self.incumbent.deadline);
        if let Ok(Outcome::Found { groups, proven }) = outcome {
            let score = self.instance.score(&groups);
            self.incumbent.offer(score, || groups);
            if proven {
                self.incumbent.raise(score, Proof::NearestSubset);
            }
        }
    }
}

impl Instance<'_> {
    fn offer(self, incumbent: &mut Incumbent<Groups>, groups: Groups) {
        incumbent.offer(self.score(&groups), || groups);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each is given more work than it could ever do, so only the deadline can end it.
    #[test]
    fn the_walk_and_the_complete_search_stop_for_the_deadline() {
        const ENDLESS: u64 = 1 << 60;
        let mut rng = Rng::with_seed(1);
        let weights: Vec<u64> = (0..200).map(|_| rng.u64(..1 << 50)).collect();
        for objective in [Objective::Spread, Objective::Mae, Objective::Makespan] {
            let instance = Instance { weights: &weights, k: 40, objective, equal_counts: false };
            let bounds = Bounds::of(instance);
            let start = lpt(&weights, instance.k, Counts::Any, &mut Unwatched);
            let mut unheard = |_: &_| true;
            let mut incumbent = Incumbent::new(Deadline::after_ms(0), &mut unheard);
            Walk::new(instance, bounds, &start).run(&mut incumbent, &mut rng, ENDLESS);
            complete::search(instance, bounds, &mut incumbent, ENDLESS);
            assert!(incumbent.standing.best.is_some() && !incumbent.is_proven());
        }
    }
}
