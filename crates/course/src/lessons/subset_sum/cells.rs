//! How the cells of a row look. A sum that can be made has a tick, or its value in the row that first makes it.

use evenkeel_model::Weights;
use evenkeel_scene::{Area, Colour, Fill, Layer, Path, Stroke, Text, text_width};

use super::grid::Grid;

/// Narrower cells are not told apart, and smaller ones have no room for a tick.
const LEAST_CELL: f64 = 5.0;
const LEAST_TICKED: f64 = 8.0;

impl Grid {
    /// A row that has not been worked out yet.
    pub fn draw_unfilled(&self, layer: &mut Layer, row: usize) {
        for run in &self.runs {
            layer.rect(self.in_row(run.area, row), Stroke::DIVIDER);
        }
    }

    /// The empty cells of a row, as far as this sum.
    pub fn draw_blanks(&self, layer: &mut Layer, row: usize, last: u64) {
        if self.is_fine() {
            let width = self.cell_width * (last.min(self.last()) + 1) as f64;
            return layer.rect(Area { width, ..self.track(row) }, Colour::Wash);
        }
        let sums: Vec<u64> = self.sums().take_while(|&sum| sum <= last).collect();
        layer.path(self.stripes(row, &sums), Colour::Wash);
    }

    /// Whether its cells are too narrow to tell apart.
    pub fn is_fine(&self) -> bool {
        self.cell_width < LEAST_CELL
    }

    /// A thin stripe needs a stronger colour than a tile does.
    pub fn ticked_colour(&self) -> Colour {
        if self.is_fine() { Colour::Good } else { Colour::GoodWash }
    }

    pub fn draw_ticks(&self, layer: &mut Layer, row: usize, sums: &[u64]) {
        layer.path(self.stripes(row, sums), self.ticked_colour());
        layer.path(self.ticks(row, sums), Stroke::new(Colour::Ink, 1.3));
    }

    /// Cells in a number's colour. Each shows its sum plus `added`, if there are `weights` to write it and it fits.
    pub fn draw_new(
        &self,
        layer: &mut Layer,
        row: usize,
        sums: &[u64],
        colour: Colour,
        writing: Option<(&Weights, u64)>,
    ) {
        let Some(tile) = self.tile(row, 0) else { return };
        let outline = (tile.width >= LEAST_TICKED).then_some(Stroke::new(Colour::Ink, 0.9));
        layer.path(self.stripes(row, sums), Fill { outline, ..Fill::solid(colour) });
        match writing.filter(|(weights, _)| self.lettering(weights).is_some()) {
            Some((weights, added)) => self.draw_values(layer, row, sums, colour, weights, added),
            None => layer.path(self.ticks(row, sums), Stroke::new(colour.lettering(), 1.3)),
        }
    }

    /// Writes each sum plus `added` on its cell, which has this colour, if there is room.
    pub fn draw_values(&self, layer: &mut Layer, row: usize, sums: &[u64], on: Colour, weights: &Weights, added: u64) {
        let Some(style) = self.lettering(weights) else { return };
        for sum in self.distinct(sums) {
            if let Some(tile) = self.tile(row, sum) {
                layer.text(tile.centre(), weights.show(sum + added), style.coloured(on.lettering()));
            }
        }
    }

    /// The style in which any sum fits a cell, unless that would be too small to read.
    fn lettering(&self, weights: &Weights) -> Option<Text> {
        const SMALLEST: f64 = 8.0;
        let tile = self.tile(*self.rows.start(), 0)?;
        let widths = [self.last(), self.last().saturating_sub(1)].map(|sum| text_width(&weights.show(sum), 1.0));
        let size = (tile.width / widths[0].max(widths[1])).min(tile.height - 2.0).min(15.0).floor();
        (size >= SMALLEST).then_some(Text::BODY.sized(size).strong())
    }

    fn ticks(&self, row: usize, sums: &[u64]) -> Path {
        let mut path = Path::new();
        if self.cell_width.min(self.row_height) >= LEAST_TICKED {
            for tile in self.distinct(sums).filter_map(|sum| self.tile(row, sum)) {
                path.tick(tile.centre(), (0.22 * tile.width.min(tile.height)).min(4.5));
            }
        }
        path
    }

    /// A frame for a cell, which can be seen however thin the cell is.
    pub fn frame(&self, row: usize, sum: u64) -> Area {
        let tile = self.tile(row, sum).unwrap_or_default();
        Area::around(tile.centre(), tile.width.max(5.0) + 3.0, tile.height + 3.0)
    }

    /// Marks a cell that was looked at, and has no tick.
    pub fn draw_cross(&self, layer: &mut Layer, row: usize, sum: u64) {
        let Some(tile) = self.tile(row, sum) else { return };
        let size = (0.55 * tile.width.min(tile.height)).clamp(6.0, 14.0);
        let [first, second, third, fourth] = Area::around(tile.centre(), size, size).corners();
        let mut cross = Path::through([first, third]);
        cross.lines([second, fourth]);
        layer.path(cross, Stroke::new(Colour::Bad, 2.2));
    }
}

/// Names what is going on, at the left of `room`, in the largest letters that fit.
pub fn draw_title(layer: &mut Layer, room: Area, title: &str) {
    const SMALLEST: f64 = 10.0;
    let largest = if room.width < 280.0 { 14.0 } else { 18.0 };
    let size = (room.width / text_width(title, 1.0)).min(largest).min(room.height).floor();
    if size >= SMALLEST {
        layer.text((room.x, room.centre().1), title, Text::BODY.sized(size).strong().start());
    }
}
