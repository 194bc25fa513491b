//! A move towards the best answer that keeps as much of the attempt as it can.

use std::cmp::Reverse;

use super::{Attempt, Benchmarks, Goal, Part, Puzzle};

pub struct Hint {
    /// The id of the part to move.
    pub part: usize,
    pub place: usize,
}

/// One of the learner's places, paired with a place in the best answer.
struct Pairing {
    own: usize,
    best: usize,
    /// The ids of the parts that can stay.
    kept: Vec<usize>,
    /// The classes of the parts that the best answer has there and the learner does not.
    lacking: Vec<u64>,
}

impl Puzzle {
    /// `None` when there is nothing left to improve.
    pub fn hint(&self, attempt: &Attempt, benchmarks: &Benchmarks) -> Option<Hint> {
        if attempt.is_complete() && self.rank(attempt) <= self.rank(&benchmarks.best) {
            return None;
        }
        match self.goal {
            Goal::FewestBinsSplitting => self.top_up(attempt),
            _ => self.towards(attempt, &benchmarks.best),
        }
    }

    /// The next move that fills the first bin with room, from the tray or else from the last bin in use.
    pub(super) fn top_up(&self, attempt: &Attempt) -> Option<Hint> {
        let open = (0..self.places.len()).find(|&place| self.room(attempt, place) > 0);
        let waiting = attempt.parts_in(None).next();
        let last =
            attempt.parts.iter().max_by_key(|part| part.place).filter(|part| open.is_some() && part.place > open);
        // If every bin is full, any part left in the tray has size 0 and can go anywhere.
        Some(Hint { part: waiting.or(last)?.id, place: open.unwrap_or(0) })
    }

    fn towards(&self, attempt: &Attempt, best: &Attempt) -> Option<Hint> {
        let matched = self.match_places(attempt, best);
        let misplaced = attempt.parts.iter().filter(|part| matched.iter().all(|place| !place.kept.contains(&part.id)));
        let heaviest = misplaced.max_by_key(|part| (part.amount, Reverse(part.id)))?;
        let home = matched.iter().find(|place| place.lacking.contains(&self.class(heaviest)))?;
        Some(Hint { part: heaviest.id, place: home.own })
    }

    /// A greedy matching of the learner's places to the best answer's, by the most parts in common.
    fn match_places(&self, attempt: &Attempt, best: &Attempt) -> Vec<Pairing> {
        let mut pairs = Vec::new();
        for (own, place) in self.places.iter().enumerate() {
            for (other, other_place) in self.places.iter().enumerate() {
                if own == other || (self.rules.is_empty() && place.capacity == other_place.capacity) {
                    pairs.push(self.pairing(attempt, own, best, other));
                }
            }
        }
        pairs.sort_by_key(|pair| Reverse(pair.kept.len()));
        let mut matched: Vec<Pairing> = Vec::new();
        for pair in pairs {
            if matched.iter().all(|taken| taken.own != pair.own && taken.best != pair.best) {
                matched.push(pair);
            }
        }
        matched
    }

    fn pairing(&self, attempt: &Attempt, own: usize, best_attempt: &Attempt, best: usize) -> Pairing {
        let mut lacking: Vec<u64> = best_attempt.parts_in(Some(best)).map(|part| self.class(part)).collect();
        let mut kept = Vec::new();
        for part in attempt.parts_in(Some(own)) {
            if let Some(position) = lacking.iter().position(|&class| class == self.class(part)) {
                lacking.swap_remove(position);
                kept.push(part.id);
            }
        }
        Pairing { own, best, kept, lacking }
    }

    /// Parts of the same class are interchangeable. Without rules, those are the parts of equal size.
    fn class(&self, part: &Part) -> u64 {
        if self.rules.is_empty() { part.amount } else { part.item as u64 }
    }
}
