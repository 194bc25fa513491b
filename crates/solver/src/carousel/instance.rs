//! A carousel problem prepared for search: flights are numbered in order of arrival, and rules are bit sets.

use std::ops::Range;

use evenkeel_model::{
    DateTime, Error, Fraction,
    date_time::DAY,
    limits,
    problem::{
        carousel::{Carousel, Flight},
        partition::Objective,
    },
};
use itertools::Itertools;

use super::rules::{self, FlightRules, Rules};
use crate::{partition, partition::score::Score};

/// A carousel for each flight.
pub type Plan = Vec<usize>;
pub const UNPLACED: usize = usize::MAX;

/// A range of consecutive flights, such as one time window.
pub type Flights = Range<usize>;

/// Sorts the most important flight first: by priority, then by bags, then by arrival.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rank {
    pub priority: u64,
    pub bags: std::cmp::Reverse<u64>,
    pub flight: usize,
}

pub struct Instance {
    /// The number of carousels.
    pub k: usize,
    /// Each flight's index in the request.
    pub input_index: Vec<usize>,
    pub arrivals: Vec<DateTime>,
    pub bags: Vec<u64>,
    pub pinned: Vec<Option<usize>>,
    /// The flights of each time window. Empty windows are left out.
    pub windows: Vec<Flights>,
    /// The carousel that each flight has now, if it has one.
    pub current: Vec<Option<usize>>,
    /// For each flight, the second at which its bags are gone (`cleared`), and at which the buffer after that ends.
    pub cleared: Vec<i64>,
    pub released: Vec<i64>,
    /// For each flight, a range that includes itself, its window and all flights within the dwell time of it.
    pub near: Vec<Flights>,
    /// For each flight, a range that includes itself and all flights that it could overlap with.
    pub overlap_range: Vec<Flights>,
    pub(super) flight_rules: Vec<FlightRules>,
    /// For each carousel, the rules that keep flights off it.
    pub(super) barring: Vec<Rules>,
    priorities: Vec<u64>,
    window_seconds: i64,
}

impl Instance {
    /// # Errors
    /// When the problem exceeds [`limits::CLOSE_PAIRS`], or even a greedy plan has too many violations to list.
    pub fn new(problem: &Carousel) -> Result<Self, Error> {
        let input_index =
            (0..problem.flights.len()).sorted_by_key(|&index| problem.flights[index].arrival).collect_vec();
        let flights: Vec<&Flight> = input_index.iter().map(|&index| &problem.flights[index]).collect();
        let carousel_named = |name: &String| problem.carousels.iter().position(|own| own == name);
        let cleared: Vec<i64> = flights.iter().map(|flight| flight.arrival.0 + problem.dwell_seconds(flight)).collect();
        let mut instance = Self {
            k: problem.carousels.len(),
            input_index,
            arrivals: flights.iter().map(|flight| flight.arrival).collect(),
            bags: flights.iter().map(|flight| flight.bags).collect(),
            pinned: flights.iter().map(|flight| flight.pinned.as_ref().and_then(carousel_named)).collect(),
            windows: Vec::new(),
            near: Vec::new(),
            overlap_range: Vec::new(),
            current: flights.iter().map(|flight| flight.current.as_ref().and_then(carousel_named)).collect(),
            released: cleared.iter().map(|cleared| cleared + 60 * problem.buffer_minutes as i64).collect(),
            cleared,
            flight_rules: rules::flight_rules(problem, &flights),
            barring: problem.carousels.iter().map(|name| rules::barring(problem, name)).collect(),
            priorities: flights.iter().map(|flight| flight.priority.unwrap_or(u64::MAX)).collect(),
            window_seconds: 60 * problem.window_minutes as i64,
        };
        instance.find_windows();
        instance.find_neighbours();
        instance.check_close_pairs()?;
        instance.check_violations_can_be_listed()?;
        Ok(instance)
    }

    fn find_windows(&mut self) {
        let mut first = 0;
        while first < self.flight_count() {
            let end = self.first_arriving_from(self.period(first).end.0);
            self.windows.push(first..end);
            first = end;
        }
    }

    fn find_neighbours(&mut self) {
        let near_end = |flight: usize, window: &Flights| self.first_arriving_from(self.cleared[flight]).max(window.end);
        let near_ends =
            self.windows.iter().flat_map(|window| window.clone().map(move |flight| near_end(flight, window)));
        self.near = symmetric_ranges(near_ends.collect());
        let sharing_end = |flight: usize| self.first_arriving_from(self.released[flight]).max(flight + 1);
        self.overlap_range = symmetric_ranges(self.all_flights().map(sharing_end).collect());
    }

    fn check_close_pairs(&self) -> Result<(), Error> {
        let earlier = |flight: usize| (flight - self.near[flight].start.min(self.overlap_range[flight].start)) as u64;
        let pairs = self.all_flights().map(earlier).sum::<u64>();
        if pairs <= limits::CLOSE_PAIRS {
            return Ok(());
        }
        let millions = limits::CLOSE_PAIRS / 1_000_000;
        let fault = format!("over {millions} million pairs of flights arrive close together");
        Err(Error::too_large("flights", format!("{fault}; use shorter windows or fewer flights")))
    }

    pub fn flight_count(&self) -> usize {
        self.bags.len()
    }

    pub fn all_flights(&self) -> Flights {
        0..self.flight_count()
    }

    pub fn first_arriving_from(&self, seconds: i64) -> usize {
        self.arrivals.partition_point(|arrival| arrival.0 < seconds)
    }

    /// The start and end of a flight's window. Windows begin afresh at each midnight.
    pub fn period(&self, flight: usize) -> Range<DateTime> {
        let arrival = self.arrivals[flight].0;
        let into_day = arrival % DAY;
        let start = arrival - into_day % self.window_seconds;
        let next_midnight = arrival - into_day + DAY;
        DateTime(start)..DateTime(next_midnight.min(start + self.window_seconds))
    }

    /// Every carousel, or the one that the flight is pinned to.
    pub fn open_to(&self, flight: usize) -> Range<usize> {
        self.pinned[flight].map_or(0..self.k, |pin| pin..pin + 1)
    }

    pub fn is_a_move(&self, flight: usize, carousel: usize) -> bool {
        self.current[flight].is_some_and(|current| current != carousel)
    }

    pub fn moves(&self, plan: &[usize]) -> usize {
        self.all_flights().filter(|&flight| self.is_a_move(flight, plan[flight])).count()
    }

    /// The flights that are pinned away from their current carousels.
    pub fn forced_moves(&self) -> usize {
        self.all_flights().filter(|&flight| self.pinned[flight].is_some_and(|pin| self.is_a_move(flight, pin))).count()
    }

    pub fn rank(&self, flight: usize) -> Rank {
        Rank { priority: self.priorities[flight], bags: std::cmp::Reverse(self.bags[flight]), flight }
    }

    pub fn in_input_order(&self, plan: &[usize]) -> Vec<usize> {
        let mut by_input = vec![0; plan.len()];
        for (&index, &carousel) in self.input_index.iter().zip(plan) {
            by_input[index] = carousel;
        }
        by_input
    }

    pub fn total_bags(&self, flights: Flights) -> u64 {
        self.bags[flights].iter().sum()
    }

    /// The bags that these flights put on each carousel.
    pub fn loads(&self, plan: &[usize], flights: Flights) -> Vec<u64> {
        let mut loads = vec![0; self.k];
        for flight in flights.filter(|&flight| plan[flight] != UNPLACED) {
            loads[plan[flight]] += self.bags[flight];
        }
        loads
    }

    /// Each carousel's bags minus the mean, multiplied by k to keep it a whole number.
    pub fn excesses(&self, plan: &[usize], flights: Flights) -> Vec<i64> {
        let total = self.total_bags(flights.clone()) as i64;
        self.loads(plan, flights).into_iter().map(|load| self.k as i64 * load as i64 - total).collect()
    }

    /// k² times the MAE of these flights' bags: a whole number, so that plans compare exactly.
    pub fn deviation(&self, plan: &[usize], flights: Flights) -> Score {
        Objective::Mae.score(&self.loads(plan, flights))
    }

    pub fn total_deviation(&self, plan: &[usize], windows: &[Flights]) -> Score {
        windows.iter().map(|window| self.deviation(plan, window.clone())).sum()
    }

    /// These flights as a partition problem, without the rules.
    pub fn balancing(&self, flights: Flights) -> partition::Instance<'_> {
        partition::Instance { weights: &self.bags[flights], k: self.k, objective: Objective::Mae, equal_counts: false }
    }

    /// Converts a total deviation over `window_count` windows to an MAE.
    pub fn mae_of(&self, deviation: Score, window_count: usize) -> Fraction {
        Fraction::new(deviation as i128, (self.k * self.k) as i128 * window_count.max(1) as i128)
    }

    /// The mean of these windows' MAEs.
    pub fn mae(&self, plan: &[usize], windows: &[Flights]) -> Fraction {
        self.mae_of(self.total_deviation(plan, windows), windows.len())
    }
}

/// All the flights of these neighbouring windows.
pub fn span(windows: &[Flights]) -> Flights {
    windows[0].start..windows[windows.len() - 1].end
}

/// Given where each flight's range ends, starts it at the first flight whose own range includes this one.
fn symmetric_ranges(ends: Vec<usize>) -> Vec<Flights> {
    let mut ranges = Vec::with_capacity(ends.len());
    let mut first = 0;
    for (flight, &end) in ends.iter().enumerate() {
        while ends[first] <= flight {
            first += 1;
        }
        ranges.push(first..end);
    }
    ranges
}
