//! Values that can be read from a piece of text, with a message for the person who typed it.

use crate::{
    date_time::DateTime,
    decimal::Decimal,
    error::quoted,
    fraction::{self, Fraction},
    named::Named,
    signed::Signed,
};

pub trait FromText: Sized {
    fn from_text(text: &str) -> Result<Self, String>;
}

impl<T: Named> FromText for T {
    fn from_text(text: &str) -> Result<Self, String> {
        T::from_name(text)
    }
}

impl<T: FromText> FromText for Option<T> {
    fn from_text(text: &str) -> Result<Self, String> {
        T::from_text(text).map(Some)
    }
}

impl FromText for String {
    fn from_text(text: &str) -> Result<Self, String> {
        Ok(text.to_owned())
    }
}

impl FromText for Decimal {
    fn from_text(text: &str) -> Result<Self, String> {
        text.parse()
    }
}

impl FromText for Signed {
    fn from_text(text: &str) -> Result<Self, String> {
        text.parse()
    }
}

impl FromText for Fraction {
    fn from_text(text: &str) -> Result<Self, String> {
        fraction::parse(text)
    }
}

impl FromText for DateTime {
    fn from_text(text: &str) -> Result<Self, String> {
        text.parse()
    }
}

/// Also takes a whole number that is spelled `2.0` or `1e3`.
impl FromText for u64 {
    fn from_text(text: &str) -> Result<Self, String> {
        if let Ok(whole) = text.parse() {
            return Ok(whole);
        }
        let number = Decimal::from_text(text)?.to_fraction();
        if !number.is_integer() {
            return Err(format!("{} is not a whole number", quoted(text)));
        }
        Ok(number.to_integer() as u64)
    }
}

/// In wasm a `usize` is short. A number beyond it becomes the largest, so that the field's own limit refuses it.
impl FromText for usize {
    fn from_text(text: &str) -> Result<Self, String> {
        Ok(u64::from_text(text)?.try_into().unwrap_or(usize::MAX))
    }
}
