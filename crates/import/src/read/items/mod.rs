//! Reads a list of sizes, with names, quantities and materials where it has them.
//!
//! [`from_fields`] reads text, and must never call into [`file`](mod@file). The site downloads only the code that a
//! job can reach, and the workbook readers and text decoders behind that module are large.

mod benchmarks;
mod entries;
mod file;
mod hand_over;
mod json;
mod junit;
mod layout;
mod line;
mod list;
mod listing;
mod materials;
mod request;
mod roles;
mod rows;
mod sizes;
mod spaced;
mod totals;
mod words;

pub use list::{Items, Row};

use super::{Answers, Fault, Preview, Reading, Source, text::unfenced};
use crate::{grid::Grid, values::Values};

/// A list with what there is to say about it, or else only what there is to say.
pub type Outcome = Result<(Items, Preview), Box<Preview>>;

/// Reads one file, or several reports of timings. `settings` are the job's fields, as far as they are known.
pub fn from_files(sources: &[Source], answers: &Values, settings: &Values) -> Outcome {
    let mut reading = Reading::new(Answers::new(answers.iter()));
    let items = reading.files(sources, largest_box(settings));
    reading.outcome(items)
}

/// Reads the Solve page's fields. Where cells were corrected, the preview's values hold the list as it now is.
pub fn from_fields(fields: &Values) -> Outcome {
    let mut reading = Reading::new(Answers::from_fields(fields));
    let items = reading.typed(fields.get("items"), largest_box(fields));
    if let Ok(items) = &items
        && !reading.answers.corrections.is_empty()
    {
        reading.hand_over(items);
    }
    reading.outcome(items)
}

/// Reads files into the Solve page's fields.
pub fn read(sources: &[Source], answers: &Values) -> Preview {
    let mut reading = Reading::new(Answers::new(answers.iter()));
    match reading.files(sources, None) {
        Ok(items) => {
            reading.hand_over(&items);
            reading.preview
        }
        Err(fault) => reading.stopped_by(fault),
    }
}

/// Where the boxes' capacities are plain whole numbers.
fn largest_box(settings: &Values) -> Option<u64> {
    let boxes = Grid::load("boxes", settings);
    let capacities = (0..boxes.rows.len()).map(|row| boxes.get(row, "capacity").parse().ok());
    capacities.collect::<Option<Vec<u64>>>()?.into_iter().max()
}

impl Reading<'_> {
    fn outcome(self, items: Result<Items, Fault>) -> Outcome {
        match items {
            Ok(items) => Ok((items, self.preview)),
            Err(fault) => Err(Box::new(self.stopped_by(fault))),
        }
    }

    /// Reads text that holds a list and no settings. Visitors paste JUnit reports and JSON too, so those are read here.
    fn typed(&mut self, text: &str, largest_box: Option<u64>) -> Result<Items, Fault> {
        let text = unfenced(text);
        let cells = if junit::is_xml(text) {
            self.junit(&[text])?
        } else if json::is_object(text) {
            json::maps(&[text], false)?
        } else if json::is_list_of_rows(text) {
            json::rows(text)?
        } else if listing::is_listing(text) {
            self.listing(text)?
        } else {
            let items = self.lay_out(text, largest_box).and_then(|cells| self.items(cells));
            return items.map_err(|fault| with_advice_on_names(fault, text));
        };
        self.items(cells)
    }
}

/// Whichever way a list of names alone failed, what it lacks is numbers.
fn with_advice_on_names(mut fault: Fault, text: &str) -> Fault {
    if text.contains(char::is_alphabetic) && !text.contains(char::is_numeric) {
        fault.message += ". Each name needs a number: its size, or for teams a rating, as in “Ada 87”";
    }
    fault
}
