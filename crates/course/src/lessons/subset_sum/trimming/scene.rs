//! Draws each trimmed list as marks on a number line, over the sums that the untrimmed list has, and writes out the
//! current list.

use evenkeel_scene::{Area, Colour, Emphasis, Fill, Picture, Piece, Stroke, Text, View, colour};

use super::{Step, Trimming};
use crate::lessons::subset_sum::{
    grid::{Grid, HEADINGS, heading_width},
    margin::Margin,
};

pub const SUM: u8 = 10;
const GAUGE: u8 = 11;

/// A longer list shows only its largest sums.
pub const MOST_CHIPS: usize = 24;
const CHIP_HEIGHT: f64 = 30.0;
const CHIP_GAP: f64 = 4.0;
const CAPTION: f64 = 22.0;
const GAUGE_HEIGHT: f64 = 62.0;
const SPARED: Fill = Fill::solid(Colour::Edge).translucent(0.4);

impl Trimming {
    pub(super) fn draw(&self, step: Step, view: View) -> Picture {
        let mut picture = Picture::default();
        let all = view.area();
        let chips = Chips::fitting(self, all);
        let below = if step == Step::Answer { GAUGE_HEIGHT } else { CAPTION + chips.height };
        let (lists, below) = all.split_top(all.height - below - 4.0, 4.0);
        self.draw_lists(&mut picture, lists, step);
        match step {
            Step::Answer => self.draw_gauge(&mut picture, below),
            _ => self.draw_chips(&mut picture, below, &chips, step),
        }
        picture
    }

    /// A key that a sum keeps from list to list. Sums themselves may not fit a `usize`.
    pub(super) fn chip_number(&self, sum: u64) -> usize {
        self.rows.last().map_or(0, |row| row.exact.partition_point(|&other| other < sum))
    }

    fn draw_lists(&self, picture: &mut Picture, area: Area, step: Step) {
        let longest = self.rows.last().map_or(1, |row| row.exact.len());
        let counts_width = Text::SMALL.width(&format!("{longest} of {longest}")) + 10.0;
        let (margin, room) = Margin::split(area, &self.weights);
        let grid = Grid::whole(room.inset(0.0, HEADINGS, counts_width, 0.0), self.rows.len(), self.target);
        let table = grid.runs[0].area;
        grid.draw_headings(&mut picture.under, &self.weights, self.target);
        let heading = (area.right(), table.y + grid.row_height.max(Text::SMALL.size) / 2.0);
        picture.under.text(heading, "kept", Text::SMALL.muted().end());
        margin.draw_top(picture, &grid, table);
        grid.draw_track(&mut picture.under, 0);
        picture.under.path(grid.stripes(0, [0]), Colour::Good);

        let shown = self.rows_at(step);
        for (index, row) in self.rows.iter().enumerate() {
            let is_current = index + 1 == shown && step != Step::Answer;
            let piece = margin.piece(&grid, index + 1, &self.weights, index);
            picture.pieces.push(piece.emphasised(Emphasis::lit_if(is_current)));
            let track = grid.in_row(table, index + 1);
            if index >= shown {
                picture.under.rect(track, Stroke::DIVIDER);
                continue;
            }
            let sums = self.list_at(step, index);
            grid.draw_track(&mut picture.under, index + 1);
            picture.under.path(grid.stripes(index + 1, row.exact.iter().copied()), SPARED);
            picture.under.path(grid.stripes(index + 1, sums.iter().copied()), Colour::Good);
            if step == Step::Trim(index) {
                picture.over.path(grid.stripes(index + 1, row.dropped()), Colour::Bad);
            }
            let has_room = grid.row_height >= Text::SMALL.size;
            if has_room || (index + 1 == shown && track.y > table.y + 2.0 * Text::SMALL.size) {
                let style = if index + 1 == shown { Text::SMALL.strong() } else { Text::SMALL.muted() };
                let counts = format!("{} of {}", sums.len(), row.exact.len());
                picture.under.text((area.right(), track.centre().1), counts, style.end());
            }
        }
    }

    fn draw_chips(&self, picture: &mut Picture, area: Area, chips: &Chips, step: Step) {
        let index = self.rows_at(step).checked_sub(1);
        let sums: &[u64] = index.map_or(&[0], |index| &self.rows[index].merged);
        let hidden = sums.len().saturating_sub(MOST_CHIPS);
        let caption = if hidden == 0 { "the list".into() } else { format!("the list’s largest {MOST_CHIPS} sums") };
        picture.under.text((area.x, area.y + CAPTION / 2.0), caption, Text::SMALL.muted().start());
        let shelf = area.inset(0.0, CAPTION, 0.0, 0.0);
        for (place, &sum) in sums[hidden..].iter().enumerate() {
            let slot = chips.slot(shelf, place);
            let mut chip = Piece::new((SUM, self.chip_number(sum)), slot, Colour::GoodWash, self.show(sum));
            match step {
                Step::Merge(index) if self.list_before(index).binary_search(&sum).is_err() => {
                    chip.fill = colour(index).into();
                }
                Step::Trim(index) if !self.rows[index].keeps(sum) => {
                    chip.fill = Fill::NONE;
                    chip.emphasis = Emphasis::Faded;
                    let stroke = slot.shrunk(CHIP_GAP);
                    let strike = Stroke::new(Colour::Bad, 1.4);
                    picture.over.line((stroke.x, stroke.bottom()), (stroke.right(), stroke.y), strike);
                }
                _ => {}
            }
            picture.pieces.push(chip);
        }
    }

    /// Draws an enlarged scale from the guaranteed least answer to the best, with the answer on it.
    fn draw_gauge(&self, picture: &mut Picture, area: Area) {
        const BAR: f64 = 14.0;
        const KNOB: f64 = 20.0;
        let bar = Area::around(area.centre(), area.width.min(560.0) - KNOB, BAR);
        let slack = self.best() - self.promise();
        let share_lost = if slack == 0 { 0.0 } else { (self.best() - self.answer()) as f64 / slack as f64 };
        let x = bar.right() - share_lost * bar.width;
        picture.under.rect(bar, Fill::GOOD.translucent(0.6));
        let knob = Area::around((x, bar.centre().1), KNOB, KNOB);
        picture.pieces.push(Piece::new((GAUGE, 0), knob, Colour::Focus, String::new()).round());

        let below = bar.bottom() + 13.0;
        let half = bar.width / 2.0;
        let promise = format!("promise {}", self.show(self.promise()));
        let between = bar.width - 2.0 * (Text::BODY.width(&promise) + KNOB);
        picture.under.text_within(half, (bar.x, below), promise, Text::BODY.start());
        let best = format!("best {}", self.show(self.best()));
        picture.under.text_within(half, (bar.right(), below), best, Text::BODY.end());
        let scale = ["enlarged, on a scale of its own".to_owned(), "enlarged".to_owned()];
        picture.under.first_that_fits(between, (bar.centre().0, below), scale, Text::SMALL.muted());
        let style = Text::BODY.strong().focus();
        let answer = format!("answer {}", self.show(self.answer()));
        let reach = style.width(&answer) / 2.0;
        picture.over.text((x.min(area.right() - reach).max(area.x + reach), bar.y - 14.0), answer, style);
    }
}

/// How the sums of the present list are set out. It is the same at every step.
struct Chips {
    columns: usize,
    lines: usize,
    width: f64,
    height: f64,
}

impl Chips {
    fn fitting(story: &Trimming, area: Area) -> Self {
        const NARROWEST: f64 = 36.0;
        const WIDEST: f64 = 84.0;
        /// The largest share of the height that the list may take.
        const MOST: f64 = 0.44;
        let count = story.rows.iter().map(|row| row.merged.len()).max().unwrap_or(1).min(MOST_CHIPS);
        let least_width = (heading_width(&story.weights, story.target) + 3.0 * CHIP_GAP).max(NARROWEST);
        let lines = count.div_ceil((area.width / least_width).max(1.0) as usize);
        let columns = count.div_ceil(lines);
        let width = area.width.min(WIDEST.max(least_width) * columns as f64);
        Self { columns, lines, width, height: (CHIP_HEIGHT * lines as f64).min(MOST * area.height) }
    }

    fn slot(&self, shelf: Area, place: usize) -> Area {
        Area { width: self.width, ..shelf }.cell(place, self.columns, self.lines, CHIP_GAP)
    }
}
