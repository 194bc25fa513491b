//! The fields of a page, as a link or saved work holds them.

use std::rc::Rc;

use evenkeel_model::{Error, text::FromText};

use crate::typed::{self, Given};

/// Named values, as typed. They need not be valid: a link keeps whatever was in the fields.
///
/// Copies share their text, which can be megabytes.
#[derive(Clone, Debug, Default, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Values(Vec<(String, Rc<String>)>);

impl FromIterator<(String, String)> for Values {
    fn from_iter<I: IntoIterator<Item = (String, String)>>(pairs: I) -> Self {
        Self(pairs.into_iter().map(|(name, value)| (name, Rc::new(value))).collect())
    }
}

impl Values {
    pub fn parse(query: &str) -> Self {
        form_urlencoded::parse(query.as_bytes()).into_owned().collect()
    }

    /// The values as a struct: see [`typed`].
    pub fn read<'a, T: serde::Deserialize<'a>>(&'a self) -> Result<T, Error> {
        typed::read(self.iter())
    }

    /// One value as a type, where a struct would have a single field.
    pub fn given<T: FromText>(&self, name: &str) -> Given<T> {
        Given::parse(name, self.get(name))
    }

    /// Empty when there is no such value.
    pub fn get(&self, name: &str) -> &str {
        self.0.iter().find(|(own, _)| own == name).map_or("", |(_, value)| value)
    }

    pub fn set(&mut self, name: &str, value: String) {
        let value = Rc::new(value);
        match self.0.iter_mut().find(|(own, _)| own == name) {
            Some((_, own)) => *own = value,
            None => self.0.push((name.to_owned(), value)),
        }
    }

    pub fn take(&mut self, name: &str) -> Option<String> {
        self.0.iter().position(|(own, _)| own == name).map(|place| Rc::unwrap_or_clone(self.0.remove(place).1))
    }

    pub fn retain(&mut self, keep: impl Fn(&str) -> bool) {
        self.0.retain(|(name, _)| keep(name));
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0.iter().map(|(name, value)| (name.as_str(), value.as_str()))
    }

    pub fn set_all(&mut self, changes: &Self) {
        for (name, value) in changes.iter() {
            self.set(name, value.into());
        }
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}
