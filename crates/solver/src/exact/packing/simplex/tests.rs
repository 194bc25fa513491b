//! By LP duality, a solution is optimal when it and its duals are both feasible and have the same objective.

use evenkeel_model::Deadline;
use fastrand::Rng;

use super::*;

const EPSILON: f64 = 1e-3;
const PENALTY: f64 = 50.0;

fn solved(rows: &[Row], columns: &[(f64, Vec<Entry>)], start: Option<(&[usize], &[RowState])>) -> Simplex {
    let mut simplex = Simplex::new(rows);
    for (cost, entries) in columns {
        simplex.add(*cost, entries);
    }
    if let Some((basic, states)) = start {
        simplex.warm_start(basic, states, &mut Meter::new(Deadline::never()));
    }
    assert!(simplex.optimise(100_000, &mut Meter::new(Deadline::never())));

    let mut covered = vec![0.0; rows.len()];
    let mut cost = 0.0;
    for (column, amount) in simplex.solution() {
        assert!(amount > -EPSILON);
        cost += amount * columns[column].0;
        columns[column].1.iter().for_each(|entry| covered[entry.row as usize] += amount * entry.value);
    }
    let mut dual_objective = 0.0;
    for ((row, covered), &dual) in rows.iter().zip(covered).zip(&simplex.duals) {
        match *row {
            Row::AtLeast { amount, penalty, .. } => {
                assert!(-EPSILON < dual && dual < penalty + EPSILON);
                cost += penalty * (amount - covered).max(0.0);
                dual_objective += amount * dual;
            }
            Row::AtMost(amount) => {
                assert!(dual < EPSILON && covered < amount + EPSILON);
                dual_objective += amount * dual;
            }
        }
    }
    assert!(columns.iter().all(|(cost, entries)| simplex.reduced_cost(*cost, entries) > -EPSILON));
    assert!((cost - dual_objective).abs() < 10.0 * EPSILON, "{cost} against {dual_objective}");
    simplex
}

#[test]
fn it_reaches_the_optimum_from_nothing_and_from_any_other_programs_basis() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..60 {
        let count = rng.u32(2..90);
        let rows = |rng: &mut Rng| -> Vec<Row> {
            let row = |index| match f64::from(rng.u32(1..4)) {
                amount if index % 7 == 6 => Row::AtMost(amount),
                amount => Row::AtLeast { amount, penalty: PENALTY, surplus_cost: 0.0 },
            };
            (0..count).map(row).collect()
        };
        let column = |_| {
            let rows: std::collections::BTreeSet<u32> = (0..4).map(|_| rng.u32(..count)).collect();
            let entries = rows.into_iter().map(|row| Entry { row, value: rng.u32(1..3).into() }).collect();
            (f64::from(rng.u32(1..4)), entries)
        };
        let columns: Vec<_> = (0..5 * count).map(column).collect();
        let first = solved(&rows(&mut rng), &columns, None);
        let mut basic: Vec<usize> = first.solution().map(|(column, _)| column).filter(|_| rng.u32(..8) > 0).collect();
        basic.extend((0..3).map(|_| rng.usize(..columns.len())));
        solved(&rows(&mut rng), &columns, Some((&basic, &first.row_states())));
    }
}
