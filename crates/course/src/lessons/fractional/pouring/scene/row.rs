//! The layout of a row of objects, boxes or bins.

use std::ops::Range;

use evenkeel_scene::Area;

/// Evenly spaced places on one baseline.
#[derive(Clone, Copy)]
pub struct Row {
    pub left: f64,
    pub pitch: f64,
    pub floor: f64,
}

impl Row {
    pub fn new(area: Area, places: usize, widest_pitch: f64) -> Self {
        let pitch = (area.width / places.max(1) as f64).min(widest_pitch);
        Self { left: area.narrowed(pitch * places as f64).x, pitch, floor: area.bottom() }
    }

    /// The piece of the baseline on which something at this place stands.
    pub fn base(self, place: usize, width: f64) -> Area {
        Area::around((self.left + self.pitch * (place as f64 + 0.5), self.floor), width, 0.0)
    }

    pub fn span(self, places: Range<usize>) -> Area {
        Area::new(self.left + self.pitch * places.start as f64, self.floor, self.pitch * places.len() as f64, 0.0)
    }
}
