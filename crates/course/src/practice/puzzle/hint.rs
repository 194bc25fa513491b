//! A move towards the best answer that keeps as much of the attempt as it can.

use std::cmp::Reverse;

use super::{Attempt, Goal, Part, Puzzle, Rivals};

pub struct Hint {
    /// The id of the part to move.
    pub part: usize,
    pub place: usize,
}

/// One of the learner's places, seen as one of the best answer's.
struct Likeness {
    own: usize,
    best: usize,
    /// The ids of the parts that can stay.
    kept: Vec<usize>,
    /// The classes of those still to come.
    lacking: Vec<u64>,
}

impl Puzzle {
    /// `None` when there is nothing left to improve.
    pub fn hint(&self, attempt: &Attempt, rivals: &Rivals) -> Option<Hint> {
        if attempt.is_complete() && self.rank(attempt) <= self.rank(&rivals.best) {
            return None;
        }
        match self.goal {
            Goal::FewestBinsSplitting => self.top_up(attempt),
            _ => self.towards(attempt, &rivals.best),
        }
    }

    /// Fills the first bin with room, from the tray or else from the last bin. Only the last is then not full.
    pub(super) fn top_up(&self, attempt: &Attempt) -> Option<Hint> {
        let open = (0..self.places.len()).find(|&place| self.room(attempt, place) > 0);
        let waiting = attempt.parts_in(None).next();
        let last =
            attempt.parts.iter().max_by_key(|part| part.place).filter(|part| open.is_some() && part.place > open);
        // What still waits when every bin is full has no size.
        Some(Hint { part: waiting.or(last)?.id, place: open.unwrap_or(0) })
    }

    fn towards(&self, attempt: &Attempt, best: &Attempt) -> Option<Hint> {
        let matched = self.match_places(attempt, best);
        let strays = attempt.parts.iter().filter(|part| matched.iter().all(|place| !place.kept.contains(&part.id)));
        let heaviest = strays.max_by_key(|part| (part.amount, Reverse(part.id)))?;
        let home = matched.iter().find(|place| place.lacking.contains(&self.class(heaviest)))?;
        Some(Hint { part: heaviest.id, place: home.own })
    }

    /// Pairs each place with one of the best answer's, the most alike first.
    fn match_places(&self, attempt: &Attempt, best: &Attempt) -> Vec<Likeness> {
        let mut pairs = Vec::new();
        for (own, place) in self.places.iter().enumerate() {
            for (other, other_place) in self.places.iter().enumerate() {
                if own == other || (self.rules.is_empty() && place.capacity == other_place.capacity) {
                    pairs.push(self.likeness(attempt, own, best, other));
                }
            }
        }
        pairs.sort_by_key(|pair| Reverse(pair.kept.len()));
        let mut matched: Vec<Likeness> = Vec::new();
        for pair in pairs {
            if matched.iter().all(|taken| taken.own != pair.own && taken.best != pair.best) {
                matched.push(pair);
            }
        }
        matched
    }

    fn likeness(&self, attempt: &Attempt, own: usize, best_attempt: &Attempt, best: usize) -> Likeness {
        let mut lacking: Vec<u64> = best_attempt.parts_in(Some(best)).map(|part| self.class(part)).collect();
        let mut kept = Vec::new();
        for part in attempt.parts_in(Some(own)) {
            if let Some(position) = lacking.iter().position(|&class| class == self.class(part)) {
                lacking.swap_remove(position);
                kept.push(part.id);
            }
        }
        Likeness { own, best, kept, lacking }
    }

    /// Parts of one class can stand in for each other. Without rules, all that are equally large can.
    fn class(&self, part: &Part) -> u64 {
        if self.rules.is_empty() { part.amount } else { part.item as u64 }
    }
}
