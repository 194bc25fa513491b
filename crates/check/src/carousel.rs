//! Checks a plan of carousels: its pins and limits, the violations that it lists, and every figure that it gives.

use std::collections::{BTreeMap, BTreeSet};

use evenkeel_model::{
    Answer, Fraction,
    date_time::DAY,
    problem::carousel::{Carousel, Flight, Objective, Rule, Selector, flight_code},
    solution::{Measures, Violation},
};

use crate::{Checkable, Fault, WRONG_KIND, ensure};

impl Checkable for Carousel {
    fn value_of(&self, answer: &Answer) -> Result<Fraction, Fault> {
        let Answer::Carousel { assignment, violations: listed, measures: claimed, .. } = answer else {
            return Err(WRONG_KIND.into());
        };
        let belts = belts(self, assignment)?;
        let mut found = violations(self, &belts);
        found.sort_unstable();
        ensure(found == *listed, || {
            format!("it lists {} breaches where there are {}, or other ones", listed.len(), found.len())
        })?;
        let measures = measures(self, &belts);
        ensure(measures == *claimed, || format!("its figures are {measures:?}, not {claimed:?}"))?;
        ensure(self.max_mae.is_none_or(|most| measures.mae <= most), || "its MAE is over max_mae".into())?;
        ensure(self.max_moves.is_none_or(|most| measures.moves <= most), || "its moves are over max_moves".into())?;
        Ok(match self.objective {
            Objective::Mae => measures.mae,
            Objective::Overlap => measures.overlap_minutes,
        })
    }
}

fn measures(problem: &Carousel, belts: &Belts) -> Measures {
    let mut overlap_seconds = 0;
    let mut peak = 0;
    let mut moves = 0;
    for (name, belt) in problem.carousels.iter().zip(belts) {
        // When each of the flights that hold the belt will give it up.
        let mut holding: Vec<i64> = Vec::new();
        for flight in belt.iter().map(|&index| &problem.flights[index]) {
            let arrival = flight.arrival.0;
            let release = arrival + dwell_seconds(problem, flight) + 60 * problem.buffer_minutes as i64;
            holding.retain(|&earlier| earlier > arrival);
            overlap_seconds += holding.iter().map(|&earlier| earlier.min(release) - arrival).sum::<i64>();
            if release > arrival {
                holding.push(release);
            }
            peak = peak.max(holding.len());
            moves += usize::from(flight.current.as_ref().is_some_and(|current| current != name));
        }
    }
    Measures { mae: mae(problem, belts), overlap_minutes: Fraction::new(overlap_seconds.into(), 60), peak, moves }
}

/// For each carousel, the indices of its flights in order of arrival.
type Belts = Vec<Vec<usize>>;

fn belts(problem: &Carousel, assignment: &[String]) -> Result<Belts, Fault> {
    ensure(assignment.len() == problem.flights.len(), || "not every flight has a carousel".into())?;
    let mut belts = vec![Vec::new(); problem.carousels.len()];
    for (index, (flight, name)) in problem.flights.iter().zip(assignment).enumerate() {
        let carousel = problem.carousels.iter().position(|own| own == name);
        let carousel = carousel.ok_or_else(|| format!("there is no carousel {name}"))?;
        ensure(flight.pinned.as_ref().is_none_or(|pin| pin == name), || format!("flight {index} has left its pin"))?;
        belts[carousel].push(index);
    }
    for belt in &mut belts {
        belt.sort_by_key(|&index| problem.flights[index].arrival);
    }
    Ok(belts)
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Window {
    day: i64,
    number: i64,
}

fn window_of(problem: &Carousel, flight: &Flight) -> Window {
    Window { day: flight.arrival.0 / DAY, number: flight.arrival.0 % DAY / (60 * problem.window_minutes as i64) }
}

fn dwell_seconds(problem: &Carousel, flight: &Flight) -> i64 {
    60 * flight.dwell_minutes.unwrap_or(problem.dwell_minutes) as i64
}

fn mae(problem: &Carousel, belts: &Belts) -> Fraction {
    let mut loads: BTreeMap<Window, Vec<i128>> = BTreeMap::new();
    for (carousel, belt) in belts.iter().enumerate() {
        for flight in belt.iter().map(|&index| &problem.flights[index]) {
            let window = loads.entry(window_of(problem, flight)).or_insert_with(|| vec![0; belts.len()]);
            window[carousel] += i128::from(flight.bags);
        }
    }
    let k = belts.len() as i128;
    let mut deviation = 0;
    for window in loads.values() {
        let total: i128 = window.iter().sum();
        deviation += window.iter().map(|load| (k * load - total).abs()).sum::<i128>();
    }
    Fraction::new(deviation, k * k * loads.len() as i128)
}

fn violations(problem: &Carousel, belts: &Belts) -> Vec<Violation> {
    let mut found = Vec::new();
    for (number, rule) in problem.rules.iter().enumerate() {
        let concerned: Vec<bool> = match rule {
            Rule::Only { flights, .. } | Rule::Never { flights, .. } => selected(problem, flights),
            Rule::Closed { start, end, .. } => {
                let dwell = |flight: &Flight| dwell_seconds(problem, flight).max(1);
                let overlaps = |flight: &Flight| flight.arrival < *end && start.0 < flight.arrival.0 + dwell(flight);
                problem.flights.iter().map(overlaps).collect()
            }
            Rule::Apart { flights, from } => {
                let pairs = close_pairs(problem, belts, &selected(problem, flights), &selected(problem, from));
                found.extend(pairs.into_iter().map(|pair| Violation::new(number, pair)));
                continue;
            }
        };
        // An `only` rule names the carousels that it allows, and the other rules name those that they forbid.
        let names_the_allowed = matches!(rule, Rule::Only { .. });
        for (name, belt) in problem.carousels.iter().zip(belts) {
            if rule.carousels().contains(name) != names_the_allowed {
                let breaking = belt.iter().filter(|&&index| concerned[index]);
                found.extend(breaking.map(|&index| Violation::new(number, vec![index])));
            }
        }
    }
    found
}

/// The pairs that break an `apart` rule, given which flights are on each of its two sides.
fn close_pairs(problem: &Carousel, belts: &Belts, in_flights: &[bool], in_from: &[bool]) -> Vec<Vec<usize>> {
    let mut pairs = Vec::new();
    for belt in belts {
        // Each flight is compared only with the earlier ones that it must be kept apart from, so the work is in
        // proportion to the violations found.
        let mut earlier_flights = Vec::new();
        let mut earlier_from = Vec::new();
        let mut earlier_either = Vec::new();
        for &index in belt {
            let candidates = match (in_flights[index], in_from[index]) {
                (true, true) => &mut earlier_either,
                (true, false) => &mut earlier_from,
                (false, true) => &mut earlier_flights,
                (false, false) => continue,
            };
            // A flight that landed too long before this one cannot be close to a later one either.
            candidates.retain(|&other| are_close(problem, other, index));
            pairs.extend(candidates.iter().map(|&other| vec![index.min(other), index.max(other)]));
            earlier_either.push(index);
            if in_flights[index] {
                earlier_flights.push(index);
            }
            if in_from[index] {
                earlier_from.push(index);
            }
        }
    }
    pairs
}

fn are_close(problem: &Carousel, earlier: usize, later: usize) -> bool {
    let earlier = &problem.flights[earlier];
    let later = &problem.flights[later];
    later.arrival.0 - earlier.arrival.0 < dwell_seconds(problem, earlier)
        || window_of(problem, earlier) == window_of(problem, later)
}

/// For each flight, whether it meets every condition of the selector.
fn selected(problem: &Carousel, selector: &Selector) -> Vec<bool> {
    let [airlines, aircraft] = [&selector.airline, &selector.aircraft]
        .map(|codes| codes.as_ref().map(|codes| codes.iter().collect::<BTreeSet<&String>>()));
    let names: Option<BTreeSet<String>> =
        selector.flight.as_ref().map(|names| names.iter().map(|name| flight_code(name)).collect());
    let meets = |flight: &Flight| {
        selector.min_bags.is_none_or(|least| flight.bags >= least)
            && selector.max_bags.is_none_or(|most| flight.bags <= most)
            && airlines.as_ref().is_none_or(|codes| codes.contains(&flight.airline))
            && aircraft.as_ref().is_none_or(|codes| codes.contains(&flight.aircraft))
            && names.as_ref().is_none_or(|codes| codes.contains(&flight_code(&flight.name)))
    };
    problem.flights.iter().map(meets).collect()
}
