//! Draws each list as a row of marks on the axis of sums, over the sums that the untrimmed list would have.

use std::rc::Rc;

use evenkeel_model::fraction::to_f64;
use evenkeel_scene::{
    Area, Colour, Emphasis, Fill, Path, Picture, Piece, Text, View, colour,
    motion::{between, eased},
};

use super::{
    Trimming,
    gauge::GAUGE_HEIGHT,
    list::{CAPTION, Chips, SUM},
};
use crate::lessons::subset_sum::{
    cells::draw_title,
    grid::{Grid, HEADINGS, LARGEST_CELL},
    margin::Margin,
    slide::Slide,
};

const TITLE_LINE: f64 = 20.0;
/// Room under the last row, for the words of its slide.
const FOOTER: f64 = 22.0;
const SPARED: Fill = Fill::solid(Colour::Edge).translucent(0.35);

/// The lists at one moment.
#[derive(Clone)]
pub struct Lists {
    pub trace: Rc<Trimming>,
    /// How many numbers have been merged in, and whether the list has been trimmed since.
    pub count: usize,
    pub is_trimmed: bool,
}

struct Layout {
    all: Area,
    margin: Margin,
    grid: Grid,
    chips: Chips,
    /// For the list written out, and at the end for the gauge.
    below: Area,
}

impl Layout {
    fn new(trace: &Trimming, view: View) -> Self {
        let all = view.area();
        let chips = Chips::fitting(trace, all);
        let (above, below) = all.split_top(all.height - GAUGE_HEIGHT.max(CAPTION + chips.height), 0.0);
        let longest = trace.rows.last().map_or(1, |row| row.exact.len());
        let counts_width = Text::SMALL.width(&format!("{longest} of {longest}")) + 10.0;
        let (margin, room) = Margin::split(above, &trace.weights);
        let room = room.inset(0.0, TITLE_LINE + HEADINGS, counts_width, FOOTER);
        let cell_width = (room.width / (trace.target + 1) as f64).min(LARGEST_CELL);
        let row_height = (room.height / (trace.rows.len() + 1) as f64).clamp(0.5, LARGEST_CELL);
        let grid = Grid::whole((room.x, room.y), cell_width, row_height, trace.rows.len(), trace.target);
        Self { all, margin, grid, chips, below }
    }
}

impl Lists {
    /// The list in this row. Row 0 is for no numbers.
    pub fn sums(&self, row: usize) -> &[u64] {
        if row == self.count && !self.is_trimmed {
            &self.trace.rows[row - 1].merged
        } else {
            self.trace.list_before(row)
        }
    }

    pub fn at_rest(&self, view: View, title: &str) -> Picture {
        let (layout, mut picture) = self.stage(view, title, self.count);
        self.write_out(&layout, &mut picture, 0.0);
        picture
    }

    /// The next row is being made. `time` is that of a [`Slide`].
    pub fn sliding(&self, view: View, title: &str, time: f64) -> Picture {
        let (layout, mut picture) = self.stage(view, title, self.count + 1);
        self.write_out(&layout, &mut picture, 0.0);
        let (grid, weights) = (&layout.grid, &self.trace.weights);
        let (row, item) = (self.count + 1, self.count);
        let words_y = grid.track(row).bottom() + 15.0;
        Slide { grid, weights, row, item, above: self.sums(item), words_y }.draw(&mut picture, time);
        picture
    }

    /// From time 0 to 1 each kept sum reaches out over those that it can stand in for. From 1 to 2 they fall.
    pub fn trimming(&self, view: View, title: &str, time: f64) -> Picture {
        let (row, list) = (self.count, &self.trace.rows[self.count - 1]);
        let trimmed = Self { is_trimmed: true, ..self.clone() };
        let (layout, mut picture) =
            if time >= 1.0 { trimmed.stage(view, title, row) } else { self.stage(view, title, row) };
        let grid = &layout.grid;
        let track = grid.track(row);
        let share = to_f64(self.trace.delta()) * eased(between(time, 0.0, 0.7));
        let mut reaches = Path::new();
        for sum in grid.distinct(&list.kept).filter(|_| share > 0.0) {
            let length = (sum as f64 * share * grid.cell_width).min(track.right() - grid.x(sum));
            reaches.rect(Area::new(grid.x(sum), track.y - 2.0, length, track.height + 4.0));
        }
        picture.under.path(reaches, Fill::solid(Colour::Focus).translucent(0.3));

        let fall = eased(between(time, 1.0, 2.0)) * (track.height + 4.0).min(FOOTER + track.height / 2.0);
        let doomed = between(time, 0.7, 1.0);
        let fallen = grid.moved(0.0, fall);
        picture.under.faded(doomed, |layer| {
            if doomed > 0.0 {
                layer.path(fallen.stripes(row, &list.dropped), Colour::Bad);
                fallen.draw_values(layer, row, &list.dropped, Colour::Bad, &self.trace.weights, 0);
            }
        });
        self.write_out(&layout, &mut picture, doomed);
        picture
    }

    /// Each sum of the merged list can be picked.
    pub fn offered(&self, view: View) -> Picture {
        let (layout, mut picture) = self.stage(view, "Trim", self.count);
        self.write_out(&layout, &mut picture, 0.0);
        let slots = layout.chips.slots(layout.below, self.sums(self.count).len());
        picture.pieces.extend(slots.map(|(index, slot)| Piece::new((SUM, index), slot, Fill::NONE, String::new())));
        picture
    }

    pub fn answered(&self, view: View) -> Picture {
        let (layout, mut picture) = self.stage(view, "The largest sum kept is the answer", 0);
        picture.over.rect(layout.grid.frame(self.count, self.trace.answer()), Fill::CURSOR);
        self.trace.draw_gauge(&mut picture, Area { height: GAUGE_HEIGHT, ..layout.below });
        picture
    }

    /// The rows, with the number of the row that is `lit` marked.
    fn stage(&self, view: View, title: &str, lit: usize) -> (Layout, Picture) {
        let trace = &self.trace;
        let layout = Layout::new(trace, view);
        let Layout { all, margin, grid, .. } = &layout;
        let mut picture = Picture::default();
        let target = format!("target {}", trace.show(trace.target));
        let style = Text::BODY.sized(if view.is_narrow() { 11.0 } else { 15.0 }).strong().focus().end();
        let line = Area { height: TITLE_LINE - 2.0, ..*all };
        let end = if view.is_narrow() { all.right() } else { grid.area().right().max(all.centre().0) };
        draw_title(&mut picture.under, Area { width: end - style.width(&target) - 4.0 - all.x, ..line }, title);
        picture.under.text((end, line.centre().1), target, style);
        grid.draw_headings(&mut picture.under, &trace.weights, trace.target);
        margin.draw_top(&mut picture.under, grid, grid.area());
        picture.under.text(
            (all.right(), grid.area().y + grid.row_height.max(11.0) / 2.0),
            "kept",
            Text::SMALL.muted().end(),
        );

        for row in grid.rows.clone() {
            if row > 0 {
                let number = margin.piece(grid, row, &trace.weights, row - 1).emphasised(Emphasis::lit_if(row == lit));
                picture.pieces.push(number.dimmed_if(row > self.count.max(lit)));
            }
            if row > self.count {
                grid.draw_unfilled(&mut picture.under, row);
                continue;
            }
            let exact = row.checked_sub(1).map_or(&[0][..], |index| &trace.rows[index].exact);
            picture.under.dimmed_if(row + 1 < lit, |layer| {
                grid.draw_blanks(layer, row, trace.target);
                layer.path(grid.stripes(row, exact), SPARED);
                let is_merging = row == self.count && !self.is_trimmed;
                let old = if is_merging { trace.list_before(row - 1) } else { self.sums(row) };
                if is_merging {
                    let new: Vec<u64> =
                        grid.distinct(self.sums(row)).filter(|sum| old.binary_search(sum).is_err()).collect();
                    grid.draw_new(layer, row, &new, colour(row - 1), Some((&trace.weights, 0)));
                }
                grid.draw_new(layer, row, old, grid.ticked_colour(), Some((&trace.weights, 0)));
            });
            let y = grid.track(row).centre().1;
            if row > 0 && (grid.row_height >= Text::SMALL.size || (row == self.count && y > grid.area().y + 22.0)) {
                let style = if row == self.count { Text::SMALL.strong() } else { Text::SMALL.muted() };
                picture.under.text(
                    (all.right(), y),
                    format!("{} of {}", self.sums(row).len(), exact.len()),
                    style.end(),
                );
            }
        }
        (layout, picture)
    }

    /// Once the sums that the trim drops are half `doomed`, they are struck out.
    fn write_out(&self, layout: &Layout, picture: &mut Picture, doomed: f64) {
        let look = |sum: u64| match self.count.checked_sub(1).filter(|_| !self.is_trimmed) {
            Some(index) if doomed > 0.5 && !self.trace.rows[index].keeps(sum) => None,
            Some(index) if self.trace.list_before(index).binary_search(&sum).is_err() => Some(colour(index)),
            _ => Some(Colour::GoodWash),
        };
        layout.chips.draw(&mut picture.under, layout.below, &self.trace.weights, self.sums(self.count), look);
    }
}
