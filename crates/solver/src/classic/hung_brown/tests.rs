//! The enumeration against every assignment of small inputs.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::*;
use crate::packing::instance::BinType;

/// The kind and the weights of each bin, sorted: an assignment without what equals cannot tell apart.
type Class = Vec<(usize, Vec<u64>)>;

/// `None` if a bin is overfull.
fn class(instance: &Instance, columns: &[usize]) -> Option<Class> {
    let mut bins: Class = instance.bins().map(|kind| (kind, Vec::new())).collect();
    for (&column, &weight) in columns.iter().zip(&instance.weights) {
        bins[column].1.push(weight);
    }
    bins.sort();
    bins.iter().all(|(kind, held)| held.iter().sum::<u64>() <= instance.kinds[*kind].room().weight).then_some(bins)
}

fn every_class(instance: &Instance) -> BTreeSet<Class> {
    let objects = instance.weights.len() as u32;
    let columns = instance.bins().count();
    let assignment = |code: usize| (0..objects).map(|object| code / columns.pow(object) % columns).collect::<Vec<_>>();
    (0..columns.pow(objects)).filter_map(|code| class(instance, &assignment(code))).collect()
}

fn classes_visited(instance: &Instance) -> Vec<Class> {
    let mut events = Vec::new();
    search(instance, Settings::without(&[Pruning::Bound]), Deadline::never(), &mut events);
    let mut path = Vec::new();
    let mut visited = Vec::new();
    for event in events {
        match event {
            Event::Tried { object, column, verdict: Verdict::Placed(_) } => {
                path.truncate(object);
                path.push(column);
            }
            Event::Solved { .. } => visited.push(class(instance, &path).unwrap()),
            _ => {}
        }
    }
    visited.sort();
    visited
}

fn small_instance(rng: &mut Rng) -> Instance {
    let weights: Vec<u64> = (0..rng.usize(1..=6)).map(|_| rng.u64(0..5)).collect();
    let kind = |input_index| BinType {
        capacity: 4 + 2 * input_index as u64 + rng.u64(..2),
        stock: rng.usize(1..=3 - input_index),
        max_items: 6,
        cost: 1,
        input_index,
    };
    Instance::of(&weights, (0..2).map(kind).collect())
}

#[test]
fn the_rules_yield_one_assignment_from_each_class_and_the_bound_keeps_the_optimum() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..250 {
        let instance = small_instance(&mut rng);
        let classes = every_class(&instance);
        assert!(classes_visited(&instance).iter().eq(&classes), "{instance:?}");

        let used = |bins: &Class| bins.iter().filter(|(_, held)| !held.is_empty()).count() as Cost;
        let fewest = classes.iter().map(used).min();
        for off in [&[][..], &[Pruning::R2], &[Pruning::R3], &[Pruning::R2, Pruning::R3]] {
            let outcome = search(&instance, Settings::without(off), Deadline::never(), &mut Vec::new());
            assert_eq!(outcome.packing.map(|packing| instance.cost(&packing)), fewest);
            assert_eq!(outcome.bound.cost, fewest.unwrap_or(INFEASIBLE));
        }
    }
}

#[test]
fn a_passed_deadline_stops_it_within_a_stretch_of_work_however_full_the_bins() {
    let weights = vec![1; 100_000];
    for capacity in [2, 300, 60_000] {
        let instance = Instance::with_equal_bins(&weights, capacity);
        let mut events = Vec::new();
        let outcome = search(&instance, Settings::without(&[]), Deadline::after_ms(0), &mut events);
        assert!(events.len() < weights.len() / 2, "{} events at capacity {capacity}", events.len());
        assert_eq!(outcome.packing.unwrap().kinds.len() as Cost, outcome.bound.cost);
    }
}
