//! Hands JSON to a derived `Deserialize`. `serde_json` does all the parsing, one level of nesting at a time.
//!
//! Reading a struct with `serde_json::from_str` alone would break these promises of the request format:
//! - A number keeps its exact digits and never passes through a float. It may be written in quotes.
//! - `null` counts as an absent field, and of two fields with one name the last counts.
//! - A list that is too long is refused before it is stored.
//! - An error is in plain words and says where it is, as in `flights: entry 2 of 9: bags: a value is needed`.

use std::{borrow::Cow, collections::BTreeMap, marker::PhantomData, vec};

use serde::{
    Deserialize, Deserializer,
    de::{
        self, DeserializeSeed, IgnoredAny, IntoDeserializer, MapAccess, SeqAccess, Visitor,
        value::MapAccessDeserializer,
    },
    forward_to_deserialize_any,
};
use serde_json::value::RawValue;

use crate::{
    decimal::Decimal,
    error::{Error, ErrorKind, entry_fault, quoted},
    limits,
    text::FromText,
};

/// The source text of one JSON value.
#[derive(Clone, Copy)]
pub struct Json<'a>(pub &'a str);

impl<'a> Json<'a> {
    /// Skips the byte order mark that some Windows programs put at the start of a file.
    pub fn of_file(text: &'a str) -> Self {
        Self(text.trim_start_matches('\u{feff}'))
    }

    pub fn object(self) -> Result<Object<'a>, Error> {
        if !self.0.trim_start().starts_with('{') {
            return Err(self.expected("a JSON object in braces"));
        }
        serde_json::from_str(self.0).map(Object).map_err(|error| Error::new(format!("not valid JSON: {error}")))
    }

    pub fn string(self) -> Result<String, Error> {
        self.parse("text in quotes")
    }

    /// Reads a value that may be written bare or in quotes.
    fn scalar<T: FromText>(self) -> Result<T, Error> {
        let text = match self.0.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
            Some(escaped) if escaped.contains('\\') => Cow::Owned(self.string()?),
            unquoted => Cow::Borrowed(unquoted.unwrap_or(self.0)),
        };
        T::from_text(&text).map_err(Error::new)
    }

    fn list(self) -> Result<Vec<&'a RawValue>, Error> {
        const LIST: &str = "a list in square brackets";
        // Counting commas is quick and clears nearly every list. `IgnoredAny` counts the others' entries in no memory.
        if self.0.bytes().filter(|&byte| byte == b',').count() >= limits::ITEMS {
            let length = self.parse::<Vec<IgnoredAny>>(LIST)?.len();
            if length > limits::ITEMS {
                let message = format!("{length} entries are too many; the limit is {}", limits::ITEMS);
                return Err(Error::new(message).of_kind(ErrorKind::TooLarge));
            }
        }
        self.parse(LIST)
    }

    fn parse<T: Deserialize<'a>>(self, what: &str) -> Result<T, Error> {
        serde_json::from_str(self.0).map_err(|_| self.expected(what))
    }

    fn expected(self, what: &str) -> Error {
        Error::new(format!("expected {what}, found {}", quoted(self.0.trim())))
    }
}

impl<'a> Deserializer<'a> for Json<'a> {
    type Error = Error;

    /// Gives the source text itself, for [`from_source`].
    fn deserialize_any<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_borrowed_str(self.0)
    }

    fn deserialize_bool<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_bool(self.parse("true or false")?)
    }

    fn deserialize_u64<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value, Error> {
        // Serde asks for a `usize` this way too. In wasm that has 32 bits, and needs its own reading of a large number.
        let is_usize = size_of::<V::Value>() == size_of::<usize>();
        visitor.visit_u64(if is_usize { self.scalar::<usize>()? as u64 } else { self.scalar()? })
    }

    fn deserialize_string<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_string(self.string()?)
    }

    fn deserialize_option<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value, Error> {
        if self.0 == "null" { visitor.visit_none() } else { visitor.visit_some(self) }
    }

    fn deserialize_enum<V: Visitor<'a>>(self, _: &str, _: &[&str], visitor: V) -> Result<V::Value, Error> {
        visitor.visit_enum(self.string()?.into_deserializer())
    }

    fn deserialize_seq<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value, Error> {
        let entries = self.list()?;
        visitor.visit_seq(Entries { count: entries.len(), rest: entries.into_iter() })
    }

    fn deserialize_struct<V: Visitor<'a>>(self, _: &str, _: &[&str], visitor: V) -> Result<V::Value, Error> {
        visitor.visit_map(self.object()?)
    }

    forward_to_deserialize_any! {
        <W: Visitor<'a>>
        i8 i16 i32 i64 u8 u16 u32 f32 f64 char str bytes byte_buf unit unit_struct newtype_struct tuple tuple_struct map
        identifier ignored_any
    }
}

/// The fields of a JSON object that are still to be read.
pub struct Object<'a>(BTreeMap<String, &'a RawValue>);

impl<'a> Object<'a> {
    /// Reads the field that says which struct the object is. Serde's own `tag` would turn its numbers into floats.
    pub fn tag<T: Deserialize<'a>>(&self, name: &str) -> Result<T, Error> {
        field(name, self.0.get(name).map_or("null", |value| value.get()), PhantomData)
    }

    pub fn read<T: Deserialize<'a>>(self) -> Result<T, Error> {
        T::deserialize(MapAccessDeserializer::new(self))
    }
}

impl<'a> MapAccess<'a> for Object<'a> {
    type Error = Error;

    fn next_key_seed<K: DeserializeSeed<'a>>(&mut self, key: K) -> Result<Option<K::Value>, Error> {
        self.0.keys().next().map(|name| key.deserialize(name.as_str().into_deserializer())).transpose()
    }

    fn next_value_seed<V: DeserializeSeed<'a>>(&mut self, seed: V) -> Result<V::Value, Error> {
        let (name, value) = self.0.pop_first().ok_or_else(|| Error::new("no field is left"))?;
        field(&name, value.get(), seed)
    }
}

fn field<'a, V: DeserializeSeed<'a>>(name: &str, value: &'a str, seed: V) -> Result<V::Value, Error> {
    seed.deserialize(Json(value))
        .map_err(|error| if value == "null" { Error::missing(name) } else { error.in_field(name) })
}

/// The entries of a JSON list that are still to be read.
struct Entries<'a> {
    rest: vec::IntoIter<&'a RawValue>,
    count: usize,
}

impl<'a> SeqAccess<'a> for Entries<'a> {
    type Error = Error;

    fn next_element_seed<T: DeserializeSeed<'a>>(&mut self, seed: T) -> Result<Option<T::Value>, Error> {
        let index = self.count - self.rest.len();
        let entry = self.rest.next().map(|entry| seed.deserialize(Json(entry.get())));
        entry.transpose().map_err(|error| Error::new(entry_fault(index, self.count, error)))
    }

    fn size_hint(&self) -> Option<usize> {
        Some(self.rest.len())
    }
}

/// Implements `Deserialize` for a type that needs to see how its value was written.
pub fn from_source<'a, D: Deserializer<'a>, T>(
    json: D,
    read: impl FnOnce(Json<'a>) -> Result<T, Error>,
) -> Result<T, D::Error> {
    read(Json(<&str>::deserialize(json)?)).map_err(de::Error::custom)
}

/// A number or a date, read from its characters as [`FromText`] reads it from a form.
pub struct Parsed<T>(pub T);

impl<'a, T: FromText> Deserialize<'a> for Parsed<T> {
    fn deserialize<D: Deserializer<'a>>(json: D) -> Result<Self, D::Error> {
        from_source(json, Json::scalar).map(Self)
    }
}

impl From<Parsed<Decimal>> for Decimal {
    fn from(parsed: Parsed<Decimal>) -> Self {
        parsed.0
    }
}
