//! Filling the table a cell at a time. Two cells of the row above settle each, and they are shown enlarged.

use evenkeel_scene::{Area, Colour, Dash, Fill, Layer, Picture, Piece, Stroke, Text, colour, text_width};

use super::{
    asking,
    layout::Layout,
    sheet::{Cell, Sheet, cursor},
};
use crate::story::Step;

const COPY: u8 = 7;
/// The arrow from a cell that is not ticked.
const DEAD_END: Stroke = Stroke::WEAK_ARROW.dashed(Dash::Dots);

pub fn cell(sheet: &Sheet, cell: Cell) -> Step {
    let Cell { row, sum } = cell;
    let filled = sum.checked_sub(1).map_or(Cell::end_of(row - 1), |sum| Cell { row, sum });
    let before = Sheet { filled, in_play: row - 1..=row, lit: Some(row), ..sheet.clone() };
    let after = Sheet { filled: cell, ..before.clone() };
    let mut beats = vec![before.beat(0.35, move |sheet, layout, picture| draw(sheet, layout, picture, cell))];
    let is_ticked = |&source: &u64| sheet.round().table.reaches(row - 1, source);
    if let Some(source) = sources(sheet, cell).into_iter().flatten().find(is_ticked) {
        beats.push(before.beat(0.5, move |sheet, layout, picture| {
            draw(sheet, layout, picture, cell);
            let shade = if source == sum { Colour::GoodWash } else { colour(sheet.round().items[row - 1]) };
            let [from, to] = [(row - 1, source), (row, sum)].map(|(row, sum)| layout.grid.frame(row, sum).shrunk(1.5));
            let copy = Piece::new((COPY, 0), to, Fill::solid(shade).translucent(0.7), String::new());
            picture.pieces.push(copy.coming_from(from));
        }));
    }
    beats.push(after.beat(0.3, move |sheet, layout, picture| draw(sheet, layout, picture, cell)));
    let step = after.step("cell", sheet.trace.narrate_cell(sheet.round(), cell), beats);
    // A row is asked for as a whole, before any of its cells is shown.
    if sum == 0 { asking::about_row(step, sheet, row) } else { step }
}

/// The sums in the row above that lead here: without the row's number, and with it.
fn sources(sheet: &Sheet, cell: Cell) -> [Option<u64>; 2] {
    [Some(cell.sum), cell.sum.checked_sub(sheet.round().weight_of(cell.row))]
}

fn draw(sheet: &Sheet, layout: &Layout, picture: &mut Picture, cell: Cell) {
    let grid = &layout.grid;
    let goal = grid.frame(cell.row, cell.sum);
    for sum in sources(sheet, cell).into_iter().flatten() {
        let source = grid.frame(cell.row - 1, sum);
        picture.over.rect(source, Stroke::SOURCE);
        if sum < cell.sum {
            let stroke = if sheet.round().table.reaches(cell.row - 1, sum) { Stroke::ARROW } else { DEAD_END };
            let corner = (source.centre().0, goal.centre().1);
            picture.over.arrow((corner.0, source.bottom()), corner, (goal.x, corner.1), stroke);
        }
    }
    picture.pieces.push(cursor(grid, cell));
    let outcome = draw_sources(sheet, layout, &mut picture.under, cell);
    let answer = (cell <= sheet.filled).then(|| sheet.round().table.reaches(cell.row, cell.sum));
    draw_enlarged(&mut picture.under, outcome, &sheet.trace.show(cell.sum), answer, "this row");
}

/// Enlarges the two cells above, and gives the place for a third.
pub fn draw_sources(sheet: &Sheet, layout: &Layout, layer: &mut Layer, cell: Cell) -> Area {
    const BETWEEN: f64 = 30.0;
    let space = layout.space().inset(0.0, 8.0, 0.0, 2.0).narrowed(440.0);
    let space = Area { height: space.height.min(58.0), ..space };
    let [first, second, third] = [0, 1, 2].map(|place| space.cell(place, 3, 1, BETWEEN));
    let number = sheet.trace.show(sheet.round().weight_of(cell.row));
    let [without, with] = sources(sheet, cell);
    for (place, source, way) in [(first, with, "with"), (second, without, "without")] {
        let is_ticked = source.is_some_and(|sum| sheet.round().table.reaches(cell.row - 1, sum));
        let sum = source.map_or("below 0".into(), |sum| sheet.trace.show(sum));
        draw_enlarged(layer, place, &sum, Some(is_ticked), &format!("{way} {number}"));
    }
    third
}

/// `is_ticked` is `None` while that is not known.
fn draw_enlarged(layer: &mut Layer, place: Area, sum: &str, is_ticked: Option<bool>, caption: &str) {
    const CAPTION: f64 = 17.0;
    let has_caption = place.height >= 2.0 * CAPTION;
    let tile = place.inset(0.0, 0.0, 0.0, if has_caption { CAPTION } else { 0.0 });
    let (fill, sign) = match is_ticked {
        Some(true) => (Fill::GOOD, "✓"),
        Some(false) => (Fill::WASH, "✗"),
        None => (Fill::solid(Colour::Card), "?"),
    };
    layer.rect(tile, fill.outlined(Stroke::SOURCE));
    let words = format!("{sum} {sign}");
    let size = (tile.width / text_width(&words, 1.0)).min(tile.height - 2.0).min(18.0).floor();
    if size >= 9.0 {
        layer.text(tile.centre(), words, Text::BODY.sized(size).strong());
    }
    if has_caption {
        layer.text_within(
            tile.width + 24.0,
            (tile.centre().0, tile.bottom() + 10.0),
            caption.into(),
            Text::BODY.halo(),
        );
    }
}
