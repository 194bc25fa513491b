//! The left margin of a table of sums, where each row has its number.

use evenkeel_model::Weights;
use evenkeel_scene::{Area, Layer, Piece, Text, colour};

use super::grid::Grid;

pub const ITEM: u8 = 1;

const NO_NUMBERS: &str = "none";
const PADDING: f64 = 8.0;
const GAP: f64 = 6.0;
const LEAST_SHARE: f64 = 0.056;
/// Longer numbers are set smaller, or left out.
const WIDEST: f64 = 76.0;

#[derive(Clone, Copy)]
pub struct Margin {
    x: f64,
    pub width: f64,
}

impl Margin {
    /// The margin, and the rest of the area.
    pub fn split(area: Area, weights: &Weights) -> (Self, Area) {
        let least = Text::SMALL.width(NO_NUMBERS).max(LEAST_SHARE * area.width);
        let labels = (0..weights.units.len()).map(|item| Text::SMALL.width(&weights.label(item)) + PADDING);
        let width = labels.fold(least, f64::max).min(WIDEST);
        (Self { x: area.x, width }, area.inset(width + GAP, 0.0, 0.0, 0.0))
    }

    /// The place for a row's number, beside the block of columns whose area is `run`.
    pub fn place(self, grid: &Grid, run: Area, row: usize) -> Area {
        grid.in_row(Area { x: self.x, width: self.width, ..run }, row)
    }

    pub fn piece(self, grid: &Grid, row: usize, weights: &Weights, item: usize) -> Piece {
        Piece::new((ITEM, item), self.place(grid, grid.area(), row), colour(item), weights.label(item))
    }

    /// Labels row 0, beside the block of columns whose area is `run`.
    pub fn draw_top(self, layer: &mut Layer, grid: &Grid, run: Area) {
        if grid.row_height >= Text::SMALL.size {
            layer.text(self.place(grid, run, 0).centre(), NO_NUMBERS, Text::SMALL.muted());
        }
    }
}
