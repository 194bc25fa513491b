//! Filling the table, a row at a time.

use evenkeel_scene::{Area, Colour, Picture, Stroke, Text};

use super::{
    asking, cut,
    layout::Layout,
    sheet::{Cell, Sheet},
};
use crate::{
    lessons::subset_sum::slide::{self, Slide},
    story::Step,
};

/// A copy of a number, which shows how a sum is made.
const PART: u8 = 6;

pub fn start(sheet: &Sheet) -> Step {
    let title = if sheet.index == 0 { sheet.title } else { cut::NEXT_ROUND };
    let sheet = Sheet { title, filled: Cell::end_of(0), ..sheet.clone() };
    let mut beats = Vec::from_iter(sheet.index.checked_sub(1).map(|before| cut::close_up_rows(&sheet.trace, before)));
    beats.push(sheet.beat(if sheet.index == 0 { 1.0 } else { 0.4 }, |sheet, layout, picture| {
        let (target, last) = (sheet.trace.target(), sheet.round().table.last_column());
        let [target, more, last] = [target, last - target, last].map(|sum| sheet.trace.show(sum));
        let words = format!("stop at {target} + {more} = {last}: larger sums are too far");
        layout.draw_note(picture, layout.grid.area().right(), words, Colour::Muted);
    }));
    sheet.step("start", sheet.trace.narrate_start(sheet.index), beats)
}

/// If the row `is_begun` cell by cell, its question has been asked.
pub fn row(sheet: &Sheet, row: usize, is_begun: bool) -> Step {
    let before = Sheet { filled: Cell::end_of(row - 1), in_play: row - 1..=row, lit: Some(row), ..sheet.clone() };
    let after = Sheet { filled: Cell::end_of(row), ..before.clone() };
    let mut beats = slide::beats(move |view, time| {
        before.picture(view, |layout, picture| {
            let (round, weights) = (before.round(), &before.trace.weights);
            let (item, above, words_y) = (round.items[row - 1], round.sums(row - 1), layout.space().y + 13.0);
            Slide { grid: &layout.grid, weights, row, item, above, words_y }.draw(picture, time);
        })
    });
    beats.push(after.beat(0.6, move |sheet, layout, picture| draw_example(sheet, layout, picture, row)));
    let step = after.step("row", sheet.trace.narrate_row(sheet.round(), row), beats);
    if is_begun { step } else { asking::about_row(step, sheet, row) }
}

/// Shows what a tick means: under the table, the numbers behind one new sum reach exactly to its column.
fn draw_example(sheet: &Sheet, layout: &Layout, picture: &mut Picture, row: usize) {
    const STYLE: Text = Text::BODY.sized(15.0).strong().halo();
    let (round, grid, space) = (sheet.round(), &layout.grid, layout.space());
    let height = (0.36 * space.height).min(24.0);
    let band = Area::new(space.x, space.y + 0.3 * height, space.width, height);
    let words_at = |words: &str, x: f64| {
        let reach = STYLE.width(words) / 2.0;
        (x.min(layout.all.right() - reach).max(layout.all.x + reach), band.bottom() + 11.0)
    };
    let has_room = band.bottom() + 18.0 <= space.bottom();
    let Some(&sum) = round.new_sums(row).iter().min_by_key(|sum| sum.abs_diff(sheet.trace.target())) else {
        let words = format!("no new sum up to {}", sheet.trace.show(round.table.last_column()));
        return layout.draw_note(picture, space.x, words, Colour::Muted);
    };
    picture.pieces.extend(layout.bars(PART, &round.taken_by(&round.walk_from(row, sum)), band));
    let frame = grid.frame(row, sum);
    picture.over.rect(frame, Stroke::BRACKET);
    picture.over.line((grid.x(sum), frame.bottom()), (grid.x(sum), band.bottom()), Stroke::BRACKET);
    if has_room {
        let words = format!("{} can be made", sheet.trace.show(sum));
        picture.over.text(words_at(&words, grid.x(sum) - STYLE.width(&words) / 2.0), words, STYLE);
    }
}
