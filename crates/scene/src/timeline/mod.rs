//! The paper's Figure 5: a lane for each carousel, time across, a bar for each flight.

mod draw;
mod layout;

use evenkeel_model::DateTime;
pub use layout::Layout;

use crate::picture::{Colour, Emphasis, Fill, Stroke};

/// The first half of the key of a flight's bar.
pub const BAR: u8 = 1;
pub const HOUR: i64 = 3600;

/// A stretch of time, in seconds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Span {
    pub start: i64,
    pub length: i64,
}

impl Span {
    pub fn between(start: DateTime, end: DateTime) -> Self {
        Self { start: start.0, length: end.0 - start.0 }
    }

    pub fn end(self) -> i64 {
        self.start + self.length
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Timeline {
    pub span: Span,
    pub lanes: Vec<Lane>,
    /// In order of arrival.
    pub bars: Vec<Bar>,
    pub windows: Vec<Window>,
    pub closures: Vec<Closure>,
    /// Whether the stretches in which flights share a belt are shaded.
    pub shows_overlap: bool,
    pub now: Option<DateTime>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Lane {
    pub name: String,
    /// The bags that arrive on it within the span.
    pub total: String,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Bar {
    pub flight: usize,
    pub lane: usize,
    pub span: Span,
    pub bags: u64,
    /// Possible labels, of which the first that fits is shown.
    pub wordings: Vec<String>,
    pub is_pinned: bool,
    pub is_in_violation: bool,
    pub emphasis: Emphasis,
    /// The lane that it is being dragged over. It stays in `lane` until dropped, so that the layout does not shift.
    pub dragged_to: Option<usize>,
    /// The lane that a proposed move takes it from.
    pub moved_from: Option<usize>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Window {
    pub span: Span,
    /// `None` until all its flights are placed.
    pub mae: Option<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Closure {
    pub lane: usize,
    pub span: Span,
}

struct WeightClass {
    least_bags: u64,
    colour: Colour,
    legend: &'static str,
}

/// The paper's colours, from the heaviest down.
const WEIGHT_CLASSES: [WeightClass; 4] = [
    WeightClass { least_bags: 420, colour: Colour::Red, legend: "420+ bags" },
    WeightClass { least_bags: HEAVY_BAGS, colour: Colour::Orange, legend: "350+" },
    WeightClass { least_bags: 200, colour: Colour::Yellow, legend: "200+" },
    WeightClass { least_bags: 0, colour: Colour::Green, legend: "fewer" },
];
/// The fewest bags with which the paper's rules count a flight as heavy.
pub const HEAVY_BAGS: u64 = 350;

/// Each class of flights: its fill, and its words.
pub fn legend() -> impl Iterator<Item = (Fill, &'static str)> {
    WEIGHT_CLASSES.iter().map(|class| (flight_fill(class.least_bags), class.legend))
}

/// Heavy flights are hatched, so that colour is not the only sign.
pub fn flight_fill(bags: u64) -> Fill {
    let colour =
        WEIGHT_CLASSES.iter().find(|class| bags >= class.least_bags).map_or(Colour::Green, |class| class.colour);
    let fill = Fill::solid(colour).outlined(Stroke::new(Colour::Card, 0.8));
    if bags >= HEAVY_BAGS { fill.hatched() } else { fill }
}
