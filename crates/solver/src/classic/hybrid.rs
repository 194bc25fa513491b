//! Hybrid chooses afresh at each step: [Meld](meld) if one tuple is far wider than the rest, [LRM](lrm) if an odd
//! number of the initial tuples is left, and otherwise a fold as in [BLDM](bldm).
//!
//! **Source:** Zhang, Mouratidis and Pang, "Heuristic Algorithms for Balanced Multi-Way Number Partitioning",
//! IJCAI 2011.
//!
//! **Cost:** O(n log n) time and O(n) memory.
//!
//! ```
//! use evenkeel_model::observer::Unwatched;
//! use evenkeel_solver::{classic::folding::{MeldRule, Method, partition}, partition::score::loads};
//!
//! let weights = [94, 70, 50, 49, 48, 47, 41, 38, 37, 25, 20, 19, 14, 11, 9, 7, 4];
//! let groups = partition(&weights, 3, Method::Hybrid, MeldRule::default(), &mut Unwatched);
//! assert_eq!(loads(&weights, &groups), [195, 194, 194]); // BLDM's spread is 20.
//! ```

use evenkeel_model::Observer;

use super::{
    bldm,
    folding::{Event, Folding},
    lrm,
    meld::{self, MeldRule},
};

pub(super) fn step(folding: &mut Folding<impl Observer<Event>>, rule: MeldRule) {
    if let Some(three) = meld::choose(&folding.queue) {
        meld::combine(folding, three, rule);
    } else if let Some(three) = lrm::choose(&folding.queue) {
        lrm::combine(folding, three);
    } else {
        bldm::step(folding);
    }
}
