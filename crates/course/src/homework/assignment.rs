//! What a teacher sets.

use evenkeel_import::{form::Form, values::Values};
use evenkeel_model::error::{Error, quoted};

use super::tidy;
use crate::{
    Lesson, exercise,
    exercise::{Exercise, Size, digest},
};

/// Only a student's link has this field. It holds the version of the format.
const VERSION_FIELD: &str = "homework";
const VERSION: &str = "1";
/// With these two, any progress fits in the 4,096 characters that SCORM 1.2 stores.
pub const MOST_ITEMS: usize = 24;
pub const MOST_ATTEMPTS: usize = 5;
const LONGEST_TITLE: usize = 100;

#[derive(Clone, PartialEq)]
pub struct Assignment {
    pub title: String,
    /// Makes this assignment's inputs differ from those of any other with the same exercises.
    pub salt: String,
    /// For each item. Each has a fresh input, and the best counts.
    pub attempts: usize,
    pub items: Vec<Item>,
}

#[derive(Clone, Copy, PartialEq)]
pub struct Item {
    pub lesson: &'static Lesson,
    pub exercise: &'static Exercise,
    pub size: Size,
}

impl Item {
    /// Reads a list such as `bldm.small bmbp.large`.
    pub fn read_all(text: &str) -> Result<Vec<Self>, Error> {
        let read = |word: &str| {
            let (id, size) = word.split_once('.')?;
            let (lesson, exercise) = exercise::find(id)?;
            Some(Self { lesson, exercise, size: Size::named(size)? })
        };
        let unknown = |word| Error::new(format!("{} is no exercise of this release", quoted(word)));
        text.split_whitespace().map(|word| read(word).ok_or_else(|| unknown(word))).collect()
    }

    pub fn write_all(items: &[Self]) -> String {
        items.iter().map(|item| format!("{}.{}", item.exercise.id, item.size.name())).collect::<Vec<_>>().join(" ")
    }

    pub fn title(&self) -> String {
        format!("{} ({})", self.exercise.title, self.size.name())
    }
}

impl Assignment {
    pub fn new(title: &str, salt: &str, attempts: usize, items: Vec<Item>) -> Result<Self, Error> {
        let title = tidy(title);
        if !(1..=LONGEST_TITLE).contains(&title.chars().count()) {
            return Err(Error::new(format!("an assignment needs a title of up to {LONGEST_TITLE} characters")));
        }
        if !(1..=MOST_ITEMS).contains(&items.len()) {
            return Err(Error::new(format!("an assignment needs from 1 to {MOST_ITEMS} exercises")));
        }
        if !(1..=MOST_ATTEMPTS).contains(&attempts) {
            return Err(Error::new(format!("an assignment allows from 1 to {MOST_ATTEMPTS} attempts")));
        }
        Ok(Self { title, salt: tidy(salt), attempts, items })
    }

    /// Whether these are the fields of a student's link, and not a teacher's draft.
    pub fn is_in(values: &Values) -> bool {
        !values.get(VERSION_FIELD).is_empty()
    }

    /// Reads a student's link.
    pub fn read(values: &Values) -> Result<Self, Error> {
        let version = values.get(VERSION_FIELD);
        if version != VERSION {
            return Err(Error::new(format!("it is in format {}, which this release cannot read", quoted(version))));
        }
        let assignment = Self::drafted(values)?;
        // A link that was cut short between two exercises would otherwise open as a shorter assignment.
        if values.get("id") != assignment.id() {
            return Err(Error::new("the link has been cut short or changed"));
        }
        Ok(assignment)
    }

    /// Reads the fields of the teacher's page.
    pub fn drafted(values: &Values) -> Result<Self, Error> {
        let items = Item::read_all(values.get("items"))?;
        Self::new(values.get("title"), values.get("salt"), values.optional("attempts")?.unwrap_or(1), items)
    }

    /// The fields of a student's link.
    pub fn values(&self) -> Values {
        let fields = [
            (VERSION_FIELD, VERSION.to_owned()),
            ("title", self.title.clone()),
            ("salt", self.salt.clone()),
            ("attempts", self.attempts.to_string()),
            ("items", Item::write_all(&self.items)),
            ("id", self.id()),
        ];
        fields.into_iter().map(|(name, value)| (name.to_owned(), value)).collect()
    }

    /// Changes whenever anything about the assignment does.
    pub fn id(&self) -> String {
        short_digest(&[&self.title, &self.salt, &self.attempts.to_string(), &Item::write_all(&self.items)])
    }
}

/// Eight hexadecimal digits.
pub(super) fn short_digest(texts: &[&str]) -> String {
    let digest = digest(texts);
    format!("{:08x}", (digest ^ (digest >> 32)) as u32)
}
