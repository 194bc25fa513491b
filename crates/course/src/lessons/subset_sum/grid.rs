//! Where the cells of a table of sums lie: all in one piece, in windows side by side, or wrapped onto several lines.

use std::ops::RangeInclusive;

use evenkeel_model::Weights;
use evenkeel_scene::{Area, Colour, Layer, Path, Point, Text};

/// The height of the column headings.
pub const HEADINGS: f64 = 16.0;
/// A smaller cell is hard to tap.
pub const LEAST_TO_PICK: f64 = 24.0;
const LARGEST_CELL: f64 = 52.0;
/// Rows may be this tall however narrow their cells, to leave room for arrows.
const ROOMY_ROW: f64 = 34.0;
const BETWEEN_WINDOWS: f64 = 14.0;
const THINNEST_TILE: f64 = 1.6;

pub struct Grid {
    pub rows: RangeInclusive<usize>,
    pub runs: Vec<Run>,
    pub cell_width: f64,
    pub row_height: f64,
}

/// Columns that stand next to each other.
pub struct Run {
    pub sums: RangeInclusive<u64>,
    pub area: Area,
}

impl Grid {
    fn sized(rows: RangeInclusive<usize>, cell_width: f64, height: f64) -> Self {
        let cell_width = cell_width.min(LARGEST_CELL);
        let tallest = (1.4 * cell_width).clamp(ROOMY_ROW, LARGEST_CELL);
        let row_height = (height / rows.clone().count() as f64).min(tallest);
        Self { rows, runs: Vec::new(), cell_width, row_height }
    }

    fn add_run(&mut self, sums: RangeInclusive<u64>, (x, y): Point) {
        let width = self.cell_width * (sums.end() - sums.start() + 1) as f64;
        self.runs.push(Run { sums, area: Area::new(x, y, width, self.height()) });
    }

    fn height(&self) -> f64 {
        self.row_height * self.rows.clone().count() as f64
    }

    /// Shows every column, however thin that makes them, centred vertically.
    pub fn whole(room: Area, last_row: usize, last: u64) -> Self {
        let mut grid = Self::sized(0..=last_row, room.width / (last + 1) as f64, room.height);
        grid.add_run(0..=last, (room.x, room.y + (room.height - grid.height()) / 2.0));
        grid
    }

    /// Every column, large enough to pick, on as many lines as that takes.
    pub fn wrapped(room: Area, rows: RangeInclusive<usize>, last: u64) -> Self {
        let lines = (last + 1).div_ceil((room.width / LEAST_TO_PICK).max(1.0) as u64);
        let per_line = (last + 1).div_ceil(lines);
        let most = room.height / lines as f64;
        let mut grid = Self::sized(rows, room.width / per_line as f64, most - HEADINGS - 2.0);
        let pitch = most.min(grid.height() + 2.0 * HEADINGS);
        let top = room.y + (room.height - pitch * lines as f64) / 2.0 + HEADINGS;
        for (line, first) in (0..=last).step_by(per_line as usize).enumerate() {
            grid.add_run(first..=last.min(first + per_line - 1), (room.x, top + line as f64 * pitch));
        }
        grid
    }

    /// One window that holds both ends of `wanted`, or else a window on each.
    pub fn windows(
        room: Area,
        rows: RangeInclusive<usize>,
        last: u64,
        least_width: f64,
        wanted: RangeInclusive<u64>,
    ) -> Self {
        let (left, right) = wanted.into_inner();
        let count = ((room.width / least_width) as u64).max(2).min(last + 1);
        if right - left < count {
            // A window starts at a multiple of a stride, so that it holds still while the focus moves a little.
            let stride = (count / 3).max(1);
            let start = (left.midpoint(right) / stride).saturating_sub(1) * stride;
            let start = start.clamp((right + 1).saturating_sub(count), left).min(last + 1 - count);
            let mut grid = Self::sized(rows, room.width / count as f64, room.height);
            grid.add_run(start..=start + count - 1, (room.x, room.y));
            return grid;
        }
        let each = count / 2;
        let mut grid = Self::sized(rows, (room.width - BETWEEN_WINDOWS) / (2 * each) as f64, room.height);
        for (middle, x) in [(left, room.x), (right, room.right() - grid.cell_width * each as f64)] {
            let start = middle.saturating_sub(each / 2).min(last + 1 - each);
            grid.add_run(start..=start + each - 1, (x, room.y));
        }
        grid
    }

    pub fn sums(&self) -> impl Iterator<Item = u64> {
        self.runs.iter().flat_map(|run| run.sums.clone())
    }

    /// The area of a whole column, if it is in view.
    pub fn column(&self, sum: u64) -> Option<Area> {
        let run = self.runs.iter().find(|run| run.sums.contains(&sum))?;
        let x = run.area.x + (sum - run.sums.start()) as f64 * self.cell_width;
        Some(Area { x, width: self.cell_width, ..run.area })
    }

    /// The part of a full-height area that lies in this row, less the gutters in which arrows run.
    pub fn in_row(&self, area: Area, row: usize) -> Area {
        /// Rows lower than this have no room to spare.
        const TIGHT: f64 = 14.0;
        let gutter = (0.45 * (self.row_height - TIGHT)).clamp(1.0, 18.0);
        let y = area.y + (row - self.rows.start()) as f64 * self.row_height;
        Area::new(area.x, y + gutter / 2.0, area.width, self.row_height - gutter)
    }

    /// What is drawn of a cell.
    pub fn tile(&self, row: usize, sum: u64) -> Option<Area> {
        let column = self.column(sum).filter(|_| self.rows.contains(&row))?;
        let width = (self.cell_width - (0.14 * self.cell_width).min(6.0)).max(THINNEST_TILE);
        Some(self.in_row(Area::around(column.centre(), width, column.height), row))
    }

    /// The row and the sum under a point.
    pub fn cell_at(&self, point: Point) -> Option<(usize, u64)> {
        let run = self.runs.iter().find(|run| run.area.contains(point))?;
        let row = self.rows.start() + ((point.1 - run.area.y) / self.row_height) as usize;
        let sum = run.sums.start() + ((point.0 - run.area.x) / self.cell_width) as u64;
        Some((row.min(*self.rows.end()), sum.min(*run.sums.end())))
    }

    /// The tiles of ascending sums as one path, in which those that touch are one shape.
    pub fn stripes(&self, row: usize, sums: impl IntoIterator<Item = u64>) -> Path {
        let mut stripes: Vec<Area> = Vec::new();
        for tile in sums.into_iter().filter_map(|sum| self.tile(row, sum)) {
            match stripes.last_mut() {
                Some(last) if tile.x <= last.right() => last.width = tile.right() - last.x,
                _ => stripes.push(tile),
            }
        }
        let mut path = Path::new();
        for stripe in stripes {
            path.rect(stripe);
        }
        path
    }

    /// Heads the target's column, and as many round-numbered others as fit.
    pub fn draw_headings(&self, layer: &mut Layer, weights: &Weights, target: u64) {
        /// A heading may stick out this far past its run.
        const OVERHANG: f64 = 5.0;
        const AIRY: f64 = 1.5;
        for run in &self.runs {
            let width = heading_width(weights, *run.sums.end());
            // If there is no room for a heading on every column, space them out like the ticks of an axis.
            let width = if width <= self.cell_width { width } else { AIRY * width };
            let stride = round_number_from(width / self.cell_width);
            let multiples = (run.sums.start().div_ceil(stride)..=run.sums.end() / stride).map(|times| times * stride);
            let has_target = run.sums.contains(&target);
            let is_clear = |sum: &u64| !has_target || sum.abs_diff(target) as f64 * self.cell_width >= width;
            for sum in multiples.filter(is_clear).chain(has_target.then_some(target)) {
                let Some(column) = self.column(sum) else { continue };
                let text = weights.show(sum);
                let style = if sum == target { Text::SMALL.strong().focus() } else { Text::SMALL.muted() };
                let furthest = run.area.right() + OVERHANG - style.width(&text) / 2.0;
                if column.centre().0 <= furthest || sum == target {
                    layer.text((column.centre().0.min(furthest), run.area.y - HEADINGS / 2.0), text, style);
                }
            }
        }
    }

    /// Draws a faint band behind a row.
    pub fn draw_track(&self, layer: &mut Layer, row: usize) {
        for run in &self.runs {
            layer.rect(self.in_row(run.area, row), Colour::Wash);
        }
    }
}

/// The room that a heading needs, for any sum up to `last`.
pub fn heading_width(weights: &Weights, last: u64) -> f64 {
    const BETWEEN_HEADINGS: f64 = 3.0;
    let width = |sum: u64| Text::SMALL.width(&weights.show(sum));
    // The last sum may be a round one, with fewer decimal places than its neighbour.
    width(last).max(width(last.saturating_sub(1))) + BETWEEN_HEADINGS
}

/// The first of 1, 2, 5, 10, 20, 50 and so on that is at least this.
fn round_number_from(least: f64) -> u64 {
    let powers = std::iter::successors(Some(1u64), |power| power.checked_mul(10));
    let mut round = powers.flat_map(|power| [1, 2, 5].map(|digit| power.saturating_mul(digit)));
    round.find(|&number| number as f64 >= least).unwrap_or(u64::MAX)
}
