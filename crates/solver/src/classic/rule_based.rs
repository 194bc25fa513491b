//! The rule-based method for assigning flights to baggage carousels, one time window after another.
//!
//! 1. [RBkSP](super::rbksp) splits the window's flights into groups with nearly equal numbers of bags.
//! 2. Each group's most important flight is its leader. In order of importance, the leaders choose carousels.
//! 3. Flights that violate a rule are swapped away, disturbing the balance as little as possible.
//!
//! **Source:** Li, Cao, Yao, Li, Yang and Wang, "Recursive Balanced k-Subset Sum Partition for Rule-constrained
//! Resource Allocation", CIKM 2020, section 4.
//!
//! **Cost:** for each window, one run of RBkSP, and for each repair a sort of the window's possible swaps.
//!
//! ```
//! use evenkeel_model::{deadline::Deadline, observer::Unwatched, problem::{Problem, Request}};
//! use evenkeel_solver::{carousel::{instance::Instance, budget::Budget}, classic::rule_based::plan};
//!
//! let request = Request::from_json(r#"{"problem": "carousel", "carousels": ["A", "B"], "flights": [
//!     {"flight": "XY1", "arrival": "2026-05-01T10:00", "bags": 200},
//!     {"flight": "XY2", "arrival": "2026-05-01T10:01", "bags": 120},
//!     {"flight": "XY3", "arrival": "2026-05-01T10:02", "bags": 80}
//! ]}"#).unwrap();
//! let Problem::Carousel(problem) = request.problem else { panic!("it is a carousel problem") };
//! let instance = Instance::new(&problem).unwrap();
//! let carousels = plan(&instance, &Budget::new(Deadline::never()), &mut Unwatched).unwrap();
//! assert_eq!(carousels, [0, 1, 1]); // 200 bags on each.
//! ```

use std::{cmp::Reverse, collections::BTreeSet};

use evenkeel_model::{Error, Observer};
use itertools::Itertools;
use serde::{Deserialize, Serialize};

use crate::{
    carousel::{
        balance_only::cut_into_groups,
        budget::Budget,
        counts::RuleCounts,
        instance::{Flights, Instance, Plan, UNPLACED},
        one_pass,
        violations::{Swap, Violation},
    },
    partition::Groups,
};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Event {
    /// The next window's groups, in RBkSP's order.
    Grouped(Groups),
    /// The leaders of the groups that have flights, most important first.
    Elected(Vec<usize>),
    /// The leader's group went to this carousel, but for any of its flights that is pinned to another.
    Chose {
        leader: usize,
        carousel: usize,
    },
    Mended(Violation, Swap),
    /// No swap lessens the violations.
    Unmended(Violation),
}

/// Plans window by window, never going back to an earlier one. If time runs out, the rest are placed greedily.
///
/// # Errors
/// When a window's subset-sum table would be too large, or its violations too many to list.
pub fn plan(instance: &Instance, budget: &Budget, watch: &mut impl Observer<Event>) -> Result<Plan, Error> {
    let mut plan = vec![UNPLACED; instance.flight_count()];
    let mut bags_today = vec![0; instance.k];
    for (index, window) in instance.windows.iter().enumerate() {
        let groups = cut_into_groups(instance, window.clone(), budget)?;
        let placed =
            groups.is_some_and(|groups| place_groups(instance, &mut plan, &groups, &bags_today, budget, watch));
        if !placed {
            one_pass::place(instance, &mut plan, &instance.windows[index..]);
            break;
        }
        instance.check_violation_count(&plan, window.clone())?;
        repair(instance, &mut plan, window, budget, watch);
        for flight in window.clone() {
            bags_today[plan[flight]] += instance.bags[flight];
        }
    }
    Ok(plan)
}

/// A group's most important flight.
pub fn leader_of(instance: &Instance, group: &[usize]) -> Option<usize> {
    group.iter().copied().min_by_key(|&flight| instance.rank(flight))
}

/// How badly a carousel suits a leader. The fields are compared in order, and less is better.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Unsuitability {
    pub is_not_its_pin: bool,
    /// The violations that the leader would have there. The rest of its group is not looked at.
    pub violations: RuleCounts,
    /// The bags that the carousel has had in earlier windows.
    pub bags_today: u64,
}

impl Unsuitability {
    pub fn of(instance: &Instance, plan: &[usize], leader: usize, carousel: usize, bags_today: &[u64]) -> Self {
        let mut violations = RuleCounts::default();
        instance.add_violations(&mut violations, plan, leader, carousel, 1);
        Self { is_not_its_pin: instance.pinned[leader] != Some(carousel), violations, bags_today: bags_today[carousel] }
    }
}

/// In order of rank, each leader takes its group to the free carousel that suits it best. False if time ran out.
fn place_groups(
    instance: &Instance,
    plan: &mut [usize],
    groups: &Groups,
    bags_today: &[u64],
    budget: &Budget,
    watch: &mut impl Observer<Event>,
) -> bool {
    watch.see(|| Event::Grouped(groups.clone()));
    let mut led: Vec<(usize, &Vec<usize>)> =
        groups.iter().filter_map(|group| Some((leader_of(instance, group)?, group))).collect();
    led.sort_by_key(|&(leader, _)| instance.rank(leader));
    watch.see(|| Event::Elected(led.iter().map(|&(leader, _)| leader).collect()));

    let mut free: Vec<usize> = (0..instance.k).collect();
    for (leader, group) in led {
        if budget.runs_out(free.len() * (1 + instance.conflict_range(leader).len())) {
            return false;
        }
        let unsuitability = |&carousel: &usize| Unsuitability::of(instance, plan, leader, carousel, bags_today);
        let carousel = free.iter().copied().min_by_key(unsuitability).expect("there is a carousel for each group");
        watch.see(|| Event::Chose { leader, carousel });
        free.retain(|&other| other != carousel);
        for &flight in group {
            plan[flight] = instance.pinned[flight].unwrap_or(carousel);
        }
    }
    true
}

/// Removes violations by swaps. It always ends: each pass either lessens the violations, comparing the most important
/// rule first, or gives one up for good.
fn repair(
    instance: &Instance,
    plan: &mut [usize],
    window: &Flights,
    budget: &Budget,
    watch: &mut impl Observer<Event>,
) {
    let mut given_up = BTreeSet::new();
    let mut violations = instance.violations(plan, window.clone()).into_iter();
    while let Some(violation) = violations.find(|violation| !given_up.contains(violation)) {
        if budget.is_spent() {
            return;
        }
        let mut movers = movers(instance, window, violation).into_iter();
        match movers.find_map(|flight| swap_away(instance, plan, window, flight, budget)) {
            Some(swap) => {
                watch.see(|| Event::Mended(violation, swap));
                violations = instance.violations(plan, window.clone()).into_iter();
            }
            None => {
                watch.see(|| Event::Unmended(violation));
                given_up.insert(violation);
            }
        }
    }
}

/// The flights of a violation that may move, the less important first.
pub fn movers(instance: &Instance, window: &Flights, violation: Violation) -> Vec<usize> {
    let may_move = |flight: &usize| window.contains(flight) && instance.pinned[*flight].is_none();
    violation.flights().filter(may_move).sorted_by_key(|&flight| Reverse(instance.rank(flight))).collect()
}

/// Makes the first of the flight's [`swaps`] that lessens the violations.
fn swap_away(
    instance: &Instance,
    plan: &mut [usize],
    window: &Flights,
    flight: usize,
    budget: &Budget,
) -> Option<Swap> {
    let mut change = RuleCounts::default();
    for swap in swaps(instance, plan, window, flight) {
        if budget.runs_out(instance.near[flight].len()) {
            break;
        }
        instance.swap(&mut change, plan, swap);
        if change.sign().is_lt() {
            return Some(swap);
        }
        swap.undo(plan);
    }
    None
}

/// How many bags a swap takes from one carousel to the other. A plain move is a swap with a flight of no bags.
pub fn bags_shifted(instance: &Instance, swap: Swap) -> u64 {
    instance.bags[swap.flight].abs_diff(swap.partner.map_or(0, |partner| instance.bags[partner]))
}

/// Every way for a flight to leave its carousel, those that shift the fewest bags first. Plain moves all tie, and go
/// by the load that they would join. Other ties go by carousel, and then by arrival.
pub fn swaps(instance: &Instance, plan: &[usize], window: &Flights, flight: usize) -> Vec<Swap> {
    let from = plan[flight];
    let partners = window.clone().filter(|&partner| instance.pinned[partner].is_none());
    let exchanges = partners.map(|partner| Swap { flight, from, to: plan[partner], partner: Some(partner) });
    let moves = (0..instance.k).map(|to| Swap { flight, from, to, partner: None });
    let mut swaps: Vec<Swap> = exchanges.chain(moves).filter(|swap| swap.to != from).collect();

    let loads = instance.loads(plan, window.clone());
    swaps.sort_unstable_by_key(|&swap| {
        let load_joined = if swap.partner.is_none() { loads[swap.to] } else { 0 };
        (bags_shifted(instance, swap), load_joined, swap.to, swap.partner)
    });
    swaps
}
