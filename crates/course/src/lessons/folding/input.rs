//! The lesson's input: its fields, and the problem that they state.

use evenkeel_model::{
    Decimal, Error, named_enum,
    problem::partition::{Algorithm, Partition},
};
use serde::{Deserialize, Serialize};

use crate::form::{Field, Kind, LessonInput, is_default, number, numbers};

named_enum!(#[derive(Default)] Show {
    #[default]
    SideBySide = "both",
    Differencing = "kk",
    Transition = "transition",
    Bldm = "bldm",
    Rival = "rival",
});

const SHOWS: &[(&str, &str)] = &[
    (Show::SideBySide.name(), "Side by side"),
    (Show::Differencing.name(), "Karmarkar-Karp"),
    (Show::Transition.name(), "Easy and hard lists"),
    (Show::Bldm.name(), "BLDM alone"),
    (Show::Rival.name(), "Its rival alone"),
];
const RIVALS: &[(&str, &str)] = &[("lrm", "LRM"), ("meld", "Meld"), ("hybrid", "Hybrid")];

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Input {
    #[serde(with = "numbers")]
    pub weights: Vec<Decimal>,
    #[serde(with = "number")]
    pub k: Option<usize>,
    /// The method to compare with BLDM.
    pub algorithm: Option<Algorithm>,
    #[serde(skip_serializing_if = "is_default")]
    pub as_printed: bool,
    /// The seed for the random lists of [`Show::Transition`].
    #[serde(skip_serializing_if = "is_default")]
    pub sample: String,
    #[serde(skip_serializing_if = "is_default")]
    pub show: Show,
}

impl LessonInput for Input {
    const FIELDS: &'static [Field] = &[
        Field::new("weights", "Numbers", Kind::Numbers)
            .only_if(|values| Self::read_choices(values).show != Show::Transition),
        Field::new("k", "Groups k", Kind::Number("")).only_if(|values| Self::read_choices(values).show.has_tuples()),
        Field::new("algorithm", "BLDM’s rival", Kind::Choice(RIVALS))
            .only_if(|values| Self::read_choices(values).show.has_rival()),
        Field::new("as_printed", "Meld as printed", Kind::Switch)
            .only_if(|values| matches!(Self::read_choices(values).method(), Algorithm::Meld | Algorithm::Hybrid)),
        Field::new("sample", "Seed", Kind::Text).only_if(|values| Self::read_choices(values).show == Show::Transition),
        Field::new("show", "Show", Kind::View(SHOWS)),
    ];
}

impl Input {
    fn method(&self) -> Algorithm {
        match self.show {
            Show::Differencing | Show::Transition => Algorithm::Kk,
            Show::Bldm => Algorithm::Bldm,
            Show::SideBySide | Show::Rival => self.algorithm.unwrap_or(Algorithm::Lrm),
        }
    }

    pub fn problem(self) -> Result<Partition, Error> {
        let equal_counts = self.show.has_tuples();
        let k = if equal_counts { self.k.ok_or_else(|| Error::missing("k"))? } else { 2 };
        let algorithm = self.method();
        Ok(Partition { algorithm, equal_counts, as_printed: self.as_printed, ..Partition::new(self.weights, k) })
    }
}

impl Show {
    fn has_rival(self) -> bool {
        matches!(self, Self::SideBySide | Self::Rival)
    }

    pub fn has_tuples(self) -> bool {
        self.has_rival() || self == Self::Bldm
    }
}
