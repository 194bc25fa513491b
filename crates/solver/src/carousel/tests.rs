//! Tests of limits, proofs and the planner's searches. Whole requests are tested in `tests/solve/`.

use evenkeel_model::{
    DateTime, Proof,
    problem::carousel::{Flight, Rule, Selector},
};
use fastrand::Rng;

use super::*;
use crate::exact::carousel::tradeoff::{curve, repair::repair};

/// A day with one flight for each count of bags, `gap` seconds apart.
fn day(carousels: usize, bags: impl IntoIterator<Item = u64>, gap: i64, rules: Vec<Rule>) -> Carousel {
    let flight = |(bags, number): (u64, i64)| Flight::new(format!("ZZ{number}"), DateTime(number * gap), bags);
    let flights = bags.into_iter().zip(0..).map(flight).collect();
    Carousel { rules, ..Carousel::new((0..carousels).map(|name| name.to_string()).collect(), flights) }
}

fn all_apart(count: usize) -> Vec<Rule> {
    vec![Rule::Apart { flights: Selector::default(), from: Selector::default() }; count]
}

fn late() -> Budget {
    let budget = Budget::new(Deadline::after_ms(0));
    assert!(budget.is_spent());
    budget
}

#[test]
fn rules_that_no_plan_can_list_are_refused_before_any_search() {
    let error = Instance::new(&day(2, [100; 800], 2, all_apart(64))).err().unwrap();
    assert!(error.to_string().contains("too many breaches to list: the limit is 100000"), "{error}");
    // The same rules are no trouble where there are carousels enough.
    assert!(Instance::new(&day(100, [100; 300], 2, all_apart(64))).is_ok());
}

#[test]
fn a_baseline_that_heaps_up_violations_is_refused_where_best_answers() {
    // RBkSP leaves all the flights that have no bags to the last carousel.
    let problem = day(60, [0; 60], 2, all_apart(64));
    let solve = |algorithm| solve(&Carousel { algorithm, ..problem.clone() }, 0, Deadline::never());
    assert!(solve(Algorithm::Rbksp).unwrap_err().to_string().contains("too many breaches"));
    assert_eq!(solve(Algorithm::Best).unwrap().status(), evenkeel_model::solution::Status::Optimal);
}

#[test]
fn out_of_time_every_method_makes_one_pass_and_no_search() {
    let bags = (0..1000).map(|flight| 50_000 + flight * 7919 % 50_000);
    let instance = Instance::new(&day(50, bags, 14, all_apart(1))).unwrap();
    for algorithm in [Algorithm::Rbksp, Algorithm::RuleBased, Algorithm::Best] {
        assert_eq!(run(algorithm, &instance, 0, &late()).unwrap().plan, one_pass::plan(&instance), "{algorithm:?}");
    }
}

#[test]
fn a_bound_that_is_cut_short_is_only_weaker() {
    let instance = Instance::new(&day(2, [100; 300], 2, all_apart(2))).unwrap();
    let [cut_short, whole] = [Deadline::after_ms(0), Deadline::never()]
        .map(|deadline| bound::fewest_violations(&instance, instance.all_flights(), &Budget::new(deadline)));
    assert!(cut_short < whole);
    assert_eq!(whole, instance.violation_counts(&one_pass::plan(&instance), instance.all_flights()));
}

#[test]
fn a_bound_gives_its_real_reason() {
    let only_the_first = vec![Rule::Only { flights: Selector::default(), carousels: vec!["0".into()] }];
    let cases = [
        (day(2, [5, 5], 60, Vec::new()), Proof::NotNegative),
        (day(2, [5, 6], 60, Vec::new()), Proof::WindowTotals),
        (day(2, [5, 90], 60, Vec::new()), Proof::WholeFlights),
        (day(2, [5, 5], 60, only_the_first), Proof::Search),
        (day(2, [30, 21, 13, 11, 5, 90], 800, Vec::new()), Proof::WindowsSearched),
    ];
    for (problem, proof) in cases {
        let instance = Instance::new(&problem).unwrap();
        let outcome = run(Algorithm::Best, &instance, 0, &ample()).unwrap();
        assert_eq!(outcome.least_deviation.proof, proof, "{:?}", instance.bags);
    }
}

fn ample() -> Budget {
    Budget::new(Deadline::never())
}

/// Gives the flights current carousels in round-robin order.
fn planned(mut problem: Carousel) -> Carousel {
    for (index, flight) in problem.flights.iter_mut().enumerate() {
        flight.current = Some(problem.carousels[index % problem.carousels.len()].clone());
    }
    problem
}

fn varied_day(carousels: usize, flights: u64, gap: i64) -> Carousel {
    day(carousels, (0..flights).map(|flight| 50 + flight * 7919 % 450), gap, Vec::new())
}

#[test]
fn a_repair_has_the_fewest_moves_that_exhaustive_search_finds() {
    const BELTS: usize = 3;
    const FLIGHTS: u32 = 7;
    let mut rng = Rng::with_seed(1);
    let mut most_moves = 0;
    for _ in 0..30 {
        // One window holds the whole day, so the repair may move any flight that has not landed.
        let before = planned(Carousel { window_minutes: 600, ..varied_day(BELTS, FLIGHTS.into(), 900) });
        let mut after = before.clone();
        for _ in 0..2 {
            after.flights[rng.u32(1..FLIGHTS) as usize].arrival.0 += 60 * rng.i64(5..40);
        }
        let instance = Instance::new(&after).unwrap();
        let plan_numbered =
            |number: usize| (0..FLIGHTS).map(|flight| number / BELTS.pow(flight) % BELTS).collect::<Plan>();
        let without_overlap = (0..BELTS.pow(FLIGHTS))
            .map(plan_numbered)
            .filter(|plan| plan[0] == 0 && instance.crowding(plan).overlap == 0);
        let fewest = without_overlap.map(|plan| instance.moves(&plan)).min();

        let repaired = repair(&before, &after, DateTime(0), &ample()).unwrap();
        assert_eq!(repaired.plan[0], 0, "the flight that has landed stays put");
        assert_eq!(repaired.is_whole.then(|| instance.moves(&repaired.plan)), fewest);
        assert!(repaired.is_shortest);
        most_moves = most_moves.max(fewest.unwrap_or(0));
    }
    assert!(most_moves >= 2);
}

#[test]
fn a_closure_moves_only_the_flights_that_have_yet_to_land_on_that_belt() {
    let before = planned(varied_day(3, 12, 660));
    let closed = Rule::Closed { carousels: vec!["0".into()], start: DateTime(600), end: DateTime(4500) };
    let after = Carousel { rules: vec![closed], ..before.clone() };
    let repaired = repair(&before, &after, DateTime(600), &ample()).unwrap();
    let moved: Vec<usize> = (0..12).filter(|&flight| repaired.plan[flight] != flight % 3).collect();
    assert_eq!(moved, [3, 6]);
}

#[test]
fn along_the_curve_overlap_falls_as_the_mae_rises() {
    let problem = varied_day(4, 28, 480);
    let curve = curve::trace(&problem, &ample(), &mut |_| {}).unwrap();
    assert!(curve.points.len() >= 3 && curve.points.contains(&curve.offered));
    let others: Vec<_> = curve.points.iter().filter(|&point| *point != curve.offered).collect();
    assert!(
        others.windows(2).all(|pair| pair[0].mae < pair[1].mae && pair[0].overlap_minutes > pair[1].overlap_minutes)
    );
    assert_eq!(curve.points.last().unwrap().overlap_minutes, curve.in_turn.overlap_minutes);
}

#[test]
fn delays_add_overlap_to_a_plan_that_had_none_unless_all_have_landed() {
    let problem = varied_day(3, 6, 660);
    let in_turn = Instance::new(&problem).unwrap().in_turn();
    let [to_come, landed] = [DateTime(-1), DateTime(9999)]
        .map(|now| delays::trials(&problem, in_turn.clone(), now, &ample()).unwrap().remove(0));
    assert!(to_come.overlap_on_time == 0.0 && to_come.mean_overlap_with_delays > 0.0);
    assert_eq!(landed.mean_overlap_with_delays, 0.0);
}
