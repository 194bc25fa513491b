//! First fit: each item goes into the earliest bin that has room for it.

use evenkeel_model::observer::Unwatched;

use crate::packing::{
    fit::{OpenBins, Rule, Space, fill},
    instance::{Instance, Packing},
};

/// First fit decreasing, which takes the heaviest item first. `None` if the stock runs out.
///
/// The item of rank `passed_over`, if any, goes past its first bin and into the next with room.
pub fn decreasing(instance: &Instance, passed_over: Option<usize>) -> Option<Packing> {
    let Instance { weights, kinds, .. } = instance;
    match passed_over {
        None => Rule::First.pack(weights, kinds, &mut Unwatched),
        Some(rank) => fill(PassingOver { bins: FirstFit::new(), rank, seen: 0 }, weights, kinds, &mut Unwatched),
    }
}

/// A tournament tree with a leaf for each bin, in which a node holds the most room of any bin below it.
/// Node 1 is the root, and node i has the children 2i and 2i + 1.
pub(crate) struct FirstFit {
    most_room: Vec<i64>,
}

/// Less than any room. A bin with a room of 0 still takes an item that weighs nothing.
const CLOSED: i64 = -1;
const ROOT: usize = 1;

impl FirstFit {
    pub fn new() -> Self {
        Self { most_room: vec![CLOSED; 2] }
    }

    fn leaves(&self) -> usize {
        self.most_room.len() / 2
    }

    fn set(&mut self, index: usize, room: i64) {
        if index == self.leaves() {
            self.double();
        }
        let mut node = self.leaves() + index;
        let mut most = room;
        while node >= ROOT && self.most_room[node] != most {
            self.most_room[node] = most;
            let sibling = node ^ 1;
            most = most.max(self.most_room[sibling]);
            node /= 2;
        }
    }

    fn double(&mut self) {
        let leaves = self.leaves();
        let mut wider = vec![CLOSED; 4 * leaves];
        wider[2 * leaves..3 * leaves].copy_from_slice(&self.most_room[leaves..]);
        for node in (ROOT..2 * leaves).rev() {
            wider[node] = wider[2 * node].max(wider[2 * node + 1]);
        }
        self.most_room = wider;
    }
}

impl OpenBins for FirstFit {
    fn choose(&mut self, weight: u64) -> Option<Space> {
        let needed = weight as i64;
        if self.most_room[ROOT] < needed {
            return None;
        }
        let mut node = ROOT;
        while node < self.leaves() {
            let left = 2 * node;
            node = left + usize::from(self.most_room[left] < needed);
        }
        Some(Space { room: self.most_room[node] as u64, index: node - self.leaves() })
    }

    fn keep(&mut self, space: Space) {
        self.set(space.index, space.room as i64);
    }

    fn close(&mut self, index: usize) {
        self.set(index, CLOSED);
    }
}

/// First fit, but for one item that skips its first choice.
struct PassingOver {
    bins: FirstFit,
    rank: usize,
    seen: usize,
}

impl OpenBins for PassingOver {
    fn choose(&mut self, weight: u64) -> Option<Space> {
        let is_passed_over = self.seen == self.rank;
        self.seen += 1;
        let first = self.bins.choose(weight)?;
        if !is_passed_over {
            return Some(first);
        }
        self.bins.close(first.index);
        let second = self.bins.choose(weight);
        self.bins.keep(first);
        second
    }

    fn keep(&mut self, space: Space) {
        self.bins.keep(space);
    }

    fn close(&mut self, index: usize) {
        self.bins.close(index);
    }
}
