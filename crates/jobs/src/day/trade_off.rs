//! The curve of balance against overlap, with other plans as points beside it.

use evenkeel_scene::{
    Area, Colour, Fill, Label, Layer, Path, Picture, Piece, Point, Stroke, Text, View,
    plot::tick_step,
    words::{count, rounded},
};
use evenkeel_solver::exact::carousel::tradeoff::curve::Point as Planned;

const CURVE: Colour = Colour::Good;
const RING: Fill = Fill::NONE.outlined(Stroke::new(Colour::Focus, 2.5));
const NAME: Text = Text::SMALL.halo();
/// How near to a point a click must be.
const REACH: f64 = 40.0;
/// Room beyond the furthest point, for its name.
const HEADROOM: f64 = 1.08;

/// A plan's two objective values, and how many violations it has.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Objectives {
    pub mae: f64,
    pub overlap_minutes: f64,
    pub violations: usize,
}

impl From<&Planned> for Objectives {
    fn from(point: &Planned) -> Self {
        Self { mae: point.mae, overlap_minutes: point.overlap_minutes, violations: point.violations }
    }
}

impl Objectives {
    pub fn words(self) -> String {
        format!("MAE {:.1}, overlap {} min", self.mae, rounded(self.overlap_minutes))
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct TradeOff {
    /// The plans to pick from, from the least MAE to the least overlap.
    pub curve: Vec<Objectives>,
    pub others: Vec<(&'static str, Objectives)>,
    /// The visitor's current plan.
    pub own: Objectives,
}

struct Axes {
    plot: Area,
    least_mae: f64,
    most_mae: f64,
    most_overlap: f64,
}

impl Axes {
    fn x(&self, mae: f64) -> f64 {
        self.plot.x + self.plot.width * (mae - self.least_mae) / (self.most_mae - self.least_mae)
    }

    fn y(&self, overlap: f64) -> f64 {
        self.plot.bottom() - self.plot.height * overlap / self.most_overlap
    }

    fn at(&self, objectives: Objectives) -> Point {
        (self.x(objectives.mae), self.y(objectives.overlap_minutes))
    }

    fn draw(&self, layer: &mut Layer) {
        let style = Text::SMALL.muted();
        let step = tick_step(self.most_overlap, 4.0);
        for overlap in (0..).map(|tick| f64::from(tick) * step).take_while(|&tick| tick <= self.most_overlap) {
            layer.level(self.plot, self.y(overlap), if overlap == 0.0 { Stroke::AXIS } else { Stroke::DIVIDER });
            layer.text((self.plot.x - 6.0, self.y(overlap)), rounded(overlap), style.end());
        }
        let step = tick_step(self.most_mae - self.least_mae, self.plot.width / 70.0);
        let ticks = (0..).map(|tick| ((self.least_mae / step).ceil() + f64::from(tick)) * step);
        for mae in ticks.take_while(|&tick| tick <= self.most_mae) {
            layer.text((self.x(mae), self.plot.bottom() + 13.0), rounded(mae), style);
        }
        layer.text((self.plot.x - 36.0, self.plot.y - 12.0), "Overlap, minutes", style.strong().start());
        layer.text((self.plot.right(), self.plot.bottom() + 27.0), "MAE, bags", style.strong().end());
    }
}

impl TradeOff {
    fn axes(&self, view: View) -> Axes {
        let all = || self.curve.iter().chain(self.others.iter().map(|(_, objectives)| objectives)).chain([&self.own]);
        let least = all().map(|objectives| objectives.mae).fold(f64::MAX, f64::min);
        let most = all().map(|objectives| objectives.mae).fold(0.0, f64::max);
        let margin = ((most - least) * (HEADROOM - 1.0)).max(1.0);
        Axes {
            plot: view.area().inset(38.0, 14.0, 8.0, 28.0),
            least_mae: (least - margin).max(0.0),
            most_mae: most + margin,
            most_overlap: all().map(|objectives| objectives.overlap_minutes).fold(10.0, f64::max) * HEADROOM,
        }
    }

    /// The point of the curve that a click means.
    pub fn nearest(&self, view: View, (x, y): Point) -> Option<usize> {
        let axes = self.axes(view);
        let distance = |&index: &usize| {
            let at = axes.at(self.curve[index]);
            (at.0 - x).hypot(at.1 - y)
        };
        let within_reach = (0..self.curve.len()).filter(|index| distance(index) <= REACH);
        within_reach.min_by(|one, other| distance(one).total_cmp(&distance(other)))
    }

    pub fn picture(&self, view: View) -> Picture {
        let mut picture = Picture::default();
        let axes = self.axes(view);
        axes.draw(&mut picture.under);
        picture.under.path(Path::through(self.curve.iter().map(|&point| axes.at(point))), Stroke::new(CURVE, 2.0));
        let own = Area::around(axes.at(self.own), 18.0, 18.0);
        let mut taken = vec![own];
        for &point in &self.curve {
            picture.under.circle(axes.at(point), 4.5, Fill::solid(CURVE).outlined(Stroke::new(Colour::Card, 1.0)));
            taken.push(Area::around(axes.at(point), 9.0, 9.0));
        }
        for &(_, objectives) in &self.others {
            let mark = Area::around(axes.at(objectives), 8.0, 8.0);
            picture.under.rect(mark, Colour::Muted);
            taken.push(mark);
        }
        picture.pieces.push(Piece::new((0, 0), own, RING, String::new()).round());
        label(&mut picture.over, own.centre(), "your plan".into(), NAME.strong().focus(), axes.plot, &mut taken);
        for &(name, objectives) in &self.others {
            let words = match objectives.violations {
                0 => name.into(),
                violations => format!("{name} ({})", count(violations, "breach", "breaches")),
            };
            label(&mut picture.under, axes.at(objectives), words, NAME, axes.plot, &mut taken);
        }
        if let Some(point) = view.pointer
            && let Some(index) = self.nearest(view, point)
        {
            picture.under.circle(axes.at(self.curve[index]), 7.0, CURVE);
            picture.tooltip(view, point, &self.curve[index].words());
        }
        picture
    }
}

/// Names a point on whichever side of it is free, or failing that, on one that is inside the plot.
fn label(layer: &mut Layer, (x, y): Point, text: String, style: Text, plot: Area, taken: &mut Vec<Area>) {
    const GAP: f64 = 12.0;
    let mut places = Vec::new();
    for rise in [0.0, 14.0, -14.0] {
        places.push(Label { at: (x + GAP, y - rise), text: text.clone(), style: style.start() });
        places.push(Label { at: (x - GAP, y - rise), text: text.clone(), style: style.end() });
    }
    // A name that is too long for either side goes above its point.
    let half_width = style.width(&text) / 2.0;
    let middle = x.min(plot.right() - half_width).max(plot.x + half_width);
    places.extend([14.0, -14.0, 28.0].map(|rise| Label { at: (middle, y - rise), text: text.clone(), style }));
    places.retain(|place| {
        let area = place.area();
        area.x >= plot.x
            && area.right() <= plot.right() + 1.0
            && area.y >= plot.y - 4.0
            && area.bottom() <= plot.bottom()
    });
    let is_free = |place: &&Label| taken.iter().all(|area| !area.overlaps(place.area()));
    if let Some(place) = places.iter().find(is_free).or(places.first()) {
        taken.push(place.area());
        layer.text(place.at, text, place.style);
    }
}
