//! Hung and Brown's exact method for packing objects into bins of several sizes: depth-first branch and bound.
//!
//! It tries each object in each bin, and three rules keep it from visiting packings that differ only by swapping equal
//! objects or equal bins. R1 places the objects heaviest first; [`Objection`] describes R2 and R3. A branch is pruned
//! when a lower bound on its cost is no better than the incumbent, the best packing so far.
//! This file has the search, and `assignment.rs` has the rules and the bound.
//!
//! **Source:** Hung and Brown, "An Algorithm for a Class of Loading Problems".
//!
//! **Cost:** exponential time at worst.
//!
//! ```
//! use evenkeel_model::{deadline::Deadline, observer::Unwatched};
//! use evenkeel_solver::{classic::hung_brown::{Settings, search}, packing::instance::Instance};
//!
//! let instance = Instance::with_equal_bins(&[5, 4, 4, 3, 2, 2], 10);
//! let outcome = search(&instance, Settings::without(&[]), Deadline::never(), &mut Unwatched);
//! assert_eq!(outcome.packing.unwrap().kinds.len(), 2); // First fit decreasing needs 3 bins.
//! assert_eq!(outcome.bound.cost, 2); // The bound meets the answer, which proves it optimal.
//! ```

mod assignment;
#[cfg(test)]
mod tests;

pub use assignment::Estimate;
use assignment::{Assignment, Place};
use evenkeel_model::{Deadline, Meter, Observer, Proof, deadline::timed, problem::pack::Pruning};
use serde::{Deserialize, Serialize};

use crate::{
    classic::first_fit_decreasing::first_fit_decreasing,
    packing::{
        Outcome, bound,
        instance::{Cost, INFEASIBLE, Instance, Packing},
    },
};

/// Which kinds of pruning are on, so that a lesson can show what each saves.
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
    /// The bins that no remaining object fits.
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
    /// Placed, and taken out again because its bound is no better than the incumbent.
    Pruned(Placement),
}

/// Objects are numbered heaviest first. A bin is known by its column: its index among all the bins in stock.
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

/// Gives the optimum if it finishes, and otherwise the best packing so far.
pub fn search(
    instance: &Instance,
    settings: Settings,
    deadline: Deadline,
    watch: &mut impl Observer<Event>,
) -> Outcome {
    // The answer if the search is stopped before it finds one. There would be no time to compute it then.
    let (fallback, pass_ms) = timed(|| first_fit_decreasing(instance));
    let root_bound = bound::by_capacity(instance);
    let mut search = Search {
        instance,
        settings,
        assignment: Assignment::new(instance),
        root_bound: root_bound.cost,
        bounds: Vec::new(),
        incumbent: None,
        incumbent_cost: INFEASIBLE,
        nodes: 0,
    };
    if search.run(Meter::new(deadline.earlier(pass_ms)), watch) {
        Outcome { packing: search.incumbent, bound: root_bound.raised_to(search.incumbent_cost, Proof::Search) }
    } else {
        Outcome { packing: search.incumbent.or(fallback), bound: root_bound }
    }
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
    root_bound: Cost,
    /// For each object placed, the bound once it is there. They never fall.
    bounds: Vec<Cost>,
    /// The best packing found so far.
    incumbent: Option<Packing>,
    incumbent_cost: Cost,
    nodes: u64,
}

impl Search<'_> {
    /// False if the limit on nodes or on time stopped it before the end.
    fn run(&mut self, mut meter: Meter, watch: &mut impl Observer<Event>) -> bool {
        let mut next = Next::Column(0);
        loop {
            next = match next {
                Next::Finished => return true,
                // The paper's step 4 backs up once; it must go on while the objects before have no bins left either.
                Next::Back => self.undo().map_or(Next::Finished, |left| Next::Column(left.column + 1)),
                Next::Column(column) => match self.assignment.place_at(column) {
                    None => Next::Back,
                    Some(_) if self.nodes >= self.settings.most_nodes => return false,
                    Some(_) if meter.spend(self.assignment.take_work()).is_err() => return false,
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
        let bound_above = self.bounds.last().copied().unwrap_or(self.root_bound);
        let bound = bound_above.max(estimate.in_use).max(estimate.by_weight);
        self.bounds.push(bound);
        let placement = || Placement { full_columns: self.assignment.full_columns(), estimate, bound };
        if self.settings.bound && bound >= self.incumbent_cost {
            watch.see(|| tried(Verdict::Pruned(placement())));
            return Next::Back;
        }
        watch.see(|| tried(Verdict::Placed(placement())));
        if object + 1 < self.instance.weights.len() { Next::Column(0) } else { self.keep_solution(watch) }
    }

    fn keep_solution(&mut self, watch: &mut impl Observer<Event>) -> Next {
        let packing = self.assignment.packing();
        let cost = self.instance.cost(&packing);
        let improves = cost < self.incumbent_cost;
        watch.see(|| Event::Solved { cost, improves });
        if improves {
            self.incumbent = Some(packing);
            self.incumbent_cost = cost;
        }
        if self.settings.bound {
            if self.incumbent_cost <= self.root_bound {
                return Next::Finished;
            }
            self.jump_back(watch);
        }
        Next::Back
    }

    /// Undoes everything after the first placement whose bound already equalled the incumbent.
    fn jump_back(&mut self, watch: &mut impl Observer<Event>) {
        let object = self.bounds.partition_point(|&bound| bound < self.incumbent_cost).min(self.bounds.len() - 1);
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
