use fastrand::Rng;
use serde_json::{Value, json};

use crate::{every_assignment, harness::test, number, solve, try_solve};

fn flight(name: &str, arrival: &str, bags: u64) -> Value {
    json!({"flight": name, "arrival": format!("2026-01-{arrival}"), "bags": bags})
}

fn heavy_apart() -> Value {
    json!({"kind": "apart", "flights": {"min_bags": 350}, "from": {"min_bags": 350}})
}

#[test]
fn a_lone_a380_goes_where_the_rule_says() {
    let solution = solve(&json!({"problem": "carousel", "carousels": ["5", "6", "10"],
        "flights": [{"flight": "EK380", "arrival": "2026-01-09T06:10", "bags": 480, "aircraft": "A380", "priority": 1}],
        "rules": [{"kind": "only", "flights": {"aircraft": ["A380"]}, "carousels": ["10"]}]}));
    assert_eq!(
        (&solution["status"], &solution["assignment"], &solution["violations"]),
        (&json!("optimal"), &json!(["10"]), &json!([]))
    );
    assert!((number(&solution["value"]) - 640.0 / 3.0).abs() < 1e-9);
}

#[test]
fn apart_reaches_across_midnight_and_ends_with_the_dwell_time() {
    for (second, violations) in [("10T00:19", json!([{"rule": 0, "flights": [0, 1]}])), ("10T00:20", json!([]))] {
        let flights = [flight("AA 1", second, 400), flight("AA 2", "09T23:50", 400)];
        let solution =
            solve(&json!({"problem": "carousel", "carousels": [1], "flights": flights, "rules": [heavy_apart()]}));
        assert_eq!((&solution["violations"], &solution["status"]), (&violations, &json!("optimal")));
    }
}

#[test]
fn the_airline_comes_from_the_flight_number() {
    let solution = solve(
        &json!({"problem": "carousel", "carousels": ["a", "b"], "algorithm": "greedy", "flights": [flight("cx 636", "09T10:00", 1)],
        "rules": [{"kind": "never", "flights": {"airline": ["CX"]}, "carousels": ["a"]}]}),
    );
    assert_eq!(
        (&solution["violations"], &solution["status"]),
        (&json!([{"rule": 0, "flights": [0]}]), &json!("feasible"))
    );
}

#[test]
fn a_closed_carousel_is_avoided_while_bags_would_be_on_it() {
    let flights = ["09T09:30", "09T09:31", "09T10:59", "09T11:00"].map(|arrival| flight("AA1", arrival, 1));
    let solution = solve(&json!({"problem": "carousel", "carousels": ["a"], "flights": flights,
        "rules": [{"kind": "closed", "carousels": ["a"], "start": "2026-01-09T10:00", "end": "2026-01-09T11:00"}]}));
    assert_eq!(solution["violations"], json!([{"rule": 0, "flights": [1]}, {"rule": 0, "flights": [2]}]));
}

#[test]
fn errors_name_the_entry_and_the_field() {
    let cases = [
        (
            json!([flight("A1", "09T10:00", 1), flight("A2", "09T25:00", 1)]),
            json!([]),
            "flights: entry 2 of 2: arrival: “2026-01-09T25:00”",
        ),
        (json!([{"flight": "A1", "arrival": "2026-01-09T10:00"}]), json!([]), "entry 1 of 1: bags: a value is needed"),
        (
            json!([flight("A1", "09T10:00", 1)]),
            json!([{"kind": "only", "flights": {}, "carousels": ["9"]}]),
            "rules: entry 1 of 1: there is no carousel “9”",
        ),
    ];
    for (flights, rules, message) in cases {
        let error = try_solve(
            &json!({"problem": "carousel", "carousels": ["5"], "flights": flights, "rules": rules}).to_string(),
        )
        .unwrap_err();
        assert!(error.contains(message), "{error}");
    }
}

struct Day {
    k: usize,
    /// Minute, bags, airline, pin.
    flights: Vec<(u64, u64, usize, Option<usize>)>,
    /// The order of the four rules in `request`.
    order: Vec<usize>,
}

impl Day {
    fn random(rng: &mut Rng, count: usize, minutes: u64, k: usize) -> Self {
        let flight = |_| {
            (
                rng.u64(..minutes),
                50 * rng.u64(1..10),
                rng.u32(..4) as usize,
                (rng.u8(..12) == 0).then(|| rng.u32(..k as u32) as usize),
            )
        };
        let flights = (0..count).map(flight).collect();
        let mut order = vec![0, 1, 2, 3];
        rng.shuffle(&mut order);
        Self { k, flights, order }
    }

    fn request(&self, algorithm: &str) -> Value {
        let flights = self.flights.iter().map(|&(minute, bags, airline, pin)| {
            json!({"flight": format!("A{airline} 1"), "arrival": format!("2026-01-09T{}:{}", minute / 60, minute % 60), "bags": bags, "pinned": pin})
        });
        let rules = [
            json!({"kind": "only", "flights": {"airline": ["A0"]}, "carousels": [0]}),
            json!({"kind": "never", "flights": {"airline": ["A0", "A1"], "max_bags": 200}, "carousels": [0]}),
            heavy_apart(),
            json!({"kind": "apart", "flights": {"airline": ["A2"]}, "from": {"airline": ["A1"]}}),
        ];
        json!({"problem": "carousel", "algorithm": algorithm, "time_limit_ms": 100_000, "carousels": (0..self.k).collect::<Vec<_>>(),
            "flights": flights.collect::<Vec<_>>(), "rules": self.order.iter().map(|&rule| &rules[rule]).collect::<Vec<_>>()})
    }

    /// Breaches in rule order, deviation within the hours, deviation of the totals.
    fn cost(&self, plan: &[usize]) -> (Vec<usize>, u64, u64) {
        let mut breaches = [0; 4];
        let mut loads = vec![vec![0; self.k]; 25];
        for (i, &(minute, bags, airline, _)) in self.flights.iter().enumerate() {
            loads[minute as usize / 60][plan[i]] += bags;
            loads[24][plan[i]] += bags;
            breaches[0] += usize::from(airline == 0 && plan[i] != 0);
            breaches[1] += usize::from(airline < 2 && bags <= 200 && plan[i] == 0);
            for (j, other) in self.flights[..i].iter().enumerate() {
                if plan[i] == plan[j] && (minute / 60 == other.0 / 60 || minute.abs_diff(other.0) < 30) {
                    breaches[2] += usize::from(bags.min(other.1) >= 350);
                    breaches[3] += usize::from(airline * other.2 == 2);
                }
            }
        }
        let deviation = |loads: &Vec<u64>| {
            loads.iter().map(|load| (self.k as u64 * load).abs_diff(loads.iter().sum())).sum::<u64>()
        };
        (
            self.order.iter().map(|&rule| breaches[rule]).collect(),
            loads[..24].iter().map(deviation).sum(),
            deviation(&loads[24]),
        )
    }

    fn cost_of(&self, solution: &Value) -> (Vec<usize>, u64, u64) {
        let names = solution["assignment"].as_array().unwrap();
        self.cost(&names.iter().map(|name| name.as_str().unwrap().parse().unwrap()).collect::<Vec<_>>())
    }
}

#[test]
fn best_equals_exhaustive_search_on_small_days() {
    let mut rng = Rng::with_seed(5);
    for case in 0..120 {
        let day = Day::random(&mut rng, 1 + case % 7, 50 + 60 * (case as u64 % 4), 1 + case / 40);
        let mut costs = Vec::new();
        every_assignment(day.flights.len(), day.k, |plan| {
            if day.flights.iter().zip(plan).all(|(flight, &carousel)| flight.3.is_none_or(|pin| pin == carousel)) {
                costs.push(day.cost(plan));
            }
        });
        let solution = solve(&day.request("best"));
        assert_eq!(
            (day.cost_of(&solution), &solution["status"]),
            (costs.into_iter().min().unwrap(), &json!("optimal")),
            "{}",
            day.request("best")
        );
    }
}

#[test]
fn best_is_never_worse_than_the_papers_method() {
    let mut rng = Rng::with_seed(6);
    for case in 0..10 {
        let day = Day::random(&mut rng, 26 + 3 * case, 300, 3 + case % 5);
        let [_, _, paper, best] =
            ["greedy", "rbksp", "rule-based", "best"].map(|algorithm| day.cost_of(&solve(&day.request(algorithm))));
        assert!((&best.0, best.1) <= (&paper.0, paper.1), "{best:?} against {paper:?}");
    }
}
