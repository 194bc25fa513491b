//! The airport's rules as bit sets, so that one `&` tests a flight against all of them.

use std::collections::BTreeMap;

use evenkeel_model::problem::carousel::{Carousel, Flight, Rule, Selector, flight_code};
use itertools::Itertools;

/// A set of rules, a bit for each. The lowest bit is the most important rule.
pub type Rules = u64;

pub fn each_rule(mut rules: Rules) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        if rules == 0 {
            return None;
        }
        let lowest = rules.trailing_zeros() as usize;
        rules &= rules - 1;
        Some(lowest)
    })
}

/// A sort key for sets of broken rules: a set that breaks a more important rule is greater.
pub fn severity(broken: Rules) -> u64 {
    broken.reverse_bits()
}

/// The rules that apply to one flight.
#[derive(Clone, Copy)]
pub struct FlightRules {
    /// The rules that bar it from some carousels, whatever other flights do.
    pub alone: Rules,
    /// The `apart` rules whose `flights` it is among, and those whose `from` it is among.
    first_side: Rules,
    second_side: Rules,
}

impl FlightRules {
    pub fn apart(self) -> Rules {
        self.first_side | self.second_side
    }

    /// The rules that keep these two flights apart.
    pub fn clash(self, other: Self) -> Rules {
        (self.first_side & other.second_side) | (self.second_side & other.first_side)
    }
}

/// The rules that apply to each of these flights.
pub fn flight_rules(problem: &Carousel, flights: &[&Flight]) -> Vec<FlightRules> {
    let apart = rules_where(&problem.rules, |rule| matches!(rule, Rule::Apart { .. }));
    // Only an `apart` rule has a second selector.
    let [first, second] = [0, 1].map(|side| Selectors::new(&problem.rules, side));
    let rules_of = |&flight: &&Flight| {
        let met = first.met_by(flight);
        let alone = (met & !apart) | closures_met(problem, flight);
        FlightRules { alone, first_side: met & apart, second_side: second.met_by(flight) }
    };
    flights.iter().map(rules_of).collect()
}

/// How many of a problem's flights one rule applies to.
pub struct Touched {
    pub flights: usize,
    /// True for an `apart` rule of which only one side matches any flight.
    pub lacks_a_side: bool,
}

/// Counts the flights that `rule` applies to. It need not be one of the problem's rules.
pub fn touched(problem: &Carousel, rule: &Rule) -> Touched {
    let empty = Carousel::new(Vec::new(), Vec::new());
    let alone = Carousel { rules: vec![rule.clone()], dwell_minutes: problem.dwell_minutes, ..empty };
    let flight_rules = flight_rules(&alone, &problem.flights.iter().collect::<Vec<_>>());
    let any = |side: fn(&FlightRules) -> Rules| flight_rules.iter().any(|own| side(own) != 0);
    Touched {
        flights: flight_rules.iter().filter(|own| own.alone | own.apart() != 0).count(),
        lacks_a_side: any(|own| own.first_side) != any(|own| own.second_side),
    }
}

/// The rules that forbid this carousel to the flights that they apply to.
pub fn barring(problem: &Carousel, carousel: &String) -> Rules {
    rules_where(&problem.rules, |rule| match rule {
        Rule::Only { carousels, .. } => !carousels.contains(carousel),
        Rule::Never { carousels, .. } | Rule::Closed { carousels, .. } => carousels.contains(carousel),
        Rule::Apart { .. } => false,
    })
}

/// The closures during which this flight has bags on its carousel.
fn closures_met(problem: &Carousel, flight: &Flight) -> Rules {
    // With no dwell time, a flight still needs its carousel at the moment that it arrives.
    let cleared = flight.arrival.0 + problem.dwell_seconds(flight).max(1);
    let arrival = flight.arrival;
    let is_met = |rule: &Rule| matches!(rule, Rule::Closed { start, end, .. } if arrival < *end && start.0 < cleared);
    rules_where(&problem.rules, is_met)
}

fn rules_where(rules: &[Rule], holds: impl Fn(&Rule) -> bool) -> Rules {
    rules.iter().positions(holds).map(|bit| 1 << bit).sum()
}

/// At most one selector from each rule. They are indexed by code, so matching never scans a list of flight numbers.
#[derive(Default)]
struct Selectors<'a> {
    by_rule: Vec<(usize, &'a Selector)>,
    airlines: CodeIndex,
    aircraft: CodeIndex,
    flights: CodeIndex,
}

impl<'a> Selectors<'a> {
    fn new(rules: &'a [Rule], side: usize) -> Self {
        let mut selectors = Self::default();
        for (bit, rule) in rules.iter().enumerate() {
            let Some(&selector) = rule.selectors().get(side) else { continue };
            selectors.by_rule.push((bit, selector));
            selectors.airlines.add(bit, selector.airline.as_deref(), str::to_owned);
            selectors.aircraft.add(bit, selector.aircraft.as_deref(), str::to_owned);
            selectors.flights.add(bit, selector.flight.as_deref(), flight_code);
        }
        selectors
    }

    fn met_by(&self, flight: &Flight) -> Rules {
        let mut met = 0;
        for &(bit, selector) in &self.by_rule {
            let bags = selector.min_bags.unwrap_or(0)..=selector.max_bags.unwrap_or(u64::MAX);
            met |= Rules::from(bags.contains(&flight.bags)) << bit;
        }
        met &= self.airlines.admitting(&flight.airline) & self.aircraft.admitting(&flight.aircraft);
        if met & !self.flights.open_to_all != 0 {
            met &= self.flights.admitting(&flight_code(&flight.name));
        }
        met
    }
}

#[derive(Default)]
struct CodeIndex {
    open_to_all: Rules,
    listing: BTreeMap<String, Rules>,
}

impl CodeIndex {
    fn add(&mut self, bit: usize, codes: Option<&[String]>, key: fn(&str) -> String) {
        let Some(codes) = codes else {
            self.open_to_all |= 1 << bit;
            return;
        };
        for code in codes {
            *self.listing.entry(key(code)).or_default() |= 1 << bit;
        }
    }

    fn admitting(&self, code: &str) -> Rules {
        self.open_to_all | self.listing.get(code).copied().unwrap_or(0)
    }
}
