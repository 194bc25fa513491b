//! Meld improves on [BLDM](bldm) when one tuple is wider than the next two together, so that no fold can flatten it.
//!
//! It pools the numbers of those two and pairs them up so that the result is deliberately uneven: about as wide as the
//! widest tuple. Folding it with the widest then cancels both spreads. Every other step is BLDM's.
//!
//! **Source:** Zhang, Mouratidis and Pang, "Heuristic Algorithms for Balanced Multi-Way Number Partitioning",
//! IJCAI 2011, Algorithm 2. [`MeldRule`] names where we depart from it.
//!
//! **Cost:** O(n log n) time and O(n) memory.
//!
//! ```
//! use evenkeel_model::observer::Unwatched;
//! use evenkeel_solver::{classic::folding::{MeldRule, Method, partition}, partition::score::loads};
//!
//! let weights = [69, 52, 46, 28, 26, 24, 22, 20, 6, 5, 4, 3];
//! let groups = partition(&weights, 4, Method::Meld, MeldRule::default(), &mut Unwatched);
//! assert_eq!(loads(&weights, &groups), [77, 76, 76, 76]); // BLDM's spread is 32.
//! ```

use std::cmp::Reverse;

use evenkeel_model::{Fraction, Observer};
use serde::{Deserialize, Serialize};

use super::{
    bldm,
    folding::{Event, Folding},
};
use crate::structures::{
    chains::Part,
    remaining_positions::RemainingPositions,
    tuple_queue::{Tuple, TupleQueue},
};

/// To choose a pair, Meld scans the pooled numbers until a difference is large enough. This says which one it takes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum MeldRule {
    /// Takes the nearer of the position where the scan stops and the one before.
    #[default]
    Nearest,
    /// Takes the position where the scan stops, however far it overshoots, as the paper does.
    AsPrinted,
}

pub(super) fn step(folding: &mut Folding<impl Observer<Event>>, rule: MeldRule) {
    match choose(&folding.queue) {
        Some(three) => combine(folding, three, rule),
        None => bldm::step(folding),
    }
}

/// The tuples to meld, if the widest is wider than the next two together.
///
/// Meld may pair two parts of one tuple, so the pooled tuples must hold equally many items in each part, or group
/// sizes would drift apart. Where they do not, the widest two that do are pooled.
pub(super) fn choose(queue: &TupleQueue) -> Option<[usize; 3]> {
    let widest = queue.widest::<3>()?;
    let [first, second, third] = widest.map(|number| queue.tuple(number).spread());
    if first <= second + third {
        return None;
    }
    let mut passed = Vec::new();
    for number in queue.widest_first().skip(1) {
        let depth = queue.tuple(number).depth;
        if let Some(&partner) = passed.iter().find(|&&other| queue.tuple(other).depth == depth) {
            return Some([widest[0], partner, number]);
        }
        passed.push(number);
    }
    None
}

/// Widens the second and third tuples into one, and folds that with the first.
pub(super) fn combine(folding: &mut Folding<impl Observer<Event>>, numbers: [usize; 3], rule: MeldRule) {
    let [widest, second, third] = numbers;
    let mut pooled = [folding.queue.take(second), folding.queue.take(third)];
    let mut union = pooled.each_mut().map(|tuple| std::mem::take(&mut tuple.parts)).concat();
    union.sort_by_key(|part| Reverse(part.sum));
    folding.watch.see(|| Event::Meld { tuples: numbers, union: folding.chains.groups(&union) });

    let mut pairs = pair_up(&union, folding.queue.tuple(widest).spread(), rule, folding.watch);
    if pooled.iter().any(|tuple| tuple.has_pads) {
        let holds_a_pad: Vec<bool> = union.iter().map(|&part| folding.holds_a_pad(part)).collect();
        separate_pads(&mut pairs, &holds_a_pad, folding.watch);
    }
    let parts = pairs.into_iter().map(|[below, above]| folding.chains.join(union[below], union[above])).collect();
    let widened = folding.add(Tuple::made_of(&pooled, parts));
    bldm::fold(folding, [widest, widened]);
}

/// Pairs the union's positions two pairs at a time, aiming at differences that fall evenly from `spread` to 0.
///
/// The paper scans for the stopping place. The scanned difference never falls, so a binary search finds the same one.
fn pair_up(union: &[Part], spread: u64, rule: MeldRule, watch: &mut impl Observer<Event>) -> Vec<[usize; 2]> {
    let k = union.len() / 2;
    // A position's mirror image is as far from the other end. The two are always removed together.
    let mirror = |position: usize| 2 * k - 1 - position;
    // The pairs of `outer` and `inner` differ by `gaps[inner] - gaps[outer]`.
    let gap = |position: usize| union[mirror(position)].sum as i64 - union[position].sum as i64;
    let gaps: Vec<i64> = (0..2 * k).map(gap).collect();
    let mut remaining = RemainingPositions::all(2 * k);
    let mut pairs = Vec::with_capacity(k);

    while let Some(outer) = remaining.first() {
        remaining.remove(outer);
        remaining.remove(mirror(outer));
        let Some(last) = remaining.last() else {
            watch.see(|| Event::LastPair { outer });
            pairs.push([outer, mirror(outer)]);
            break;
        };
        let goal = Goal::after(pairs.len(), k, spread);
        let enough = gaps[outer] + goal.rounded_up();
        let stop = remaining.first_from(gaps.partition_point(|&gap| gap < enough)).unwrap_or(last);
        let miss = |inner: usize| goal.scaled_miss(gaps[inner] - gaps[outer]);
        let chosen = match remaining.last_before(stop) {
            Some(before) if rule == MeldRule::Nearest && miss(before) < miss(stop) => before,
            _ => stop,
        };
        watch.see(|| Event::Paired { outer, goal: Fraction::new(goal.numerator, goal.denominator), stop, chosen });
        remaining.remove(chosen);
        remaining.remove(mirror(chosen));
        pairs.push([outer, mirror(chosen)]);
        pairs.push([chosen, mirror(outer)]);
    }
    pairs
}

/// How far apart the next two pairs should be: a fraction, left unreduced for speed.
#[derive(Clone, Copy)]
struct Goal {
    numerator: i128,
    denominator: i128,
}

impl Goal {
    /// The k new parts should fall evenly over `spread`, so each one made takes a (k − 1)th of it off the goal.
    fn after(pairs_made: usize, k: usize, spread: u64) -> Self {
        Self { numerator: i128::from(spread) * (k - 1 - pairs_made) as i128, denominator: (k - 1) as i128 }
    }

    fn rounded_up(self) -> i64 {
        ((self.numerator + self.denominator - 1) / self.denominator) as i64
    }

    /// The distance from the goal, times its denominator.
    fn scaled_miss(self, difference: i64) -> i128 {
        (i128::from(difference) * self.denominator - self.numerator).abs()
    }
}

/// A group with two pads would be two items short. Each such pair trades with the lightest pair that has no pad.
fn separate_pads(pairs: &mut [[usize; 2]], holds_a_pad: &[bool], watch: &mut impl Observer<Event>) {
    let with_pads = |count: usize| -> Vec<usize> {
        let pads = |pair: usize| pairs[pair].iter().filter(|&&position| holds_a_pad[position]).count();
        (0..pairs.len()).filter(|&pair| pads(pair) == count).collect()
    };
    let doubled = with_pads(2);
    if doubled.is_empty() {
        return;
    }
    let mut clean = with_pads(0);
    // Later positions of the union are lighter.
    clean.sort_by_key(|&pair| Reverse(pairs[pair][0] + pairs[pair][1]));
    for (doubled, clean) in doubled.into_iter().zip(clean) {
        let pad = pairs[doubled][0];
        pairs[doubled][0] = pairs[clean][1];
        pairs[clean][1] = pad;
    }
    watch.see(|| Event::PadsParted { pairs: pairs.to_vec() });
}
