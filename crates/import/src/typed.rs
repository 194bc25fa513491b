//! A form's text into a serde struct. This is the edge: past it, code sees only types.
//!
//! A blank field counts as absent. `serde_urlencoded` would do the same job, but its errors name no field, are not
//! written for a visitor, and it would copy a list of megabytes twice.

use evenkeel_model::{decimal::Decimal, error::Error, named, text::FromText};
use serde::{
    Deserialize, Deserializer,
    de::{self, DeserializeSeed, IntoDeserializer, MapAccess, Visitor, value::MapAccessDeserializer},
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

struct Fields<'a, 'rest> {
    rest: &'rest mut dyn Iterator<Item = (&'a str, &'a str)>,
    current: (&'a str, &'a str),
}

impl<'a> MapAccess<'a> for Fields<'a, '_> {
    type Error = Error;

    fn next_key_seed<K: DeserializeSeed<'a>>(&mut self, key: K) -> Result<Option<K::Value>, Error> {
        let Some(next) = self.rest.next() else { return Ok(None) };
        self.current = next;
        key.deserialize(Text(next.0)).map(Some)
    }

    fn next_value_seed<V: DeserializeSeed<'a>>(&mut self, value: V) -> Result<V::Value, Error> {
        let (name, text) = self.current;
        value.deserialize(Text(text)).map_err(|error| Error::at(name, error.message()))
    }
}

/// One field's text. Strings are given as typed; everything else is trimmed first.
struct Text<'a>(&'a str);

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

    forward_to_deserialize_any! {
        <W: Visitor<'a>>
        i8 i16 i32 i64 u8 u16 u32 f32 f64 char str string bytes byte_buf unit unit_struct newtype_struct seq tuple
        tuple_struct map struct identifier ignored_any
    }
}

#[cfg(test)]
mod tests {
    use evenkeel_model::{error::ErrorKind, problem::partition::Algorithm};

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
