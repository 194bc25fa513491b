//! Lists of items that join in constant time, for the methods that keep merging partial groups.

use crate::partition::Groups;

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

    /// Several chains are followed abreast, because each link of a long one is a wait for memory.
    pub fn groups(&self, parts: &[Part]) -> Groups {
        const ABREAST: usize = 16;
        let mut groups = vec![Vec::new(); parts.len()];
        for (parts, groups) in parts.chunks(ABREAST).zip(groups.chunks_mut(ABREAST)) {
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
