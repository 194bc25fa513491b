//! Giving each arriving flight a baggage carousel, under an airport's rules.

use serde::{Deserialize, Serialize};

use super::{Problem, each_entry, length_within, within};
use crate::{
    date_time::DateTime,
    error::{Error, quoted},
    fraction::{self, Fraction},
    limits,
    named::named_enum,
};

const DEFAULT_WINDOW_MINUTES: usize = 60;
const DEFAULT_DWELL_MINUTES: usize = 30;
const MINUTES_IN_A_DAY: usize = 24 * 60;

named_enum!(
    /// A way to plan a day. The `evenkeel` package documents each choice.
    Algorithm {
        Greedy = "greedy",
        Rbksp = "rbksp",
        RuleBased = "rule-based",
        Best = "best",
    }
);

named_enum!(
    /// What to make least, once the violations are as few as can be. The `evenkeel` package documents each choice.
    Objective {
        Mae = "mae",
        Overlap = "overlap",
    }
);

impl Algorithm {
    /// The name in running text.
    pub fn label(self) -> &'static str {
        match self {
            Self::Greedy => "Greedy",
            Self::Rbksp => "RBkSP",
            Self::RuleBased => "Rule-based RBkSP",
            Self::Best => "Best",
        }
    }
}

named_enum!(RuleKind { Only = "only", Never = "never", Apart = "apart", Closed = "closed" });

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Carousel {
    pub carousels: Vec<String>,
    pub window_minutes: usize,
    pub dwell_minutes: usize,
    pub flights: Vec<Flight>,
    /// Most important first.
    pub rules: Vec<Rule>,
    pub algorithm: Algorithm,
    pub objective: Objective,
    /// A flight holds its belt for this long after its dwell time.
    pub buffer_minutes: usize,
    pub max_mae: Option<Fraction>,
    /// The most flights that may leave their current carousels.
    pub max_moves: Option<usize>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Flight {
    pub name: String,
    pub arrival: DateTime,
    pub bags: u64,
    /// This and the aircraft are normalised by [`code`].
    pub airline: String,
    pub aircraft: String,
    /// 1 is the highest. A flight without one comes last.
    pub priority: Option<u64>,
    pub pinned: Option<String>,
    /// Overrides the problem's dwell time.
    pub dwell_minutes: Option<usize>,
    /// The carousel that it has now.
    pub current: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Rule {
    Only { flights: Selector, carousels: Vec<String> },
    Never { flights: Selector, carousels: Vec<String> },
    Apart { flights: Selector, from: Selector },
    Closed { carousels: Vec<String>, start: DateTime, end: DateTime },
}

/// The flights that meet every condition given. Codes are normalised by [`code`].
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Selector {
    pub flight: Option<Vec<String>>,
    pub airline: Option<Vec<String>>,
    pub aircraft: Option<Vec<String>>,
    pub min_bags: Option<u64>,
    pub max_bags: Option<u64>,
}

/// A limit on the MAE. It is often worked out from an earlier answer, and so has more decimals than other numbers may:
/// those are rounded up at the ninth place.
pub fn mae_limit(text: &str) -> Result<Fraction, String> {
    const PARTS: i128 = 1_000_000_000;
    /// No MAE comes near it, and it times `PARTS` is far inside an `i128`.
    const LARGEST: f64 = 1e12;
    match text.trim().parse::<f64>() {
        Ok(limit) if limit >= LARGEST => Ok(Fraction::from_integer(LARGEST as i128)),
        Ok(limit) if limit >= 0.0 => {
            fraction::parse(text).or_else(|_| Ok(Fraction::new((limit * PARTS as f64).ceil() as i128, PARTS)))
        }
        _ => fraction::parse(text),
    }
}

/// In capitals and without spaces, so that "cx 880" is "CX880".
pub fn code(text: &str) -> String {
    text.chars().filter(|c| !c.is_whitespace()).map(|c| c.to_ascii_uppercase()).collect()
}

/// The same for every spelling of one flight number: `CX880`, `cx 880` and `CX0880`.
pub fn flight_code(flight: &str) -> String {
    let airline = airline_of(flight);
    let code = code(flight);
    let number = code[airline.len()..].trim_start_matches('0');
    let is_padded = airline.contains(char::is_alphabetic) && number.starts_with(|c: char| c.is_ascii_digit());
    if is_padded { airline + number } else { code }
}

/// The two-character code that begins a flight number, or the three letters of an ICAO call sign.
pub fn airline_of(flight: &str) -> String {
    let code = code(flight);
    let letters = code.chars().take_while(char::is_ascii_alphabetic).count();
    code.chars().take(if letters == 3 { 3 } else { 2 }).collect()
}

impl Flight {
    pub fn new(name: String, arrival: DateTime, bags: u64) -> Self {
        Self { airline: airline_of(&name), name, arrival, bags, ..Self::default() }
    }
}

impl Rule {
    /// The carousels that it names.
    pub fn carousels(&self) -> &[String] {
        match self {
            Self::Only { carousels, .. } | Self::Never { carousels, .. } | Self::Closed { carousels, .. } => carousels,
            Self::Apart { .. } => &[],
        }
    }

    /// The sets of flights that it applies to.
    pub fn selectors(&self) -> Vec<&Selector> {
        match self {
            Self::Only { flights, .. } | Self::Never { flights, .. } => vec![flights],
            Self::Apart { flights, from } => vec![flights, from],
            Self::Closed { .. } => Vec::new(),
        }
    }
}

impl Carousel {
    pub fn new(carousels: Vec<String>, flights: Vec<Flight>) -> Self {
        Self {
            carousels,
            window_minutes: DEFAULT_WINDOW_MINUTES,
            dwell_minutes: DEFAULT_DWELL_MINUTES,
            flights,
            rules: Vec::new(),
            algorithm: Algorithm::Best,
            objective: Objective::Mae,
            buffer_minutes: 0,
            max_mae: None,
            max_moves: None,
        }
    }

    /// How long this flight's bags stay on its carousel.
    pub fn dwell_seconds(&self, flight: &Flight) -> i64 {
        60 * flight.dwell_minutes.unwrap_or(self.dwell_minutes) as i64
    }

    pub fn validate(&self) -> Result<(), Error> {
        within("window_minutes", self.window_minutes, 1..=MINUTES_IN_A_DAY)?;
        within("dwell_minutes", self.dwell_minutes, 0..=MINUTES_IN_A_DAY)?;
        within("buffer_minutes", self.buffer_minutes, 0..=MINUTES_IN_A_DAY)?;
        length_within("carousels", self.carousels.len(), 1..=limits::CAROUSELS)?;
        length_within("flights", self.flights.len(), 1..=limits::FLIGHTS)?;
        length_within("rules", self.rules.len(), 0..=limits::RULES)?;
        for (index, name) in self.carousels.iter().enumerate() {
            if self.carousels[..index].contains(name) {
                return Err(Error::at("carousels", format!("{} is listed twice", quoted(name))));
            }
        }
        each_entry("rules", &self.rules, |rule| self.validate_rule(rule))?;
        each_entry("flights", &self.flights, |flight| self.validate_flight(flight))
    }

    fn validate_flight(&self, flight: &Flight) -> Result<(), Error> {
        within("bags", flight.bags, 0..=limits::BAGS as u64)?;
        within("dwell_minutes", flight.dwell_minutes.unwrap_or(0), 0..=MINUTES_IN_A_DAY)?;
        self.has_each(flight.current.as_slice())?;
        self.has_each(flight.pinned.as_slice())
    }

    fn validate_rule(&self, rule: &Rule) -> Result<(), Error> {
        match rule {
            Rule::Closed { start, end, .. } if start >= end => Err(Error::at("end", "must be after the start")),
            _ => self.has_each(rule.carousels()),
        }
    }

    fn has_each(&self, names: &[String]) -> Result<(), Error> {
        let Some(unknown) = names.iter().find(|name| !self.carousels.contains(name)) else { return Ok(()) };
        let known = self.carousels.join(", ");
        Err(Error::new(format!("there is no carousel {}; the carousels are {known}", quoted(unknown))))
    }
}

impl From<Carousel> for Problem {
    fn from(problem: Carousel) -> Self {
        Self::Carousel(problem)
    }
}
