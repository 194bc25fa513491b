//! Puts questions to the steps, and draws the stage while each is open.

use evenkeel_scene::{Fill, Picture, Piece, Stroke, View, colour};

use super::{
    close_up::draw_sources,
    layout::Layout,
    probe,
    questions::is_picked_in,
    sheet::{Cell, Sheet, cursor},
    walk::draw_choices,
};
use crate::{
    lessons::subset_sum::grid::{Grid, LEAST_TO_PICK},
    story::Step,
};

/// A cell that can be picked.
pub const OFFER: u8 = 20;
const ROW_NAME: u8 = 11;
/// A mouse can hit a smaller cell than a finger can.
const LEAST_TO_CLICK: f64 = 16.0;

pub fn about_row(step: Step, sheet: &Sheet, row: usize) -> Step {
    let sheet = Sheet { filled: Cell::end_of(row - 1), in_play: row - 1..=row, lit: Some(row), ..sheet.clone() };
    let asked = sheet.clone();
    step.with_question(move || asked.trace.ask_row(asked.round(), row)).asked_over(move |view| {
        let kept = |grid: &Grid, picture: &mut Picture| {
            grid.draw_blanks(&mut picture.under, row, grid.last());
            grid.draw_ticks(&mut picture.under, row, sheet.round().sums(row - 1));
        };
        offer(&sheet, view, row, row, kept, |_, _| {})
    })
}

pub fn about_probe(step: Step, sheet: &Sheet, index: usize) -> Step {
    let (sheet, asked) = (sheet.clone(), sheet.clone());
    step.with_question(move || asked.trace.ask_probe(asked.round(), index)).asked_over(move |view| {
        let row = sheet.round().last_row();
        let misses = |grid: &Grid, picture: &mut Picture| probe::draw_misses(&sheet, grid, picture, index);
        offer(&sheet, view, row, row, misses, |layout, picture| {
            if index > 0 {
                probe::draw(&sheet, layout, picture, index, (index - 1) as f64);
            }
        })
    })
}

/// `sheet` is as the walk finds it.
pub fn about_walk(step: Step, sheet: &Sheet) -> Step {
    let traceback = sheet.round().walk[sheet.climbed];
    let here = Cell { row: traceback.row, sum: traceback.sum };
    let (sheet, asked) = (sheet.clone(), sheet.clone());
    step.with_question(move || asked.trace.ask_walk(asked.round(), traceback)).asked_over(move |view| {
        let place = |grid: &Grid, picture: &mut Picture| picture.pieces.push(cursor(grid, here));
        offer(&sheet, view, here.row, here.row - 1, place, |layout, picture| {
            draw_choices(&sheet, layout, picture);
            if !is_picked_in(sheet.round()) {
                draw_sources(&sheet, layout, &mut picture.under, here);
            }
        })
    })
}

/// Offers the cells of one row. If they are too small to pick, only `row` and the one above are drawn, enlarged.
/// `on_cells` adds to either picture, and `on_stage` only to the whole stage.
fn offer(
    sheet: &Sheet,
    view: View,
    row: usize,
    offered: usize,
    on_cells: impl Fn(&Grid, &mut Picture),
    on_stage: impl Fn(&Layout, &mut Picture),
) -> Picture {
    // A tooltip would give the answer away.
    let view = View { pointer: None, ..view };
    let layout = sheet.layout(view);
    let least = if view.is_narrow() { LEAST_TO_PICK } else { LEAST_TO_CLICK };
    let is_picked = is_picked_in(sheet.round());
    let (mut picture, grid) = if is_picked && layout.grid.cell_width.min(layout.grid.row_height) < least {
        excerpt(sheet, &layout, row)
    } else {
        (sheet.picture(view, on_stage), layout.grid)
    };
    on_cells(&grid, &mut picture);
    for sum in grid.sums().take_while(|_| is_picked) {
        let area = grid.frame(offered, sum).shrunk(if grid.cell_width < LEAST_TO_PICK { 1.0 } else { 1.5 });
        picture.pieces.push(Piece::new((OFFER, sum as usize), area, Fill::NONE, String::new()));
    }
    picture
}

fn excerpt(sheet: &Sheet, layout: &Layout, row: usize) -> (Picture, Grid) {
    let (round, trace) = (sheet.round(), &sheet.trace);
    let room = layout.all.inset(layout.grid.area().x - layout.all.x, 0.0, 0.0, 0.0);
    let grid = Grid::wrapped(room, row.saturating_sub(1)..=row, round.last_shown());
    let mut picture = Picture::default();
    if let Some(column) = grid.column(trace.target()) {
        picture.under.rect(column, Stroke::SOURCE);
    }
    grid.draw_headings(&mut picture.under, &trace.weights, trace.target());
    for row in grid.rows.clone() {
        sheet.draw_row(&mut picture.under, &grid, row);
        for (line, run) in grid.runs.iter().enumerate() {
            let place = layout.margin.place(&grid, run.area, row);
            match row.checked_sub(1).map(|index| round.items[index]) {
                Some(item) => {
                    let key = (ROW_NAME, 2 * line + row % 2);
                    picture.pieces.push(Piece::new(key, place, colour(item), trace.weights.label(item)));
                }
                None => layout.margin.draw_top(&mut picture.under, &grid, run.area),
            }
        }
    }
    (picture, grid)
}
