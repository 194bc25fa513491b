use fastrand::Rng;
use serde_json::{Value, json};

use crate::{harness::test, number, solve};

fn in_two_stages(weights: &[u64], capacity: impl Into<Value>) -> Value {
    solve(&json!({"problem": "fractional", "weights": weights, "capacity": capacity.into(), "stages": 2}))
}

#[test]
fn bmbp_follows_its_papers_example() {
    let solution = in_two_stages(&[8, 7, 6, 5, 4], 10);
    assert_eq!((&solution["status"], &solution["value"]), (&json!("optimal"), &json!(3)));
    let shares = solution["shares"].as_array().unwrap();
    for (item, bin, stage, fraction) in
        [(1, 0, 0, "10/11"), (1, 2, 1, "1/11"), (0, 1, 0, "1"), (2, 2, 0, "9/11"), (2, 1, 1, "2/11")]
    {
        assert!(shares.contains(&json!({"item": item, "bin": bin, "stage": stage, "fraction": fraction})));
    }
}

#[test]
fn the_raising_step_completes_theorem_2() {
    assert_eq!(in_two_stages(&[6, 4, 1], 5)["value"], 3);
}

#[test]
fn two_stages_reach_the_fewest_bins_whenever_theorem_2_applies() {
    let mut rng = Rng::with_seed(4);
    let mut applied = 0;
    for _ in 0..3000 {
        let weights: Vec<u64> = (0..rng.usize(1..10)).map(|_| rng.u64(0..25)).collect();
        let thirds = rng.u64(12..80);
        let solution = in_two_stages(&weights, format!("{thirds}/3"));
        let (largest, smallest) = (weights.iter().max().unwrap(), weights.iter().min().unwrap());
        let fewest = (3 * weights.iter().sum::<u64>()).div_ceil(thirds).max(1);
        assert_eq!(solution["status"] == "infeasible", 3 * largest > 2 * thirds, "{weights:?} in {thirds}/3");
        if 3 * (largest - smallest) <= thirds && fewest <= weights.len() as u64 {
            assert_eq!(number(&solution["value"]), fewest as f64, "{weights:?} in {thirds}/3");
            applied += 1;
        }
    }
    assert!(applied > 1000);
}

#[test]
fn decimal_sizes_fit_exactly() {
    let solution = solve(&json!({"problem": "fractional", "weights": [0.1, 0.2], "capacity": 0.3, "stages": 2}));
    assert_eq!(solution["value"], 1);
}

#[test]
fn too_few_bins_are_infeasible_with_a_reason() {
    let solution =
        solve(&json!({"problem": "fractional", "weights": [8, 7, 6], "capacity": 10, "stages": 2, "bins": 2}));
    assert_eq!(solution["status"], "infeasible");
    assert!(solution["reason"].as_str().unwrap().contains("needs 3 bins"));
}

#[test]
fn plain_bfbp_slices_every_object_evenly() {
    let solution = solve(&json!({"problem": "fractional", "weights": [25, 1], "capacity": 10}));
    let shares = solution["shares"].as_array().unwrap();
    assert!(shares.len() == 6 && shares.iter().all(|share| share["fraction"] == "1/3"));
}

#[test]
fn more_splitting_never_takes_more_bins() {
    let mut rng = Rng::with_seed(8);
    for _ in 0..25 {
        let weights: Vec<u64> = (0..5).map(|_| rng.u64(5..=12)).collect();
        let capacity = format!("{}/3", weights.iter().sum::<u64>().max(36));
        let bins = |rule: &str, parts: u64| {
            let solution = solve(
                &json!({"problem": "fractional", "weights": weights, "capacity": capacity, rule: parts, "time_limit_ms": 600_000}),
            );
            assert_eq!(solution["status"], "optimal");
            number(&solution["value"])
        };
        let [whole, halves, thirds] = [1, 2, 3].map(|parts| bins("max_splits", parts));
        assert!(
            whole == bins("stages", 1) && whole >= halves && halves >= thirds && thirds == bins("stages", 2),
            "{weights:?}"
        );
    }
}

#[test]
fn a_complete_search_reaches_outside_theorem_2() {
    assert_eq!(in_two_stages(&[17, 6, 3, 2], 10)["value"], 3);
    // Each 11 needs two bins, and three bins suffice only if they share the middle one.
    assert_eq!(
        (&in_two_stages(&[11, 11], 10)["value"], &in_two_stages(&[19, 19, 1], 10)["status"]),
        (&json!(3), &json!("optimal"))
    );
}

#[test]
fn the_fewest_stages_for_a_number_of_bins() {
    for (weights, bins, stages) in [(&[5, 5, 5, 5][..], 2, 1), (&[8, 7, 6, 5, 4], 3, 2), (&[25, 5], 3, 3)] {
        let solution = solve(
            &json!({"problem": "fractional", "weights": weights, "capacity": 10, "bins": bins, "objective": "stages"}),
        );
        assert_eq!((&solution["status"], &solution["value"]), (&json!("optimal"), &json!(stages)), "{weights:?}");
    }
}

#[test]
fn past_the_searchs_reach_there_is_still_an_answer_and_a_bound() {
    let weights: Vec<u64> = (0..200).map(|item| 60 + item % 23).collect();
    let solution = solve(&json!({"problem": "fractional", "weights": weights, "capacity": 100, "max_splits": 3}));
    assert!(number(&solution["bound"]) == 142.0 && number(&solution["value"]) < 160.0, "{}", solution["value"]);
}
