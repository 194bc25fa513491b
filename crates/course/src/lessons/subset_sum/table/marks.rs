//! What a step draws over the table: where a cell comes from, the probes, and the traceback.

use evenkeel_scene::{Area, Colour, Dash, Fill, Path, Picture, Piece, Stroke, Text, View};
use evenkeel_solver::structures::sum_table::TracebackStep;

use super::{Cell, Move, Showing, questions::is_picked_in, sheet::Sheet};
use crate::lessons::subset_sum::grid::{Grid, LEAST_TO_PICK};

pub const OFFER: u8 = 20;
const CURSOR: u8 = 21;

/// The arrow from a cell that is not ticked.
const DEAD_END: Stroke = Stroke::WEAK_ARROW.dashed(Dash::Dots);
const SHIFT: Stroke = Stroke::new(Colour::Focus, 1.0);
/// The radius of a line's ends.
const DOT: f64 = 1.6;
/// Frames stand this far off their cells.
const CLEARANCE: f64 = 1.5;

impl Sheet<'_> {
    /// `footer` is the height that is free under the grid.
    pub fn draw_move(&self, picture: &mut Picture, grid: &Grid, footer: f64) {
        let is_asking = self.showing == Showing::Question;
        match self.action {
            Move::Cell(cell) => {
                self.draw_sources(picture, grid, cell);
                self.draw_working(picture, grid, cell, footer);
            }
            Move::Row(row) if !is_asking => self.draw_shift(picture, grid, row),
            Move::Probe(index) => self.draw_probes(picture, grid, index + usize::from(!is_asking), footer),
            Move::GiveUp => self.draw_probes(picture, grid, self.round.probes.len(), footer),
            Move::Start | Move::Row(_) | Move::Walk(_) | Move::Cut => {}
        }
        self.draw_cursor(picture, grid);
    }

    pub fn draw_cursor(&self, picture: &mut Picture, grid: &Grid) {
        let Cell { row, sum } = self.focus();
        let Some(tile) = grid.tile(row, sum) else { return };
        match self.action {
            Move::Row(_) => {}
            Move::Probe(0) if self.showing == Showing::Question => {}
            _ => picture.pieces.push(Piece::cursor((CURSOR, 0), tile.shrunk(-CLEARANCE))),
        }
    }

    fn draw_sources(&self, picture: &mut Picture, grid: &Grid, cell: Cell) {
        let sums = [Some(cell.sum), cell.sum.checked_sub(self.round.weight_of(cell.row))];
        for sum in sums.into_iter().flatten() {
            let source = Cell { row: cell.row - 1, sum };
            if let Some(tile) = grid.tile(source.row, sum) {
                picture.over.rect(tile.shrunk(-CLEARANCE), Stroke::SOURCE);
            }
            picture.over.path(arrow(grid, source, cell), if self.is_ticked(source) { Stroke::ARROW } else { DEAD_END });
        }
    }

    /// The recurrence with this cell's numbers in it.
    fn draw_working(&self, picture: &mut Picture, grid: &Grid, cell: Cell, footer: f64) {
        let show = |units| self.trace.weights.show(units);
        let verdict = |sum| if self.is_ticked(Cell { row: cell.row - 1, sum }) { "✓" } else { "✗" };
        let weight = self.round.weight_of(cell.row);
        let with = match cell.sum.checked_sub(weight) {
            Some(rest) => format!("{} − {} = {} {}", show(cell.sum), show(weight), show(rest), verdict(rest)),
            None => "too large ✗".into(),
        };
        let without = format!("{} {}", show(cell.sum), verdict(cell.sum));
        let wordings =
            [format!("without the {}: {without}  ·  with it: {with}", show(weight)), format!("{without}  or  {with}")];
        let first = grid.runs[0].area;
        let width = grid.runs.last().map_or(first.width, |run| run.area.right() - first.x);
        let at = (first.x + width / 2.0, first.bottom() + (footer / 2.0).min(18.0));
        picture.over.first_that_fits(width, at, wordings, Text::BODY);
    }

    /// Parallel lines, to each new sum from the one that it grew out of.
    fn draw_shift(&self, picture: &mut Picture, grid: &Grid, row: usize) {
        let weight = self.round.weight_of(row);
        let mut lines = Path::new();
        for sum in grid.sums().filter(|&sum| self.round.first_row(sum) == Some(row)) {
            let (Some(from), Some(to)) = (grid.tile(row - 1, sum - weight), grid.tile(row, sum)) else { continue };
            let start = (from.centre().0, from.bottom());
            let end = (to.centre().0, to.y);
            lines.lines([start, end]).circle(start, DOT).circle(end, DOT);
        }
        picture.over.path(lines, Fill::solid(Colour::Focus).outlined(SHIFT));
    }

    /// Draws the first `count` probes: a cross on each miss, and an arc from each to the next.
    fn draw_probes(&self, picture: &mut Picture, grid: &Grid, count: usize, footer: f64) {
        let row = self.round.last_row();
        let probes = &self.round.probes[..count];
        self.draw_threshold(picture, grid);
        let mut crosses = Path::new();
        for probe in probes.iter().filter(|probe| !self.is_ticked(Cell { row, sum: probe.sum })) {
            let Some(tile) = grid.tile(row, probe.sum) else { continue };
            let size = (0.4 * tile.width.min(tile.height)).min(10.0);
            let cross = Area::around(tile.centre(), size, size);
            crosses.lines([(cross.x, cross.y), (cross.right(), cross.bottom())]);
            crosses.lines([(cross.right(), cross.y), (cross.x, cross.bottom())]);
        }
        picture.over.path(crosses, Stroke::new(Colour::Bad, 1.6));

        // Each arc is deeper than the last, so together they make a spiral.
        let swings = self.round.probes.len().max(4) as f64;
        for (index, pair) in probes.windows(2).enumerate() {
            let (Some(from), Some(to)) = (grid.tile(row, pair[0].sum), grid.tile(row, pair[1].sum)) else { continue };
            let top = from.bottom() + 2.0 * CLEARANCE;
            // A Bézier curve reaches only three quarters of the way to its control points.
            let handles = top + (footer - 2.0) * (index + 2) as f64 / swings / 0.75;
            let start = from.centre().0;
            let end = to.centre().0;
            let mut swing = Path::new();
            swing.move_to((start, top)).curve_to((start, handles), (end, handles), (end, top));
            let is_latest = index + 2 == count;
            if is_latest {
                swing.head((end, handles), (end, top));
            }
            picture.over.path(swing, if is_latest { Stroke::ARROW } else { Stroke::WEAK_ARROW });
        }
    }

    /// Frames the cells within L of the target.
    fn draw_threshold(&self, picture: &mut Picture, grid: &Grid) {
        let Some(limit) = self.trace.probe_limit else { return };
        let allowed = grid.sums().filter(|sum| sum.abs_diff(self.trace.target()) <= limit);
        let tiles: Vec<Area> = allowed.filter_map(|sum| grid.tile(self.round.last_row(), sum)).collect();
        if let (Some(&first), Some(last)) = (tiles.first(), tiles.last()) {
            let span = Area { width: last.right() - first.x, ..first };
            picture.over.rect(span.shrunk(-2.0 * CLEARANCE), Stroke::TARGET);
        }
    }

    pub fn draw_walk(&self, picture: &mut Picture, grid: &Grid, walk: &[TracebackStep]) {
        for &traceback in walk {
            let from = Cell { row: traceback.row, sum: traceback.sum };
            let to = Cell { row: traceback.row - 1, sum: self.round.after(traceback) };
            picture.over.path(arrow(grid, from, to), Stroke::ARROW);
            for tile in [from, to].into_iter().filter_map(|cell| grid.tile(cell.row, cell.sum)) {
                picture.over.rect(tile.shrunk(-CLEARANCE), Stroke::SOURCE);
            }
        }
    }

    /// Names the subset behind the ticked cell under the pointer, and gives the walk that finds it.
    pub fn draw_pointed(&self, picture: &mut Picture, grid: &Grid, view: View) -> Option<Vec<TracebackStep>> {
        let (row, sum) = grid.cell_at(view.pointer.filter(|_| self.showing == Showing::Outcome)?)?;
        let tile = grid.tile(row, sum).filter(|_| self.is_ticked(Cell { row, sum }))?;
        let walk: Vec<TracebackStep> = self.round.table.walk_back(&self.round.weights, row, sum).collect();
        let taken = walk.iter().rev().filter(|traceback| traceback.taken);
        let items: Vec<usize> = taken.map(|traceback| self.round.items[traceback.row - 1]).collect();
        let weights = &self.trace.weights;
        picture.tooltip(view, tile.centre(), &format!("{} makes {}", weights.set(&items), weights.show(sum)));
        Some(walk)
    }

    /// The row in which the open question is answered by picking cells.
    pub fn offered_row(&self) -> Option<usize> {
        if self.showing == Showing::Outcome || !is_picked_in(self.round) {
            return None;
        }
        match self.action {
            Move::Row(row) => Some(row),
            Move::Probe(_) => Some(self.round.last_row()),
            Move::Walk(index) => Some(self.round.walk[index].row - 1),
            _ => None,
        }
    }

    pub fn draw_offers(&self, picture: &mut Picture, grid: &Grid) {
        let Some(row) = self.offered_row() else { return };
        for sum in grid.sums() {
            let Some(tile) = grid.tile(row, sum) else { continue };
            let area = if tile.width < LEAST_TO_PICK { tile.shrunk(-CLEARANCE) } else { tile };
            picture.pieces.push(Piece::new((OFFER, sum as usize), area, Fill::NONE, String::new()));
        }
    }
}

/// From one cell to another in the next row up or down, through the gutter. Empty unless both are in view.
fn arrow(grid: &Grid, from: Cell, to: Cell) -> Path {
    /// An arrow reaches this share of the way into a tile, so that it shows even where the gutter is thin.
    const BITE: f64 = 0.14;
    let mut path = Path::new();
    let (Some(start), Some(end)) = (grid.tile(from.row, from.sum), grid.tile(to.row, to.sum)) else { return path };
    let down = if to.row > from.row { 1.0 } else { -1.0 };
    let tail = (start.centre().0, start.centre().1 + down * start.height / 2.0);
    let tip = (end.centre().0, end.centre().1 - down * end.height * (0.5 - BITE));
    let gutter = start.centre().1.midpoint(end.centre().1);
    // Two quarter turns, with a level stretch between them.
    let turn = (tip.0 - tail.0).clamp(-16.0, 16.0) / 2.0;
    path.move_to(tail).bend_to((tail.0, gutter), (tail.0 + turn, gutter));
    path.line_to((tip.0 - turn, gutter)).bend_to((tip.0, gutter), tip).head((tip.0, gutter), tip);
    path
}
