//! Reads one field at a time. [`Values::read`] replaces it.

use evenkeel_model::{decimal::Decimal, error::Error, text::FromText};

use crate::{number_list, values::Values};

/// Named pieces of text. Each error names its field.
// ALIAS
pub trait Form {
    /// Empty when there is no such field.
    fn text(&self, name: &str) -> &str;

    /// `None` when the field is blank.
    fn optional<T: FromText>(&self, name: &str) -> Result<Option<T>, Error> {
        match self.text(name).trim() {
            "" => Ok(None),
            text => T::from_text(text).map(Some).map_err(|why| Error::at(name, why)),
        }
    }

    fn required<T: FromText>(&self, name: &str) -> Result<T, Error> {
        self.optional(name)?.ok_or_else(|| Error::missing(name))
    }

    /// Replaces a default, unless the field is blank.
    fn update<T: FromText>(&self, name: &str, setting: &mut T) -> Result<(), Error> {
        if let Some(given) = self.optional(name)? {
            *setting = given;
        }
        Ok(())
    }

    fn is_on(&self, switch: &str) -> bool {
        self.text(switch) == "true"
    }

    fn numbers(&self, name: &str) -> Result<Vec<Decimal>, Error> {
        number_list::parse(self.text(name)).map_err(|why| Error::at(name, why))
    }
}

impl Form for Values {
    fn text(&self, name: &str) -> &str {
        self.get(name)
    }
}
