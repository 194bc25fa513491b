//! The one error type, and its kinds.

use std::fmt;

use serde::{Deserialize, Serialize};

/// Why a request was refused. The message names the cause and is written for the person who made the request.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Error {
    field: Option<String>,
    message: String,
    #[serde(default)]
    kind: ErrorKind,
}

/// What sort of fault an [`Error`] is. Code decides by this, and never by the words of the message.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum ErrorKind {
    /// The input cannot be read, or makes no sense.
    #[default]
    Invalid,
    /// A value that is needed was not given.
    Missing,
    /// A size was written with a unit, for a list that names none.
    NeedsUnit,
}

impl Error {
    #[doc(hidden)]
    pub fn new(message: impl Into<String>) -> Self {
        Self { field: None, message: message.into(), kind: ErrorKind::Invalid }
    }

    #[doc(hidden)]
    pub fn at(field: &str, message: impl Into<String>) -> Self {
        Self { field: Some(field.to_owned()), message: message.into(), kind: ErrorKind::Invalid }
    }

    #[doc(hidden)]
    pub fn missing(field: &str) -> Self {
        Self::at(field, "a value is needed").of_kind(ErrorKind::Missing)
    }

    #[doc(hidden)]
    pub fn of_kind(self, kind: ErrorKind) -> Self {
        Self { kind, ..self }
    }

    #[doc(hidden)]
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// A fault in the entry at `index` of a list of `count`.
    #[doc(hidden)]
    pub fn in_entry(field: &str, index: usize, count: usize, fault: impl fmt::Display) -> Self {
        Self::at(field, entry_fault(index, count, fault))
    }

    /// The request field at fault, where there is one.
    pub fn field(&self) -> Option<&str> {
        self.field.as_deref()
    }

    #[doc(hidden)]
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.field {
            Some(field) => write!(out, "{field}: {}", self.message),
            None => out.write_str(&self.message),
        }
    }
}

impl std::error::Error for Error {}

#[doc(hidden)]
impl serde::de::Error for Error {
    fn custom<T: fmt::Display>(message: T) -> Self {
        Self::new(message.to_string())
    }

    fn missing_field(field: &'static str) -> Self {
        Self::missing(field)
    }
}

pub fn entry_fault(index: usize, count: usize, fault: impl fmt::Display) -> String {
    format!("entry {} of {count}: {fault}", index + 1)
}

/// Someone's text as it appears in a message: in quotes, cut short, and without terminal control codes.
pub fn quoted(text: &str) -> String {
    const SHOWN: usize = 40;
    let head: String = text.chars().take(SHOWN).map(|c| if c.is_control() { ' ' } else { c }).collect();
    let ellipsis = if text.chars().nth(SHOWN).is_some() { "…" } else { "" };
    format!("“{head}{ellipsis}”")
}
