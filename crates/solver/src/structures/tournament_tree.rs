//! Finds the lightest of k groups at once, and changes a group's load in O(log k) time. List scheduling uses it.
//!
//! A binary heap has the same bounds. But here the nodes that an update visits are known in advance, so the processor
//! fetches them from memory in parallel.

use std::hint::select_unpredictable;

#[derive(Clone, Copy)]
pub struct Entry {
    pub load: u64,
    pub group: usize,
}

/// Each group is a leaf, and each node holds the lightest group below it. Node i has the children 2i and 2i + 1.
pub struct TournamentTree {
    winners: Vec<Entry>,
}

/// Above any real load. It is not the maximum, because `set` adds 1 to break a tie.
const CLOSED: u64 = u64::MAX - 1;
const ROOT: usize = 1;

impl TournamentTree {
    /// Every group starts empty.
    pub fn new(k: usize) -> Self {
        let leaves = k.next_power_of_two();
        let mut winners = vec![Entry { load: CLOSED, group: 0 }; 2 * leaves];
        for group in 0..k {
            winners[leaves + group] = Entry { load: 0, group };
        }
        for node in (ROOT..leaves).rev() {
            winners[node] = winners[2 * node];
        }
        Self { winners }
    }

    /// The lowest-numbered group wins a tie.
    #[inline]
    pub fn lightest(&self) -> Entry {
        self.winners[ROOT]
    }

    /// Keeps the group from being the lightest again.
    #[inline]
    pub fn close(&mut self, group: usize) {
        self.set(group, CLOSED);
    }

    #[inline]
    pub fn set(&mut self, group: usize, load: u64) {
        let mut node = self.winners.len() / 2 + group;
        let mut winner = Entry { load, group };
        while node > ROOT {
            self.winners[node] = winner;
            let rival = self.winners[node ^ 1];
            // An odd node's rival is on its left, and so wins a tie.
            let rival_wins = rival.load < winner.load + (node & 1) as u64;
            winner.group = select_unpredictable(rival_wins, rival.group, winner.group);
            winner.load = winner.load.min(rival.load);
            node /= 2;
        }
        self.winners[ROOT] = winner;
    }
}
