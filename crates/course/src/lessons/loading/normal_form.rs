//! Two equivalent assignments sorted into one normal form, after the loading paper's Figures 1 to 3.

use evenkeel_scene::{Area, Fill, Picture, Piece, Stroke, Table, Text, View, colour, figure};

use crate::story::legacy::{Caption, Listing, Story};

const OBJECTS: usize = 5;
const BINS: usize = 4;
/// Objects 1 to 3 weigh the same, and bins 3 and 4 are the same size.
const OBJECT_BLOCKS: [usize; OBJECTS] = [0, 0, 0, 1, 2];
const BIN_BLOCKS: [usize; BINS] = [0, 1, 2, 2];
/// Each object's bin.
const ASSIGNMENTS: [[usize; OBJECTS]; 2] = [[0, 0, 1, 2, 3], [0, 1, 0, 3, 2]];

const BLOCKED: usize = 1;
const ROWS_SORTED: usize = 2;
const COLUMNS_SORTED: usize = 3;
const NARRATION: [&str; 5] = [
    "Two ways to put five objects into four boxes. A 1 says that the row’s object is in the column’s box. They look \
     different.",
    "But objects 1 to 3 weigh the same, and boxes 3 and 4 are the same size. Lines mark off these blocks: within one, \
     order means nothing.",
    "Sort the rows of each block, so that a 1 further left comes first. In the second matrix, objects 2 and 3 change \
     places.",
    "Sort the columns of each block, so that a 1 further up comes first. In the second matrix, boxes 3 and 4 change \
     places.",
    "Now the 1s lie in the same cells: both have this one normal form. A search that builds only normal forms skips \
     the second matrix and loses nothing.",
];
const LISTING: Listing = Listing {
    title: "Normal form",
    lines: &[
        "write the assignment as a matrix",
        "block equal objects and equal boxes",
        "sort the rows within each block",
        "sort the columns within each block",
        "same form, same assignment",
    ],
};

pub struct NormalForms;

/// One of the two assignment matrices, partly or fully sorted.
struct Matrix {
    /// The objects from top to bottom, and the bins from left to right.
    rows: Vec<usize>,
    columns: Vec<usize>,
    /// The column of each row's 1.
    ones: Vec<usize>,
}

impl Matrix {
    fn both(step: usize) -> [Self; 2] {
        ASSIGNMENTS.map(|assignment| Self::new(assignment, step))
    }

    fn new(bin_of: [usize; OBJECTS], step: usize) -> Self {
        let mut rows: Vec<usize> = (0..OBJECTS).collect();
        let mut columns: Vec<usize> = (0..BINS).collect();
        if step >= ROWS_SORTED {
            rows.sort_by_key(|&object| (OBJECT_BLOCKS[object], bin_of[object]));
        }
        if step >= COLUMNS_SORTED {
            columns.sort_by_key(|&own| (BIN_BLOCKS[own], rows.iter().position(|&object| bin_of[object] == own)));
        }
        let ones = rows.iter().filter_map(|&object| columns.iter().position(|&own| own == bin_of[object])).collect();
        Self { rows, columns, ones }
    }

    /// Row 0 and column 0 hold the headings.
    fn cell(panel: Area, row: usize, column: usize) -> Area {
        panel.cell(row * (BINS + 1) + column, BINS + 1, OBJECTS + 1, 0.0)
    }

    fn draw(&self, picture: &mut Picture, panel: Area, side: u8) {
        let cell = |row: usize, column: usize| Self::cell(panel, row, column).shrunk(panel.height * 0.008);
        for (row, (&object, &one)) in self.rows.iter().zip(&self.ones).enumerate() {
            let fill = colour(OBJECT_BLOCKS[object]);
            picture.pieces.push(Piece::new((side, object), cell(row + 1, 0), fill, format!("obj {}", object + 1)));
            picture.pieces.push(Piece::new((side, OBJECTS + object), cell(row + 1, one + 1), fill, "1".into()).round());
        }
        for (column, &own) in self.columns.iter().enumerate() {
            let key = (side, 2 * OBJECTS + own);
            picture.pieces.push(Piece::new(key, cell(0, column + 1), Fill::BOX, format!("box {}", own + 1)));
        }
        let corner = Self::cell(panel, 0, 0);
        picture.under.rect(panel.inset(corner.width, corner.height, 0.0, 0.0), Fill::WASH);
        picture.under.text(corner.centre(), ["A₁", "A₂"][usize::from(side)], Text::TITLE);
    }
}

fn mark_off_blocks(picture: &mut Picture, panel: Area) {
    for row in (1..OBJECTS).filter(|&row| OBJECT_BLOCKS[row] != OBJECT_BLOCKS[row - 1]) {
        picture.over.level(panel, Matrix::cell(panel, row + 1, 0).y, Stroke::BRACKET);
    }
    for column in (1..BINS).filter(|&column| BIN_BLOCKS[column] != BIN_BLOCKS[column - 1]) {
        let x = Matrix::cell(panel, 0, column + 1).x;
        picture.over.line((x, panel.y), (x, panel.bottom()), Stroke::BRACKET);
    }
}

impl Story for NormalForms {
    fn steps(&self) -> usize {
        NARRATION.len()
    }

    fn phases(&self) -> Vec<(usize, String)> {
        vec![(BLOCKED, "Blocks".into()), (ROWS_SORTED, "Rows".into()), (COLUMNS_SORTED, "Columns".into())]
    }

    fn caption(&self, step: usize) -> Caption {
        let [first, second] = Matrix::both(step);
        let differing = first.ones.iter().zip(&second.ones).filter(|(one, other)| one != other).count();
        Caption {
            narration: NARRATION[step].into(),
            listing: &LISTING,
            line: Some(step),
            figures: vec![figure("Rows that differ", differing)],
        }
    }

    fn picture(&self, step: usize, view: View) -> Picture {
        let mut picture = Picture::default();
        let all = view.area();
        for (side, matrix) in Matrix::both(step).iter().enumerate() {
            let panel = if all.height > all.width { all.cell(side, 1, 2, 12.0) } else { all.cell(side, 2, 1, 16.0) };
            let panel = panel.narrowed(1.2 * panel.height);
            matrix.draw(&mut picture, panel, side as u8);
            if step >= BLOCKED {
                mark_off_blocks(&mut picture, panel);
            }
        }
        picture
    }

    fn table(&self, step: usize) -> Table {
        let [first, second] = Matrix::both(step);
        let entry =
            |matrix: &Matrix, row: usize| format!("object {} in column {}", matrix.rows[row] + 1, matrix.ones[row] + 1);
        let rows = (0..OBJECTS).map(|row| [(row + 1).to_string(), entry(&first, row), entry(&second, row)]);
        Table::new(["Row", "A₁", "A₂"], rows)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_matrices_sort_into_one() {
        let [first, second] = Matrix::both(ROWS_SORTED);
        assert_ne!(first.ones, second.ones);
        let [first, second] = Matrix::both(COLUMNS_SORTED);
        assert_eq!(first.ones, second.ones);
    }
}
