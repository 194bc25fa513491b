//! The easy-hard transition: how often random numbers split perfectly, against the bits in each number.

use evenkeel_model::{Unwatched, weights::sum_of};
use evenkeel_scene::{Area, Colour, Dash, Fill, Path, Picture, Piece, Point, Stroke, Table, Text, View, figure};
use evenkeel_solver::classic::karmarkar_karp::karmarkar_karp;
use serde::{Deserialize, Serialize};

use crate::{
    exercise::SeededRng,
    story::legacy::{Caption, Listing, Story},
};

/// The lengths of the lists, one for each step. An exact answer costs 2^(n/2), so the last takes most of the time.
const COUNTS: [usize; 4] = [6, 10, 14, 18];
const MOST_BITS: usize = 22;
/// With 100 trials, a count is also a percentage.
const TRIALS: usize = 100;

const EXISTS: Colour = Colour::Series(0);
const FOUND: Colour = Colour::Series(1);

const LISTING: Listing = Listing {
    title: "An experiment",
    lines: &[
        "for each number of bits b:",
        "  100 times:",
        "    draw n numbers from 1 to 2ᵇ",
        "    can the sums differ by at most 1?",
        "    does Karmarkar-Karp get there?",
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

#[derive(Clone, Copy)]
struct Plot(Area);

impl Plot {
    fn at(self, bits: usize, share: usize) -> Point {
        let across = (bits - 1) as f64 / (MOST_BITS - 1) as f64;
        (self.0.x + self.0.width * across, self.0.bottom() - self.0.height * share as f64 / TRIALS as f64)
    }

    fn points(self, shares: &[usize]) -> impl DoubleEndedIterator<Item = Point> {
        shares.iter().enumerate().map(move |(place, &share)| self.at(place + 1, share))
    }

    fn draw_axes(self, picture: &mut Picture) {
        let area = self.0;
        for share in [0, TRIALS / 2, TRIALS] {
            let y = self.at(1, share).1;
            picture.under.level(area, y, if share == 0 { Stroke::AXIS } else { Stroke::DIVIDER });
            picture.under.text((area.x - 8.0, y), format!("{share}%"), Text::SMALL.muted().end());
        }
        for bits in (2..=MOST_BITS).step_by(2) {
            picture.under.text((self.at(bits, 0).0, area.bottom() + 13.0), bits.to_string(), Text::SMALL.muted());
        }
        picture.under.text((area.centre().0, area.bottom() + 29.0), "bits in each number", Text::SMALL);
    }
}

impl Story for Transition {
    fn steps(&self) -> usize {
        self.curves.len()
    }

    fn phases(&self) -> Vec<(usize, String)> {
        self.curves.iter().enumerate().map(|(step, curve)| (step, format!("n = {}", curve.count))).collect()
    }

    fn caption(&self, step: usize) -> Caption {
        let Curve { count, exists, found } = &self.curves[step];
        let narration = format!(
            "With {count} random numbers, most lists split perfectly until the numbers have {} bits. Karmarkar-Karp \
             mostly fails from {} bits. In the shaded gap a perfect split exists, but it takes a search to find.",
            halfway(exists),
            halfway(found)
        );
        let figures = vec![figure("Numbers n", count), figure("Ways to split", 1u32 << (count - 1))];
        Caption { narration, listing: &LISTING, line: None, figures }
    }

    fn picture(&self, step: usize, view: View) -> Picture {
        let mut picture = Picture::default();
        let all = view.area().narrowed(820.0);
        let plot = Plot(all.inset(38.0, 52.0, 8.0, 36.0));
        let curve = &self.curves[step];
        plot.draw_axes(&mut picture);
        for earlier in &self.curves[..step] {
            picture.under.path(Path::through(plot.points(&earlier.exists)), Stroke::new(Colour::Edge, 1.0));
        }
        let gap = Path::through(plot.points(&curve.exists).chain(plot.points(&curve.found).rev()));
        picture.over.path(gap, Fill::solid(EXISTS).translucent(0.12));
        let (x, top) = plot.at(curve.count, TRIALS);
        picture.over.line((x, top - 4.0), (x, plot.0.bottom()), Stroke::TARGET);
        picture.over.text((x, top - 12.0), format!("bits = n = {}", curve.count), Text::SMALL.strong());

        let series = [
            ("a perfect split exists", &curve.exists, Stroke::new(EXISTS, 2.2)),
            ("Karmarkar-Karp finds one", &curve.found, Stroke::new(FOUND, 2.2).dashed(Dash::Short)),
        ];
        for (kind, (name, shares, stroke)) in series.into_iter().enumerate() {
            let y = all.y + 4.0 + 16.0 * kind as f64;
            picture.under.line((all.x, y), (all.x + 26.0, y), stroke);
            picture.under.text((all.x + 32.0, y), name, Text::BODY.start().coloured(stroke.colour));
            picture.over.path(Path::through(plot.points(shares)), stroke);
            for (place, point) in plot.points(shares).enumerate() {
                let dot = Piece::new((kind as u8, place), Area::around(point, 8.0, 8.0), stroke.colour, String::new());
                picture.pieces.push(dot.round());
            }
        }
        picture
    }

    fn table(&self, step: usize) -> Table {
        let curve = &self.curves[step];
        let row = |place: usize| [place + 1, curve.exists[place], curve.found[place]].map(|cell| cell.to_string());
        Table::new(["Bits", "% with a perfect split", "% where Karmarkar-Karp finds one"], (0..MOST_BITS).map(row))
    }
}
