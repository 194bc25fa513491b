//! Where the parts of a shelf go. From the top: a heading, the list, open space, a row of bins, and their numbers.

use evenkeel_scene::Area;

use super::packing::Placement;
use crate::queue::{CLEARANCE, Heading};

/// The width of the left margin, which holds the names of the rows.
const GUTTER: f64 = 36.0;
/// The height of a row of labels. There are two under the bins, and one over an item that is being tried.
pub const LABEL_ROW: f64 = 17.0;
const WIDEST_PLACE: f64 = 112.0;
/// Two shelves stand side by side only if each place and each item of the list can have this much width.
const NARROWEST_PLACE: f64 = 20.0;
const NARROWEST_TOKEN: f64 = 14.0;
/// A single shelf is centred, and is only as wide as its bins or its list need.
const WIDTH_FOR_A_TOKEN: f64 = 56.0;
/// The gap between a bin's wall and its contents.
const WALL: f64 = 2.0;

/// What holds for every shelf of a story, from its first step to its last.
#[derive(Clone, Copy)]
pub struct Scale {
    /// How many bins there is room for.
    pub places: usize,
    /// That of the tallest bin.
    pub capacity: u64,
    /// The size of the largest thing that must pass over the bins.
    pub headroom: u64,
    /// The length of the list, or 0 if it is not shown.
    pub listed: usize,
}

impl Scale {
    /// One shelf, or two. Two are side by side, unless that is cramped and there is height to stack them.
    pub fn shelves(self, area: Area, count: usize) -> Vec<Shelf> {
        if count == 1 {
            return vec![self.shelf(self.centred(area))];
        }
        let gap = area.width * 0.035;
        let half = (area.width - gap) / 2.0;
        let needed = (GUTTER + NARROWEST_PLACE * self.places as f64).max(NARROWEST_TOKEN * self.listed as f64);
        let (first, second) = if half < needed && area.height > area.width * 0.6 {
            area.split_top(area.height / 2.0 - 3.0, 6.0)
        } else {
            area.split_left(half, gap)
        };
        vec![self.shelf(first), self.shelf(second)]
    }

    pub fn centred(self, area: Area) -> Area {
        let for_bins = WIDEST_PLACE * self.places.max(4) as f64;
        area.narrowed(GUTTER + for_bins.max(WIDTH_FOR_A_TOKEN * self.listed as f64))
    }

    pub fn shelf(self, area: Area) -> Shelf {
        let is_slim = area.width < 260.0 && area.height > 240.0;
        let heading_height = if is_slim { Heading::TWO_LINES + 4.0 } else { (area.height * 0.08).clamp(16.0, 30.0) };
        let list_height = if self.listed > 0 { (area.height * 0.08).clamp(12.0, 34.0) } else { 0.0 };
        let (heading, rest) = area.split_top(heading_height, 0.0);
        let (list, rest) = rest.split_top(list_height, 0.0);
        let rest = rest.inset(GUTTER, 0.0, 0.0, 2.0 * LABEL_ROW);

        // The space over the bins must let an item pass at its full size, and also at the size that it has in the list.
        let capacity = self.capacity.max(1) as f64;
        let for_words = if self.headroom > 0 { (rest.height * 0.12).min(LABEL_ROW + 4.0) } else { 0.0 };
        let per_unit = ((rest.height - for_words - WALL) / (capacity + self.headroom as f64))
            .min((rest.height - list_height - CLEARANCE - WALL) / capacity)
            .max(0.0);
        let (overhead, plot) = rest.split_top((rest.height - capacity * per_unit - WALL).max(0.0), 0.0);
        let plot = Area { width: plot.width.min(WIDEST_PLACE * self.places as f64), ..plot };
        let list = if is_slim { list } else { list.inset(GUTTER, 0.0, 0.0, 0.0) };
        Shelf { places: self.places, heading, list, overhead, plot, per_unit }
    }
}

pub struct Shelf {
    places: usize,
    pub heading: Area,
    pub list: Area,
    /// The open space through which items travel.
    pub overhead: Area,
    /// Where the bins stand.
    pub plot: Area,
    per_unit: f64,
}

impl Shelf {
    pub fn y(&self, load: f64) -> f64 {
        self.plot.bottom() - WALL - load * self.per_unit
    }

    /// The distance from one bin to the next.
    pub fn pitch(&self) -> f64 {
        self.plot.width / self.places as f64
    }

    pub fn bin(&self, index: usize, capacity: f64) -> Area {
        let column = self.plot.cell(index, self.places, 1, (self.pitch() * 0.16).min(16.0));
        Area::standing(column.x, column.bottom(), column.width, capacity * self.per_unit + WALL)
    }

    pub fn middle_of(&self, index: usize) -> f64 {
        self.bin(index, 0.0).centre().0
    }

    /// The inside of a bin between two loads.
    pub fn slice(&self, index: usize, floor: u64, top: u64) -> Area {
        let column = self.bin(index, 0.0).inset(WALL, 0.0, WALL, 0.0);
        Area::standing(column.x, self.y(floor as f64), column.width, top.saturating_sub(floor) as f64 * self.per_unit)
    }

    pub fn area_of(&self, placement: Placement) -> Area {
        self.slice(placement.into, placement.floor, placement.top)
    }
}
