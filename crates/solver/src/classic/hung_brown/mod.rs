//! Hung and Brown's implicit enumeration: branch and bound that visits each essentially different assignment once.
//!
//! Objects are placed strictly heaviest first, which is the paper's rule R1. `assignment.rs` has R2, R3 and the bound.

mod assignment;
#[cfg(test)]
mod tests;

pub use assignment::Estimate;
use assignment::{Assignment, Place};
use evenkeel_model::{
    deadline::{Deadline, Meter, timed},
    observer::Observer,
    problem::pack::Pruning,
    proof::Proof,
};
use serde::{Deserialize, Serialize};

use crate::{
    classic::first_fit,
    packing::{
        Outcome, bound,
        instance::{Cost, IMPOSSIBLE, Instance, Packing},
    },
};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Settings {
    pub r2: bool,
    pub r3: bool,
    pub bound: bool,
    pub most_nodes: u64,
}

impl Settings {
    pub fn without(off: &[Pruning]) -> Self {
        let is_on = |part| !off.contains(&part);
        Self { r2: is_on(Pruning::R2), r3: is_on(Pruning::R3), bound: is_on(Pruning::Bound), most_nodes: u64::MAX }
    }
}

/// Why an object may not go into a bin.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Objection {
    /// R2, part 2: of equal empty bins, only the first may be opened. The rest are passed over with it.
    EqualBins,
    NoRoom,
    /// R2, part 1: an object may not go before an equal one placed just earlier.
    EqualObjects,
    /// R3: of two bins that are alike so far, the later may not get more of these equal objects.
    Overtakes,
}

/// An object in a bin: a node of the search tree.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Placement {
    pub full_columns: Vec<usize>,
    pub estimate: Estimate,
    /// The greatest of the estimate's two costs and the bound of the node above.
    pub bound: Cost,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Verdict {
    /// With every objection that holds, in the order in which they are tested.
    Barred(Vec<Objection>),
    Placed(Placement),
    /// Placed, and taken out again because its bound is no better than the best solution.
    Pruned(Placement),
}

/// Objects go by rank, and bins by their column: their place among all those in stock.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Event {
    Tried {
        object: usize,
        column: usize,
        verdict: Verdict,
    },
    /// Every object is placed.
    Solved {
        cost: Cost,
        improves: bool,
    },
    /// Nothing below this object's placement can beat the new solution, so the search resumes with it.
    Jumped {
        object: usize,
    },
}

/// Gives the optimum if it finishes, and otherwise the best so far.
///
/// # Complexity
/// Exponential time at worst.
pub fn search(
    instance: &Instance,
    settings: Settings,
    deadline: Deadline,
    watch: &mut impl Observer<Event>,
) -> Outcome {
    // Made first, since there would be no time for it once the search is stopped.
    let (fallback, pass_ms) = timed(|| first_fit::decreasing(instance, None));
    let first_bound = bound::by_capacity(instance);
    let mut search = Search {
        instance,
        settings,
        assignment: Assignment::new(instance),
        first_bound: first_bound.cost,
        bounds: Vec::new(),
        best: None,
        best_cost: IMPOSSIBLE,
        nodes: 0,
    };
    match search.run(Meter::new(deadline.earlier(pass_ms)), watch) {
        Ending::Finished => {
            Outcome { packing: search.best, bound: first_bound.raised_to(search.best_cost, Proof::Search) }
        }
        Ending::Stopped => Outcome { packing: search.best.or(fallback), bound: first_bound },
    }
}

enum Ending {
    Finished,
    Stopped,
}

/// Where the search goes after trying one object in one bin.
enum Next {
    /// On to this column, with whichever object is then the next.
    Column(usize),
    /// Take the last object out again, and try it in the following bin.
    Back,
    Finished,
}

struct Search<'a> {
    instance: &'a Instance,
    settings: Settings,
    assignment: Assignment<'a>,
    first_bound: Cost,
    /// For each object placed, the bound once it is there. They never fall.
    bounds: Vec<Cost>,
    best: Option<Packing>,
    best_cost: Cost,
    nodes: u64,
}

impl Search<'_> {
    fn run(&mut self, mut meter: Meter, watch: &mut impl Observer<Event>) -> Ending {
        let mut next = Next::Column(0);
        loop {
            next = match next {
                Next::Finished => return Ending::Finished,
                // The paper's step 4 backs up once; it must go on while the objects before have no bins left either.
                Next::Back => self.undo().map_or(Next::Finished, |left| Next::Column(left.column + 1)),
                Next::Column(column) => match self.assignment.place_at(column) {
                    None => Next::Back,
                    Some(_) if self.nodes >= self.settings.most_nodes => return Ending::Stopped,
                    Some(_) if meter.spend(self.assignment.take_work()).is_err() => return Ending::Stopped,
                    Some(place) => self.try_place(place, watch),
                },
            };
        }
    }

    fn try_place(&mut self, place: Place, watch: &mut impl Observer<Event>) -> Next {
        let object = self.bounds.len();
        let column = place.column;
        let tried = |verdict| Event::Tried { object, column, verdict };
        let objections = || self.assignment.objections(place, self.settings);
        if let Some(objection) = objections().next() {
            watch.see(|| tried(Verdict::Barred(objections().collect())));
            let skips_its_kind = objection == Objection::EqualBins;
            return Next::Column(if skips_its_kind { self.assignment.next_kind(place) } else { column + 1 });
        }

        self.nodes += 1;
        self.assignment.push(place);
        let estimate = self.assignment.estimate();
        let bound_above = self.bounds.last().copied().unwrap_or(self.first_bound);
        let bound = bound_above.max(estimate.in_use).max(estimate.by_weight);
        self.bounds.push(bound);
        let placement = || Placement { full_columns: self.assignment.full_columns(), estimate, bound };
        if self.settings.bound && bound >= self.best_cost {
            watch.see(|| tried(Verdict::Pruned(placement())));
            return Next::Back;
        }
        watch.see(|| tried(Verdict::Placed(placement())));
        if object + 1 < self.instance.weights.len() { Next::Column(0) } else { self.keep_solution(watch) }
    }

    fn keep_solution(&mut self, watch: &mut impl Observer<Event>) -> Next {
        let packing = self.assignment.packing();
        let cost = self.instance.cost(&packing);
        let improves = cost < self.best_cost;
        watch.see(|| Event::Solved { cost, improves });
        if improves {
            self.best = Some(packing);
            self.best_cost = cost;
        }
        if self.settings.bound {
            if self.best_cost <= self.first_bound {
                return Next::Finished;
            }
            self.jump_back(watch);
        }
        Next::Back
    }

    /// Undoes everything after the first placement whose bound already equalled the best solution.
    fn jump_back(&mut self, watch: &mut impl Observer<Event>) {
        let object = self.bounds.partition_point(|&bound| bound < self.best_cost).min(self.bounds.len() - 1);
        watch.see(|| Event::Jumped { object });
        while self.bounds.len() > object + 1 {
            self.undo();
        }
    }

    fn undo(&mut self) -> Option<Place> {
        self.bounds.pop();
        self.assignment.pop()
    }
}
