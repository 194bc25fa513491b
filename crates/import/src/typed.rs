//! A form's text into a serde struct. This is the edge: past it, code sees only types.
//!
//! A blank field counts as absent. `serde_urlencoded` would do the same job, but its errors name no field, are not
//! written for a visitor, and it would copy a list of megabytes twice.

use std::str::FromStr;

use evenkeel_model::{Decimal, Error, named, text::FromText};
use serde::{
    Deserialize, Deserializer,
    de::{
        self, DeserializeSeed, IntoDeserializer, MapAccess, Visitor,
        value::{BorrowedStrDeserializer, MapAccessDeserializer, SeqDeserializer},
    },
    forward_to_deserialize_any,
};

use crate::number_list;

/// Fills a struct from named pieces of text. Unknown names are ignored, and of two with one name the first counts.
pub fn read<'a, T: Deserialize<'a>>(fields: impl Iterator<Item = (&'a str, &'a str)>) -> Result<T, Error> {
    let mut seen = std::collections::BTreeSet::new();
    let mut given = fields.filter(|&(name, text)| seen.insert(name) && !text.trim().is_empty());
    T::deserialize(MapAccessDeserializer::new(Fields { rest: &mut given, current: ("", "") }))
}

/// For `#[serde(deserialize_with)]`: a value that is read by [`FromText`], or an `Option` of one.
pub fn parsed<'a, D: Deserializer<'a>, T: FromText>(field: D) -> Result<T, D::Error> {
    T::from_text(<&str>::deserialize(field)?.trim()).map_err(de::Error::custom)
}

/// For `#[serde(deserialize_with)]`: a list of numbers, as people type or paste one.
pub fn numbers<'a, D: Deserializer<'a>>(field: D) -> Result<Vec<Decimal>, D::Error> {
    number_list::parse(<&str>::deserialize(field)?).map_err(de::Error::custom)
}

/// What was given for a field that may turn out not to matter: nothing, a value, or text that cannot be read.
///
/// A form keeps the fields that it has hidden, such as the number of groups once the goal is to pack. A mistake in one
/// must not stop the job, so the error waits until the value is asked for.
#[derive(Clone, Debug)]
pub struct Given<T>(Result<Option<T>, Error>);

impl<T: FromText> Given<T> {
    pub fn parse(name: &str, text: &str) -> Self {
        text.parse().unwrap_or_else(|why: String| Self(Err(Error::at(name, why))))
    }
}

impl<T: Clone> Given<T> {
    /// `None` when the field is blank.
    pub fn get(&self) -> Result<Option<T>, Error> {
        self.0.clone()
    }

    pub fn or(&self, default: T) -> Result<T, Error> {
        Ok(self.get()?.unwrap_or(default))
    }

    /// `name` is for the error when the field is blank.
    pub fn required(&self, name: &str) -> Result<T, Error> {
        self.get()?.ok_or_else(|| Error::missing(name))
    }

    /// Takes a mistake as no value.
    pub fn ok(&self) -> Option<T> {
        self.get().ok().flatten()
    }

    pub fn is_blank(&self) -> bool {
        matches!(self.0, Ok(None))
    }
}

impl<T> Default for Given<T> {
    fn default() -> Self {
        Self(Ok(None))
    }
}

impl<T> From<T> for Given<T> {
    fn from(value: T) -> Self {
        Self(Ok(Some(value)))
    }
}

/// For a flag, where a mistake is refused at once.
impl<T: FromText> FromStr for Given<T> {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match text.trim() {
            "" => Ok(Self::default()),
            text => T::from_text(text).map(Self::from),
        }
    }
}

impl<'a, T: FromText> Deserialize<'a> for Given<T> {
    fn deserialize<D: Deserializer<'a>>(field: D) -> Result<Self, D::Error> {
        let (name, text) = <(&str, &str)>::deserialize(field)?;
        Ok(Self::parse(name, text))
    }
}

struct Fields<'a, 'rest> {
    rest: &'rest mut dyn Iterator<Item = (&'a str, &'a str)>,
    current: (&'a str, &'a str),
}

impl<'a> MapAccess<'a> for Fields<'a, '_> {
    type Error = Error;

    fn next_key_seed<K: DeserializeSeed<'a>>(&mut self, key: K) -> Result<Option<K::Value>, Error> {
        let Some(next) = self.rest.next() else { return Ok(None) };
        self.current = next;
        key.deserialize(BorrowedStrDeserializer::new(next.0)).map(Some)
    }

    fn next_value_seed<V: DeserializeSeed<'a>>(&mut self, value: V) -> Result<V::Value, Error> {
        let (name, text) = self.current;
        value.deserialize(Text(text, name)).map_err(|error| Error::at(name, error.message()))
    }
}

/// One field's text, and its name. Strings are given as typed; everything else is trimmed first.
struct Text<'a>(&'a str, &'a str);

impl<'a> Deserializer<'a> for Text<'a> {
    type Error = Error;

    fn deserialize_any<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_borrowed_str(self.0)
    }

    fn deserialize_option<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_some(self)
    }

    fn deserialize_bool<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_bool(self.0 == "true")
    }

    fn deserialize_u64<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_u64(u64::from_text(self.0.trim()).map_err(Error::new)?)
    }

    fn deserialize_enum<V: Visitor<'a>>(self, _: &str, names: &[&str], visitor: V) -> Result<V::Value, Error> {
        let name = self.0.trim();
        if !names.contains(&name) {
            return Err(Error::new(named::unknown(name, names)));
        }
        visitor.visit_enum(name.into_deserializer())
    }

    /// A pair is the field's name and its text, so that a [`Given`] can name the field in a later error.
    fn deserialize_tuple<V: Visitor<'a>>(self, _: usize, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_seq(SeqDeserializer::new([self.1, self.0].into_iter().map(BorrowedStrDeserializer::new)))
    }

    forward_to_deserialize_any! {
        <W: Visitor<'a>>
        i8 i16 i32 i64 u8 u16 u32 f32 f64 char str string bytes byte_buf unit unit_struct newtype_struct seq
        tuple_struct map struct identifier ignored_any
    }
}

#[cfg(test)]
mod tests {
    use evenkeel_model::{ErrorKind, problem::partition::Algorithm};

    use super::*;
    use crate::values::Values;

    #[derive(Debug, PartialEq, Deserialize)]
    struct Input {
        #[serde(deserialize_with = "numbers")]
        weights: Vec<Decimal>,
        #[serde(default, deserialize_with = "parsed")]
        k: Option<usize>,
        algorithm: Option<Algorithm>,
        #[serde(default)]
        equal_counts: bool,
    }

    #[test]
    fn fills_a_struct_and_takes_a_blank_field_as_absent() {
        let input = Values::parse("weights=3+1&k=+2.0&k=9&algorithm=+&equal_counts=true&other=x").read();
        let weights = vec![Decimal::from(3), Decimal::from(1)];
        assert_eq!(input, Ok(Input { weights, k: Some(2), algorithm: None, equal_counts: true }));
    }

    #[test]
    fn an_error_names_its_field() {
        let fault = |query| Values::parse(query).read::<Input>().unwrap_err();
        assert_eq!((fault("k=2").field(), fault("k=2").kind()), (Some("weights"), ErrorKind::Missing));
        assert_eq!(fault("weights=1&k=2.5").to_string(), "k: “2.5” is not a whole number");
        assert!(fault("weights=1+x").to_string().starts_with("weights: entry 2 of 2: "));
        assert!(fault("weights=1&algorithm=x").to_string().starts_with("algorithm: unknown name “x”; valid names"));
    }
}
