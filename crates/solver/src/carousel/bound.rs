//! What no plan can avoid: some violations, and some unevenness.

use evenkeel_model::proof::Proof;

use super::{
    instance::{Flights, Instance},
    rules::{Rules, each_rule, gravity},
    tally::Tally,
    timer::Timer,
};
use crate::partition::{bound::Bounds, score::Score};

/// A lower bound on the deviation of some windows, with its reason.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LeastDeviation {
    pub score: Score,
    pub proof: Proof,
}

impl LeastDeviation {
    pub const ZERO: Self = Self { score: 0, proof: Proof::NotNegative };

    /// From the bags alone, so that it holds whatever the rules are.
    pub fn of(instance: &Instance, windows: &[Flights]) -> Self {
        windows.iter().map(|window| Self::of_window(instance, window.clone())).fold(Self::ZERO, Self::plus)
    }

    fn of_window(instance: &Instance, window: Flights) -> Self {
        let score = Bounds::of(instance.balancing(window.clone())).score;
        // Dealt out singly, the bags would leave `extra` carousels one above the others.
        let k = instance.k as Score;
        let extra = Score::from(instance.total_bags(window)) % k;
        let proof = if score == 2 * extra * (k - extra) { Proof::WindowTotals } else { Proof::WholeFlights };
        Self { score, proof }
    }

    /// The bound for both sets of windows. Its reason must cover both, and a part that adds nothing needs none.
    pub fn plus(self, other: Self) -> Self {
        let proof = match (self.proof, other.proof) {
            _ if other.score == 0 => self.proof,
            _ if self.score == 0 => other.proof,
            (one, another) if one == another => one,
            (Proof::WindowTotals | Proof::WholeFlights, Proof::WindowTotals | Proof::WholeFlights) => {
                Proof::WholeFlights
            }
            _ => Proof::WindowsSearched,
        };
        Self { score: self.score + other.score, proof }
    }
}

/// The least that a flight breaks on any carousel open to it.
pub fn unavoidable_alone(instance: &Instance, flight: usize) -> Rules {
    let broken = instance.open_to(flight).map(|carousel| instance.broken_alone(flight, carousel));
    broken.min_by_key(|&rules| gravity(rules)).unwrap_or(0)
}

/// Counts only violations among these flights. If time runs out, the bound is weaker but still holds.
pub fn fewest_violations(instance: &Instance, flights: Flights, timer: &Timer) -> Tally {
    let mut tally = Tally::default();
    let mut kept_from_their_like = 0;
    for flight in flights.clone() {
        if timer.forbids(instance.k) {
            return tally;
        }
        tally.add(unavoidable_alone(instance, flight), 1);
        kept_from_their_like |= instance.broken_together(flight, flight);
    }
    for rule in each_rule(kept_from_their_like) {
        tally.add(1 << rule, fewest_pairs(instance, flights.clone(), rule, timer).unwrap_or(0));
    }
    tally
}

/// A set of carousels, a bit for each.
type Carousels = u128;

/// A flight that a rule keeps apart from all the others of its kind.
struct Member {
    flight: usize,
    open: Carousels,
}

/// The pairs that must break this `apart` rule, as too many of its flights are confined to too few carousels.
fn fewest_pairs(instance: &Instance, flights: Flights, rule: usize, timer: &Timer) -> Option<i32> {
    let mut members = Vec::new();
    for flight in flights {
        if timer.forbids(instance.k) {
            return None;
        }
        if instance.broken_together(flight, flight) & (1 << rule) != 0 {
            members.push(Member { flight, open: open_carousels(instance, flight, rule) });
        }
    }
    let every_carousel = (1 << instance.k) - 1;
    let mut sets: Vec<Carousels> = members.iter().map(|member| member.open).chain([every_carousel]).collect();
    sets.sort_unstable();
    sets.dedup();

    let mut most = 0;
    for set in sets {
        if timer.forbids(members.len()) {
            return None;
        }
        let confined = members.iter().filter(|member| member.open & !set == 0);
        let confined: Vec<usize> = confined.map(|member| member.flight).collect();
        most = most.max(crowding(instance, &confined, set.count_ones() as usize, timer)?);
    }
    Some(most)
}

/// Where a flight can go without breaking more than it must of the rules before this one.
fn open_carousels(instance: &Instance, flight: usize, rule: usize) -> Carousels {
    let earlier_rules: Rules = (1 << rule) - 1;
    let least = unavoidable_alone(instance, flight) & earlier_rules;
    let open =
        instance.open_to(flight).filter(|&carousel| instance.broken_alone(flight, carousel) & earlier_rules == least);
    open.map(|carousel| 1 << carousel).sum()
}

/// Flights that are all near each other and outnumber the carousels must share. This picks the separate runs of such
/// flights that force the most pairs.
fn crowding(instance: &Instance, flights: &[usize], carousels: usize, timer: &Timer) -> Option<i32> {
    // most[n] is for the first n flights.
    let mut most = vec![0; flights.len() + 1];
    for (last, &flight) in flights.iter().enumerate() {
        if timer.forbids(instance.near[flight].len()) {
            return None;
        }
        let starts = (0..=last).rev().take_while(|&first| flight < instance.near[flights[first]].end);
        let totals = starts.map(|first| most[first] + forced_pairs(last + 1 - first, carousels) as i32);
        most[last + 1] = totals.max().unwrap_or(0);
    }
    Some(most[flights.len()])
}

/// The fewest pairs that share a carousel: spread the flights as evenly as they will go.
pub fn forced_pairs(flights: usize, carousels: usize) -> usize {
    let each = flights / carousels;
    let extra = flights % carousels;
    carousels * (each * each.saturating_sub(1) / 2) + extra * each
}
