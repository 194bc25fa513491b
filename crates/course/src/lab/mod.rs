//! The lab: experiments that test the papers' claims, and their results.

pub mod experiments;
pub mod finding;
mod samples;

use evenkeel_model::named_enum;
use evenkeel_scene::{Picture, Table, View, chart::Chart, ratios::Ratios};
use finding::Finding;
use serde::{Deserialize, Serialize};

named_enum!(Size { Quick = "quick", Full = "full" });

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Results {
    pub panels: Vec<Panel>,
    /// From 0 to 1.
    pub progress: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Panel {
    pub figure: Figure,
    pub claim: String,
    /// `None` until there are enough measurements.
    pub finding: Option<Finding>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Figure {
    Chart(Chart),
    Ratios(Ratios),
}

impl Figure {
    pub fn title(&self) -> &str {
        match self {
            Self::Chart(chart) => &chart.title,
            Self::Ratios(ratios) => &ratios.title,
        }
    }

    /// The text alternative, for screen readers.
    pub fn description(&self) -> String {
        match self {
            Self::Chart(chart) => format!("{}: {} against {}", chart.title, chart.y_label, chart.x_label),
            Self::Ratios(ratios) => format!("{}: {}", ratios.title, ratios.axis_label),
        }
    }

    /// A note on how to read the figure.
    pub fn key(&self) -> &'static str {
        match self {
            Self::Chart(_) => {
                "Bands and whiskers span one standard deviation over the trials. A verdict rests on a 95% interval: it \
                 agrees if all of the interval suits the claim, differs if none of it does, and is otherwise not settled."
            }
            Self::Ratios(_) => "The bars count the inputs at each ratio. The upright line is the method’s guarantee.",
        }
    }

    pub fn picture(&self, view: View) -> Picture {
        match self {
            Self::Chart(chart) => chart.picture(view),
            Self::Ratios(ratios) => ratios.picture(view),
        }
    }

    pub fn table(&self) -> Table {
        match self {
            Self::Chart(chart) => chart.table(),
            Self::Ratios(ratios) => ratios.table(),
        }
    }
}
