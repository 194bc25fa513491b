//! Lower bounds on the violations and on the deviation (the scaled MAE) of any plan.

use evenkeel_model::Proof;
use itertools::Itertools;

use super::{
    budget::Budget,
    counts::RuleCounts,
    instance::{Flights, Instance},
    rules::{Rules, each_rule, severity},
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

    /// The bound ignores the rules, so it holds whatever they are.
    pub fn of(instance: &Instance, windows: &[Flights]) -> Self {
        windows.iter().map(|window| Self::of_window(instance, window.clone())).fold(Self::ZERO, Self::plus)
    }

    fn of_window(instance: &Instance, window: Flights) -> Self {
        let score = Bounds::of(instance.balancing(window.clone())).score;
        // If flights could be split into single bags, `extra` carousels would have one bag more than the rest.
        let k = instance.k as Score;
        let extra = Score::from(instance.total_bags(window)) % k;
        let proof = if score == 2 * extra * (k - extra) { Proof::WindowTotals } else { Proof::WholeFlights };
        Self { score, proof }
    }

    /// The bound for two disjoint sets of windows together. A part whose bound is 0 does not affect the proof.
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

/// The least severe set of rules that the flight breaks by itself, over all the carousels it may use.
pub fn unavoidable_alone(instance: &Instance, flight: usize) -> Rules {
    let broken = instance.open_to(flight).map(|carousel| instance.broken_alone(flight, carousel));
    broken.min_by_key(|&rules| severity(rules)).unwrap_or(0)
}

/// A lower bound on the violations among `flights`. If time runs out, it is weaker but still valid.
pub fn fewest_violations(instance: &Instance, flights: Flights, budget: &Budget) -> RuleCounts {
    let mut counts = RuleCounts::default();
    let mut clique_rules = 0;
    for flight in flights.clone() {
        if budget.runs_out(instance.k) {
            return counts;
        }
        counts.add(unavoidable_alone(instance, flight), 1);
        clique_rules |= instance.broken_together(flight, flight);
    }
    for rule in each_rule(clique_rules) {
        counts.add(1 << rule, fewest_pairs(instance, flights.clone(), rule, budget).unwrap_or(0));
    }
    counts
}

/// A set of carousels, a bit for each.
type Carousels = u128;

/// A flight that matches both sides of an `apart` rule, and the carousels that it can use.
struct Member {
    flight: usize,
    open: Carousels,
}

/// A pigeonhole bound on the pairs that break this `apart` rule: too many flights can use too few carousels.
fn fewest_pairs(instance: &Instance, flights: Flights, rule: usize, budget: &Budget) -> Option<i32> {
    let mut members = Vec::new();
    for flight in flights {
        if budget.runs_out(instance.k) {
            return None;
        }
        if instance.broken_together(flight, flight) & (1 << rule) != 0 {
            members.push(Member { flight, open: open_carousels(instance, flight, rule) });
        }
    }
    let every_carousel = (1 << instance.k) - 1;
    let sets = members.iter().map(|member| member.open).chain([every_carousel]).sorted_unstable().dedup();

    let mut most = 0;
    for set in sets {
        if budget.runs_out(members.len()) {
            return None;
        }
        let confined = members.iter().filter(|member| member.open & !set == 0);
        let confined: Vec<usize> = confined.map(|member| member.flight).collect();
        most = most.max(most_forced_pairs(instance, &confined, set.count_ones() as usize, budget)?);
    }
    Some(most)
}

/// The carousels on which the flight has only its unavoidable violations of the more important rules.
fn open_carousels(instance: &Instance, flight: usize, rule: usize) -> Carousels {
    let earlier_rules: Rules = (1 << rule) - 1;
    let least = unavoidable_alone(instance, flight) & earlier_rules;
    let open =
        instance.open_to(flight).filter(|&carousel| instance.broken_alone(flight, carousel) & earlier_rules == least);
    open.map(|carousel| 1 << carousel).sum()
}

/// Flights that all conflict with each other must share if they outnumber the carousels. Dynamic programming splits the
/// flights into the consecutive cliques that force the most pairs.
fn most_forced_pairs(instance: &Instance, flights: &[usize], carousels: usize, budget: &Budget) -> Option<i32> {
    // most[n] is the best total for the first n flights.
    let mut most = vec![0; flights.len() + 1];
    for (last, &flight) in flights.iter().enumerate() {
        if budget.runs_out(instance.near[flight].len()) {
            return None;
        }
        let starts = (0..=last).rev().take_while(|&first| flight < instance.near[flights[first]].end);
        let totals = starts.map(|first| most[first] + forced_pairs(last + 1 - first, carousels) as i32);
        most[last + 1] = totals.max().unwrap_or(0);
    }
    Some(most[flights.len()])
}

/// The fewest pairs of flights that share a carousel, which is reached by spreading them evenly.
pub fn forced_pairs(flights: usize, carousels: usize) -> usize {
    let each = flights / carousels;
    let extra = flights % carousels;
    carousels * (each * each.saturating_sub(1) / 2) + extra * each
}
