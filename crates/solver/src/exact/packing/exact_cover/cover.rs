//! A partial exact cover: which patterns are still possible, as bins are filled and undone.

use super::enumeration::EnumeratedPattern;
use crate::exact::packing::residual::Residual;

pub struct Cover<'a> {
    pub patterns: &'a [EnumeratedPattern],
    /// For each size, the patterns that hold it.
    holding: Vec<Vec<usize>>,
    /// For each size, the number of items not yet covered.
    pub left: Vec<usize>,
    /// For each size, the number of possible patterns that hold it.
    pub choices: Vec<usize>,
    pub items_left: usize,
    /// The room that the remaining bins may still waste.
    pub slack: u64,
    pub is_possible: Vec<bool>,
    /// The patterns that have been ruled out, in order, so that backtracking can restore them.
    trail: Vec<usize>,
    /// The pattern of each filled bin, with the length that `trail` had before it.
    filled: Vec<(usize, usize)>,
    most_wasteful_first: Vec<usize>,
}

impl<'a> Cover<'a> {
    pub fn new(residual: &Residual, patterns: &'a [EnumeratedPattern], slack: u64) -> Self {
        let mut holding = vec![Vec::new(); residual.sizes.len()];
        for (index, pattern) in patterns.iter().enumerate() {
            pattern.sizes.iter().for_each(|&size| holding[size].push(index));
        }
        let mut most_wasteful_first: Vec<usize> = (0..patterns.len()).collect();
        most_wasteful_first.sort_by_key(|&index| std::cmp::Reverse(patterns[index].waste));
        Self {
            patterns,
            left: residual.sizes.iter().map(|size| size.count).collect(),
            choices: holding.iter().map(Vec::len).collect(),
            holding,
            items_left: residual.item_count(),
            slack,
            is_possible: vec![true; patterns.len()],
            trail: Vec::new(),
            filled: Vec::new(),
            most_wasteful_first,
        }
    }

    pub fn possible_with(&self, size: usize) -> Vec<usize> {
        let mut possible: Vec<usize> =
            self.holding[size].iter().copied().filter(|&entry| self.is_possible[entry]).collect();
        possible.dedup();
        possible
    }

    /// Of the sizes with items left, one with the fewest possible patterns.
    pub fn most_constrained_size(&self) -> Option<usize> {
        (0..self.left.len()).filter(|&size| self.left[size] > 0).min_by_key(|&size| self.choices[size])
    }

    pub fn filled(&self) -> impl Iterator<Item = &EnumeratedPattern> {
        self.filled.iter().map(|&(index, _)| &self.patterns[index])
    }

    /// Fills a bin with this pattern and rules out those that no longer fit. Gives the number of patterns examined.
    pub fn fill(&mut self, index: usize) -> usize {
        let patterns = self.patterns;
        let EnumeratedPattern { sizes, waste } = &patterns[index];
        self.filled.push((index, self.trail.len()));
        self.items_left -= sizes.len();
        self.slack -= waste;
        let mut seen = 0;
        for &size in sizes {
            self.left[size] -= 1;
            seen += self.holding[size].len();
            for position in 0..self.holding[size].len() {
                let other = self.holding[size][position];
                let copies = || patterns[other].sizes.iter().filter(|&&entry| entry == size).count();
                if self.is_possible[other] && copies() > self.left[size] {
                    self.rule_out(other);
                }
            }
        }
        let waste_of = |index: &usize| patterns[*index].waste;
        let were_too_wasteful = self.most_wasteful_first.partition_point(|entry| waste_of(entry) > self.slack + waste);
        for position in
            were_too_wasteful..self.most_wasteful_first.partition_point(|entry| waste_of(entry) > self.slack)
        {
            seen += 1;
            if self.is_possible[self.most_wasteful_first[position]] {
                self.rule_out(self.most_wasteful_first[position]);
            }
        }
        seen
    }

    fn rule_out(&mut self, index: usize) {
        self.is_possible[index] = false;
        self.trail.push(index);
        self.patterns[index].sizes.iter().for_each(|&size| self.choices[size] -= 1);
    }

    pub fn undo_last(&mut self) {
        let Some((index, trail_length)) = self.filled.pop() else { return };
        for other in self.trail.drain(trail_length..) {
            self.is_possible[other] = true;
            self.patterns[other].sizes.iter().for_each(|&size| self.choices[size] += 1);
        }
        let EnumeratedPattern { sizes, waste } = &self.patterns[index];
        sizes.iter().for_each(|&size| self.left[size] += 1);
        self.items_left += sizes.len();
        self.slack += waste;
    }
}
