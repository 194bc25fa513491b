//! Draws the two curves of each length of list, from few bits to many.

use std::rc::Rc;

use evenkeel_scene::{
    Area, Beat, Colour, Dash, Fill, Layer, Path, Picture, Point, Stroke, Text, View,
    motion::{between, eased, mix},
};

use super::{Curve, MOST_BITS, TRIALS, halfway};

const EXISTS: Stroke = Stroke::new(Colour::Series(0), 2.6);
const FOUND: Stroke = Stroke::new(Colour::Series(1), 2.6).dashed(Dash::Short);

/// The line at n bits moves to its new place, and then the experiment runs from left to right.
pub fn beats(curves: &Rc<[Curve]>, index: usize) -> Vec<Beat> {
    let own = curves.clone();
    let clear = Beat::drawn(0.7, move |view, progress| {
        let [before, now] = [index.saturating_sub(1), index].map(|index| own[index].count as f64);
        let (mut picture, plot) = frame(&own[..index], mix(before, now, eased(progress)), view);
        if let Some(last) = own[..index].last() {
            picture.over.faded(1.0 - progress, |layer| plot.draw_curves(layer, last, 1.0));
        }
        picture
    });
    let own = curves.clone();
    let measure = Beat::drawn(2.4, move |view, progress| {
        let (mut picture, plot) = frame(&own[..index], own[index].count as f64, view);
        plot.draw_curves(&mut picture.over, &own[index], progress);
        picture
    });
    vec![clear, measure]
}

/// The axes, the key, the curves of the shorter lists, and a line where the bits equal the count of numbers.
fn frame(earlier: &[Curve], count: f64, view: View) -> (Picture, Plot) {
    let mut picture = Picture::default();
    let all = view.area().narrowed(1000.0);
    let plot = Plot(all.inset(40.0, 58.0, 8.0, 38.0));
    let layer = &mut picture.under;
    for share in [0, TRIALS / 2, TRIALS] {
        let y = plot.at(1.0, share as f64).1;
        layer.level(plot.0, y, if share == 0 { Stroke::AXIS } else { Stroke::DIVIDER });
        layer.text((plot.0.x - 8.0, y), format!("{share}%"), Text::BODY.muted().end());
    }
    for bits in (2..=MOST_BITS).step_by(2) {
        layer.text((plot.at(bits as f64, 0.0).0, plot.0.bottom() + 14.0), bits.to_string(), Text::BODY.muted());
    }
    let words = Text::BODY.sized(if view.is_narrow() { 13.0 } else { 15.0 });
    layer.text((plot.0.centre().0, plot.0.bottom() + 32.0), "bits in each number", words);
    for (row, (name, stroke)) in
        [("a perfect split exists", EXISTS), ("Karmarkar-Karp finds one", FOUND)].iter().enumerate()
    {
        let y = all.y + 2.0 + 18.0 * row as f64;
        layer.line((all.x, y), (all.x + 26.0, y), *stroke);
        layer.text((all.x + 32.0, y), *name, words.start().coloured(stroke.colour));
    }
    for curve in earlier {
        layer.path(Path::through(plot.points(&curve.exists, MOST_BITS as f64)), Stroke::AXIS);
    }
    let (x, top) = plot.at(count, TRIALS as f64);
    layer.line((x, top - 4.0), (x, plot.0.bottom()), Stroke::TARGET);
    layer.text((x, top - 15.0), format!("n = {count:.0} numbers"), words.strong());
    (picture, plot)
}

#[derive(Clone, Copy)]
struct Plot(Area);

impl Plot {
    fn at(self, bits: f64, share: f64) -> Point {
        let across = (bits - 1.0) / (MOST_BITS - 1) as f64;
        (self.0.x + self.0.width * across, self.0.bottom() - self.0.height * share / TRIALS as f64)
    }

    /// A curve as far as `reach` bits, which need not be a whole number.
    fn points(self, shares: &[usize], reach: f64) -> Vec<Point> {
        let share = |bits: usize| shares[bits.min(MOST_BITS) - 1] as f64;
        let whole = reach as usize;
        let tip = self.at(reach, mix(share(whole), share(whole + 1), reach.fract()));
        (1..=whole).map(|bits| self.at(bits as f64, share(bits))).chain([tip]).collect()
    }

    fn draw_curves(self, layer: &mut Layer, curve: &Curve, progress: f64) {
        let reach = mix(1.0, MOST_BITS as f64, between(progress, 0.0, 0.85));
        let [exists, found] = [&curve.exists, &curve.found].map(|shares| self.points(shares, reach));
        let floor = [self.at(1.0, 0.0), self.at(reach, 0.0)];
        layer.faded(between(progress, 0.0, 0.05), |layer| {
            for (upper, lower, stroke) in [(&exists, &found[..], EXISTS), (&found, &floor[..], FOUND)] {
                let region = Path::through(upper.iter().chain(lower.iter().rev()).copied());
                layer.path(region, Fill::solid(stroke.colour).translucent(0.15));
                layer.path(Path::through(upper.iter().copied()), stroke);
                let mut dots = Path::new();
                for &point in upper {
                    dots.circle(point, 3.5);
                }
                layer.path(dots, stroke.colour);
            }
        });
        layer.faded(between(progress, 0.85, 1.0), |layer| self.name_regions(layer, curve));
    }

    fn name_regions(self, layer: &mut Layer, curve: &Curve) {
        let [easy, possible] = [&curve.found, &curve.exists].map(|shares| halfway(shares) as f64 - 0.5);
        let style = Text::BODY.sized(if self.0.width < 400.0 { 13.0 } else { 18.0 }).strong().halo();
        let regions = [
            (1.0, easy, ["easy", "easy"], FOUND.colour),
            (easy, possible, ["needs a search", "search"], EXISTS.colour),
            (possible, MOST_BITS as f64, ["no perfect split", "none"], Colour::Muted),
        ];
        for (from, to, wordings, colour) in regions {
            let [left, right] = [from, to].map(|bits| self.at(bits, TRIALS as f64 / 2.0));
            let at = (left.0.midpoint(right.0), left.1);
            layer.first_that_fits(right.0 - left.0, at, wordings.map(String::from), style.coloured(colour));
        }
    }
}
