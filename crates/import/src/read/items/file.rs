//! Tells from a file's bytes which kind of file it is, and passes it to the reader for that kind.

use evenkeel_model::error::quoted;

use super::{Items, json, json::Content, junit, request};
use crate::{
    read::{Answers, Fault, Reading, Source},
    route::Route,
    saved,
};

fn has_durations_file(sources: &[Source]) -> bool {
    sources.iter().any(|source| source.name.contains("durations"))
}

impl Reading<'_> {
    pub(super) fn files(&mut self, sources: &[Source], largest_bin: Option<u64>) -> Result<Items, Fault> {
        let [source] = sources else { return self.reports(sources) };
        if let Some(cells) = self.workbook(source.bytes)? {
            return self.items(cells);
        }
        let text = self.decode(source.bytes)?;
        let cells = if json::is_object(&text) {
            match json::content(&text)? {
                Content::SavedWork => return self.saved_work(&text),
                Content::Request => request::read(&text, &mut self.preview.values)?,
                Content::NamedNumbers => json::maps(&[&text], has_durations_file(sources))?,
            }
        } else if let Some(cells) = self.benchmark(source.name, &text)? {
            cells
        } else {
            return self.typed(&text, largest_bin);
        };
        self.items(cells)
    }

    /// Reads several reports of test timings as one list.
    fn reports(&mut self, sources: &[Source]) -> Result<Items, Fault> {
        let texts = sources.iter().map(|source| self.decode(source.bytes)).collect::<Result<Vec<_>, _>>()?;
        let texts: Vec<&str> = texts.iter().map(AsRef::as_ref).collect();
        let is_junit = texts.first().is_some_and(|text| junit::is_xml(text));
        let is_alike = if is_junit { junit::is_xml } else { json::is_object };
        if let Some(odd) = texts.iter().position(|text| !is_alike(text)) {
            let kinds = "Several files are read together only if all are JUnit XML, or all are JSON maps of timings";
            return Err(format!("{kinds}; {} is not", quoted(sources[odd].name)).into());
        }
        let cells = if is_junit { self.junit(&texts)? } else { json::maps(&texts, has_durations_file(sources))? };
        self.items(cells)
    }

    /// Saved work also has settings, which go into the preview's values, and answers, which new ones override.
    fn saved_work(&mut self, text: &str) -> Result<Items, Fault> {
        let link = saved::read(text)?;
        if link.route != Route::Solve {
            return Err(format!("This file was saved from the {} page. Use Open there", link.route).into());
        }
        let mut reading = Reading::new(Answers::from_fields(&link.values).overridden_by(&self.answers));
        let items = reading.typed(link.values.get("items"), super::largest_bin(&link.values));
        self.preview = reading.preview;
        self.preview.values = link.values;
        self.preview.values.retain(|name| !name.starts_with("read."));
        items
    }
}
