//! Tables whose columns only spaces separate.

use crate::read::{Cells, Fault, heading::Heading, text::lines, vocabulary};

const MOST_HEADINGS: usize = 200;
/// A table without headings has at most a label, a size and a count. Longer lines are a wrapped run of numbers.
const MOST_BARE_COLUMNS: usize = 3;
/// If one column is always this many times smaller than another, the lines are unlikely to be a wrapped run of numbers.
const UNLIKE_BY: f64 = 3.0;
/// Fewer lines than this may count 1, 2, … by chance.
const FEWEST_NUMBERED: usize = 3;

/// Reads the text as a table, if its first line has headings for both sizes and quantities.
pub fn headed_table(text: &str) -> Option<Result<Cells, Fault>> {
    let (_, top) = lines(text).next()?;
    let is_aligned = top.contains("  ");
    let split = |line| -> Vec<&str> {
        str::split(line, if is_aligned { "  " } else { " " }).map(str::trim).filter(|cell| !cell.is_empty()).collect()
    };
    let headings: Vec<Heading> = split(top).into_iter().take(MOST_HEADINGS).map(Heading::new).collect();
    let has = |list| headings.iter().any(|heading| heading.is(list));

    let is_table =
        vocabulary::SIZES.into_iter().any(has) && has(vocabulary::QUANTITY) && !top.contains([',', ';', '\t', '|']);
    if !is_table || lines(text).any(|(_, line)| split(line).len() != headings.len()) {
        return None;
    }
    let mut cells = Cells::default();
    Some(lines(text).try_for_each(|(number, line)| cells.push(number, split(line))).map(|()| cells))
}

fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split(' ').filter(|word| !word.is_empty())
}

/// The numbers in each column, if every line has equally many, and more than one.
fn columns(lines: &[&str]) -> Option<Vec<Vec<f64>>> {
    let number = |word: &str| word.parse::<f64>().ok();
    let rows: Vec<Vec<f64>> = lines.iter().map(|line| words(line).map(number).collect()).collect::<Option<_>>()?;
    let width = rows.first()?.len();
    let is_even = width > 1 && rows.iter().all(|row| row.len() == width);
    is_even.then(|| (0..width).map(|column| rows.iter().map(|row| row[column]).collect()).collect())
}

pub fn is_grid(lines: &[&str]) -> bool {
    columns(lines).is_some()
}

/// Whether one column seems to count the others, as in `2400 2`, or to number the lines.
pub fn has_unlike_columns(lines: &[&str]) -> bool {
    let Some(columns) = columns(lines).filter(|columns| columns.len() <= MOST_BARE_COLUMNS) else { return false };
    let numbers_the_lines =
        lines.len() >= FEWEST_NUMBERED && columns[0].iter().enumerate().all(|(row, &own)| own == (row + 1) as f64);
    let is_dwarfed = |small: &[f64], large: &[f64]| {
        let largest = small.iter().copied().fold(1.0, f64::max);
        small.iter().all(|own| own.fract() == 0.0) && large.iter().all(|&own| own >= UNLIKE_BY * largest)
    };
    numbers_the_lines || columns.iter().any(|small| columns.iter().any(|large| is_dwarfed(small, large)))
}

/// Makes a cell of each word.
pub fn grid(text: &str) -> Result<Cells, Fault> {
    let mut cells = Cells::default();
    lines(text).try_for_each(|(number, line)| cells.push(number, words(line)))?;
    Ok(cells)
}
