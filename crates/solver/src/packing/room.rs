//! What fits in a bin. Every algorithm asks [`Room`], so a new constraint on a bin's contents belongs here.

use std::ops::{Add, AddAssign, Sub, SubAssign};

use serde::{Deserialize, Serialize};

/// The total weight and number of some items, which is all that decides whether they fit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Load {
    pub weight: u64,
    pub items: usize,
}

impl Load {
    pub fn one(weight: u64) -> Self {
        Self { weight, items: 1 }
    }

    pub fn copies(weight: u64, copies: usize) -> Self {
        Self { weight: weight * copies as u64, items: copies }
    }

    pub fn repeated(self, times: usize) -> Self {
        Self { weight: self.weight * times as u64, items: self.items * times }
    }
}

impl AddAssign for Load {
    fn add_assign(&mut self, more: Self) {
        self.weight += more.weight;
        self.items += more.items;
    }
}

impl SubAssign for Load {
    fn sub_assign(&mut self, less: Self) {
        self.weight -= less.weight;
        self.items -= less.items;
    }
}

/// What a bin can still take. `room - load` is what is left once the load is in, and `room + load` undoes that.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Room {
    pub weight: u64,
    /// How many more items the bin may take, whatever they weigh.
    pub places: usize,
}

impl Room {
    pub fn holds(self, load: Load) -> bool {
        load.weight <= self.weight && load.items <= self.places
    }

    /// Whether one more item of this weight fits.
    pub fn takes(self, weight: u64) -> bool {
        self.holds(Load::one(weight))
    }

    /// How many times this load fits, up to `most`.
    pub fn times(self, load: Load, most: usize) -> usize {
        match most {
            1 => self.holds(load).into(),
            _ => self.copies_of(load.weight, most.min(self.places / load.items)),
        }
    }

    /// How many items of this weight fit, up to `available`.
    pub fn copies_of(self, weight: u64, available: usize) -> usize {
        let most = available.min(self.places);
        match self.weight.checked_div(weight) {
            Some(by_weight) => by_weight.min(most as u64) as usize,
            None => most,
        }
    }
}

impl Sub<Load> for Room {
    type Output = Self;

    fn sub(self, load: Load) -> Self {
        Self { weight: self.weight - load.weight, places: self.places - load.items }
    }
}

impl Add<Load> for Room {
    type Output = Self;

    fn add(self, load: Load) -> Self {
        Self { weight: self.weight + load.weight, places: self.places + load.items }
    }
}
