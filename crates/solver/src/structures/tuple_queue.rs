//! The k-tuples that BLDM, LRM, Meld and Hybrid have yet to combine, in order of spread.

use std::{cmp::Reverse, collections::BTreeSet};

use itertools::Itertools;

use super::chains::Part;

/// A partition of some of the items into k parts.
pub struct Tuple {
    /// Heaviest first, once the tuple is on the queue.
    pub parts: Vec<Part>,
    /// How many initial tuples went into it, which is also the number of items and pads in each part.
    pub depth: usize,
    pub has_pads: bool,
}

impl Tuple {
    /// The tuple whose parts were put together from those of the sources.
    pub fn made_of(sources: &[Self], parts: Vec<Part>) -> Self {
        let depth = sources.iter().map(|source| source.depth).sum();
        Self { parts, depth, has_pads: sources.iter().any(|source| source.has_pads) }
    }

    pub fn spread(&self) -> u64 {
        self.parts[0].sum - self.parts[self.parts.len() - 1].sum
    }
}

#[derive(Default)]
pub struct TupleQueue {
    /// Every tuple ever pushed, by number. One that has been taken has no parts.
    tuples: Vec<Tuple>,
    /// Each waiting tuple's spread and number: widest first, then oldest.
    waiting: BTreeSet<(Reverse<u64>, usize)>,
    uncombined: usize,
}

impl TupleQueue {
    pub fn tuple(&self, number: usize) -> &Tuple {
        &self.tuples[number]
    }

    pub fn waiting_count(&self) -> usize {
        self.waiting.len()
    }

    /// The numbers of the waiting tuples. Among equal spreads the older comes first.
    pub fn widest_first(&self) -> impl Iterator<Item = usize> {
        self.waiting.iter().map(|&(_, number)| number)
    }

    /// The numbers of the N widest tuples, if that many are waiting.
    pub fn widest<const N: usize>(&self) -> Option<[usize; N]> {
        self.widest_first().next_array()
    }

    /// How many of the initial tuples are still waiting.
    pub fn uncombined(&self) -> usize {
        self.uncombined
    }

    pub fn nothing_is_combined(&self) -> bool {
        self.uncombined == self.tuples.len()
    }

    /// Returns the tuple's number. Its parts must be sorted.
    pub fn push(&mut self, tuple: Tuple) -> usize {
        let number = self.tuples.len();
        self.waiting.insert((Reverse(tuple.spread()), number));
        self.uncombined += usize::from(tuple.depth == 1);
        self.tuples.push(tuple);
        number
    }

    pub fn take(&mut self, number: usize) -> Tuple {
        let tuple = &mut self.tuples[number];
        self.waiting.remove(&(Reverse(tuple.spread()), number));
        self.uncombined -= usize::from(tuple.depth == 1);
        Tuple { parts: std::mem::take(&mut tuple.parts), ..*tuple }
    }

    pub fn take_newest(&mut self) -> Tuple {
        self.take(self.tuples.len() - 1)
    }
}
