//! Where things stand in one panel, and the one scale that leaves room for every move of the run.

use std::rc::Rc;

use evenkeel_scene::{Area, Point, motion::mix};

use crate::lessons::folding::tuples::{
    board::Spot,
    tuple::{Place, Turn},
};

/// The space between a moving piece and what it passes over.
pub const CLEARANCE: f64 = 8.0;
const WIDEST_COLUMN: f64 = 58.0;

/// What a run needs room for.
#[derive(Default)]
pub struct Needs {
    /// The greatest height that anything reaches, in the weights' units.
    pub height: f64,
    pub turns: Vec<Rc<Turn>>,
    /// It is 1 if the run only folds, since a fold needs no empty slot to build in.
    pub first_slot: usize,
}

#[derive(Clone, Copy)]
pub struct Layout {
    pub panel: Area,
    /// What the tuples may fill. Its bottom edge is the floor.
    pub room: Area,
    /// Pixels for each unit of weight.
    pub scale: f64,
    /// A low panel has smaller type.
    pub is_low: bool,
    slots: usize,
    first_slot: usize,
    tuple_width: f64,
}

impl Layout {
    pub fn new(panel: Area, slots: usize, k: usize, needs: &Needs) -> Self {
        const NARROWEST_ROOM: f64 = 520.0;
        let slots = slots - needs.first_slot;
        // A tuple that was wider than this share of the room's height would leave little height once it had turned.
        let widest = if slots == 2 { 0.85 } else { 0.58 };
        let mut layout = Self::still(panel, f64::MAX, needs.height);
        let room = layout.room;
        let tuple_width = (0.84 * room.width / slots as f64).min(WIDEST_COLUMN * k as f64).min(widest * room.height);
        let room = room.narrowed((1.5 * tuple_width * slots as f64).max(NARROWEST_ROOM));
        layout = Self { room, slots, first_slot: needs.first_slot, tuple_width, ..layout };
        for _ in 0..60 {
            if needs.turns.iter().all(|turn| layout.has_room_for(turn)) {
                break;
            }
            layout.scale *= 0.97;
        }
        layout
    }

    /// For a picture of this many columns, in which nothing moves.
    pub fn still(panel: Area, columns: f64, height: f64) -> Self {
        let is_low = panel.height < 250.0;
        let [header, footer] = if is_low { [18.0, 28.0] } else { [28.0, 40.0] };
        let room = panel.inset(0.0, header, 0.0, footer).narrowed(1.3 * WIDEST_COLUMN * columns.min(panel.width));
        // The sums are written above the columns.
        let scale = (room.height - 2.0 * CLEARANCE).max(1.0) / height.max(1.0);
        Self { panel, room, scale, is_low, slots: 1, first_slot: 0, tuple_width: room.width }
    }

    pub fn y(&self, height: f64) -> f64 {
        self.room.bottom() - height * self.scale
    }

    pub fn slot_width(&self) -> f64 {
        self.room.width / self.slots as f64
    }

    /// The strip of the room that a tuple in this place stands in.
    pub fn strip(&self, place: Place) -> Area {
        let left_of = |slot: usize| slot as f64 - self.first_slot as f64;
        let (centre, width) = match place {
            Place::Slot(slot) => ((left_of(slot) + 0.5) * self.slot_width(), self.tuple_width),
            Place::TwoSlots(slot) => ((left_of(slot) + 1.0) * self.slot_width(), 2.0 * self.tuple_width),
            Place::Across(left, right) => (left.midpoint(right) * self.room.width, (right - left) * self.room.width),
        };
        Area { x: self.room.x + centre - width / 2.0, width, ..self.room }
    }

    pub fn area(&self, spot: Spot) -> Area {
        let strip = self.strip(spot.place);
        let [left, right] = [spot.left, spot.right].map(|share| mix(strip.x, strip.right(), share));
        Area::standing(left, self.y(spot.foot), right - left, spot.height * self.scale)
    }

    /// Of the circle that a tuple sweeps as it turns.
    fn radius(&self, turn: &Turn) -> f64 {
        self.tuple_width.hypot(turn.height as f64 * self.scale) / 2.0
    }

    /// The centre of a turn. The circle is clear of the neighbours.
    pub fn pivot(&self, turn: &Turn) -> Point {
        let radius = self.radius(turn);
        let own = self.strip(Place::Slot(turn.slot)).centre().0;
        let x = own.max(self.panel.x + radius).min(self.panel.right() - radius);
        let least_altitude = |&(slot, height): &(usize, u64)| {
            let distance = ((self.strip(Place::Slot(slot)).centre().0 - x).abs() - self.tuple_width / 2.0).max(0.0);
            (distance < radius).then(|| height as f64 * self.scale + (radius * radius - distance * distance).sqrt())
        };
        let altitude = turn.others.iter().filter_map(least_altitude).fold(radius, f64::max);
        (x, self.room.bottom() - altitude - CLEARANCE)
    }

    /// The y of a turned tuple's top, where it can pass over any other.
    pub fn passing_top(&self, turn: &Turn) -> f64 {
        let tallest = turn.others.iter().map(|&(_, height)| height).max().unwrap_or(0);
        let after_turning = self.pivot(turn).1 - turn.height as f64 * self.scale / 2.0;
        after_turning.min(self.y((tallest + turn.height) as f64) - CLEARANCE)
    }

    fn has_room_for(&self, turn: &Turn) -> bool {
        let radius = self.radius(turn);
        2.0 * radius <= self.panel.width && self.passing_top(turn).min(self.pivot(turn).1 - radius) >= self.room.y
    }
}
