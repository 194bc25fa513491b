//! The depth-first search of pricing.

use std::cmp::Reverse;

use evenkeel_model::deadline::{Meter, OutOfTime};

use super::{Found, Market, Piece, WORK_PER_STEP, by_size, by_weight::ByWeight, outlook::Outlook};
use crate::packing::{
    knapsack::{Part, Pattern},
    room::Room,
};

/// A piece that is in this many of a round's fillings is left out of the rest, so that they differ.
const MOST_USES: usize = 3;
/// Once there is a filling, no more is needed. Its own leader gets these steps to better it, and each other leader few.
const STEPS_TO_BETTER: u64 = 2000;
const STEPS_FOR_ANOTHER: u64 = 600;
/// Keeps the recursion within the browser's stack.
const MOST_SIZES_IN_A_BIN: usize = 300;

struct Stopped;

pub struct Search<'a> {
    pieces: &'a [Piece],
    by_weight: ByWeight,
    most_waste: u64,
    /// The highest price from each place on.
    dearest: Vec<i64>,
    outlook: &'a Outlook,
    cut_prices: Vec<i64>,
    /// How many of each cut's sizes are in the bin.
    in_cut: Vec<usize>,
    /// For each piece, how many reasons keep it out of the bin.
    barred: Vec<u32>,
    taken: Pattern,
    best: Pattern,
    to_beat: i64,
    pub steps: u64,
    last_step: u64,
    meter: &'a mut Meter,
}

impl<'a> Search<'a> {
    pub fn new(pieces: &'a [Piece], market: &Market, outlook: &'a Outlook, meter: &'a mut Meter) -> Self {
        let mut dearest = vec![0; pieces.len() + 1];
        for (place, piece) in pieces.iter().enumerate().rev() {
            dearest[place] = piece.price.max(dearest[place + 1]);
        }
        Self {
            pieces,
            by_weight: ByWeight::new(pieces),
            most_waste: market.most_waste,
            dearest,
            outlook,
            cut_prices: market.cuts.iter().map(|&(_, price)| price as i64).collect(),
            in_cut: vec![0; market.cuts.len()],
            barred: vec![0; pieces.len()],
            taken: Vec::new(),
            best: Vec::new(),
            to_beat: 0,
            steps: 0,
            last_step: 0,
            meter,
        }
    }

    /// Until it has a filling the search leaves nothing out, so finding none proves that there is none.
    pub fn run(&mut self, room: Room, threshold: u64, most_steps: u64) -> Result<Found, OutOfTime> {
        let threshold = threshold as i64;
        let promises = self.pieces.iter().map(|piece| piece.copies as u64).sum::<u64>();
        self.meter.spend(WORK_PER_STEP * promises)?;
        self.steps += promises;
        let mut leaders: Vec<(i64, usize)> = (0..self.pieces.len()).map(|at| (self.promise(at, room), at)).collect();
        leaders.sort_unstable_by_key(|&(promise, place)| (Reverse(promise), place));

        let mut most = leaders.first().map_or(0, |&(promise, _)| promise.clamp(0, threshold));
        let mut patterns = Vec::new();
        let mut uses = vec![0; self.pieces.len()];
        self.barred.fill(0);
        self.last_step = self.steps + most_steps;
        for (promise, leader) in leaders.into_iter().take_while(|&(promise, _)| promise > threshold) {
            let has_none = patterns.is_empty();
            if !has_none {
                self.last_step = self.steps + STEPS_FOR_ANOTHER;
            }
            self.to_beat = threshold;
            let is_exact = self.take(leader, room, 0).is_ok() && has_none;
            self.meter.spend(0)?;
            most = most.max(if is_exact { self.to_beat } else { promise });
            let best = std::mem::take(&mut self.best);
            for part in &best {
                uses[part.size] += 1;
                self.barred[part.size] |= u32::from(uses[part.size] >= MOST_USES * self.pieces[part.size].copies);
            }
            if !best.is_empty() {
                patterns.push(by_size(&best, self.pieces));
            } else if has_none && !is_exact {
                return Ok(Found { patterns, most: most as u64, gave_up: true });
            }
        }
        Ok(Found { patterns, most: most as u64, gave_up: false })
    }

    /// The most that a bin could be worth with this as its heaviest piece.
    fn promise(&self, place: usize, room: Room) -> i64 {
        let piece = &self.pieces[place];
        let with = |copies: usize| {
            let left = room - piece.load.repeated(copies);
            piece.price * copies as i64 + self.could_add(self.first_to_fit(place + 1, left), left)
        };
        (1..=room.times(piece.load, piece.copies)).map(with).max().unwrap_or(0)
    }

    fn first_to_fit(&self, from: usize, room: Room) -> usize {
        self.by_weight.first_within(room.weight).max(from)
    }

    /// From the piece at `place` on, which fits by weight if there is one.
    fn could_add(&self, place: usize, room: Room) -> i64 {
        if place == self.pieces.len() {
            return self.outlook.at_end(room.weight);
        }
        self.outlook.at(place, room.weight).min(self.dearest[place] * room.places.min(i32::MAX as usize) as i64)
    }

    /// Tries each number of copies of this piece, from the most down to one.
    fn take(&mut self, place: usize, room: Room, worth: i64) -> Result<(), Stopped> {
        let piece = &self.pieces[place];
        if self.barred[place] > 0 {
            return Ok(());
        }
        for copies in (1..=room.times(piece.load, piece.copies)).rev() {
            self.steps += 1;
            let left = room - piece.load.repeated(copies);
            let next = self.first_to_fit(place + 1, left);
            let loss = |&cut: &usize| self.cut_prices[cut] * ((self.in_cut[cut] % 2 + copies) / 2) as i64;
            let worth = worth + piece.price * copies as i64 - piece.cuts.iter().map(loss).sum::<i64>();
            if worth + self.could_add(next, left) > self.to_beat {
                self.put_in(Part { size: place, copies });
                let ending = self.extend(next, left, worth);
                self.take_out();
                ending?;
            }
        }
        Ok(())
    }

    /// Tries the bin as it is, and with each piece from this place on as the next.
    fn extend(&mut self, from: usize, room: Room, worth: i64) -> Result<(), Stopped> {
        if worth > self.to_beat && room.weight <= self.most_waste {
            self.to_beat = worth;
            self.best.clone_from(&self.taken);
            self.last_step = self.last_step.min(self.steps + STEPS_TO_BETTER);
        }
        let work = WORK_PER_STEP + 4 * (self.pieces.len() - from) as u64;
        if self.steps > self.last_step || self.taken.len() > MOST_SIZES_IN_A_BIN || self.meter.spend(work).is_err() {
            return Err(Stopped);
        }
        for place in from..self.pieces.len() {
            let heaviest = self.pieces[place].load.weight.saturating_mul(room.places as u64);
            if worth + self.could_add(place, room) <= self.to_beat
                || room.weight.saturating_sub(heaviest) > self.most_waste
            {
                break;
            }
            self.take(place, room, worth)?;
        }
        Ok(())
    }

    fn put_in(&mut self, part: Part) {
        let piece = &self.pieces[part.size];
        for &cut in &piece.cuts {
            self.in_cut[cut] += part.copies;
        }
        for &other in &piece.apart {
            self.barred[other] += 1;
        }
        self.taken.push(part);
    }

    fn take_out(&mut self) {
        let Some(part) = self.taken.pop() else { return };
        let piece = &self.pieces[part.size];
        for &cut in &piece.cuts {
            self.in_cut[cut] -= part.copies;
        }
        for &other in &piece.apart {
            self.barred[other] -= 1;
        }
    }
}
