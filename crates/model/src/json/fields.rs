//! Reads JSON field by field, so that numbers keep all their digits and each error names its field.

use std::collections::BTreeMap;

use serde_json::value::RawValue;

use crate::{
    decimal::Decimal,
    error::{Error, entry_fault, quoted},
    fraction::Fraction,
    limits,
    moment::Moment,
    named::Named,
    signed::Signed,
    text::FromText,
};

pub trait FromJson: Sized {
    fn from_json(json: &str) -> Result<Self, String>;
}

/// The fields of one JSON object, still unread.
pub struct Fields<'a>(BTreeMap<String, &'a RawValue>);

impl<'a> Fields<'a> {
    pub fn parse(json: &'a str) -> Result<Self, Error> {
        if !json.trim_start().starts_with('{') {
            return Err(Error::new(format!("expected a JSON object in braces, found {}", quoted(json.trim()))));
        }
        serde_json::from_str(json).map(Self).map_err(|error| Error::new(format!("not valid JSON: {error}")))
    }

    /// Reads an object that sits inside another value.
    pub fn read<T>(json: &'a str, read: impl FnOnce(&Self) -> Result<T, Error>) -> Result<T, String> {
        Self::parse(json).and_then(|fields| read(&fields)).map_err(|error| error.to_string())
    }

    pub fn allow_only(&self, valid: &[&str]) -> Result<(), Error> {
        match self.0.keys().find(|name| !valid.contains(&name.as_str())) {
            Some(name) => {
                Err(Error::new(format!("unknown field {}; valid fields: {}", quoted(name), valid.join(", "))))
            }
            None => Ok(()),
        }
    }

    /// `null` counts as absent.
    pub fn optional<T: FromJson>(&self, name: &str) -> Result<Option<T>, Error> {
        let json = self.0.get(name).map(|raw| raw.get()).filter(|&json| json != "null");
        json.map(|json| T::from_json(json).map_err(|message| Error::at(name, message))).transpose()
    }

    pub fn required<T: FromJson>(&self, name: &str) -> Result<T, Error> {
        self.optional(name)?.ok_or_else(|| Error::missing(name))
    }

    /// Replaces a default, if the field is there.
    pub fn update<T: FromJson>(&self, name: &str, setting: &mut T) -> Result<(), Error> {
        if let Some(given) = self.optional(name)? {
            *setting = given;
        }
        Ok(())
    }
}

/// A number's digits, whether it was written bare or in quotes.
fn digits(json: &str) -> &str {
    json.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(json)
}

impl FromJson for Decimal {
    fn from_json(json: &str) -> Result<Self, String> {
        Self::from_text(digits(json))
    }
}

impl FromJson for Signed {
    fn from_json(json: &str) -> Result<Self, String> {
        digits(json).parse()
    }
}

impl<T: FromJson> FromJson for Option<T> {
    fn from_json(json: &str) -> Result<Self, String> {
        if json == "null" { Ok(None) } else { T::from_json(json).map(Some) }
    }
}

impl FromJson for Fraction {
    fn from_json(json: &str) -> Result<Self, String> {
        // Some encoders escape the slash.
        Self::from_text(&digits(json).replace("\\/", "/"))
    }
}

impl FromJson for u64 {
    fn from_json(json: &str) -> Result<Self, String> {
        Self::from_text(digits(json))
    }
}

impl FromJson for usize {
    fn from_json(json: &str) -> Result<Self, String> {
        Self::from_text(digits(json))
    }
}

impl FromJson for Moment {
    fn from_json(json: &str) -> Result<Self, String> {
        Self::from_text(&String::from_json(json)?)
    }
}

impl<T: Named> FromJson for T {
    fn from_json(json: &str) -> Result<Self, String> {
        T::from_name(&String::from_json(json)?)
    }
}

impl FromJson for bool {
    fn from_json(json: &str) -> Result<Self, String> {
        json.parse().map_err(|_| format!("expected true or false, found {}", quoted(json)))
    }
}

impl FromJson for String {
    fn from_json(json: &str) -> Result<Self, String> {
        serde_json::from_str(json).map_err(|_| format!("expected text in quotes, found {}", quoted(json)))
    }
}

impl<T: FromJson> FromJson for Vec<T> {
    fn from_json(json: &str) -> Result<Self, String> {
        let not_a_list = |_| format!("expected a list in square brackets, found {}", quoted(json));
        // Counted first, in no memory, so that an over-long list is refused before it is stored.
        let length = serde_json::from_str::<Vec<serde::de::IgnoredAny>>(json).map_err(not_a_list)?.len();
        if length > limits::ITEMS {
            return Err(format!("{length} entries are too many; the limit is {}", limits::ITEMS));
        }
        let entries: Vec<&RawValue> = serde_json::from_str(json).map_err(not_a_list)?;
        let mut values = Vec::with_capacity(length);
        for (index, entry) in entries.iter().enumerate() {
            values.push(T::from_json(entry.get()).map_err(|why| entry_fault(index, length, why))?);
        }
        Ok(values)
    }
}
