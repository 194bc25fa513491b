//! A partial packing of the heaviest objects: where the rules let the next one go, and a bound on any completion.

use std::{cell::Cell, ops::Range};

use serde::{Deserialize, Serialize};

use super::{Objection, Settings};
use crate::packing::{
    cover::{self, CostStep, Supply},
    instance::{Cost, Instance, Packing},
    room::{Load, Room},
};

/// Nanoseconds to look at one kind of bin, bin or object. It errs high, so that the deadline is checked in time.
const WORK_PER_LOOK: u64 = 20;

/// A bin: its column among all those in stock, and its kind.
#[derive(Clone, Copy)]
pub struct Place {
    pub column: usize,
    kind: usize,
}

/// Two costs that no completion of an assignment can beat.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Estimate {
    /// The bins that hold anything.
    pub in_use: Cost,
    /// The full bins, plus the least cost of enough capacity for the weight `outside` them: the paper's bound (4).
    pub by_weight: Cost,
    pub outside: u64,
}

#[derive(Clone)]
struct Contents {
    room: Room,
    /// The weights of the objects in the bin, heaviest first.
    weights: Vec<u64>,
}

/// The bins of one kind.
struct Block {
    columns: Range<usize>,
    /// From the first column to the last that has ever been opened.
    opened: Vec<Contents>,
}

pub struct Assignment<'a> {
    instance: &'a Instance,
    cost_step: CostStep,
    blocks: Vec<Block>,
    /// The bin of each object placed so far.
    places: Vec<Place>,
    unplaced_weight: u64,
    /// Counts the work done, for the deadline.
    looks: Cell<usize>,
}

impl<'a> Assignment<'a> {
    pub fn new(instance: &'a Instance) -> Self {
        let mut blocks = Vec::new();
        let mut start = 0;
        for kind in &instance.kinds {
            blocks.push(Block { columns: start..start + kind.stock, opened: Vec::new() });
            start += kind.stock;
        }
        Self {
            instance,
            cost_step: CostStep::of(&instance.kinds),
            blocks,
            places: Vec::new(),
            unplaced_weight: instance.everything().weight,
            looks: Cell::new(0),
        }
    }

    /// The work done since this was last asked.
    pub fn take_work(&self) -> u64 {
        WORK_PER_LOOK * self.looks.replace(1) as u64
    }

    fn look_at(&self, things: usize) {
        self.looks.set(self.looks.get() + things);
    }

    /// `None` past the last bin.
    pub fn place_at(&self, column: usize) -> Option<Place> {
        let kind = self.blocks.partition_point(|block| block.columns.end <= column);
        (kind < self.blocks.len()).then_some(Place { column, kind })
    }

    /// The first column that is not of this one's kind.
    pub fn next_kind(&self, place: Place) -> usize {
        self.blocks[place.kind].columns.end
    }

    fn contents(&self, place: Place) -> Option<&Contents> {
        let block = &self.blocks[place.kind];
        block.opened.get(place.column - block.columns.start)
    }

    fn weights_in(&self, place: Place) -> &[u64] {
        self.contents(place).map_or(&[], |contents| &contents.weights)
    }

    /// The weights in the bin just before, if that is of the same kind.
    fn weights_before(&self, place: Place) -> Option<&[u64]> {
        let is_first = place.column == self.blocks[place.kind].columns.start;
        if is_first { None } else { Some(self.weights_in(Place { column: place.column - 1, ..place })) }
    }

    fn next_weight(&self) -> u64 {
        self.instance.weights[self.places.len()]
    }

    /// The reasons why the next object may not go into this bin.
    pub fn objections(&self, place: Place, settings: Settings) -> impl Iterator<Item = Objection> {
        [Objection::EqualBins, Objection::NoRoom, Objection::EqualObjects, Objection::Overtakes].into_iter().filter(
            move |objection| match objection {
                Objection::EqualBins => settings.r2 && self.skips_an_empty_bin(place),
                Objection::NoRoom => !self.has_room(place),
                Objection::EqualObjects => settings.r2 && self.goes_before_its_equal(place),
                Objection::Overtakes => settings.r3 && self.overtakes(place),
            },
        )
    }

    fn has_room(&self, place: Place) -> bool {
        let room = self.contents(place).map_or(self.instance.kinds[place.kind].room(), |contents| contents.room);
        room.takes(self.next_weight())
    }

    fn skips_an_empty_bin(&self, place: Place) -> bool {
        self.weights_in(place).is_empty() && self.weights_before(place).is_some_and(<[u64]>::is_empty)
    }

    fn goes_before_its_equal(&self, place: Place) -> bool {
        let Some(last) = self.places.last() else { return false };
        self.instance.weights[self.places.len() - 1] == self.next_weight() && place.column < last.column
    }

    /// Rule R3: whether the bin before holds the same heavier objects as this one, and no more of the next weight.
    fn overtakes(&self, place: Place) -> bool {
        let Some(before) = self.weights_before(place) else { return false };
        let own = self.weights_in(place);
        if before.len() > own.len() {
            return false;
        }
        self.look_at(before.len());
        let heavier = |weights: &[u64]| weights.partition_point(|&weight| weight > self.next_weight());
        before[..heavier(before)] == own[..heavier(own)]
    }

    /// Puts the next object into this bin.
    pub fn push(&mut self, place: Place) {
        let weight = self.next_weight();
        let block = &mut self.blocks[place.kind];
        let index = place.column - block.columns.start;
        if index >= block.opened.len() {
            let empty = Contents { room: self.instance.kinds[place.kind].room(), weights: Vec::new() };
            block.opened.resize(index + 1, empty);
        }
        let contents = &mut block.opened[index];
        contents.room = contents.room - Load::one(weight);
        contents.weights.push(weight);
        self.unplaced_weight -= weight;
        self.places.push(place);
    }

    /// Takes the last object out, and gives the bin that it leaves.
    pub fn pop(&mut self) -> Option<Place> {
        let place = self.places.pop()?;
        let block = &mut self.blocks[place.kind];
        let contents = &mut block.opened[place.column - block.columns.start];
        let weight = contents.weights.pop()?;
        contents.room = contents.room + Load::one(weight);
        self.unplaced_weight += weight;
        Some(place)
    }

    /// A bin in use is full when not even the lightest object left would go in.
    fn is_full(&self, contents: &Contents) -> bool {
        let lightest = self.instance.weights[self.places.len()..].last();
        !contents.weights.is_empty() && !lightest.is_some_and(|&lightest| contents.room.takes(lightest))
    }

    pub fn full_columns(&self) -> Vec<usize> {
        let opened = self.blocks.iter().flat_map(|block| block.columns.clone().zip(&block.opened));
        opened.filter(|(_, contents)| self.is_full(contents)).map(|(column, _)| column).collect()
    }

    pub fn estimate(&self) -> Estimate {
        let mut in_use = 0;
        let mut full = 0;
        let mut outside = self.unplaced_weight;
        let mut offers = Vec::with_capacity(self.blocks.len());
        for (kind, block) in self.instance.kinds.iter().zip(&self.blocks) {
            let mut others = Supply { count: kind.stock, amount: kind.room().weight, cost: kind.cost };
            for contents in block.opened.iter().filter(|contents| !contents.weights.is_empty()) {
                in_use += kind.cost;
                if self.is_full(contents) {
                    full += kind.cost;
                    others.count -= 1;
                } else {
                    outside += kind.room().weight - contents.room.weight;
                }
            }
            offers.push(others);
            self.look_at(1 + block.opened.len());
        }
        let rest = cover::fractional_cost(&mut offers, outside);
        Estimate { in_use, by_weight: self.cost_step.round_up(rest.saturating_add(full)), outside }
    }

    /// The bins in use, numbered from the left.
    pub fn packing(&self) -> Packing {
        self.look_at(self.places.len());
        let mut used = self.places.clone();
        used.sort_by_key(|place| place.column);
        used.dedup_by_key(|place| place.column);
        let number = |place: &Place| used.partition_point(|other| other.column < place.column) as u32;
        let bin_of = self.places.iter().map(number).collect();
        Packing { bin_of, kinds: used.iter().map(|place| place.kind).collect() }
    }
}
