//! Tests that each proof gives the right reason, and that results do not depend on the clock.

use super::*;
use crate::{exact, exact::fractional::Decision};

fn problem(sizes: &[u64], capacity: impl Into<Fraction>, splitting: Splitting) -> Fractional {
    Fractional { splitting, ..Fractional::new(sizes, capacity.into()) }
}

fn for_stages(sizes: &[u64], bins: usize) -> Fractional {
    Fractional { bins: Some(bins), objective: Objective::Stages, ..problem(sizes, 10, Splitting::Stages(9)) }
}

#[test]
fn every_proof_states_its_real_reason() {
    let whole = Splitting::AtMost(1);
    for (problem, value, proof) in [
        (problem(&[0, 0], 10, Splitting::Free), 1, Proof::AtLeastOne),
        (problem(&[8, 7, 6, 5, 4], 10, Splitting::Stages(2)), 3, Proof::TotalSize),
        (problem(&[5, 5, 5, 5], 10, whole), 2, Proof::TotalSize),
        (problem(&[1; 5], Fraction::new(5, 2), whole), 3, Proof::WholeSizes),
        (problem(&[6, 6, 6], 10, whole), 3, Proof::LargeItems),
        (problem(&[10, 10, 10, 10, 10], Fraction::new(25, 2), Splitting::AtMost(2)), 5, Proof::Search),
        (for_stages(&[5, 5, 5, 5], 2), 1, Proof::AtLeastOne),
        (for_stages(&[8, 7, 6, 5, 4], 3), 2, Proof::NeedsSplitting),
        (for_stages(&[25, 5], 3), 3, Proof::LargestObject),
    ] {
        let found = solve(&problem, 0, Deadline::never()).unwrap().found.unwrap();
        assert_eq!((found.value, found.bound, found.proof), (value.into(), value.into(), proof), "{problem:?}");
    }
}

#[test]
fn a_refusal_by_a_bound_claims_no_search() {
    let problem = Fractional { bins: Some(2), ..problem(&[6, 6, 6], 10, Splitting::AtMost(1)) };
    let reason = solve(&problem, 0, Deadline::never()).unwrap().reason.unwrap();
    assert!(reason.contains("at least 3 bins, not 2") && reason.ends_with(Proof::LargeItems.reason()), "{reason}");
}

#[test]
fn pausing_changes_nothing_that_the_search_finds() {
    let shares_in_slices_of = |work: u64| {
        let mut search =
            exact::fractional::Search::new(&[17, 6, 3, 2], Capacity(10.into()), Splitting::Stages(2), 3).unwrap();
        loop {
            match search.advance(work, Deadline::never()) {
                Decision::Yes(packing) => return packing.shares,
                decision => assert!(matches!(decision, Decision::Unfinished)),
            }
        }
    };
    assert_eq!(shares_in_slices_of(1), shares_in_slices_of(u64::MAX));
}

#[test]
fn a_deadline_that_has_passed_still_gives_a_packing_and_proves_nothing_more() {
    let sizes: Vec<u64> = (0..40).map(|item| 600_000_000_007 + 9_999_991 * item * item).collect();
    let problem = problem(&sizes, 700_000_000_000, Splitting::AtMost(3));
    let found = solve(&problem, 0, Deadline::after_ms(0)).unwrap().found.unwrap();
    assert_eq!((found.value, found.bound, found.proof), (40.into(), 35.into(), Proof::TotalSize));
}
