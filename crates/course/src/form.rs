//! Input fields.

use evenkeel_import::values::Values;
use evenkeel_model::error::{Error, quoted};

/// A field's name is also its name in a link, and in an error about it.
pub struct Field {
    pub name: &'static str,
    pub label: &'static str,
    pub kind: Kind,
    /// Whether the view that these values choose has any use for the field.
    pub is_used: fn(&Values) -> bool,
}

/// Pairs of value and label. The first is the default.
pub type Choices = &'static [(&'static str, &'static str)];

pub enum Kind {
    Numbers,
    /// With what leaving it empty means, if that is allowed.
    Number(&'static str),
    Choice(Choices),
    Switch,
    /// Whole numbers. A value outside the range widens it.
    Slider {
        least: u64,
        most: u64,
    },
    Text,
    DateTime,
    /// A choice of how to show the run. It is no part of the problem.
    View(Choices),
}

impl Field {
    pub const fn new(name: &'static str, label: &'static str, kind: Kind) -> Self {
        Self { name, label, kind, is_used: |_| true }
    }

    /// The field is hidden otherwise.
    pub const fn only_if(self, is_used: fn(&Values) -> bool) -> Self {
        Self { is_used, ..self }
    }
}

/// Refuses a value that its menu does not offer, as a link may hold.
pub(super) fn check_choices(fields: &[Field], values: &Values) -> Result<(), Error> {
    for field in fields.iter().filter(|field| (field.is_used)(values)) {
        let (Kind::Choice(choices) | Kind::View(choices)) = field.kind else { continue };
        let chosen = values.get(field.name);
        if !chosen.is_empty() && choices.iter().all(|&(value, _)| value != chosen) {
            return Err(Error::at(field.name, format!("{} is not one of the choices", quoted(chosen))));
        }
    }
    Ok(())
}
