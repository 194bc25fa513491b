//! BLDM, the balanced largest differencing method: Karmarkar-Karp for groups that must hold equally many items.
//!
//! Sort the numbers and cut them into tuples of k. Then fold the two tuples of widest spread into one, heavy parts
//! against light ones so that their spreads cancel, until one tuple is left. [`folding`](super::folding) has the loop.
//!
//! **Source:** Zhang, Mouratidis and Pang, "Heuristic Algorithms for Balanced Multi-Way Number Partitioning",
//! IJCAI 2011, Figure 1. They take the method from earlier work.
//!
//! **Cost:** O(n log n) time and O(n) memory.
//!
//! ```
//! use evenkeel_model::observer::Unwatched;
//! use evenkeel_solver::{classic::folding::{MeldRule, Method, partition}, partition::score::loads};
//!
//! // 30, 24, 21 folds with 11, 8, 3 into 33, 32, 32, and that folds with 18, 14, 12.
//! let weights = [30, 24, 21, 18, 14, 12, 11, 8, 3];
//! let groups = partition(&weights, 3, Method::Bldm, MeldRule::default(), &mut Unwatched);
//! assert_eq!(loads(&weights, &groups), [50, 46, 45]);
//! ```

use evenkeel_model::Observer;

use super::folding::{Event, Folding};
use crate::structures::tuple_queue::Tuple;

/// Folds the two widest tuples.
pub(super) fn step(folding: &mut Folding<impl Observer<Event>>) {
    if let Some(two) = folding.queue.widest() {
        fold(folding, two);
    }
}

/// Joins the heaviest part of one tuple to the lightest of the other, and so on inwards.
pub(super) fn fold(folding: &mut Folding<impl Observer<Event>>, numbers: [usize; 2]) {
    folding.watch.see(|| Event::Fold { tuples: numbers });
    let mut tuples = numbers.map(|number| folding.queue.take(number));
    let mut parts = std::mem::take(&mut tuples[0].parts);
    for (part, &opposite) in parts.iter_mut().zip(tuples[1].parts.iter().rev()) {
        *part = folding.chains.join(*part, opposite);
    }
    folding.add(Tuple::made_of(&tuples, parts));
}
