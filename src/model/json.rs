//! Reads JSON field by field, so that numbers keep all their digits and each error names its field.

use std::{collections::BTreeMap, ops::RangeInclusive};

use serde_json::value::RawValue;

use super::{
    decimal::Decimal,
    error::{Error, quoted},
    fraction::{self, Fraction},
    limits,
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
        self.optional(name)?.ok_or_else(|| missing(name))
    }

    pub fn required_count(&self, name: &str, range: RangeInclusive<usize>) -> Result<usize, Error> {
        self.count(name, range)?.ok_or_else(|| missing(name))
    }

    pub fn count(&self, name: &str, range: RangeInclusive<usize>) -> Result<Option<usize>, Error> {
        let Some(count) = self.optional::<u64>(name)? else { return Ok(None) };
        match usize::try_from(count) {
            Ok(count) if range.contains(&count) => Ok(Some(count)),
            _ => Err(Error::at(name, format!("must be from {} to {}, not {count}", range.start(), range.end()))),
        }
    }
}

fn missing(name: &str) -> Error {
    Error::at(name, "a value is needed")
}

/// A number's digits, whether it was written bare or in quotes.
fn digits(json: &str) -> &str {
    json.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(json)
}

impl FromJson for Decimal {
    fn from_json(json: &str) -> Result<Self, String> {
        digits(json).parse()
    }
}

impl FromJson for Fraction {
    fn from_json(json: &str) -> Result<Self, String> {
        // Some encoders escape the slash.
        fraction::parse(&digits(json).replace("\\/", "/"))
    }
}

impl FromJson for u64 {
    fn from_json(json: &str) -> Result<Self, String> {
        if let Ok(whole) = digits(json).parse() {
            return Ok(whole);
        }
        let number = Decimal::from_json(json)?.to_fraction();
        match number.is_integer() {
            true => Ok(number.to_integer() as u64),
            false => Err(format!("{} is not a whole number", quoted(digits(json)))),
        }
    }
}

impl FromJson for usize {
    fn from_json(json: &str) -> Result<Self, String> {
        u64::from_json(json)?.try_into().map_err(|_| format!("{} is too large", quoted(json)))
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
        for (entry, place) in entries.iter().zip(1..) {
            values.push(T::from_json(entry.get()).map_err(|why| format!("entry {place} of {length}: {why}"))?);
        }
        Ok(values)
    }
}

/// Defines an enum whose variants go by the given names in JSON.
macro_rules! named_enum {
    ($(#[$meta:meta])* $type:ident { $($(#[$variant_meta:meta])* $variant:ident = $name:literal),+ $(,)? }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
        pub enum $type {
            $($(#[$variant_meta])* #[serde(rename = $name)] $variant),+
        }

        #[allow(dead_code, reason = "not every enum needs both")]
        impl $type {
            pub const ALL: &[Self] = &[$(Self::$variant),+];

            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name),+
                }
            }
        }

        impl $crate::model::json::FromJson for $type {
            fn from_json(json: &str) -> Result<Self, String> {
                match <String as $crate::model::json::FromJson>::from_json(json)?.as_str() {
                    $($name => Ok(Self::$variant),)+
                    other => {
                        let other = $crate::model::error::quoted(other);
                        Err(format!("unknown name {other}; valid names: {}", [$($name),+].join(", ")))
                    }
                }
            }
        }
    };
}
pub(crate) use named_enum;
