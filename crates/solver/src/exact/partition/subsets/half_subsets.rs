//! All the subsets of half of the items, stored as two sorted lists of the subsets of a quarter each. Those in a range
//! of sums can be listed without making the rest.

use std::ops::Range;

use super::Subset;

pub struct HalfSubsets {
    firsts: Vec<Subset>,
    seconds: Vec<Subset>,
}

impl HalfSubsets {
    pub fn of(weights: &[u64], items: Range<usize>) -> Self {
        let middle = items.start.midpoint(items.end);
        Self { firsts: ascending(weights, items.start..middle), seconds: ascending(weights, middle..items.end) }
    }

    pub fn list_lengths(&self) -> usize {
        self.firsts.len() + self.seconds.len()
    }

    pub fn total(&self) -> u64 {
        self.firsts[self.firsts.len() - 1].sum + self.seconds[self.seconds.len() - 1].sum
    }

    pub fn within(&self, sums: Range<u64>) -> Runs<'_> {
        let mut runs = Vec::new();
        let mut start = self.seconds.len();
        let mut end = start;
        for &first in self.firsts.iter().take_while(|first| first.sum < sums.end) {
            let is_reached = |end: usize, sum: u64| end > 0 && first.sum + self.seconds[end - 1].sum >= sum;
            while is_reached(start, sums.start) {
                start -= 1;
            }
            while is_reached(end, sums.end) {
                end -= 1;
            }
            if start < end {
                runs.push((first, &self.seconds[start..end]));
            }
        }
        Runs(runs)
    }
}

/// Subsets from the first list, each with the run of the second list that it may be joined to.
pub struct Runs<'a>(Vec<(Subset, &'a [Subset])>);

impl Runs<'_> {
    pub fn count(&self) -> u64 {
        self.0.iter().map(|(_, seconds)| seconds.len() as u64).sum()
    }

    pub fn subsets(&self) -> impl Iterator<Item = Subset> {
        self.0.iter().flat_map(|&(first, seconds)| seconds.iter().map(move |&second| first.with(second)))
    }
}

fn ascending(weights: &[u64], items: Range<usize>) -> Vec<Subset> {
    let mut subsets = vec![Subset { sum: 0, items: 0 }];
    for item in items {
        let one = Subset { sum: weights[item], items: 1 << item };
        subsets.extend(subsets.clone().into_iter().map(|subset| subset.with(one)));
        // Two sorted runs, which this sort merges in one pass.
        subsets.sort_by_key(|subset| subset.sum);
    }
    subsets
}
