//! A table of text with named columns: what an editor holds before anything is validated.

use evenkeel_model::error::Error;

use crate::{form::Form, values::Values};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Grid {
    pub columns: Vec<String>,
    /// A row may be shorter than the columns.
    pub rows: Vec<Vec<String>>,
}

/// One row, whose cells go by their columns' names.
pub struct Row<'a> {
    grid: &'a Grid,
    pub index: usize,
}

impl Form for Row<'_> {
    fn text(&self, column: &str) -> &str {
        self.grid.get(self.index, column)
    }
}

impl Grid {
    pub fn row(&self, index: usize) -> Row<'_> {
        Row { grid: self, index }
    }

    /// Reads every row. An error names the row, as an entry of `field`.
    pub fn read_rows<T>(&self, field: &str, read: impl Fn(Row) -> Result<T, Error>) -> Result<Vec<T>, Error> {
        let count = self.rows.len();
        let entry =
            |index| read(Row { grid: self, index }).map_err(|fault| Error::in_entry(field, index, count, fault));
        (0..count).map(entry).collect()
    }

    /// Empty where there is no such cell.
    pub fn get(&self, row: usize, column: &str) -> &str {
        self.raw(row, column).trim()
    }

    /// As typed, with any spaces round it.
    pub fn raw(&self, row: usize, column: &str) -> &str {
        let place = self.columns.iter().position(|own| own == column);
        place.and_then(|place| self.rows.get(row)?.get(place)).map_or("", String::as_str)
    }

    /// Adds the row and the column if need be.
    pub fn set(&mut self, row: usize, column: &str, text: String) {
        let place = self.columns.iter().position(|own| own == column).unwrap_or_else(|| {
            self.columns.push(column.to_owned());
            self.columns.len() - 1
        });
        self.rows.resize(self.rows.len().max(row + 1), Vec::new());
        let cells = &mut self.rows[row];
        cells.resize(cells.len().max(place + 1), String::new());
        cells[place] = text;
    }

    pub fn insert(&mut self, row: usize, cells: &[(&str, &str)]) {
        self.rows.insert(row, Vec::new());
        for &(column, text) in cells {
            self.set(row, column, text.to_owned());
        }
    }

    /// Writes one value a column, named `prefix.column`. Each cell ends in `*`, which a link need not escape.
    pub fn store(&self, prefix: &str, values: &mut Values) {
        for (place, column) in self.columns.iter().enumerate() {
            let cell = |row: &Vec<String>| {
                row.get(place).map_or(String::new(), |cell| cell.replace('_', "_u").replace('*', "_s")) + "*"
            };
            values.set(&format!("{prefix}.{column}"), self.rows.iter().map(cell).collect());
        }
    }

    pub fn load(prefix: &str, values: &Values) -> Self {
        let mut grid = Self::default();
        for (name, cells) in values.iter() {
            if let Some(column) = name.strip_prefix(prefix).and_then(|rest| rest.strip_prefix('.')) {
                for (row, cell) in cells.split_terminator('*').enumerate() {
                    grid.set(row, column, cell.replace("_s", "*").replace("_u", "_"));
                }
            }
        }
        grid
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_cell_survives_storing() {
        let mut grid = Grid::default();
        for (row, text) in ["", "*", "_s", "_u*_", "a.b", ""].into_iter().enumerate() {
            grid.set(row, "odd.name", text.into());
        }
        let mut values = Values::default();
        grid.store("rows", &mut values);
        assert_eq!(Grid::load("rows", &values), grid);
    }
}
