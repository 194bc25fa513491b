//! Someone's own job, from the fields of the Solve page or the command line to a result that they can use.

mod cuts;
mod json;
pub mod lineup;
pub mod picture;
pub mod plan;
pub mod settings;
pub mod summary;
pub mod teams;
pub mod trade;
mod verdict;

use evenkeel_import::{
    read::{Preview, items, items::Items},
    values::Values,
};
use evenkeel_model::{error::Error, limits, problem::Request};
use teams::Promise;
use trade::Trade;

pub struct Task {
    pub items: Items,
    pub request: Request,
    /// The row of the list behind each of the request's weights.
    rows: Vec<u32>,
    /// The rows that fit no bin.
    pub too_big: Vec<usize>,
    pub reading: Preview,
    pub trade: Trade,
    promises: Vec<Promise>,
}

/// Why there is no task. What was read is still there to be shown, with any question that would help.
pub struct Obstacle {
    pub error: Error,
    pub reading: Box<Preview>,
}

impl Task {
    /// From the Solve page's fields.
    pub fn new(values: &Values) -> Result<Self, Obstacle> {
        match items::from_fields(values) {
            Ok((items, reading)) => Self::of(items, values, reading),
            Err(reading) => {
                Err(Obstacle { error: Error::at("items", reading.problem.clone().unwrap_or_default()), reading })
            }
        }
    }

    pub fn of(mut items: Items, values: &Values, mut reading: Preview) -> Result<Self, Obstacle> {
        match Trade::of(values).and_then(|trade| Ok((trade, settings::request(&mut items, values)?))) {
            Ok((trade, (request, Selection { rows, too_big, promises }))) => {
                // After the colon come the file's own headings.
                let (ours, theirs) =
                    reading.opening.split_at(reading.opening.find(": ").unwrap_or(reading.opening.len()));
                reading.opening = trade.speak(ours) + theirs;
                let mut task = Self { items, request, rows, too_big, reading, trade, promises };
                task.reading.notes.extend(task.doubt_about_the_kerf(values));
                Ok(task)
            }
            Err(error) => Err(Obstacle { error, reading: Box::new(reading) }),
        }
    }

    /// In millionths.
    fn total(&self, rows: &[u32]) -> i128 {
        rows.iter().map(|&row| self.items.signed_millionths(row as usize)).sum()
    }
}

/// What ties a request to the list that it came from.
#[derive(Default)]
struct Selection {
    rows: Vec<u32>,
    too_big: Vec<usize>,
    promises: Vec<Promise>,
}

/// Each row, as often as its quantity says.
fn each_copy(items: &Items, left_out: &[usize]) -> Result<Vec<u32>, Error> {
    let count = items.count();
    if count > limits::ITEMS as u128 {
        return Err(Error::at("items", format!("that makes {count} items; there must be from 1 to {}", limits::ITEMS)));
    }
    let mut rows = Vec::with_capacity(count as usize);
    for (index, row) in items.rows.iter().enumerate() {
        if left_out.binary_search(&index).is_err() {
            rows.extend(std::iter::repeat_n(index as u32, row.quantity as usize));
        }
    }
    Ok(rows)
}

#[cfg(test)]
mod tests;
