//! The parts of the stage. Only the height of a unit ever changes, once, between the phases.

use evenkeel_scene::{Area, Text, View};

use super::{ring::Ring, row::Row};
use crate::lessons::fractional::pouring::state::State;

/// Whatever travels passes this far above the cutting table.
pub const HOP: f64 = 6.0;
/// As a share of the distance from one box to the next.
const WIDTH_OF_A_BOX: f64 = 0.78;

#[derive(Clone, Copy)]
pub struct Layout {
    pub all: Area,
    /// The names of the phases.
    pub header: Area,
    /// Under the header: the gauge, and the far side of the ring.
    pub band: Area,
    /// The lane for travel is between the band and this level.
    pub table_top: f64,
    pub floor: f64,
    /// Places for the bins that are set aside, and then for the boxes.
    pub shelf: Row,
    /// The waiting objects, and later the ring.
    pub right: Area,
    pub ring: Ring,
    /// The height in pixels of one unit of size.
    pub unit: f64,
    /// The amount that a bin is drawn to hold.
    pub bin_size: f64,
    pub text: Text,
    pub is_narrow: bool,
}

impl Layout {
    pub fn new(view: View, end: &State, capacity: f64, is_dealing: bool) -> Self {
        let all = view.area().inset(0.0, -4.0, 0.0, 0.0);
        let is_narrow = view.is_narrow();
        let is_small = is_narrow || view.height < 300.0;
        let text = Text::BODY.sized(if is_small { 13.0 } else { (view.height / 28.0).clamp(14.0, 20.0).floor() });
        let (header, rest) = all.split_top((0.06 * view.height).max(17.0), 0.03 * view.height);
        let band = Area { height: 0.16 * view.height, ..rest };
        let floor = all.bottom() - 24.0;

        let tallest = end.box_sizes().chain(end.sizes.iter().copied()).fold(1, u64::max) as f64;
        // A very large bin is drawn shorter, or its contents would be too thin to see.
        let bin_size = capacity.min(1.25 * tallest);
        let standing = bin_size.max(end.largest_box() as f64);
        // On a phone the slices' labels are above them, and not beside them.
        let (above_lane, below_lane) = (if is_narrow { 22.0 } else { HOP + 2.0 }, 0.04 * view.height);
        // Dealing needs no band, and a lane for only one object, so it is drawn larger.
        let (ceiling, travelling) = match is_dealing && end.aside.is_empty() && !end.boxes.is_empty() {
            true => (band.centre().1, (end.sizes.iter().copied().fold(1, u64::max) as f64).max(0.6 * standing)),
            false => (band.bottom(), tallest),
        };
        let unit = (floor - ceiling - above_lane - below_lane).max(1.0) / (travelling + standing);
        let table_top = floor - unit * standing - below_lane;

        let (gutter, between) = if is_narrow { (30.0, 6.0) } else { (3.2 * text.size, 26.0) };
        let floor_space = Area::new(all.x + gutter, band.y, all.width - gutter, floor - band.y);
        let share = if end.boxes.is_empty() { 0.5 } else { (0.3 + 0.02 * end.bins() as f64).min(0.46) };
        let (left, right) = floor_space.split_left(share * floor_space.width, between);
        let ring = Ring::new(right, band.bottom(), end.boxes.len(), bin_size * unit);
        let shelf = Row::new(left, end.bins(), 1.5 * ring.bin_width);
        Self { all, header, band, table_top, floor, shelf, right, ring, unit, bin_size, text, is_narrow }
    }

    /// This amount, standing on the top edge of `base`.
    pub fn standing(&self, base: Area, amount: f64) -> Area {
        Area::standing(base.x, base.y, base.width, amount * self.unit)
    }

    /// The y of this amount above the floor.
    pub fn level(&self, amount: f64) -> f64 {
        self.floor - amount * self.unit
    }

    pub fn box_width(&self) -> f64 {
        (WIDTH_OF_A_BOX * self.shelf.pitch).min(self.ring.bin_width)
    }

    pub fn on_shelf(&self, place: usize) -> Area {
        self.shelf.base(place, self.box_width())
    }
}
