//! The listed fillings that are still possible, as bins are filled and emptied again.

use super::list::Listed;
use crate::exact::packing::residual::Residual;

pub struct Cover<'a> {
    pub fillings: &'a [Listed],
    /// By size: the fillings that hold it, the items left, and how many of those fillings are possible.
    holding: Vec<Vec<usize>>,
    pub left: Vec<usize>,
    pub choices: Vec<usize>,
    pub items_left: usize,
    pub slack: u64,
    pub is_possible: Vec<bool>,
    /// The fillings that are ruled out, in that order.
    ruled_out: Vec<usize>,
    /// The bins filled, each with the length of `ruled_out` before it.
    filled: Vec<(usize, usize)>,
    most_wasteful_first: Vec<usize>,
}

impl<'a> Cover<'a> {
    pub fn new(residual: &Residual, fillings: &'a [Listed], slack: u64) -> Self {
        let mut holding = vec![Vec::new(); residual.sizes.len()];
        for (index, filling) in fillings.iter().enumerate() {
            filling.sizes.iter().for_each(|&size| holding[size].push(index));
        }
        let mut most_wasteful_first: Vec<usize> = (0..fillings.len()).collect();
        most_wasteful_first.sort_by_key(|&index| std::cmp::Reverse(fillings[index].waste));
        Self {
            fillings,
            left: residual.sizes.iter().map(|size| size.count).collect(),
            choices: holding.iter().map(Vec::len).collect(),
            holding,
            items_left: residual.item_count(),
            slack,
            is_possible: vec![true; fillings.len()],
            ruled_out: Vec::new(),
            filled: Vec::new(),
            most_wasteful_first,
        }
    }

    pub fn possible_with(&self, size: usize) -> Vec<usize> {
        let mut possible: Vec<usize> =
            self.holding[size].iter().copied().filter(|&own| self.is_possible[own]).collect();
        possible.dedup();
        possible
    }

    /// Of the sizes with items left, one with the fewest choices.
    pub fn hardest_size(&self) -> Option<usize> {
        (0..self.left.len()).filter(|&size| self.left[size] > 0).min_by_key(|&size| self.choices[size])
    }

    pub fn filled(&self) -> impl Iterator<Item = &Listed> {
        self.filled.iter().map(|&(index, _)| &self.fillings[index])
    }

    /// Gives the number of fillings that it looked at.
    pub fn fill(&mut self, index: usize) -> usize {
        let fillings = self.fillings;
        let Listed { sizes, waste } = &fillings[index];
        self.filled.push((index, self.ruled_out.len()));
        self.items_left -= sizes.len();
        self.slack -= waste;
        let mut seen = 0;
        for &size in sizes {
            self.left[size] -= 1;
            seen += self.holding[size].len();
            for place in 0..self.holding[size].len() {
                let other = self.holding[size][place];
                let copies = || fillings[other].sizes.iter().filter(|&&own| own == size).count();
                if self.is_possible[other] && copies() > self.left[size] {
                    self.rule_out(other);
                }
            }
        }
        let waste_of = |index: &usize| fillings[*index].waste;
        let were_too_wasteful = self.most_wasteful_first.partition_point(|own| waste_of(own) > self.slack + waste);
        for place in were_too_wasteful..self.most_wasteful_first.partition_point(|own| waste_of(own) > self.slack) {
            seen += 1;
            if self.is_possible[self.most_wasteful_first[place]] {
                self.rule_out(self.most_wasteful_first[place]);
            }
        }
        seen
    }

    fn rule_out(&mut self, index: usize) {
        self.is_possible[index] = false;
        self.ruled_out.push(index);
        self.fillings[index].sizes.iter().for_each(|&size| self.choices[size] -= 1);
    }

    pub fn empty_last(&mut self) {
        let Some((index, ruled_out_before)) = self.filled.pop() else { return };
        for other in self.ruled_out.drain(ruled_out_before..) {
            self.is_possible[other] = true;
            self.fillings[other].sizes.iter().for_each(|&size| self.choices[size] += 1);
        }
        let Listed { sizes, waste } = &self.fillings[index];
        sizes.iter().for_each(|&size| self.left[size] += 1);
        self.items_left += sizes.len();
        self.slack += waste;
    }
}
