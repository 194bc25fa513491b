//! Draws a chart.

use crate::{
    chart::{Chart, Point, Series},
    picture::{Area, Colour, Dash, Fill, Layer, Path, Picture, Stroke, Text, View},
    words::rounded,
};

const MARKER: Text = Text::BODY.sized(9.0);
const TICK: Text = Text::SMALL.muted();
const LINE_HEIGHT: f64 = 15.0;
/// Room for the numbers of the y axis, and for the ticks and the name of the x axis.
const GUTTER: f64 = 42.0;
const Y_TICKS: f64 = 5.0;
const PIXELS_PER_X_TICK: f64 = 70.0;
/// The tallest whisker's marker needs room above it.
const HEADROOM: f64 = 1.04;
/// The share of a category's width that its bars fill.
const BARS_SHARE: f64 = 0.8;

/// Each series has a dash and a marker of its own, so that colour is never the only sign.
#[derive(Clone, Copy)]
struct SeriesStyle {
    colour: Colour,
    dash: Dash,
    marker: &'static str,
}

impl SeriesStyle {
    fn of(series: usize) -> Self {
        const SIGNS: [(Dash, &str); 5] =
            [(Dash::Solid, "●"), (Dash::Short, "▲"), (Dash::Dots, "■"), (Dash::Mixed, "◆"), (Dash::Long, "▼")];
        let (dash, marker) = SIGNS[series % SIGNS.len()];
        Self { colour: Colour::Series(series as u8), dash, marker }
    }

    fn mark(self, layer: &mut Layer, at: (f64, f64)) {
        layer.text(at, self.marker, MARKER.coloured(self.colour));
    }
}

impl Chart {
    pub fn picture(&self, view: View) -> Picture {
        let mut picture = Picture::default();
        let all = view.area();
        picture.under.text((all.x, all.y + 6.0), &self.title, Text::BODY.strong().start());
        let below_legend = self.draw_legend(&mut picture.under, all.inset(0.0, 26.0, 0.0, 0.0));

        let axes = Axes::new(self, below_legend.inset(GUTTER, 34.0, 14.0, GUTTER));
        axes.draw_y(&mut picture.under);
        axes.draw_x(&mut picture.under);
        for (place, series) in self.series.iter().enumerate() {
            match self.categories {
                None => axes.draw_line(&mut picture.under, series, SeriesStyle::of(place)),
                Some(_) => axes.draw_bars(&mut picture.under, series, place),
            }
        }
        axes.draw_tooltip(&mut picture, view);
        picture
    }

    /// Returns the part of `area` from the legend's last line down.
    fn draw_legend(&self, layer: &mut Layer, mut area: Area) -> Area {
        let mut x = area.x;
        for (place, series) in self.series.iter().enumerate() {
            let width = Text::SMALL.width(&series.name) + 14.0;
            if x + width > area.right() {
                x = area.x;
                area = area.inset(0.0, LINE_HEIGHT, 0.0, 0.0);
            }
            SeriesStyle::of(place).mark(layer, (x + 5.0, area.y));
            layer.text((x + 14.0, area.y), &series.name, Text::SMALL.start());
            x += width + 10.0;
        }
        area
    }
}

/// The least of 1, 2, 5, 10, 20, … (or their tenths, and so on) that covers `range` in `count` steps.
pub fn tick_step(range: f64, count: f64) -> f64 {
    let rough = range / count;
    let power = 10f64.powf(rough.log10().floor());
    [1.0, 2.0, 5.0].into_iter().map(|digit| digit * power).find(|&step| step >= rough).unwrap_or(10.0 * power)
}

struct Axes<'a> {
    chart: &'a Chart,
    area: Area,
    left: f64,
    right: f64,
    top: f64,
    y_step: f64,
}

impl<'a> Axes<'a> {
    fn new(chart: &'a Chart, area: Area) -> Self {
        let xs = || chart.points().map(|point| point.x);
        let (left, right) = match &chart.categories {
            None => (xs().min().unwrap_or(0) as f64, xs().max().unwrap_or(1) as f64),
            Some(names) => (-0.5, names.len() as f64 - 0.5),
        };
        let highest = HEADROOM * chart.points().map(|point| point.mean + point.deviation).fold(0.0, f64::max);
        let highest = if chart.is_percent { highest.min(100.0) } else { highest };
        let y_step = if highest > 0.0 { tick_step(highest, Y_TICKS) } else { 1.0 };
        Self { chart, area, left, right, top: (highest / y_step).ceil().max(1.0) * y_step, y_step }
    }

    fn x(&self, x: f64) -> f64 {
        self.area.x + self.area.width * (x - self.left) / (self.right - self.left).max(1.0)
    }

    fn y(&self, y: f64) -> f64 {
        self.area.bottom() - self.area.height * (y / self.top).clamp(0.0, 1.0)
    }

    fn draw_y(&self, layer: &mut Layer) {
        for count in 0..=(self.top / self.y_step).round() as u32 {
            let tick = f64::from(count) * self.y_step;
            layer.level(self.area, self.y(tick), if count == 0 { Stroke::AXIS } else { Stroke::DIVIDER });
            layer.text((self.area.x - 6.0, self.y(tick)), rounded(tick), TICK.end());
        }
        layer.text((self.area.x - GUTTER, self.area.y - 14.0), &self.chart.y_label, Text::SMALL.start());
    }

    fn draw_x(&self, layer: &mut Layer) {
        let step = match self.chart.categories {
            None => tick_step(self.right - self.left, self.area.width / PIXELS_PER_X_TICK).max(1.0).round(),
            Some(_) => 1.0,
        };
        let room = self.x(step) - self.x(0.0);
        for x in (0..=self.right as usize).step_by(step as usize).filter(|&x| x as f64 >= self.left) {
            let name = self.chart.x_name(x);
            let most_lines = if TICK.width(&name) < room { 1 } else { 2 };
            for (line, text) in name.splitn(most_lines, ' ').enumerate() {
                layer.text((self.x(x as f64), self.area.bottom() + 11.0 + 12.0 * line as f64), text, TICK);
            }
        }
        layer.text((self.area.centre().0, self.area.bottom() + 37.0), &self.chart.x_label, Text::SMALL);
    }

    fn draw_line(&self, layer: &mut Layer, Series { points, .. }: &Series, style: SeriesStyle) {
        let at = |point: &Point, deviations: f64| {
            (self.x(point.x as f64), self.y(point.mean + deviations * point.deviation))
        };
        let upper = points.iter().map(|point| at(point, 1.0));
        let lower = points.iter().map(|point| at(point, -1.0));
        layer.path(Path::through(upper.chain(lower.rev())), Fill::solid(style.colour).translucent(0.12));
        let means = Path::through(points.iter().map(|point| at(point, 0.0)));
        layer.path(means, Stroke::new(style.colour, 1.8).dashed(style.dash));
        for point in points {
            style.mark(layer, at(point, 0.0));
        }
    }

    fn draw_bars(&self, layer: &mut Layer, series: &Series, place: usize) {
        let style = SeriesStyle::of(place);
        for point in &series.points {
            let left = self.x(point.x as f64 - BARS_SHARE / 2.0);
            let right = self.x(point.x as f64 + BARS_SHARE / 2.0);
            let slot = Area { x: left, width: right - left, ..self.area }.cell(place, self.chart.series.len(), 1, 1.0);
            let height = (slot.bottom() - self.y(point.mean)).max(1.0);
            layer.rect(Area::standing(slot.x, slot.bottom(), slot.width, height), style.colour);

            let middle = slot.centre().0;
            let top = self.y(point.mean + point.deviation);
            layer.line((middle, top), (middle, self.y(point.mean - point.deviation)), Stroke::BRACKET);
            style.mark(layer, (middle, top - 7.0));
        }
    }

    /// Shows a tooltip with the values at the x nearest to the pointer.
    fn draw_tooltip(&self, picture: &mut Picture, view: View) {
        let reach = self.area.inset(-10.0, 0.0, -10.0, 0.0);
        let Some(pointer) = view.pointer.filter(|&pointer| reach.contains(pointer)) else { return };
        let xs = self.chart.points().map(|point| point.x);
        let Some(x) = xs.min_by_key(|&x| (self.x(x as f64) - pointer.0).abs() as u32) else { return };

        let mut lines = vec![format!("{}: {}", self.chart.x_label, self.chart.x_name(x))];
        for series in &self.chart.series {
            if let Some(point) = series.points.iter().find(|point| point.x == x) {
                lines.push(format!("{}: {} ± {}", series.name, rounded(point.mean), rounded(point.deviation)));
            }
        }
        let across = self.x(x as f64);
        picture.tip.line((across, self.area.y), (across, self.area.bottom()), Stroke::GUIDE);
        picture.tooltip(view, pointer, &lines.join("\n"));
    }
}
