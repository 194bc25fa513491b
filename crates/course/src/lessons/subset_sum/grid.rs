//! Where the cells of a table of sums lie: all in one piece, or wrapped onto several lines.

use std::ops::RangeInclusive;

use evenkeel_model::Weights;
use evenkeel_scene::{Area, Layer, Path, Point, Text};

/// The height of the column headings.
pub const HEADINGS: f64 = 16.0;
/// A smaller cell is hard to tap.
pub const LEAST_TO_PICK: f64 = 24.0;
pub const LARGEST_CELL: f64 = 56.0;
const THINNEST_TILE: f64 = 2.0;

#[derive(Clone)]
pub struct Grid {
    pub rows: RangeInclusive<usize>,
    pub runs: Vec<Run>,
    pub cell_width: f64,
    pub row_height: f64,
}

/// Columns that stand next to each other.
#[derive(Clone)]
pub struct Run {
    pub sums: RangeInclusive<u64>,
    pub area: Area,
}

impl Grid {
    /// Every row and column, however thin they are.
    pub fn whole(corner: Point, cell_width: f64, row_height: f64, last_row: usize, last: u64) -> Self {
        let mut grid = Self { rows: 0..=last_row, runs: Vec::new(), cell_width, row_height };
        grid.add_run(0..=last, corner);
        grid
    }

    fn add_run(&mut self, sums: RangeInclusive<u64>, (x, y): Point) {
        let width = self.cell_width * (sums.end() - sums.start() + 1) as f64;
        self.runs.push(Run { sums, area: Area::new(x, y, width, self.height()) });
    }

    fn height(&self) -> f64 {
        self.row_height * self.rows.clone().count() as f64
    }

    /// Every column, large enough to pick, on as many lines as that takes.
    pub fn wrapped(room: Area, rows: RangeInclusive<usize>, last: u64) -> Self {
        let lines = (last + 1).div_ceil((room.width / LEAST_TO_PICK).max(1.0) as u64);
        let per_line = (last + 1).div_ceil(lines);
        let most = room.height / lines as f64;
        let cell_width = (room.width / per_line as f64).min(LARGEST_CELL);
        let row_height = ((most - HEADINGS - 2.0) / rows.clone().count() as f64).clamp(1.0, 1.4 * LEAST_TO_PICK);
        let mut grid = Self { rows, runs: Vec::new(), cell_width, row_height };
        let pitch = most.min(grid.height() + 2.0 * HEADINGS);
        let top = room.y + (room.height - pitch * lines as f64) / 2.0 + HEADINGS;
        for (line, first) in (0..=last).step_by(per_line as usize).enumerate() {
            grid.add_run(first..=last.min(first + per_line - 1), (room.x, top + line as f64 * pitch));
        }
        grid
    }

    pub fn moved(&self, right: f64, down: f64) -> Self {
        let runs = self.runs.iter().map(|run| Run { sums: run.sums.clone(), area: run.area.moved(right, down) });
        Self { runs: runs.collect(), ..self.clone() }
    }

    pub fn last(&self) -> u64 {
        self.runs.last().map_or(0, |run| *run.sums.end())
    }

    /// The area of a grid that is in one piece.
    pub fn area(&self) -> Area {
        self.runs[0].area
    }

    /// The middle of a sum's column, or of where it would be if the grid went on.
    pub fn x(&self, sum: u64) -> f64 {
        self.area().x + (sum as f64 + 0.5) * self.cell_width
    }

    /// The band that holds a row's cells.
    pub fn track(&self, row: usize) -> Area {
        self.in_row(self.area(), row)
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

    /// The part of a full-height area that lies in this row, less the gutter between rows.
    pub fn in_row(&self, area: Area, row: usize) -> Area {
        let gutter = (0.16 * self.row_height).min(8.0);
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

    /// Of ascending sums, those that are in the grid and far enough apart to have tiles of their own.
    pub fn distinct(&self, mut sums: &[u64]) -> impl Iterator<Item = u64> {
        let stride = ((THINNEST_TILE / self.cell_width) as u64).max(1);
        let last = self.last();
        std::iter::from_fn(move || {
            let &sum = sums.first().filter(|&&sum| sum <= last)?;
            sums = &sums[sums.partition_point(|&other| other < sum + stride)..];
            Some(sum)
        })
    }

    /// The tiles of ascending sums as one path, in which those that touch are one shape.
    pub fn stripes(&self, row: usize, sums: &[u64]) -> Path {
        const HAIR: f64 = 0.3;
        let mut stripes: Vec<Area> = Vec::new();
        for tile in self.distinct(sums).filter_map(|sum| self.tile(row, sum)) {
            match stripes.last_mut() {
                Some(last) if tile.y == last.y && tile.x <= last.right() + HAIR => last.width = tile.right() - last.x,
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
            let plain = if 1.3 * width <= self.cell_width { Text::BODY.sized(14.0) } else { Text::SMALL };
            // If there is no room for a heading on every column, space them out like the ticks of an axis.
            let width = if width <= self.cell_width { width } else { AIRY * width };
            let stride = round_number_from(width / self.cell_width);
            let multiples = (run.sums.start().div_ceil(stride)..=run.sums.end() / stride).map(|times| times * stride);
            let has_target = run.sums.contains(&target);
            let is_clear = |sum: &u64| !has_target || sum.abs_diff(target) as f64 * self.cell_width >= width;
            for sum in multiples.filter(is_clear).chain(has_target.then_some(target)) {
                let Some(column) = self.column(sum) else { continue };
                let text = weights.show(sum);
                let style = if sum == target { plain.strong().focus() } else { plain.muted() };
                let furthest = run.area.right() + OVERHANG - style.width(&text) / 2.0;
                if column.centre().0 <= furthest || sum == target {
                    layer.text((column.centre().0.min(furthest), run.area.y - HEADINGS / 2.0), text, style);
                }
            }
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
