//! The layout of a row of boxes or bins.

use std::ops::Range;

use evenkeel_scene::{Area, Point};

/// Evenly spaced places on one baseline.
#[derive(Clone, Copy)]
pub struct Row {
    pub left: f64,
    pub pitch: f64,
    pub floor: f64,
}

impl Row {
    pub fn new(area: Area, places: f64, widest_pitch: f64) -> Self {
        let pitch = (area.width / places.max(1.0)).min(widest_pitch);
        Self { left: area.narrowed(pitch * places).x, pitch, floor: area.bottom() }
    }

    /// The width that a label can have without touching its neighbours.
    pub fn room(self) -> f64 {
        self.pitch - 6.0
    }

    pub fn middle(self, place: usize) -> f64 {
        self.left + self.pitch * (place as f64 + 0.5)
    }

    /// Where a line of text goes under this place. The first line is 0.
    pub fn caption(self, place: usize, line: usize) -> Point {
        (self.middle(place), self.floor + 13.0 + 14.0 * line as f64)
    }

    /// The piece of the baseline on which something at this place stands.
    pub fn base(self, place: usize, share: f64) -> Area {
        Area::around((self.middle(place), self.floor), self.pitch * share, 0.0)
    }

    pub fn span(self, places: Range<usize>) -> Area {
        Area::new(self.left + self.pitch * places.start as f64, self.floor, self.pitch * places.len() as f64, 0.0)
    }
}
