//! Every proof states its real reason.

use evenkeel_model::problem::partition::Objective::{Mae, Makespan, Spread};
use fastrand::Rng;
use itertools::iproduct;

use super::{bound::Bounds, *};

fn proof_of(request: &str) -> Proof {
    let request = Request::from_json(&format!(r#"{{"problem": "partition", {request}}}"#)).unwrap();
    let found = crate::solve(&request).unwrap().found.unwrap();
    assert_eq!(found.value, found.bound);
    found.proof
}

#[test]
fn a_bound_gives_the_same_reason_for_every_method_that_meets_it() {
    let cases = [
        (r#""weights": [3, 2, 2], "k": 2"#, Proof::EvenSplit),
        (r#""weights": [30, 20, 20], "k": 2"#, Proof::CommonDivisor),
        (r#""weights": [9, 2], "k": 2"#, Proof::GroupForEach),
        (r#""weights": [10, 1, 2], "k": 2"#, Proof::LargestItems),
        (r#""weights": [7, 6, 5], "k": 2"#, Proof::Crowding),
        (r#""weights": [10, 2, 3, 4], "k": 2, "equal_counts": true"#, Proof::EqualCounts),
    ];
    let algorithms = ["lpt", "kk", "brute-force", "best"];
    for ((problem, proof), algorithm, objective) in iproduct!(cases, algorithms, ["spread", "mae", "makespan"]) {
        let request = format!(r#"{problem}, "algorithm": "{algorithm}", "objective": "{objective}""#);
        assert_eq!(proof_of(&request), proof, "{request}");
    }
}

#[test]
fn a_search_is_named_only_where_no_bound_would_do() {
    let halves = r#""weights": [9, 7, 4, 4], "k": 2"#;
    assert_eq!(proof_of(&format!(r#"{halves}, "algorithm": "brute-force""#)), Proof::Search);
    assert_eq!(proof_of(&format!(r#"{halves}, "algorithm": "rbksp""#)), Proof::NearestSubset);
    assert_eq!(proof_of(halves), Proof::NearestSubset);
    assert_eq!(proof_of(r#""weights": [20, 18, 10, 9, 8, 7, 6, 1], "k": 4, "equal_counts": true"#), Proof::Pairs);
    assert_eq!(proof_of(r#""weights": [20, 24, 11, 51, 30, 35, 14, 10, 9], "k": 3"#), Proof::Search);
}

/// The score of the most even loads that are all multiples of `unit`.
fn evenest(instance: Instance, unit: u64) -> score::Score {
    let units = instance.weights.iter().sum::<u64>() / unit;
    let k = instance.k as u64;
    let loads: Vec<u64> = (0..k).map(|group| (units + group) / k * unit).collect();
    instance.objective.score(&loads)
}

#[test]
fn each_reason_holds_of_the_bound_that_it_is_given_for() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..2000 {
        let unit = rng.u64(1..=3);
        let weights: Vec<u64> = (0..rng.u32(1..8)).map(|_| unit * rng.u64(0..6).pow(2)).collect();
        let objective = rng.choice([Spread, Mae, Makespan]).unwrap();
        let instance = Instance { weights: &weights, k: rng.u32(1..5) as usize, objective, equal_counts: rng.bool() };
        let Bounds { score, proof, .. } = Bounds::of(instance);
        let divisor = weights.iter().fold(0, |divisor, &weight| num_integer::gcd(divisor, weight));
        let heaviest = weights.iter().max().unwrap();
        let holds = match proof {
            Proof::EvenSplit => score == evenest(instance, 1),
            Proof::CommonDivisor => divisor > 1 && score == evenest(instance, divisor),
            Proof::GroupForEach => score == instance.score(&lpt(&weights, instance.k, Counts::Any, &mut Unwatched)),
            Proof::LargestItems => heaviest * instance.k as u64 > weights.iter().sum(),
            Proof::Crowding => weights.len() > instance.k,
            Proof::EqualCounts => score > bound::lower_bound(Instance { equal_counts: false, ..instance }),
            _ => false,
        };
        assert!(holds, "{weights:?} in {}: {proof:?}", instance.k);
        let Ok(Outcome::Found { groups, .. }) = brute_force::brute_force(instance, Deadline::never()) else { panic!() };
        assert!(score <= instance.score(&groups), "{weights:?} in {}", instance.k);
    }
}
