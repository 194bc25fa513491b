//! Enumerates every subset whose sum is in a narrow window, after Schroeppel and Shamir: 2^(n/2) time, 2^(n/4) memory.
//!
//! The items are cut into a left and a right half, and a subset is a left subset plus a right one. The sweep takes the
//! left subsets one slab at a time, a slab being a short range of sums. Only one range of right sums can complete them.
//! The original merges the two sides with heaps. Here a bitset filter rules out nearly all of each side, and only the
//! few that pass are sorted and matched.

use std::ops::Range;

use super::{Subset, half_subsets::HalfSubsets};
use crate::{
    exact::{incumbent::Incumbent, next_load::LoadRange},
    partition::Groups,
};

/// Finding a slab takes a pass over the sorted lists, so it should hold a few times as many sums as they do.
const SUMS_PER_LIST_ENTRY: u64 = 4;
const SMALLEST_SLAB: u64 = 1 << 12;
/// The clock is read only between slabs.
const LARGEST_SLAB: u64 = 1 << 18;
/// A slab that is this many times too full is cut down before it is used.
const OVERFULL: u64 = 4;
const FILTER_BITS_PER_SUM: u64 = 32;
// What each step costs, roughly in nanoseconds.
const WORK_PER_SUM: u64 = 5;
const WORK_PER_LIST_ENTRY: u64 = 10;
const WORK_PER_SUM_SORTED: u64 = 40;
const WORK_PER_MATCH: u64 = 10;
/// More matches than this in one slab would overrun the deadline. That takes very many equal sums.
const MOST_MATCHES: u64 = 5_000_000;

#[derive(PartialEq)]
pub enum Ending {
    Paused,
    Finished,
    GaveUp,
}

/// Receives the subsets whose sums are in its window. The window may narrow as it does.
pub trait Collector {
    fn window(&self) -> LoadRange;
    fn take(&mut self, subset: Subset, incumbent: &mut Incumbent<Groups>);
}

pub struct Sweep {
    left: HalfSubsets,
    right: HalfSubsets,
    /// The left sums that are done. It starts where matches are likeliest, and grows upwards and then downwards.
    done: Range<u64>,
    width: u64,
}

impl Sweep {
    pub fn new(weights: &[u64], wanted: u64) -> Self {
        let left = HalfSubsets::of(weights, 0..weights.len() / 2);
        let right = HalfSubsets::of(weights, weights.len() / 2..weights.len());
        let total = left.total() + right.total();
        let likeliest = (u128::from(wanted.min(total)) * u128::from(left.total()) / u128::from(total.max(1))) as u64;
        Self { width: (left.total() / left.list_lengths() as u64).max(1), left, right, done: likeliest..likeliest }
    }

    /// About what a whole sweep takes.
    pub fn work_up_to(&self, sum: u64) -> u64 {
        WORK_PER_SUM * (self.left.within(0..sum + 1).count() + self.right.within(0..sum + 1).count())
    }

    pub fn run(&mut self, collector: &mut impl Collector, incumbent: &mut Incumbent<Groups>, mut work: u64) -> Ending {
        let list_lengths = (self.left.list_lengths() + self.right.list_lengths()) as u64;
        let full = (SUMS_PER_LIST_ENTRY * list_lengths).clamp(SMALLEST_SLAB, LARGEST_SLAB);
        while work > 0 && !incumbent.is_over() {
            let Some(window) = whole_numbers(collector.window()) else { return Ending::Finished };
            let Some(slab) = self.next_slab(&window) else { return Ending::Finished };
            let lefts = self.left.within(slab.clone());
            let rights = self.right.within(completing(&slab, &window));
            let count = lefts.count() + rights.count();
            work = work.saturating_sub(WORK_PER_LIST_ENTRY * list_lengths);
            // A wide window can take more right sums than any slab should, so that a thinner one would not help.
            let is_window_wide = self.width <= window.end - window.start && lefts.count() < full;
            if count > OVERFULL * full && !(is_window_wide && count < MOST_MATCHES / OVERFULL) {
                if self.width == 1 || is_window_wide {
                    return Ending::GaveUp;
                }
                self.width /= 2;
                continue;
            }
            let filter = Filter::of(lefts.subsets(), lefts.count(), &slab, &window);
            let rights = filter.passing(rights.subsets(), &window);
            let filter = Filter::of(rights.iter().copied(), rights.len() as u64, &completing(&slab, &window), &window);
            let lefts = filter.passing(lefts.subsets(), &window);
            let sorted = (lefts.len() + rights.len()) as u64;
            let Some(matches) = join(lefts, rights, collector, incumbent) else { return Ending::GaveUp };
            work = work.saturating_sub(WORK_PER_SUM * count + WORK_PER_SUM_SORTED * sorted + WORK_PER_MATCH * matches);
            self.done = self.done.start.min(slab.start)..self.done.end.max(slab.end);
            if count < full {
                self.width = (self.width + self.width / 2 + 1).min(self.left.total() + 1);
            }
        }
        Ending::Paused
    }

    fn next_slab(&self, window: &Range<u64>) -> Option<Range<u64>> {
        let end = window.end.min(self.left.total() + 1);
        let start = window.start.saturating_sub(self.right.total());
        if self.done.end < end {
            Some(self.done.end..end.min(self.done.end + self.width))
        } else {
            (self.done.start > start).then(|| start.max(self.done.start.saturating_sub(self.width))..self.done.start)
        }
    }
}

fn whole_numbers(range: LoadRange) -> Option<Range<u64>> {
    let within = |sum: i128| sum.clamp(0, (u64::MAX / 4).into()) as u64;
    Some(within(range.low)..within(range.high + 1)).filter(|sums| !sums.is_empty())
}

/// The sums that could bring one of these into the window.
fn completing(sums: &Range<u64>, window: &Range<u64>) -> Range<u64> {
    (window.start + 1).saturating_sub(sums.end)..window.end.saturating_sub(sums.start)
}

/// Says quickly whether a subset from one half might have a partner among some from the other. Their sums are cut into
/// bands, with a bit for each. A subset sets the bits for its sum, and for its sum plus the window's width.
struct Filter {
    bits: Vec<u64>,
    /// A band is 2 to this power wide, and no narrower than the window.
    shift: u32,
    least: u64,
}

impl Filter {
    fn of(halves: impl Iterator<Item = Subset>, count: u64, sums: &Range<u64>, window: &Range<u64>) -> Self {
        let window_width = window.end - window.start;
        let width = sums.end.saturating_sub(sums.start);
        let shift = (width / (FILTER_BITS_PER_SUM * count.max(1))).max(window_width).next_power_of_two().ilog2();
        let mut bits = vec![0; ((width + window_width) >> shift) as usize / 64 + 1];
        halves.for_each(|half| {
            for offset in [0, window_width - 1] {
                let band = ((half.sum - sums.start + offset) >> shift) as usize;
                bits[band / 64] |= 1 << (band % 64);
            }
        });
        Self { bits, shift, least: sums.start }
    }

    /// Keeps every subset that one of the filter's own could complete, and a few false positives.
    fn passing(&self, halves: impl Iterator<Item = Subset>, window: &Range<u64>) -> Vec<Subset> {
        let mut passed = Vec::new();
        halves.for_each(|half| {
            // The band of the heaviest partner that it could have. A real partner is at most the window's width
            // lighter.
            let band = (window.end - 1).wrapping_sub(half.sum + self.least) >> self.shift;
            if self.bits.get((band / 64) as usize).is_some_and(|word| word >> (band % 64) & 1 == 1) {
                passed.push(half);
            }
        });
        passed
    }
}

/// Gives the collector each left and right pair whose sum is in its window. Returns their number, or `None` if they are
/// too many.
fn join(
    mut lefts: Vec<Subset>,
    mut rights: Vec<Subset>,
    collector: &mut impl Collector,
    incumbent: &mut Incumbent<Groups>,
) -> Option<u64> {
    lefts.sort_unstable_by_key(|half| (half.sum, half.items));
    rights.sort_unstable_by_key(|half| (half.sum, half.items));
    let mut matches = 0;
    let mut end = rights.len();
    for left in lefts {
        while end > 0 && i128::from(left.sum + rights[end - 1].sum) > collector.window().high {
            end -= 1;
        }
        for &right in rights[..end].iter().rev() {
            let subset = left.with(right);
            if i128::from(subset.sum) < collector.window().low || collector.window().is_empty() {
                break;
            }
            matches += 1;
            if matches > MOST_MATCHES {
                return None;
            }
            if collector.window().contains(subset.sum) {
                collector.take(subset, incumbent);
            }
        }
    }
    Some(matches)
}
