//! Every LP bound depends on pricing, so it is compared with an enumeration of all patterns.

use fastrand::Rng;

use super::*;
use crate::packing::instance::Size;

fn profit_of(copies: &[usize], problem: &PricingProblem) -> Option<i64> {
    let residual = problem.residual;
    let mut load = Load::default();
    (0..copies.len()).for_each(|size| load += residual.load_of(size).repeated(copies[size]));
    let room = residual.bin_types[0].room();
    let has_no_conflict = residual.conflicts.iter().all(|&[a, b]| copies[a] <= usize::from(a == b) || copies[b] == 0);
    let earned: i64 = copies.iter().zip(problem.of_size).map(|(&copies, profit)| copies as i64 * profit).sum();
    let lost = problem
        .cuts
        .iter()
        .map(|(cut, profit)| cut.sizes.iter().map(|&size| copies[size] as u64).sum::<u64>() / 2 * profit);
    let is_allowed = load.items > 0 && room.holds(load) && (room - load).weight <= problem.max_waste && has_no_conflict;
    is_allowed.then(|| earned - lost.sum::<u64>() as i64)
}

fn best_profit(copies: &mut Vec<usize>, problem: &PricingProblem) -> Option<i64> {
    let Some(size) = problem.residual.sizes.get(copies.len()) else { return profit_of(copies, problem) };
    let with = |count| {
        copies.push(count);
        let best = best_profit(copies, problem);
        copies.pop();
        best
    };
    (0..=size.count).filter_map(with).max()
}

#[test]
fn no_pattern_exceeds_the_bound_and_one_above_the_threshold_is_found_if_any_exists() {
    let mut rng = Rng::with_seed(1);
    for case in 0..1500 {
        // The larger weights make the table coarse.
        let unit = [1, 1009, 1_000_000_000_039][case % 3];
        let capacity = rng.u64(20 * unit..60 * unit);
        let size = |index| Size { weight: rng.u64(..20 * unit), count: if index < 5 { 1 } else { rng.usize(1..4) } };
        let sizes: Vec<Size> = (0..8).map(size).collect();
        let bin_type = BinType { capacity, stock: 9, max_items: [3, 99][case % 2], cost: 1, input_index: 0 };
        let mut residual = Residual::whole(&sizes, &[bin_type]);
        residual.conflicts = (0..rng.u32(..3)).map(|_| [rng.usize(..8), rng.usize(..8)]).collect();
        let random_profit =
            |size: &Size| (size.weight as f64 / capacity as f64 * 1e8) as i64 + rng.i64(-5_000_000..5_000_000);
        let of_size: Vec<i64> = sizes.iter().map(random_profit).collect();
        let cuts = [[0, 1, 2], [1, 3, 4]].map(|sizes| Cut { sizes, idle: 0 });
        let cuts = cuts.each_ref().map(|cut| (cut, rng.u64(..9_000_000)));
        let max_waste = if rng.bool() { u64::MAX } else { rng.u64(..4 * unit) };
        let problem = PricingProblem { residual: &residual, of_size: &of_size, cuts: &cuts, max_waste };
        let threshold = rng.u64(90_000_000..110_000_000);

        let found = Pricer::new(Deadline::never()).find(&problem, &[threshold]).unwrap().remove(0);
        let best = best_profit(&mut Vec::new(), &problem).unwrap_or(0);
        assert!(!found.gave_up && found.max_profit as i64 >= best);
        assert_eq!(found.patterns.is_empty(), best <= (threshold + ROUNDING_MARGIN) as i64);
        for pattern in found.patterns {
            let mut copies = vec![0; sizes.len()];
            pattern.iter().for_each(|part| copies[part.size] = part.copies);
            assert!(profit_of(&copies, &problem).unwrap() > threshold as i64);
        }
    }
}
