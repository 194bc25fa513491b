//! One round's table at one moment, and the picture of it that each step adds its own marks to.

use std::{ops::RangeInclusive, rc::Rc};

use evenkeel_scene::{Beat, Emphasis, Fill, Layer, Picture, Piece, Table, View, colour, figure, words};
use evenkeel_solver::structures::sum_table::TracebackStep;

use super::{
    LISTING, Round, Trace,
    layout::{Layout, MANY_ROWS},
    opening,
    walk::draw_trail,
};
use crate::{
    lessons::subset_sum::{grid::Grid, margin::ITEM},
    story::Step,
};

const CURSOR: u8 = 21;
/// The opacity of a row that is not in play, which must still be readable.
pub const OUT_OF_PLAY: f64 = 0.62;

/// Cells compare in the order in which the table is filled.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cell {
    pub row: usize,
    pub sum: u64,
}

impl Cell {
    pub fn end_of(row: usize) -> Self {
        Self { row, sum: u64::MAX }
    }
}

#[derive(Clone)]
pub struct Sheet {
    pub trace: Rc<Trace>,
    /// Which round it is.
    pub index: usize,
    pub title: &'static str,
    /// The last cell that has been filled in.
    pub filled: Cell,
    /// The other rows are dimmed.
    pub in_play: RangeInclusive<usize>,
    /// The row whose number the step is about.
    pub lit: Option<usize>,
    /// How many rows the walk back has climbed.
    pub climbed: usize,
}

impl Sheet {
    /// The full table, before the walk back.
    pub fn new(trace: &Rc<Trace>, index: usize) -> Self {
        let last_row = trace.rounds[index].last_row();
        let (filled, in_play) = (Cell::end_of(last_row), 0..=last_row);
        Self { trace: trace.clone(), index, title: "Which sums can be made?", filled, in_play, lit: None, climbed: 0 }
    }

    pub fn round(&self) -> &Round {
        &self.trace.rounds[self.index]
    }

    pub fn layout(&self, view: View) -> Layout<'_> {
        Layout::new(&self.trace, Some(self.round()), view)
    }

    pub fn walked(&self) -> &[TracebackStep] {
        &self.round().walk[..self.climbed]
    }

    /// A beat that ends on this sheet, with whatever `add` draws on it.
    pub fn beat(&self, seconds: f64, add: impl Fn(&Self, &Layout, &mut Picture) + 'static) -> Beat {
        let sheet = self.clone();
        Beat::to(seconds, move |view| sheet.picture(view, |layout, picture| add(&sheet, layout, picture)))
    }

    /// A step that ends with the table filled as far as this sheet is.
    pub fn step(&self, line: &'static str, narration: String, mut beats: Vec<Beat>) -> Step {
        // A tall table takes many steps, and by its second round none of them is new.
        if self.index > 0 && self.trace.weights.units.len() > MANY_ROWS {
            beats.iter_mut().for_each(|beat| beat.seconds /= 2.0);
        }
        let mut figures = opening::figures(&self.trace);
        figures.push(figure("Round", format!("{} of {}", self.index + 1, self.trace.k - 1)));
        let sheet = self.clone();
        Step::new(LISTING.at(line), narration, beats).with_figures(figures).with_table(move || sheet.as_text())
    }

    pub fn picture(&self, view: View, add: impl FnOnce(&Layout, &mut Picture)) -> Picture {
        let layout = self.layout(view);
        let mut picture = layout.stage(self.title);
        let grid = &layout.grid;
        layout.margin.draw_top(&mut picture.under, grid, grid.area());
        for row in grid.rows.clone() {
            let is_dimmed = !self.in_play.contains(&row) && row <= self.filled.row;
            picture.under.faded(if is_dimmed { OUT_OF_PLAY } else { 1.0 }, |layer| self.draw_row(layer, grid, row));
        }
        layout.draw_groups(&mut picture, self.index);
        self.draw_numbers(&mut picture, &layout);
        draw_trail(&mut picture.under, grid, self.round(), self.walked());
        add(&layout, &mut picture);
        self.draw_pointed(&mut picture, grid, view);
        picture
    }

    pub fn draw_row(&self, layer: &mut Layer, grid: &Grid, row: usize) {
        let round = self.round();
        if (Cell { row, sum: grid.last() }) > self.filled {
            grid.draw_unfilled(layer, row);
        }
        if row > self.filled.row {
            return;
        }
        let last = if row == self.filled.row { self.filled.sum } else { u64::MAX };
        let filled = |sums: &[u64]| sums.partition_point(|&sum| sum <= last);
        grid.draw_blanks(layer, row, last);
        if grid.is_fine() && !self.in_play.contains(&row) {
            // Stripes of two colours overlap, and would show through each other when dimmed.
            return grid.draw_ticks(layer, row, round.sums(row));
        }
        // A number that drops into its group passes over the rows that the walk has left, so they have no words.
        let is_left = row + self.climbed > round.last_row() || row > *self.in_play.end();
        let shade = if row == 0 { grid.ticked_colour() } else { colour(round.items[row - 1]) };
        let new = round.new_sums(row);
        grid.draw_new(layer, row, &new[..filled(new)], shade, (!is_left).then_some((&self.trace.weights, 0)));
        if row > 0 {
            let kept = round.sums(row - 1);
            grid.draw_ticks(layer, row, &kept[..filled(kept)]);
        }
    }

    /// Each number is beside its row, unless the walk has taken it to its group.
    fn draw_numbers(&self, picture: &mut Picture, layout: &Layout) {
        let round = self.round();
        for (row, &item) in (1..).zip(&round.items) {
            let number = layout.margin.piece(&layout.grid, row, &self.trace.weights, item);
            match self.walked().iter().find(|step| step.row == row) {
                Some(&step) if step.taken => {
                    picture.under.rect(number.area, Fill::VACANT);
                    picture.pieces.push(layout.bar(
                        ITEM,
                        item,
                        round.after(step),
                        layout.lane(layout.lanes, self.index),
                    ));
                }
                _ => {
                    let number = number.emphasised(Emphasis::lit_if(self.lit == Some(row)));
                    picture.pieces.push(number.dimmed_if(row > self.filled.row.max(self.lit.unwrap_or(0))));
                }
            }
        }
    }

    /// Names the subset behind the ticked cell under the pointer, and shows the walk that finds it.
    fn draw_pointed(&self, picture: &mut Picture, grid: &Grid, view: View) {
        let round = self.round();
        let Some((row, sum)) = view.pointer.and_then(|pointer| grid.cell_at(pointer)) else { return };
        if (Cell { row, sum }) <= self.filled && round.table.reaches(row, sum) {
            let walk = round.walk_from(row, sum);
            draw_trail(&mut picture.tip, grid, round, &walk);
            let words = format!("{} makes {}", self.trace.weights.set(&round.taken_by(&walk)), self.trace.show(sum));
            picture.tooltip(view, grid.frame(row, sum).centre(), &words);
        }
    }

    fn as_text(&self) -> Table {
        let (round, trace) = (self.round(), &self.trace);
        let rows = (1..=self.filled.row).map(|row| {
            let sums = round.new_sums(row).iter().filter(|&&sum| Cell { row, sum } <= self.filled);
            [row.to_string(), trace.show(round.weight_of(row)), words::list(sums.map(|&sum| trace.show(sum)))]
        });
        Table::new(["Row", "Its number", "Sums that become possible"], rows)
    }
}

/// The frame round the cell that a step is about.
pub fn cursor(grid: &Grid, Cell { row, sum }: Cell) -> Piece {
    Piece::cursor((CURSOR, 0), grid.frame(row, sum))
}
