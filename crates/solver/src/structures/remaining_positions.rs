//! The positions of a sorted list that are not yet used. LRM and Meld take numbers out of the middle of such a list,
//! and then need the nearest one left on either side.

/// Skips over the used positions in nearly constant time.
pub struct RemainingPositions {
    forwards: Skips,
    /// The same positions in reverse order, for searching towards the start.
    backwards: Skips,
    length: usize,
}

impl RemainingPositions {
    pub fn all(length: usize) -> Self {
        Self { forwards: Skips::new(length), backwards: Skips::new(length), length }
    }

    pub fn remove(&mut self, position: usize) {
        self.forwards.remove(position);
        self.backwards.remove(self.length - 1 - position);
    }

    pub fn first(&mut self) -> Option<usize> {
        self.first_from(0)
    }

    pub fn last(&mut self) -> Option<usize> {
        self.last_before(self.length)
    }

    /// The first unused position at or after this one.
    pub fn first_from(&mut self, position: usize) -> Option<usize> {
        let found = self.forwards.find(position);
        (found < self.length).then_some(found)
    }

    pub fn last_before(&mut self, position: usize) -> Option<usize> {
        let from_the_end = self.backwards.find(self.length - position);
        self.length.checked_sub(from_the_end + 1)
    }
}

/// Union-find on a line: an unused position points to itself, and a used one to a later position.
struct Skips(Vec<u32>);

impl Skips {
    fn new(length: usize) -> Self {
        Self((0..=length as u32).collect())
    }

    fn remove(&mut self, position: usize) {
        self.0[position] = position as u32 + 1;
    }

    /// The first unused position from here on. Each step halves the path for the next search.
    fn find(&mut self, mut position: usize) -> usize {
        while self.0[position] as usize != position {
            self.0[position] = self.0[self.0[position] as usize];
            position = self.0[position] as usize;
        }
        position
    }
}
