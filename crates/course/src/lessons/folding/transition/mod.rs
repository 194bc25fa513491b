//! The easy-hard transition: how often random numbers split perfectly, against the bits in each number.

mod chart;

use std::rc::Rc;

use evenkeel_model::{Unwatched, weights::sum_of};
use evenkeel_scene::{Table, figure};
use evenkeel_solver::classic::karmarkar_karp::karmarkar_karp;
use serde::{Deserialize, Serialize};

use crate::{
    exercise::SeededRng,
    story::{Listing, Step, Story},
};

/// The lengths of the lists, one for each step. An exact answer costs 2^(n/2), so the last takes most of the time.
const COUNTS: [usize; 4] = [6, 10, 14, 18];
const MOST_BITS: usize = 22;
/// With 100 trials, a count is also a percentage.
const TRIALS: usize = 100;

pub static LISTING: Listing = Listing {
    name: "transition",
    title: "An experiment",
    lines: &[
        ("bits", "for each number of bits b:"),
        ("", "  100 times:"),
        ("", "    draw n numbers from 1 to 2ᵇ"),
        ("", "    see whether any split is perfect"),
        ("", "    see whether Karmarkar-Karp’s split is perfect"),
    ],
};

#[derive(Serialize, Deserialize)]
pub struct Transition {
    pub curves: Vec<Curve>,
}

/// For 1 bit, 2 bits and so on: in how many trials a perfect split exists, and in how many it was found.
#[derive(Serialize, Deserialize)]
pub struct Curve {
    pub count: usize,
    pub exists: Vec<usize>,
    pub found: Vec<usize>,
}

/// The least difference between the sums of two groups, by meeting in the middle.
pub fn least_difference(weights: &[u64]) -> u64 {
    let total: u64 = weights.iter().sum();
    let (first, second) = weights.split_at(weights.len() / 2);
    let mut others = subset_sums(second);
    others.sort_unstable();
    let mut nearest = 0;
    for sum in subset_sums(first).into_iter().filter(|&sum| sum <= total / 2) {
        let fitting = others.partition_point(|&other| sum + other <= total / 2);
        nearest = nearest.max(sum + others[fitting - 1]);
    }
    total - 2 * nearest
}

fn subset_sums(weights: &[u64]) -> Vec<u64> {
    let mut sums = vec![0];
    for weight in weights {
        for place in 0..sums.len() {
            sums.push(sums[place] + weight);
        }
    }
    sums
}

/// The number of bits at which the rate of success first falls below half.
pub fn halfway(shares: &[usize]) -> usize {
    shares.iter().take_while(|&&share| 2 * share >= TRIALS).count() + 1
}

impl Transition {
    pub fn measure(seed: &str) -> Self {
        let mut rng = SeededRng::of(&[seed]);
        Self { curves: COUNTS.into_iter().map(|count| Curve::measure(count, &mut rng)).collect() }
    }
}

impl Curve {
    fn measure(count: usize, rng: &mut SeededRng) -> Self {
        let mut curve = Self { count, exists: vec![0; MOST_BITS], found: vec![0; MOST_BITS] };
        for bits in 1..=MOST_BITS {
            for _ in 0..TRIALS {
                let weights = rng.numbers(count, 1..=1 << bits);
                let groups = karmarkar_karp(&weights, 2, &mut Unwatched);
                let is_found = sum_of(&weights, &groups[0]) - sum_of(&weights, &groups[1]) <= 1;
                curve.found[bits - 1] += usize::from(is_found);
                curve.exists[bits - 1] += usize::from(is_found || least_difference(&weights) <= 1);
            }
        }
        curve
    }
}

pub fn story(Transition { curves }: Transition) -> Story {
    let curves: Rc<[Curve]> = curves.into();
    Story::new((0..curves.len()).map(|index| step(&curves, index)).collect())
}

fn step(curves: &Rc<[Curve]>, index: usize) -> Step {
    let Curve { count, exists, found } = &curves[index];
    let narration = format!(
        "With {count} random numbers, most lists split perfectly until the numbers have {} bits. Karmarkar-Karp mostly \
         fails from {} bits. Between the curves a perfect split exists, but it takes a search to find.",
        halfway(exists),
        halfway(found)
    );
    let rows = (0..MOST_BITS).map(|place| [place + 1, exists[place], found[place]].map(|cell| cell.to_string()));
    let table = Table::new(["Bits", "% with a perfect split", "% where Karmarkar-Karp finds one"], rows);
    Step::new(LISTING.at("bits"), narration, chart::beats(curves, index))
        .in_phase(format!("n = {count}"))
        .with_figures(vec![figure("Numbers n", count), figure("Ways to split", 1u32 << (count - 1))])
        .with_table(move || table.clone())
}
