//! A list of sizes, with names, quantities and materials where it has them.

mod benchmarks;
mod entries;
mod hand_over;
mod json;
mod junit;
mod layout;
mod line;
mod list;
mod listing;
mod materials;
mod roles;
mod rows;
mod sizes;
mod spaced;
mod totals;
mod words;

use evenkeel_model::error::quoted;
pub use list::{Items, Row};

use super::{Correction, Fault, Preview, Reading, Source, text::unfenced};
use crate::{grid::Grid, values::Values};

/// A list with what there is to say about it, or else only what there is to say.
pub type Outcome = Result<(Items, Preview), Box<Preview>>;

/// Reads one file, or several reports of timings. `settings` are the job's fields, as far as they are known.
pub fn from_files(sources: &[Source], answers: &Values, settings: &Values) -> Outcome {
    let mut reading = Reading::new(answers);
    let items = reading.files(sources, largest_box(settings));
    reading.outcome(items)
}

/// Reads the Solve page's fields. Where cells were corrected, the preview's values hold the list as it now is.
pub fn from_fields(fields: &Values) -> Outcome {
    let answers = fields.under("read.");
    let mut reading = Reading::new(&answers);
    let items = reading.typed(fields.get("items"), largest_box(fields));
    if let Ok(items) = &items
        && answers.iter().any(|(name, _)| Correction::named(name).is_some())
    {
        reading.hand_over(items);
    }
    reading.outcome(items)
}

/// Reads files into the Solve page's fields.
pub fn read(sources: &[Source], answers: &Values) -> Preview {
    let mut reading = Reading::new(answers);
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

    fn files(&mut self, sources: &[Source], largest_box: Option<u64>) -> Result<Items, Fault> {
        let [source] = sources else { return self.reports(sources) };
        if let Some(cells) = self.workbook(source.bytes)? {
            return self.items(cells);
        }
        let text = self.decode(source.bytes)?;
        if json::is_object(&text) {
            return self.json_object(&text, sources);
        }
        match self.benchmark(source.name, &text)? {
            Some(cells) => self.items(cells),
            None => self.typed(&text, largest_box),
        }
    }

    fn reports(&mut self, sources: &[Source]) -> Result<Items, Fault> {
        let texts = sources.iter().map(|source| self.decode(source.bytes)).collect::<Result<Vec<_>, _>>()?;
        let texts: Vec<&str> = texts.iter().map(AsRef::as_ref).collect();
        let is_junit = texts.first().is_some_and(|text| junit::is_xml(text));
        let is_alike = if is_junit { junit::is_xml } else { json::is_object };
        if let Some(odd) = texts.iter().position(|text| !is_alike(text)) {
            let kinds = "Several files are read together only if all are JUnit XML, or all are JSON maps of timings";
            return Err(format!("{kinds}; {} is not", quoted(sources[odd].name)).into());
        }
        let cells = if is_junit { self.junit(&texts)? } else { json::maps(&texts, sources)? };
        self.items(cells)
    }

    /// Text that holds only a list, and no settings.
    fn typed(&mut self, text: &str, largest_box: Option<u64>) -> Result<Items, Fault> {
        let text = unfenced(text);
        let cells = if junit::is_xml(text) {
            self.junit(&[text])?
        } else if json::is_object(text) {
            json::maps(&[text], &[])?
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
