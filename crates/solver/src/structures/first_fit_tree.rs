//! Finds the earliest bin with enough room, and changes a bin's room, each in O(log n) time. First fit uses it.

use super::OpenBin;

/// Each bin is a leaf, and each node holds the most room of any bin below it. Node i has the children 2i and 2i + 1.
pub struct FirstFitTree {
    most_room: Vec<i64>,
}

/// Less than any room. 0 would not do, since a bin with no room still takes an item that weighs nothing.
const CLOSED: i64 = -1;
const ROOT: usize = 1;

impl FirstFitTree {
    pub fn new() -> Self {
        Self { most_room: vec![CLOSED; 2] }
    }

    /// Descends from the root, going left wherever the left subtree has a bin with enough room.
    #[inline]
    pub fn first_with_room(&self, weight: u64) -> Option<OpenBin> {
        let needed = weight as i64;
        if self.most_room[ROOT] < needed {
            return None;
        }
        let mut node = ROOT;
        while node < self.leaves() {
            let left = 2 * node;
            node = left + usize::from(self.most_room[left] < needed);
        }
        Some(OpenBin { room: self.most_room[node] as u64, index: node - self.leaves() })
    }

    /// New bins must be added in order of index, by this or by `remove`.
    #[inline]
    pub fn set_room(&mut self, index: usize, room: u64) {
        self.set(index, room as i64);
    }

    /// Keeps the bin from being found until its room is set again.
    #[inline]
    pub fn remove(&mut self, index: usize) {
        self.set(index, CLOSED);
    }

    fn leaves(&self) -> usize {
        self.most_room.len() / 2
    }

    #[inline]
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
