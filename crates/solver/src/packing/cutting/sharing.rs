//! Plans every material. They are separate problems, but for bars that serve any material and may run out.
//!
//! Each material is first planned as if all those bars were its own, which gives a bound. If together they take too
//! many of a kind, one of them must make do with fewer than it took. Trying each is a branch and bound.

use std::{
    collections::{BTreeMap, BTreeSet},
    rc::Rc,
};

use evenkeel_model::{deadline::Deadline, proof::Proof};

use super::list::CutList;
use crate::{
    exact::{
        incumbent::Incumbent,
        packing::{Batch, in_bulk},
    },
    packing::{
        instance,
        instance::{Cost, IMPOSSIBLE},
    },
};

/// Allowances tried in the first round. Each round has twice as many, up to what memory easily holds.
const FIRST_NODES: usize = 32;
const MOST_DOUBLINGS: u32 = 10;

/// For each material. A filling's kind is its index in the request.
pub type Plan = Vec<Rc<Vec<Batch>>>;

/// The most bars of some kinds that one material may take.
type Allowance = BTreeMap<usize, usize>;

/// What is known of one material under one allowance.
#[derive(Clone)]
struct Attempt {
    batches: Option<Rc<Vec<Batch>>>,
    cost: Cost,
    bound: Cost,
    proof: Proof,
    turns: u32,
}

impl Attempt {
    fn bars(&self, kind: usize) -> usize {
        let batches = self.batches.iter().flat_map(|batches| batches.iter());
        batches.filter(|batch| batch.filling.kind == kind).map(|batch| batch.times).sum()
    }
}

/// Ordered with the lowest bound first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Node {
    bound: Cost,
    allowances: Vec<Allowance>,
}

/// Runs in rounds, each with more work for every material, until there is a proof or the time is up.
pub fn search(list: &CutList, incumbent: &mut Incumbent<Plan>, seed: u64) {
    let attempts = vec![BTreeMap::new(); list.materials.len()];
    let mut planner = Planner { list, seed, deadline: incumbent.deadline, turns: 1, attempts };
    loop {
        planner.take_round(incumbent);
        if incumbent.is_over() || planner.turns == u32::MAX {
            return;
        }
        // A lone material has nobody to take turns with.
        planner.turns = if list.materials.len() == 1 { u32::MAX } else { planner.turns + 1 };
    }
}

struct Planner<'a> {
    list: &'a CutList,
    seed: u64,
    deadline: Deadline,
    turns: u32,
    /// For each material.
    attempts: Vec<BTreeMap<Allowance, Attempt>>,
}

fn total(costs: impl Iterator<Item = Cost>) -> Cost {
    costs.fold(0, Cost::saturating_add)
}

impl Planner<'_> {
    fn take_round(&mut self, incumbent: &mut Incumbent<Plan>) {
        let unlimited = vec![Allowance::new(); self.list.materials.len()];
        let alone = self.attempt_each(&unlimited);
        let bound = total(alone.iter().map(|attempt| attempt.bound));
        incumbent.raise(bound, if let [only] = &alone[..] { only.proof } else { Proof::EachMaterial });
        if self.overdrawn_kind(&alone).is_none() {
            return offer(&alone, incumbent);
        }
        self.serve_in_turn(incumbent);
        let least = self.branch(Node { bound, allowances: unlimited }, incumbent);
        incumbent.raise(least.min(incumbent.value()), Proof::Search);
    }

    /// Each material takes what it likes of what the earlier ones have left.
    fn serve_in_turn(&mut self, incumbent: &mut Incumbent<Plan>) {
        let mut allowance = Allowance::new();
        let mut attempts = Vec::new();
        for material in 0..self.list.materials.len() {
            let attempt = self.attempt(material, &allowance);
            for Batch { filling, times } in attempt.batches.iter().flat_map(|batches| batches.iter()) {
                *allowance.entry(filling.kind).or_insert(self.list.stock.kinds[filling.kind].stock) -= times;
            }
            attempts.push(attempt);
        }
        offer(&attempts, incumbent);
    }

    /// Gives the least that a plan could cost among those that it has not ruled out.
    fn branch(&mut self, root: Node, incumbent: &mut Incumbent<Plan>) -> Cost {
        let mut seen = BTreeSet::new();
        let mut open = BTreeSet::from([root]);
        let mut least_unsettled = IMPOSSIBLE;
        let most_nodes = (FIRST_NODES << self.turns.min(MOST_DOUBLINGS)) / self.list.materials.len();
        while seen.len() <= most_nodes
            && !incumbent.is_over()
            && let Some(Node { bound, allowances }) = open.pop_first()
        {
            let attempts = self.attempt_each(&allowances);
            let bound = bound.max(total(attempts.iter().map(|attempt| attempt.bound)));
            if bound >= incumbent.value() {
                continue;
            }
            let Some(kind) = self.overdrawn_kind(&attempts) else {
                offer(&attempts, incumbent);
                least_unsettled = least_unsettled.min(bound);
                continue;
            };
            for (material, attempt) in attempts.iter().enumerate() {
                let Some(fewer) = attempt.bars(kind).checked_sub(1) else { continue };
                let mut allowances = allowances.clone();
                allowances[material].insert(kind, fewer);
                if seen.insert(allowances.clone()) {
                    open.insert(Node { bound, allowances });
                }
            }
        }
        open.first().map_or(least_unsettled, |node| node.bound.min(least_unsettled))
    }

    fn overdrawn_kind(&self, attempts: &[Attempt]) -> Option<usize> {
        let kinds = &self.list.stock.kinds;
        let mut taken = vec![0; kinds.len()];
        for batch in attempts.iter().flat_map(|attempt| &attempt.batches).flat_map(|batches| batches.iter()) {
            taken[batch.filling.kind] += batch.times;
        }
        (0..kinds.len()).find(|&kind| taken[kind] > kinds[kind].stock)
    }

    fn attempt_each(&mut self, allowances: &[Allowance]) -> Vec<Attempt> {
        allowances.iter().enumerate().map(|(material, allowance)| self.attempt(material, allowance)).collect()
    }

    fn attempt(&mut self, index: usize, allowance: &Allowance) -> Attempt {
        let earlier = self.attempts[index].get(allowance);
        if let Some(earlier) = earlier
            && (earlier.bound >= earlier.cost || earlier.turns == self.turns || self.deadline.passed())
        {
            return earlier.clone();
        }
        let material = &self.list.materials[index];
        let mut kinds = self.list.kinds_for(material);
        for (&kind, &most) in allowance {
            kinds[kind].stock = kinds[kind].stock.min(most);
        }
        let kinds = instance::largest_first(kinds);
        let mut unheard = |_: &_| true;
        let mut incumbent = Incumbent::new(self.deadline, &mut unheard);
        in_bulk::search(&material.sizes, &kinds, &mut incumbent, self.seed, self.turns);

        let mut standing = incumbent.standing;
        for batch in standing.best.iter_mut().flatten() {
            batch.filling.kind = kinds[batch.filling.kind].input_index;
        }
        let mut attempt = Attempt {
            batches: standing.best.map(Rc::new),
            cost: standing.value,
            bound: standing.bound,
            proof: standing.proof,
            turns: self.turns,
        };
        // The time may have run out before this attempt caught up with the last.
        if let Some(earlier) = earlier.filter(|earlier| earlier.cost < attempt.cost) {
            attempt.batches = earlier.batches.clone();
            attempt.cost = earlier.cost;
        }
        self.attempts[index].insert(allowance.clone(), attempt.clone());
        attempt
    }
}

fn offer(attempts: &[Attempt], incumbent: &mut Incumbent<Plan>) {
    if let Some(plan) = attempts.iter().map(|attempt| attempt.batches.clone()).collect() {
        incumbent.offer(total(attempts.iter().map(|attempt| attempt.cost)), || plan);
    }
}
