//! Lists of items that join in constant time, for the methods that keep merging partial groups.

use super::Groups;

/// Some items that will end in one group.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Part {
    pub sum: u64,
    first: u32,
    last: u32,
}

impl Part {
    pub fn single(weight: u64, item: u32) -> Self {
        Self { sum: weight, first: item, last: item }
    }
}

pub struct Chains {
    next: Vec<u32>,
}

impl Chains {
    pub fn new(item_count: usize) -> Self {
        Self { next: vec![0; item_count] }
    }

    pub fn join(&mut self, below: Part, above: Part) -> Part {
        self.next[below.last as usize] = above.first;
        Part { sum: below.sum + above.sum, first: below.first, last: above.last }
    }

    pub fn items(&self, part: Part) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(part.first), move |&item| (item != part.last).then(|| self.next[item as usize]))
            .map(|item| item as usize)
    }

    pub fn groups(&self, parts: &[Part]) -> Groups {
        parts.iter().map(|&part| self.items(part).collect()).collect()
    }
}
