//! Every bound rests on pricing, so it is held against every filling there is.

use fastrand::Rng;

use super::*;
use crate::packing::instance::Size;

fn worth(copies: &[usize], market: &Market) -> Option<i64> {
    let residual = market.residual;
    let mut load = Load::default();
    (0..copies.len()).for_each(|size| load += residual.load_of(size).repeated(copies[size]));
    let room = residual.kinds[0].room();
    let is_apart = residual.apart.iter().all(|&[a, b]| copies[a] <= usize::from(a == b) || copies[b] == 0);
    let earned: i64 = copies.iter().zip(market.of_size).map(|(&copies, price)| copies as i64 * price).sum();
    let lost = market
        .cuts
        .iter()
        .map(|(cut, price)| cut.sizes.iter().map(|&size| copies[size] as u64).sum::<u64>() / 2 * price);
    let is_allowed = load.items > 0 && room.holds(load) && (room - load).weight <= market.most_waste && is_apart;
    is_allowed.then(|| earned - lost.sum::<u64>() as i64)
}

fn best_worth(copies: &mut Vec<usize>, market: &Market) -> Option<i64> {
    let Some(size) = market.residual.sizes.get(copies.len()) else { return worth(copies, market) };
    let with = |count| {
        copies.push(count);
        let best = best_worth(copies, market);
        copies.pop();
        best
    };
    (0..=size.count).filter_map(with).max()
}

#[test]
fn no_filling_is_worth_more_than_it_says_and_it_finds_one_above_the_threshold_if_there_is_any() {
    let mut rng = Rng::with_seed(1);
    for case in 0..1500 {
        // The larger weights make the table coarse.
        let unit = [1, 1009, 1_000_000_000_039][case % 3];
        let capacity = rng.u64(20 * unit..60 * unit);
        let size = |index| Size { weight: rng.u64(..20 * unit), count: if index < 5 { 1 } else { rng.usize(1..4) } };
        let sizes: Vec<Size> = (0..8).map(size).collect();
        let kind = Kind { capacity, stock: 9, max_items: [3, 99][case % 2], cost: 1, input_index: 0 };
        let mut residual = Residual::whole(&sizes, &[kind]);
        residual.apart = (0..rng.u32(..3)).map(|_| [rng.usize(..8), rng.usize(..8)]).collect();
        let price = |size: &Size| (size.weight as f64 / capacity as f64 * 1e8) as i64 + rng.i64(-5_000_000..5_000_000);
        let of_size: Vec<i64> = sizes.iter().map(price).collect();
        let cuts = [[0, 1, 2], [1, 3, 4]].map(|sizes| Cut { sizes, idle: 0 });
        let cuts = cuts.each_ref().map(|cut| (cut, rng.u64(..9_000_000)));
        let most_waste = if rng.bool() { u64::MAX } else { rng.u64(..4 * unit) };
        let market = Market { residual: &residual, of_size: &of_size, cuts: &cuts, most_waste };
        let threshold = rng.u64(90_000_000..110_000_000);

        let found = Pricer::new(Deadline::never()).find(&market, &[threshold]).unwrap().remove(0);
        let best = best_worth(&mut Vec::new(), &market).unwrap_or(0);
        assert!(!found.gave_up && found.most as i64 >= best);
        assert_eq!(found.patterns.is_empty(), best <= (threshold + ROUNDING) as i64);
        for pattern in found.patterns {
            let mut copies = vec![0; sizes.len()];
            pattern.iter().for_each(|part| copies[part.size] = part.copies);
            assert!(worth(&copies, &market).unwrap() > threshold as i64);
        }
    }
}
