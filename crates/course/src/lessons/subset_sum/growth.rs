//! The same numbers, made ten times larger at each step: the table grows, but the count of reachable sums does not.

use evenkeel_model::{Error, Weights, limits};
use evenkeel_scene::{Area, Colour, Picture, Piece, Table, Text, View, colour, figure};
use evenkeel_solver::classic::rbksp::last_column;
use serde::{Deserialize, Serialize};

use super::{
    grid::{Grid, HEADINGS},
    margin::Margin,
    trimming::every_sum,
};
use crate::story::legacy::{Caption, Listing, Story};

const FACTORS: [u64; 4] = [1, 10, 100, 1000];
const BAR: u8 = 10;
const BAR_PITCH: f64 = 22.0;

const LISTING: Listing = Listing {
    title: "The size of the first table",
    lines: &[
        "rows ← n + 1",
        "columns ← target + 1 + the smaller of the target and the largest number",
        "cells ← rows × columns",
    ],
};

#[derive(Serialize, Deserialize)]
pub struct Growth {
    weights: Weights,
    k: usize,
    /// For each number, the sums that it and those before it can make, before they are multiplied.
    sums: Vec<Vec<u64>>,
}

/// The first table of RBkSP for the numbers times some factor.
struct Scaled {
    factor: u64,
    weights: Weights,
    target: u64,
    last_column: u64,
}

impl Scaled {
    fn cells(&self) -> u128 {
        (self.weights.units.len() as u128 + 1) * u128::from(self.last_column + 1)
    }
}

impl Growth {
    pub fn of(weights: Weights, k: usize) -> Result<Self, Error> {
        let most = limits::TOTAL / FACTORS[FACTORS.len() - 1];
        if weights.total() > most {
            return Err(Error::at("weights", format!("this view takes a total of up to {}", weights.show(most))));
        }
        Ok(Self { sums: every_sum(&weights, weights.total())?, weights, k })
    }

    fn scaled(&self, step: usize) -> Scaled {
        let factor = FACTORS[step];
        let units: Vec<u64> = self.weights.units.iter().map(|weight| weight * factor).collect();
        let weights = Weights { units, scale: self.weights.scale };
        let target = weights.total() / self.k as u64;
        Scaled { factor, last_column: last_column(&weights.units, target), target, weights }
    }

    /// The ticks in the row of the number with this index.
    fn ticks(&self, scaled: &Scaled, index: usize) -> impl Iterator<Item = u64> {
        self.sums[index].iter().map(|sum| sum * scaled.factor).take_while(|&sum| sum <= scaled.last_column)
    }

    fn draw_table(&self, picture: &mut Picture, area: Area, scaled: &Scaled) {
        let (margin, room) = Margin::split(area, &self.scaled(FACTORS.len() - 1).weights);
        let grid = Grid::whole(room.inset(0.0, HEADINGS, 0.0, 0.0), self.sums.len(), scaled.last_column);
        grid.draw_headings(&mut picture.under, &scaled.weights, scaled.target);
        margin.draw_top(picture, &grid, grid.runs[0].area);
        grid.draw_track(&mut picture.under, 0);
        picture.under.path(grid.stripes(0, [0]), Colour::Good);
        for index in 0..self.sums.len() {
            picture.pieces.push(margin.piece(&grid, index + 1, &scaled.weights, index));
            grid.draw_track(&mut picture.under, index + 1);
            picture.under.path(grid.stripes(index + 1, self.ticks(scaled, index)), Colour::Good);
        }
    }

    /// The sizes of the tables so far, to one scale.
    fn draw_sizes(&self, picture: &mut Picture, area: Area, step: usize) {
        let size = |step: usize| format!("{} cells", grouped(self.scaled(step).cells()));
        let last = FACTORS.len() - 1;
        let left = Text::BODY.width(&format!("× {}", grouped(FACTORS[last].into()))) + 6.0;
        let right = Text::BODY.width(&size(last)) + 6.0;
        for (place, &factor) in FACTORS.iter().enumerate().take(step + 1) {
            let line = area.cell(place, 1, FACTORS.len(), 0.0);
            let style = if place == step { Text::BODY.strong() } else { Text::BODY.muted() };
            picture.under.text((line.x, line.centre().1), format!("× {}", grouped(factor.into())), style.start());
            picture.under.text((line.right(), line.centre().1), size(place), style.end());
            let lane = line.inset(left, 3.0, right, 3.0);
            let share = self.scaled(place).cells() as f64 / self.scaled(step).cells() as f64;
            let bar = Area { width: (share * lane.width).max(1.5), ..lane };
            let piece = Piece::new((BAR, place), bar, colour(0), String::new());
            picture.pieces.push(piece.coming_from(Area { width: 0.0, ..bar }));
        }
    }
}

impl Story for Growth {
    fn steps(&self) -> usize {
        FACTORS.len()
    }

    fn phases(&self) -> Vec<(usize, String)> {
        FACTORS.iter().map(|&factor| format!("× {}", grouped(factor.into()))).enumerate().collect()
    }

    fn caption(&self, step: usize) -> Caption {
        let scaled = self.scaled(step);
        let cells = grouped(scaled.cells());
        let columns = grouped((scaled.last_column + 1).into());
        let size = format!("{} rows × {columns} columns = {cells} cells", self.sums.len() + 1);
        let ticks = self.ticks(&scaled, self.sums.len() - 1).count();
        let narration = match step {
            0 => format!(
                "The table has a column for every sum, possible or not: {size}. Its last row ticks {ticks} of them."
            ),
            _ => format!(
                "With every number multiplied by {} the puzzle is the same, but the table has {size}. Its last row \
                 still ticks only {ticks} of them.",
                grouped(scaled.factor.into())
            ),
        };
        let figures = vec![figure("Cells", cells), figure("Ticks in the last row", ticks)];
        Caption { narration, listing: &LISTING, line: Some(LISTING.lines.len() - 1), figures }
    }

    fn picture(&self, step: usize, view: View) -> Picture {
        let mut picture = Picture::default();
        let all = view.area();
        let (table, sizes) = all.split_top(all.height - BAR_PITCH * FACTORS.len() as f64 - 10.0, 10.0);
        self.draw_table(&mut picture, table, &self.scaled(step));
        self.draw_sizes(&mut picture, sizes, step);
        picture
    }

    fn table(&self, step: usize) -> Table {
        let row = |scaled: Scaled| [scaled.factor.into(), (scaled.last_column + 1).into(), scaled.cells()].map(grouped);
        Table::new(["Numbers multiplied by", "Columns", "Cells"], (0..=step).map(|step| row(self.scaled(step))))
    }
}

/// With commas between the thousands.
pub fn grouped(number: u128) -> String {
    match number / 1000 {
        0 => number.to_string(),
        thousands => format!("{},{:03}", grouped(thousands), number % 1000),
    }
}
