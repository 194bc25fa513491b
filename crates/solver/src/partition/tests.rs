use evenkeel_model::seeded::numbers::Distribution;
use fastrand::Rng;
use itertools::iproduct;

use super::{score::loads, *};

const METHODS: [Method; 4] = [Method::Bldm, Method::Lrm, Method::Meld, Method::Hybrid];

fn small_input(rng: &mut Rng) -> (Vec<u64>, usize) {
    let most = [0, 3, 40, 900][rng.usize(..4)];
    let skew = rng.u32(1..=2);
    ((0..rng.usize(1..30)).map(|_| rng.u64(0..=most).pow(skew) / 3).collect(), rng.usize(1..8))
}

fn groups_of(outcome: Result<Outcome, Error>) -> Groups {
    let Ok(Outcome::Found { groups, .. }) = outcome else { panic!("no limit was set") };
    groups
}

#[test]
fn watching_changes_no_result() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..200 {
        let (weights, k) = small_input(&mut rng);
        for (method, rule) in iproduct!(METHODS, [MeldRule::Nearest, MeldRule::AsPrinted]) {
            let mut events = Vec::new();
            let watched = folding::partition(&weights, k, method, rule, &mut events);
            assert_eq!(watched, folding::partition(&weights, k, method, rule, &mut Unwatched));
            let Some(folding::Event::Made { parts }) = events.pop() else { panic!("a trace ends with its last tuple") };
            let unpadded: Groups =
                parts.into_iter().map(|part| part.into_iter().filter(|&item| item < weights.len()).collect()).collect();
            assert_eq!(unpadded, watched);
        }

        let mut events = Vec::new();
        let watched = groups_of(rbksp::cut_one_out(&weights, k, None, Deadline::never(), &mut events));
        let groups = groups_of(rbksp::cut_one_out(&weights, k, None, Deadline::never(), &mut Unwatched));
        assert_eq!(watched, groups);
        let told = events.into_iter().filter_map(|event| match event {
            rbksp::Event::Cut { items } | rbksp::Event::Rest { items } => Some(items),
            _ => None,
        });
        assert_eq!(told.collect::<Groups>(), groups);
    }
}

#[test]
fn the_probe_visits_the_papers_columns() {
    let mut events = Vec::new();
    rbksp::cut_one_out(&[1, 2, 3, 10], 2, None, Deadline::never(), &mut events).unwrap();
    let probed =
        events.iter().filter_map(|event| if let rbksp::Event::Probed { sum, .. } = event { Some(*sum) } else { None });
    assert_eq!(probed.collect::<Vec<_>>(), [8, 9, 7, 10]);
}

#[test]
fn counts_partitions_as_bell_and_stirling_do() {
    assert_eq!(brute_force::partition_count(10, 10, u64::MAX - 1), Some(115_975));
    assert_eq!(brute_force::partition_count(8, 3, u64::MAX - 1), Some(1 + 127 + 966));
    assert_eq!(brute_force::partition_count(1_000_000, 1_000_000, 1 << 40), None);
}

/// Mean spread over seeded trials at k = 500, for BLDM, LRM, Meld, Hybrid and Meld as printed.
fn mean_spreads(distribution: Distribution, b: usize) -> [f64; 5] {
    let trials: Vec<Vec<u64>> = (0..20).map(|seed| distribution.sample(500 * b, &mut Rng::with_seed(seed))).collect();
    let mean = |method, rule| {
        let spread = |weights: &Vec<u64>| {
            Objective::Spread.score(&loads(weights, &folding::partition(weights, 500, method, rule, &mut Unwatched)))
        };
        trials.iter().map(spread).sum::<u128>() as f64 / trials.len() as f64
    };
    let [bldm, lrm, meld, hybrid] = METHODS.map(|method| mean(method, MeldRule::Nearest));
    [bldm, lrm, meld, hybrid, mean(Method::Meld, MeldRule::AsPrinted)]
}

const UNIFORM: Distribution = Distribution::Uniform { least: 0, most: 2000 };

#[test]
fn on_uniform_numbers_lrm_helps_with_odd_b_and_printed_meld_overshoots() {
    let [bldm, lrm, meld, _, printed] = mean_spreads(UNIFORM, 15);
    assert!(lrm < 0.6 * bldm && lrm > bldm / 3.0, "{lrm} against {bldm}");
    assert!(meld < 1.2 * bldm && printed > 10.0 * bldm, "{meld} and {printed} against {bldm}");
}

#[test]
fn on_uniform_numbers_hybrid_matches_bldm_with_even_b() {
    let [bldm, lrm, _, hybrid, _] = mean_spreads(UNIFORM, 16);
    assert_eq!(lrm, bldm);
    assert!(hybrid < bldm + 1.0, "{hybrid} against {bldm}");
}

#[test]
fn on_normal_numbers_meld_beats_bldm() {
    for (b, ratio) in [(15, 0.6), (30, 0.35)] {
        let [bldm, _, meld, hybrid, _] = mean_spreads(Distribution::Normal { mean: 1000.0, deviation: 600.0 }, b);
        assert!(meld < ratio * bldm && hybrid < ratio * bldm, "{meld} and {hybrid} against {bldm}");
    }
}
