//! JUnit XML, as nearly every test runner writes it: one report or many, by test, class or file.

use std::collections::HashMap;

use evenkeel_model::error::quoted;

use crate::{
    measure::{Exact, Written},
    read::{
        Cells, Fault, Kind, Reading, answers, xml,
        xml::{Node, Tag},
    },
};

pub const HEADINGS: [&str; 2] = ["time (s)", "name"];

answers! {
    enum TestsBy for Question::TestsBy;
    Test: "test", "Test";
    Class: "class", "Class";
    File: "file", "File";
}

/// A suite's attributes, which stand in for those that its tests lack.
#[derive(Clone, Default)]
struct Suite {
    name: Option<String>,
    file: Option<String>,
}

/// The total time under each name, in the order in which the names first appear.
#[derive(Default)]
struct Timings {
    /// `None` until a test of that name has a time.
    seconds: Vec<(String, Option<Exact>)>,
    places: HashMap<String, usize>,
    has_repeats: bool,
    lacks_files: bool,
}

impl Timings {
    fn add(&mut self, test: &Tag, suite: &Suite, by: TestsBy) -> Result<(), Fault> {
        let filled = |name| test.attribute(name).filter(|value| !value.trim().is_empty());
        let own_name = filled("name").unwrap_or_default();
        let class = filled("classname").or(filled("class")).or(suite.name.clone());
        let name = match (by, class) {
            (TestsBy::Test, Some(class)) if !own_name.starts_with(&class) => format!("{class}.{own_name}"),
            (TestsBy::Test, _) => own_name.clone(),
            (TestsBy::Class, class) => class.unwrap_or(own_name.clone()),
            (TestsBy::File, class) => filled("file").or(suite.file.clone()).unwrap_or_else(|| {
                self.lacks_files = true;
                class.unwrap_or(own_name.clone())
            }),
        };
        let place = *self.places.entry(name.clone()).or_insert(self.seconds.len());
        if place == self.seconds.len() {
            self.seconds.push((name, None));
        } else {
            self.has_repeats |= by == TestsBy::Test;
        }
        let Some(time) = filled("time") else { return Ok(()) };
        let written =
            Written::parse_either(&time).filter(|own| !own.is_negative && !own.has_unit() && own.other_unit.is_none());
        let total = &mut self.seconds[place].1;
        let sum = written.and_then(|written| written.number()?.plus(total.unwrap_or(Exact::whole(0))));
        let refusal =
            || format!("Test {} has the time {}, which is no number of seconds", quoted(&own_name), quoted(&time));
        *total = Some(sum.ok_or_else(refusal)?);
        Ok(())
    }

    fn read(&mut self, report: &str, by: TestsBy) -> Result<(), Fault> {
        let mut suites: Vec<Suite> = Vec::new();
        xml::walk(report, |node| {
            match node {
                Node::Open(tag) if tag.name() == "testsuite" => {
                    let outer_file = suites.last().and_then(|outer| outer.file.clone());
                    let file = tag.attribute("file").or(tag.attribute("filepath")).or(outer_file);
                    suites.push(Suite { name: tag.attribute("name"), file });
                }
                Node::Close("testsuite") => drop(suites.pop()),
                Node::Open(tag) if tag.name() == "testcase" => {
                    self.add(&tag, suites.last().unwrap_or(&Suite::default()), by)?
                }
                _ => {}
            }
            Ok(())
        })
    }
}

pub fn is_xml(text: &str) -> bool {
    let text = text.trim_start();
    text.starts_with("<?xml") || text.starts_with("<!") || text.starts_with("<testsuite")
}

impl Reading<'_> {
    pub(super) fn junit(&mut self, reports: &[&str]) -> Result<Cells, Fault> {
        let by = self.choose(TestsBy::Test)?;
        let mut timings = Timings::default();
        for report in reports {
            timings.read(report, by)?;
        }
        if timings.seconds.is_empty() {
            return Err("The XML has no <testcase> in it. Of XML files, only JUnit reports are read".into());
        }
        if timings.has_repeats {
            self.note("Tests with one name were taken for one test, and their times added up.");
        }
        if timings.lacks_files {
            self.note("Tests that name no file were put together by their class.");
        }
        let mut cells = Cells::headed(&HEADINGS)?;
        for (index, (name, seconds)) in timings.seconds.iter().enumerate() {
            let seconds = seconds.map_or(String::new(), |seconds| seconds.to_string());
            cells.push_typed(index + 1, [(seconds.as_str(), Kind::Number), (name, Kind::Text)])?;
        }
        Ok(cells)
    }
}
