//! The stage: the table, an open space under it, and a lane for each group. All three share one axis of sums, so a
//! number is as long in its group as the slide that it causes in the table.

use evenkeel_scene::{Area, Colour, Picture, Piece, Stroke, Text, View, colour, text_width};

use super::{Round, Trace};
use crate::lessons::subset_sum::{
    cells::draw_title,
    grid::{Grid, HEADINGS, LARGEST_CELL},
    margin::Margin,
};

/// The line over the lanes, in which a gap is named.
pub const GAP_LINE: f64 = 19.0;
pub const SUM_STYLE: Text = Text::BODY.sized(14.0).strong().start().halo();
/// A table with more rows than this is tall.
pub const MANY_ROWS: usize = 12;
pub const TITLE_LINE: f64 = 20.0;
const TALLEST_ROW: f64 = 46.0;

pub struct Layout<'a> {
    pub trace: &'a Trace,
    pub all: Area,
    pub margin: Margin,
    /// The table of the round in play.
    pub grid: Grid,
    pub lanes: Area,
}

impl<'a> Layout<'a> {
    /// The scale is the same for every round. Without one, the grid has a row for every number.
    pub fn new(trace: &'a Trace, round: Option<&Round>, view: View) -> Self {
        let all = view.area();
        let (margin, room) = Margin::split(all, &trace.weights);
        let count = trace.weights.units.len();
        // A tall table takes room from everything else.
        let (lane, space) = if count > MANY_ROWS { (16.0, 0.13) } else { (23.0, 0.22) };
        let lanes_height = (lane * trace.k as f64).min(0.25 * all.height - GAP_LINE).max(8.0);
        let lanes = Area::standing(room.x, all.bottom(), room.width, lanes_height);
        let top = all.y + TITLE_LINE + HEADINGS;
        let table_height = (lanes.y - GAP_LINE - space * all.height - top).max(8.0);

        let last = trace.rounds.iter().map(Round::last_shown).fold(trace.target(), u64::max);
        let splits = trace.rivals().chain([&trace.groups]);
        let heaviest = splits.map(|groups| trace.extremes(groups).1).max().unwrap_or(0);
        let label = (SUM_STYLE.width(&trace.show(heaviest)) + 12.0).min(room.width / 4.0);
        let cell_width = (room.width / (last + 1) as f64).min((room.width - label) / (heaviest + 1) as f64);
        let grid = Grid::whole(
            (room.x, top),
            cell_width.min(LARGEST_CELL),
            (table_height / (count + 1) as f64).min(TALLEST_ROW),
            round.map_or(count, Round::last_row),
            round.map_or(last, Round::last_shown),
        );
        Self { trace, all, margin, grid, lanes }
    }

    /// The open space between the table and the groups.
    pub fn space(&self) -> Area {
        let top = self.grid.area().bottom();
        Area::new(self.lanes.x, top, self.lanes.width, self.lanes.y - GAP_LINE - top)
    }

    /// Writes a few words in the open space, from `x` or as near to it as they fit.
    pub fn draw_note(&self, picture: &mut Picture, x: f64, words: String, colour: Colour) {
        let space = self.space();
        let size = (self.all.width / text_width(&words, 1.0)).min(space.height - 4.0).min(18.0).floor();
        let style = Text::BODY.sized(size).strong().coloured(colour).start().halo();
        if size >= 10.0 {
            let at = (x.min(self.all.right() - style.width(&words)), space.y + (space.height / 2.0).min(30.0));
            picture.over.text(at, words, style);
        }
    }

    /// A number as a bar of its own length, from the sum `start`, as high as `band`.
    pub fn bar(&self, kind: u8, item: usize, start: u64, band: Area) -> Piece {
        let weights = &self.trace.weights;
        let area = Area { x: self.grid.x(start), width: weights.units[item] as f64 * self.grid.cell_width, ..band };
        Piece::new((kind, item), area, colour(item), weights.label(item))
    }

    /// These numbers as bars, end to end from 0.
    pub fn bars(&self, kind: u8, items: &[usize], band: Area) -> Vec<Piece> {
        let mut end = 0;
        let bar = |&item: &usize| {
            let piece = self.bar(kind, item, end, band);
            end += self.trace.weights.units[item];
            piece
        };
        items.iter().map(bar).collect()
    }

    /// What the table and the numbers are drawn on: the title, the axis and the target.
    pub fn stage(&self, title: &str) -> Picture {
        const STYLE: Text = Text::BODY.sized(15.0).strong().focus();
        let mut picture = Picture::default();
        let target = self.trace.target();
        let line = Area { height: TITLE_LINE - 2.0, ..self.all };
        let words = format!("target {}", self.trace.show(target));
        let reach = STYLE.width(&words) / 2.0;
        let x = self.grid.x(target).min(line.right() - reach).max(line.x + reach);
        picture.under.text((x, line.centre().1), words, STYLE);
        let left = line.inset(0.0, 0.0, line.right() - x + reach + 6.0, 0.0);
        let right = line.inset(x + reach + 16.0 - line.x, 0.0, 0.0, 0.0);
        draw_title(&mut picture.under, if left.width >= right.width.min(280.0) { left } else { right }, title);

        let top = self.grid.area().y;
        let width = self.grid.cell_width.max(3.0);
        let column = Area::new(self.grid.x(target) - width / 2.0, top - HEADINGS, width, self.lanes.y - top + HEADINGS);
        picture.under.rect(column, Colour::FocusWash);
        self.grid.draw_headings(&mut picture.under, &self.trace.weights, target);
        self.draw_target_across(&mut picture, self.lanes);
        picture
    }

    pub fn draw_target_across(&self, picture: &mut Picture, lanes: Area) {
        let x = self.grid.x(self.trace.target());
        picture.over.line((x, lanes.y - 3.0), (x, lanes.bottom() + 3.0), Stroke::ARROW);
    }
}
