//! JSON: saved work, a request, a map of names to numbers such as pytest-split's `.test_durations`, or a list of rows.

use std::fmt;

use evenkeel_model::{
    decimal::Decimal,
    problem::{
        Problem, Request,
        pack::{BinType, Pack},
    },
};
use serde::{
    Deserialize, Deserializer,
    de::{MapAccess, Visitor},
};
use serde_json::value::RawValue;

use super::{Items, junit};
use crate::{
    grid::Grid,
    read::{
        Fault, Reading, Source,
        cells::{Cells, Kind},
    },
    route::Route,
    saved,
    values::Values,
};

/// An object's fields in their order, and its numbers as they were written.
struct Object<'a>(Vec<(String, &'a RawValue)>);

impl<'de> Deserialize<'de> for Object<'de> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Fields;
        impl<'de> Visitor<'de> for Fields {
            type Value = Object<'de>;

            fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
                out.write_str("an object")
            }

            fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self::Value, A::Error> {
                std::iter::from_fn(|| map.next_entry().transpose()).collect::<Result<_, _>>().map(Object)
            }
        }
        deserializer.deserialize_map(Fields)
    }
}

fn parse<'a, T: Deserialize<'a>>(text: &'a str) -> Result<T, Fault> {
    serde_json::from_str(text).map_err(|error| format!("The file is not valid JSON: {error}").into())
}

fn cell(value: &RawValue) -> (String, Kind) {
    match value.get() {
        "null" => (String::new(), Kind::Text),
        text if text.starts_with('"') => (serde_json::from_str(text).unwrap_or_default(), Kind::Text),
        text => (text.to_owned(), Kind::Number),
    }
}

fn push(cells: &mut Cells, line: usize, row: &[(String, Kind)]) -> Result<(), Fault> {
    cells.push_typed(line, row.iter().map(|(text, kind)| (text.as_str(), *kind)))
}

pub fn is_object(text: &str) -> bool {
    text.trim_start().starts_with('{')
}

/// A list of objects or of lists, as against one of numbers.
pub fn is_list_of_rows(text: &str) -> bool {
    text.trim_start().strip_prefix('[').is_some_and(|rest| rest.trim_start().starts_with(['{', '[']))
}

pub fn rows(text: &str) -> Result<Cells, Fault> {
    let mut cells = Cells::default();
    if let Ok(lists) = serde_json::from_str::<Vec<Vec<&RawValue>>>(text) {
        for (index, list) in lists.into_iter().enumerate() {
            push(&mut cells, index + 1, &list.into_iter().map(cell).collect::<Vec<_>>())?;
        }
        return Ok(cells);
    }
    let objects: Vec<Object> = parse(text)?;
    let mut headings: Vec<&str> = Vec::new();
    for (name, _) in objects.iter().flat_map(|object| &object.0) {
        if !headings.contains(&name.as_str()) && headings.len() <= evenkeel_model::limits::FILE_COLUMNS {
            headings.push(name);
        }
    }
    cells.push(1, headings.iter().copied())?;
    for (index, Object(fields)) in objects.iter().enumerate() {
        let under = |heading: &&str| fields.iter().find(|(name, _)| name == heading).map(|(_, value)| cell(value));
        push(
            &mut cells,
            index + 2,
            &headings.iter().map(|heading| under(heading).unwrap_or_default()).collect::<Vec<_>>(),
        )?;
    }
    Ok(cells)
}

/// Maps of names to numbers, one after another. Those of a test runner are in seconds.
pub fn maps(texts: &[&str], sources: &[Source]) -> Result<Cells, Fault> {
    let mut fields = Vec::new();
    for text in texts {
        fields.append(&mut parse::<Object>(text)?.0);
    }
    let is_timings = sources.iter().any(|source| source.name.contains("durations"))
        || fields.iter().any(|(name, _)| name.contains("::"));
    let mut cells = Cells::headed(&if is_timings { junit::HEADINGS } else { ["weight", "name"] })?;
    for (index, (name, value)) in fields.into_iter().enumerate() {
        push(&mut cells, index + 1, &[cell(value), (name, Kind::Text)])?;
    }
    Ok(cells)
}

impl Reading<'_> {
    /// A request or saved work also gives its settings, which go into the preview's values.
    pub(super) fn json_object(&mut self, text: &str, sources: &[Source]) -> Result<Items, Fault> {
        let Object(fields) = parse(text)?;
        let field = |wanted: &str| fields.iter().find(|(name, _)| name == wanted).map(|(_, value)| value.get());
        let starts = |name: &str, opening: char| field(name).is_some_and(|value| value.starts_with(opening));
        if field("evenkeel").is_some() && (fields.len() == 1 || starts("route", '"')) {
            return self.saved_work(text);
        }
        let cells = if starts("problem", '"') || starts("weights", '[') {
            self.request(text)?
        } else {
            maps(&[text], sources)?
        };
        self.items(cells)
    }

    fn saved_work(&mut self, text: &str) -> Result<Items, Fault> {
        let link = saved::read(text)?;
        if link.route != Route::Solve {
            return Err(format!("This file was saved from the {} page. Use Open there", link.route).into());
        }
        let mut answers = link.values.under("read.");
        for (name, answer) in self.answers.iter() {
            answers.set(name, answer.to_owned());
        }
        let mut reading = Reading::new(&answers);
        let items = reading.typed(link.values.get("items"), super::largest_box(&link.values));
        self.preview = reading.preview;
        self.preview.values = link.values;
        self.preview.values.retain(|name| !name.starts_with("read."));
        items
    }

    fn request(&mut self, text: &str) -> Result<Cells, Fault> {
        let values = &mut self.preview.values;
        match Request::from_json(text).map_err(|error| error.to_string())?.problem {
            Problem::Partition(problem) if problem.rules.first_field().is_some() || problem.has_negatives() => {
                Err("This request has rules or negative weights, which would be lost. Give it to evenkeel solve".into())
            }
            Problem::Partition(problem) => {
                values.set("goal", problem.objective.name().into());
                values.set("k", problem.k.to_string());
                values.set("equal_counts", problem.equal_counts.to_string());
                weights(&problem.weights)
            }
            Problem::Pack(problem) => {
                store_packing(&problem, values);
                pieces(&problem)
            }
            Problem::Fractional(problem) => weights(&problem.weights),
            Problem::Carousel(_) => Err("This request is a schedule, not a list of weights".into()),
        }
    }
}

fn weights(weights: &[Decimal]) -> Result<Cells, Fault> {
    let mut cells = Cells::headed(&["weight"])?;
    for (index, weight) in weights.iter().enumerate() {
        push(&mut cells, index + 1, &[(weight.to_string(), Kind::Number)])?;
    }
    Ok(cells)
}

fn pieces(problem: &Pack) -> Result<Cells, Fault> {
    if problem.quantities.is_none() && problem.materials.is_none() {
        return weights(&problem.weights);
    }
    let mut cells = Cells::headed(&["weight", "quantity", "material"])?;
    for (line, weight) in problem.weights.iter().enumerate() {
        let row = [
            (weight.to_string(), Kind::Number),
            (problem.quantity(line).to_string(), Kind::Number),
            (problem.material(line).unwrap_or("").to_owned(), Kind::Text),
        ];
        push(&mut cells, line + 1, &row)?;
    }
    Ok(cells)
}

fn store_packing(problem: &Pack, values: &mut Values) {
    values.set("goal", problem.objective.name().into());
    if problem.is_cut_list() {
        values.set("job", "cuts".into());
        values.set("kerf", problem.kerf.to_string());
        values.set("trim", problem.trim.to_string());
    }
    let (offcuts, boxes): (Vec<&BinType>, Vec<&BinType>) = problem.bins.iter().partition(|kind| kind.is_offcut);
    grid_of(&boxes).store("boxes", values);
    grid_of(&offcuts).store("offcuts", values);
}

fn grid_of(kinds: &[&BinType]) -> Grid {
    let mut grid = Grid::default();
    for (row, kind) in kinds.iter().enumerate() {
        grid.set(row, "capacity", kind.capacity.to_string());
        grid.set(row, "cost", kind.cost.to_string());
        grid.set(row, "count", kind.count.map_or(String::new(), |count| count.to_string()));
        grid.set(row, "max_items", kind.max_items.map_or(String::new(), |most| most.to_string()));
        grid.set(row, "material", kind.material.clone().unwrap_or_default());
    }
    grid
}
