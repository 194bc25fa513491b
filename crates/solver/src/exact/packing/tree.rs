//! The search that the linear program guides. Its root gives the bound; `dive.rs` and `complete.rs` go down from there.

use evenkeel_model::{deadline::Deadline, observer::Unwatched, proof::Proof};
use fastrand::Rng;

use super::{
    complete::Complete,
    dive::Order,
    relaxation::{Level, Pace, Relaxed, Relaxer},
    residual::Residual,
    seeds,
    start::Start,
};
use crate::{
    exact::{incumbent::Incumbent, technique::Technique},
    packing::instance::{Cost, IMPOSSIBLE, Instance, Packing, Size},
};

/// The work that each part gets, for each unit of a turn's.
pub const ROOT_SHARE: u64 = 16;
const SHARES_WITH_FEW_OF_EACH: Shares = Shares { diving: 2, branching: 4 };
/// Then a dive fills many bins at a step, where a branch still decides one pair.
const SHARES_WITH_MANY_OF_EACH: Shares = Shares { diving: 8, branching: 2 };
const MANY_OF_EACH: usize = 3;
/// First fit decreasing, in nanoseconds.
const WORK_PER_ITEM_PACKED: u64 = 60;
const WORK_PER_SIZE_SET_UP: u64 = 200;

struct Shares {
    diving: u64,
    branching: u64,
}

/// What is left to pack, with its linear program.
pub struct Node {
    pub residual: Residual,
    pub relaxed: Relaxed,
}

pub struct Tree<'a> {
    whole: Residual,
    solver: Solver<'a>,
    /// For the solver's present aim, unless it is unsolved.
    root: Option<Node>,
    complete: Option<Complete>,
    turns_dived: u32,
}

/// Solves one node after another.
pub struct Solver<'a> {
    instance: &'a Instance,
    pub relaxer: Relaxer,
}

impl<'a> Tree<'a> {
    pub fn new(instance: &'a Instance, sizes: &[Size], deadline: Deadline) -> Self {
        let solver = Solver { instance, relaxer: Relaxer::new(&instance.kinds, Pace::Quick, deadline) };
        Self { whole: Residual::whole(sizes, &instance.kinds), solver, root: None, complete: None, turns_dived: 0 }
    }

    pub fn take_turn(&mut self, incumbent: &mut Incumbent<Packing>, rng: &mut Rng, work: u64) {
        self.solver.relaxer.allow(ROOT_SHARE * work);
        if !self.solve_root(incumbent) {
            return;
        }
        let Some(root) = &self.root else { return };
        let has_many_of_each = root.residual.item_count() > MANY_OF_EACH * root.residual.wanted().count();
        let shares = if has_many_of_each { SHARES_WITH_MANY_OF_EACH } else { SHARES_WITH_FEW_OF_EACH };
        if Technique::Diving.is_on() {
            self.solver.relaxer.allow(shares.diving * work);
            let mut order = if self.turns_dived == 0 { Order::Surest } else { Order::Shaken(rng) };
            self.solver.dive(root, incumbent, &mut order);
            self.turns_dived += 1;
        }
        if Technique::Branching.is_on() {
            self.solver.relaxer.allow(shares.branching * work);
            self.complete.get_or_insert_with(|| Complete::under(root, rng.u64(..))).search(&mut self.solver, incumbent);
        }
    }

    /// With one kind of bin the bound is nearly always met, so the search looks at nothing dearer until that is refuted.
    fn too_dear(&self, incumbent: &Incumbent<Packing>) -> Cost {
        match self.whole.kinds[..] {
            [kind] if incumbent.standing.bound < kind.cost * kind.stock as Cost => incumbent.standing.bound + kind.cost,
            _ => IMPOSSIBLE,
        }
    }

    /// It is taken up again each turn until it is solved, so that a slow one does not starve the local search.
    fn solve_root(&mut self, incumbent: &mut Incumbent<Packing>) -> bool {
        while !self.solver.relaxer.must_stop(incumbent) {
            let too_dear = self.too_dear(incumbent);
            if self.solver.relaxer.too_dear == too_dear && self.root.as_ref().is_some_and(|root| root.relaxed.is_solved)
            {
                return true;
            }
            self.solver.relaxer.too_dear = too_dear;
            self.complete = None;
            let start = self.root.take().map_or_else(|| seeds::start(&self.whole), |root| root.relaxed.start);
            self.root = self.solver.visit(self.whole.clone(), &start, incumbent, Level::Root);
            if self.root.is_none() {
                incumbent.raise(self.solver.relaxer.to_beat(incumbent), Proof::ForcedBins);
            }
        }
        false
    }
}

impl Solver<'_> {
    /// Reduces what is left, offers a quick completion, and solves its linear program.
    /// `None` when nothing under this node is cheap enough.
    pub fn visit(
        &mut self,
        residual: Residual,
        start: &Start,
        incumbent: &mut Incumbent<Packing>,
        level: Level,
    ) -> Option<Node> {
        let item_count = self.instance.weights.len();
        let mut residual = residual.reduced(item_count);
        if level == Level::Root {
            incumbent.raise(residual.cost, Proof::Pairing);
            if matches!(residual.kinds[..], [kind] if kind.max_items >= item_count) && Technique::ForcedBins.is_on() {
                self.relaxer.work += residual.fill_forced_bins(self.relaxer.budget(incumbent));
            }
        }
        self.offer_completed(&residual, incumbent);
        if residual.item_count() == 0 || residual.cost >= self.relaxer.to_beat(incumbent) {
            return None;
        }
        self.relaxer.work += WORK_PER_SIZE_SET_UP * residual.sizes.len() as u64;
        let relaxed = self.relaxer.relax(&residual, start, incumbent, level, &mut Unwatched)?;
        Some(Node { residual, relaxed })
    }

    pub fn offer_completed(&mut self, residual: &Residual, incumbent: &mut Incumbent<Packing>) {
        self.relaxer.work += WORK_PER_ITEM_PACKED * self.instance.weights.len() as u64;
        super::offer(self.instance, incumbent, residual.completed(self.instance));
    }
}
