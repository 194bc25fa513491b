//! Draws one round's table as far as it is filled. A column has the colour of the number that first made its sum.

use std::ops::RangeInclusive;

use evenkeel_scene::{Area, Colour, Emphasis, Fill, Path, Picture, Piece, Stroke, Text, colour};
use evenkeel_solver::structures::sum_table::TracebackStep;

use super::{Cell, Move, Round, Showing, Trace};
use crate::lessons::subset_sum::{
    grid::{Grid, HEADINGS},
    margin::{ITEM, Margin},
};

/// The cell in which a sum is first made.
const NEW_SUM: u8 = 10;
const ROW_NAME: u8 = 11;
/// A cell that only repeats the one above is paler.
const REPEATED_OPACITY: f64 = 0.36;

pub struct Sheet<'a> {
    pub trace: &'a Trace,
    pub round: &'a Round,
    pub action: Move,
    pub showing: Showing,
}

enum State {
    Unfilled,
    Unreachable,
    New,
    /// A sum that an earlier row already made. It holds that row.
    Repeated(usize),
}

impl<'a> Sheet<'a> {
    pub fn new(trace: &'a Trace, round: &'a Round, action: Move, showing: Showing) -> Self {
        // The question at a row's first cell is about the whole row.
        let action = match action {
            Move::Cell(cell) if showing == Showing::Question => Move::Row(cell.row),
            _ => action,
        };
        Self { trace, round, action, showing }
    }

    fn state(&self, cell: Cell) -> State {
        let is_open = self.showing == Showing::Question && self.action == Move::Row(cell.row);
        match self.round.first_row(cell.sum) {
            _ if cell > self.action.filled_to(self.round) => State::Unfilled,
            Some(first) if first < cell.row => State::Repeated(first),
            _ if is_open => State::Unfilled,
            Some(first) if first == cell.row => State::New,
            _ => State::Unreachable,
        }
    }

    pub fn is_ticked(&self, cell: Cell) -> bool {
        matches!(self.state(cell), State::New | State::Repeated(_))
    }

    fn colour_of(&self, row: usize) -> Colour {
        row.checked_sub(1).map_or(Colour::GoodWash, |index| colour(self.round.items[index]))
    }

    /// The cell that this step is about.
    pub fn focus(&self) -> Cell {
        let target = self.trace.target();
        let probed = |index: usize| Cell { row: self.round.last_row(), sum: self.round.probes[index].sum };
        match self.action {
            Move::Start => Cell { row: 0, sum: 0 },
            Move::Cell(cell) => cell,
            Move::Row(row) => {
                let nearest = self.round.new_sums(row).min_by_key(|sum| sum.abs_diff(target));
                Cell { row, sum: nearest.unwrap_or(target) }
            }
            Move::Probe(index) if self.showing == Showing::Question => probed(index.saturating_sub(1)),
            Move::Probe(index) => probed(index),
            Move::Walk(index) => Cell { row: self.round.walk[index].row, sum: self.round.walk[index].sum },
            Move::GiveUp | Move::Cut => probed(self.round.probes.len() - 1),
        }
    }

    /// The focus's row, and the one that it comes from.
    pub fn rows_in_focus(&self) -> RangeInclusive<usize> {
        let row = self.focus().row.max(1).min(self.round.last_row());
        row.saturating_sub(1)..=row
    }

    /// From the lowest to the highest column that this step looks at.
    pub fn sums_in_focus(&self) -> RangeInclusive<u64> {
        let Cell { row, sum } = self.focus();
        match self.action {
            Move::Cell(_) | Move::Row(_) | Move::Walk(_) => {
                sum.checked_sub(self.round.weight_of(row)).unwrap_or(sum)..=sum
            }
            Move::Probe(_) | Move::GiveUp => sum.min(self.trace.target())..=sum.max(self.trace.target()),
            Move::Start | Move::Cut => sum..=sum,
        }
    }

    pub fn walk_so_far(&self) -> &'a [TracebackStep] {
        match self.action {
            Move::Walk(index) => &self.round.walk[..index + usize::from(self.showing == Showing::Outcome)],
            Move::Cut => &self.round.walk,
            _ => &[],
        }
    }

    pub fn draw_cells(&self, picture: &mut Picture, grid: &Grid) {
        let mut unfilled = Path::new();
        let mut unreachable = Path::new();
        let mut ticks = Path::new();
        let mut repeated = vec![Path::new(); self.round.last_row() + 1];
        for row in grid.rows.clone() {
            for sum in grid.sums() {
                let Some(tile) = grid.tile(row, sum) else { continue };
                let tick_size = (0.16 * tile.width.min(tile.height)).min(4.0);
                match self.state(Cell { row, sum }) {
                    State::Unfilled => unfilled.rect(tile),
                    State::Unreachable => unreachable.rect(tile),
                    State::Repeated(first) => {
                        repeated[first].rect(tile);
                        ticks.tick(tile.centre(), tick_size)
                    }
                    State::New => {
                        picture.pieces.push(self.new_sum(grid, Cell { row, sum }, tile));
                        continue;
                    }
                };
            }
        }
        picture.under.path(unfilled, Stroke::new(Colour::Faint, 0.7));
        picture.under.path(unreachable, Fill::WASH);
        for (first, tiles) in repeated.into_iter().enumerate() {
            picture.under.path(tiles, Fill::solid(self.colour_of(first)).translucent(REPEATED_OPACITY));
        }
        picture.under.path(ticks, Stroke::new(Colour::Ink, 1.2));
    }

    /// A new sum's tile, which animates from the cell of the smaller sum that it was made from.
    fn new_sum(&self, grid: &Grid, Cell { row, sum }: Cell, tile: Area) -> Piece {
        let piece = Piece::new((NEW_SUM, sum as usize), tile, self.colour_of(row), self.trace.weights.show(sum));
        let is_being_made = matches!(self.action, Move::Cell(_) | Move::Row(_)) && row == self.focus().row;
        match is_being_made.then(|| grid.tile(row - 1, sum - self.round.weight_of(row))).flatten() {
            Some(source) => piece.coming_from(source),
            None => piece,
        }
    }

    /// A table whose columns are too thin to tell apart. Where several share a stripe, it shows the earliest.
    pub fn draw_stripes(&self, picture: &mut Picture, grid: &Grid) {
        const STRIPE: f64 = 2.5;
        /// Thin lines need more colour than tiles do.
        const TAIL_OPACITY: f64 = 0.55;
        let filled = self.action.filled_to(self.round);
        picture.under.rect(grid.runs[0].area, Stroke::DIVIDER);
        let sums_in_stripe = (STRIPE / grid.cell_width).ceil().max(1.0) as usize;
        let mut heads = vec![Path::new(); filled.row + 1];
        let mut tails = heads.clone();
        for start in (0..=self.round.last_shown()).step_by(sums_in_stripe) {
            let cells = (start..start + sums_in_stripe as u64)
                .filter_map(|sum| Some(Cell { row: self.round.first_row(sum)?, sum }));
            let Some(first) = cells.min().filter(|&cell| cell <= filled) else { continue };
            let lowest = if start <= filled.sum { filled.row } else { filled.row - 1 };
            let (Some(head), Some(foot)) = (grid.tile(first.row, start), grid.tile(lowest, start)) else { continue };
            let head = Area { width: head.width.max(0.86 * sums_in_stripe as f64 * grid.cell_width), ..head };
            heads[first.row].rect(head);
            tails[first.row].rect(Area { height: foot.bottom() - head.y, ..head });
        }
        for (row, (heads, tails)) in heads.into_iter().zip(tails).enumerate() {
            picture.under.path(tails, Fill::solid(self.colour_of(row)).translucent(TAIL_OPACITY));
            picture.under.path(heads, self.colour_of(row));
        }
    }

    pub fn draw_target(&self, picture: &mut Picture, grid: &Grid) {
        const THINNEST: f64 = 3.0;
        if let Some(column) = grid.column(self.trace.target()) {
            let band = Area::around(column.centre(), column.width.max(THINNEST), column.height);
            picture.under.rect(band.inset(-1.0, -HEADINGS + 1.0, -1.0, 0.0), Colour::FocusWash);
        }
        grid.draw_headings(&mut picture.under, &self.trace.weights, self.trace.target());
    }

    /// Each row's number, lit if the walk takes it. One that has gone to its group leaves an outline.
    pub fn draw_numbers(&self, picture: &mut Picture, grid: &Grid, margin: Margin, walk: &[TracebackStep]) {
        margin.draw_top(picture, grid, grid.runs[0].area);
        for (index, &item) in self.round.items.iter().enumerate() {
            let row = index + 1;
            let piece = margin.piece(grid, row, &self.trace.weights, item);
            if picture.pieces.iter().any(|placed| placed.key == (ITEM, item)) {
                picture.under.rect(piece.area, Fill::VACANT);
                if piece.area.height >= Text::SMALL.size {
                    picture.under.text_within(piece.area.width, piece.area.centre(), piece.label, Text::SMALL.muted());
                }
                continue;
            }
            let emphasis = match walk.iter().find(|traceback| traceback.row == row) {
                Some(traceback) if traceback.taken => Emphasis::Lit,
                Some(_) => Emphasis::Faded,
                None => Emphasis::Plain,
            };
            picture.pieces.push(piece.emphasised(emphasis));
        }
    }

    /// Copies of the rows' numbers, at the start of each line of an excerpt.
    pub fn draw_row_names(&self, picture: &mut Picture, grid: &Grid, margin: Margin) {
        let lines = grid.runs.iter().filter(|run| run.area.x == grid.runs[0].area.x);
        for (line, run) in lines.enumerate() {
            for row in grid.rows.clone() {
                if row == 0 {
                    margin.draw_top(picture, grid, run.area);
                    continue;
                }
                let key = (ROW_NAME, line * (self.round.last_row() + 1) + row);
                let label = self.trace.weights.show(self.round.weight_of(row));
                picture.pieces.push(Piece::new(key, margin.place(grid, run.area, row), self.colour_of(row), label));
            }
        }
    }
}
