//! Every search stops for its deadline, whichever of its loops the input makes long.

use evenkeel_model::{Meter, limits};

use super::*;

fn passed() -> Deadline {
    Deadline::after_ms(0)
}

/// The events of an RBkSP run that is out of time from the start.
fn late_rbksp(weights: &[u64], k: usize) -> Vec<rbksp::Event> {
    let mut events = Vec::new();
    let outcome = rbksp::cut_one_out(weights, k, None, passed(), &mut events);
    assert!(matches!(outcome, Ok(Outcome::GaveUp(reason)) if reason.starts_with("time ran out")));
    events
}

#[test]
fn rbksp_stops_inside_a_table_that_is_tall_or_wide() {
    assert!(late_rbksp(&vec![1; 100_000], 1000).is_empty());
    assert!(late_rbksp(&[1_000_000_000], 2).is_empty());
}

#[test]
fn rbksp_stops_inside_a_long_probe() {
    let events = late_rbksp(&[2_000_000], 2);
    assert!(matches!(events.last(), Some(rbksp::Event::Probed { reachable: false, .. })));
    assert!((events.len() as u64) < Meter::STRETCH);
}

#[test]
fn rbksp_stops_among_many_small_rounds() {
    assert!(late_rbksp(&[1, 2, 3], limits::GROUPS).len() < limits::GROUPS / 10);
}

#[test]
fn a_moment_of_work_is_finished_however_late() {
    let outcome = rbksp::cut_one_out(&[1, 1, 1, 2], 3, None, passed(), &mut Unwatched);
    assert!(matches!(outcome, Ok(Outcome::Found { .. })));
}

fn hard_weights(count: usize) -> Vec<u64> {
    let mut rng = fastrand::Rng::with_seed(1);
    (0..count).map(|_| rng.u64(..1 << 40)).collect()
}

#[test]
fn brute_force_stops_with_an_answer_and_no_proof() {
    let instance = Instance { weights: &hard_weights(26), k: 2, objective: Objective::Spread, equal_counts: false };
    assert!(matches!(brute_force::brute_force(instance, passed()), Ok(Outcome::Found { proven: false, .. })));
}

#[test]
fn best_gives_one_pass_when_it_has_no_time() {
    let weights = hard_weights(30);
    for k in [2, 3, 16] {
        for equal_counts in [false, true] {
            let instance = Instance { weights: &weights, k, objective: Objective::Makespan, equal_counts };
            let mut ignore_updates = |_: &_| true;
            let mut incumbent = Incumbent::new(passed(), &mut ignore_updates);
            exact::partition::search(instance, &mut incumbent, 0, 0, Budget::new(None));
            assert_eq!(incumbent.state.best, Some(lpt(&weights, k, Counts::of(instance), &mut Unwatched)));
            assert_eq!(incumbent.state.bound, bound::lower_bound(instance));
        }
    }
}

#[test]
fn differencing_and_folding_can_be_stopped_for_best() {
    let weights = hard_weights(20_000);
    for k in [2, 5000] {
        assert!(karmarkar_karp::karmarkar_karp_by(&weights, k, passed(), &mut Unwatched).is_err());
        assert!(folding::partition_by(&weights, k, Method::Meld, MeldRule::Nearest, passed(), &mut Unwatched).is_err());
    }
}
