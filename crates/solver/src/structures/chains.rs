//! Linked lists of items that join in constant time, for the methods that keep merging partial groups.

use crate::partition::Groups;

/// Some items that will end in one group: their total weight, and the two ends of their list.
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
    /// For each item, the one after it in its list.
    next: Vec<u32>,
}

impl Chains {
    pub fn new(item_count: usize) -> Self {
        Self { next: vec![0; item_count] }
    }

    pub fn join(&mut self, front: Part, back: Part) -> Part {
        self.next[front.last as usize] = back.first;
        Part { sum: front.sum + back.sum, first: front.first, last: back.last }
    }

    pub fn items(&self, part: Part) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(part.first), move |&item| (item != part.last).then(|| self.next[item as usize]))
            .map(|item| item as usize)
    }

    /// The items of each part. Every link of a long list is a wait for memory, so several lists are followed at once.
    pub fn groups(&self, parts: &[Part]) -> Groups {
        const AT_ONCE: usize = 16;
        let mut groups = vec![Vec::new(); parts.len()];
        for (parts, groups) in parts.chunks(AT_ONCE).zip(groups.chunks_mut(AT_ONCE)) {
            let mut unfinished: Vec<_> = parts.iter().copied().zip(groups).collect();
            while !unfinished.is_empty() {
                unfinished.retain_mut(|(rest, group)| {
                    let item = rest.first;
                    group.push(item as usize);
                    rest.first = self.next[item as usize];
                    item != rest.last
                });
            }
        }
        groups
    }
}
