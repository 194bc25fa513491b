//! The timeline itself: lanes, times, the finished windows and those that are still to come.

use evenkeel_model::{DateTime, date_time::DAY, problem::carousel::Rule};
use evenkeel_scene::{
    Area, Colour, Fill, Layer, Path, Stroke, Text,
    motion::{between, mix},
    timeline::{HOUR, Span, flight_fill, legend},
};
use evenkeel_solver::carousel::instance::Flights;

use super::{Layout, Lens, Method, Scene};

/// Room for "00:00" and a gap, in letters.
const TICK_WIDTH: f64 = 3.9;
const CLOSED: Fill = Fill::solid(Colour::Edge).translucent(0.4).hatched();

/// Any number of flights, as one path for each colour.
#[derive(Default)]
pub struct Bars(Vec<(Fill, Path)>);

impl Bars {
    pub fn add(&mut self, area: Area, bags: u64) {
        let fill = Fill { outline: None, ..flight_fill(bags) };
        let known = self.0.iter().position(|(own, _)| *own == fill);
        if known.is_none() {
            self.0.push((fill, Path::new()));
        }
        let place = known.unwrap_or(self.0.len() - 1);
        let seam = (0.1 * area.height).min(0.5);
        self.0[place].1.rect(Area { width: (area.width - 0.5).max(0.8), ..area.inset(0.0, seam, 0.0, seam) });
    }

    pub fn draw(self, layer: &mut Layer) {
        for (fill, path) in self.0 {
            layer.path(path, fill);
        }
    }
}

impl Method {
    /// The flights that are planned, and are not pieces.
    pub(super) fn past(&self, scene: &Scene) -> Flights {
        match scene.window {
            Some(_) => 0..self.movable(scene).start,
            None => 0..self.run.windows[..scene.finished].last().map_or(0, |window| window.flights.end),
        }
    }

    pub(super) fn backdrop(
        &self,
        [from, to]: [&Scene; 2],
        layout: &Layout,
        clock: Option<f64>,
        progress: f64,
    ) -> Layer {
        let mut layer = Layer::default();
        self.draw_lanes(&mut layer, layout);
        let now = clock.map_or(f64::MIN, |share| self.stage.time_at(share));
        let [mut landed, mut planned, mut later] = [(); 3].map(|()| Bars::default());
        for flight in self.past(to) {
            let bars = if (self.day.bar_span(flight).start as f64) < now { &mut landed } else { &mut planned };
            bars.add(self.last_bar(flight, layout), self.day.instance.bags[flight]);
        }
        for window in to.window.map_or(to.finished, |window| window + 1)..self.run.windows.len() {
            for (flight, chip) in self.run.windows[window].flights.clone().zip(self.queue(window, layout)) {
                later.add(chip, self.day.instance.bags[flight]);
            }
        }
        layer.faded(0.7, |layer| landed.draw(layer));
        layer.faded(mix(1.0, 0.75, layout.lens.strength), |layer| planned.draw(layer));
        layer.faded(mix(1.0, 0.55, layout.lens.strength), |layer| later.draw(layer));

        let [old, new] = [from, to].map(|scene| self.lens(scene));
        if old == new {
            self.draw_times(&mut layer, layout, new);
        } else if progress < 0.5 {
            layer.faded(1.0 - between(progress, 0.0, 0.3), |layer| self.draw_times(layer, layout, old));
        } else {
            layer.faded(between(progress, 0.7, 1.0), |layer| self.draw_times(layer, layout, new));
        }
        draw_legend(&mut layer, layout);
        layer
    }

    fn draw_lanes(&self, layer: &mut Layer, layout: &Layout) {
        let (mut lanes, mut closed) = (Path::new(), Path::new());
        for (index, name) in self.day.problem.carousels.iter().enumerate() {
            let lane = layout.lane_of(layout.lanes, index);
            lanes.rect(lane.inset(0.0, 0.03 * lane.height, 0.0, 0.03 * lane.height));
            for rule in self.day.problem.rules.iter().filter(|rule| rule.carousels().contains(name)) {
                if let Rule::Closed { start, end, .. } = *rule {
                    closed.rect(layout.stretch(lane, Span::between(start, end)));
                }
            }
        }
        layer.path(lanes, Fill::WASH);
        layer.path(closed, CLOSED);
        if layout.lens.strength > 0.0 {
            let glass = Fill::solid(Colour::Series(0)).translucent(0.07).outlined(Stroke::AXIS);
            layer.faded(layout.lens.strength, |layer| layer.rect(layout.column(), glass));
        }
    }

    /// The times that suit the `chosen` lens, at their places under the layout's own.
    fn draw_times(&self, layer: &mut Layer, layout: &Layout, chosen: Lens) {
        let style = Text::BODY.sized(layout.lettering() - 1.0);
        let room = TICK_WIDTH * style.size;
        let mut ticks = Path::new();
        let mut taken: Vec<f64> = Vec::new();
        let mut tick = |time: i64, style: Text| {
            let (x, y) = (layout.x(time as f64), layout.lanes.bottom());
            if x + room / 3.0 < layout.lanes.right() && taken.iter().all(|own| (own - x).abs() >= room) {
                let is_midnight = time % DAY == 0 && self.stage.span.length > DAY;
                let words =
                    if is_midnight { DateTime(time).date()["2026-".len()..].into() } else { DateTime(time).clock() };
                layer.text((x, y + 11.0), words, style);
                ticks.lines([(x, y), (x, y + 4.0)]);
                taken.push(x);
            }
        };
        if chosen.strength > 0.0 {
            tick(chosen.start as i64, style.strong());
            tick(chosen.closes as i64, style.strong());
        }
        let scale = layout.scale_with(chosen);
        let days = (room / (scale * DAY as f64)).ceil() as i64;
        let mut steps = [HOUR, 2 * HOUR, 3 * HOUR, 6 * HOUR, 12 * HOUR].into_iter();
        let step = steps.find(|&step| step as f64 * scale >= room).unwrap_or(days.max(1) * DAY);
        let span = self.stage.span;
        for count in (span.start + step - 1) / step..=span.end() / step {
            tick(count * step, style.muted());
        }
        layer.path(ticks, Stroke::AXIS);
        let [from, to] = [chosen.start, chosen.closes].map(|time| layout.x(time));
        if chosen.strength > 0.0 && !taken.iter().any(|&x| from < x && x < to) {
            let wordings = ["width = time on belt".into(), "width = time".into(), "time".into()];
            let at = ((from + to) / 2.0, layout.lanes.bottom() + 11.0);
            layer.first_that_fits(to - from - 0.8 * room, at, wordings, style.muted());
        }
    }
}

fn draw_legend(layer: &mut Layer, layout: &Layout) {
    let Some(area) = layout.legend else { return };
    let style = Text::BODY.sized(layout.lettering() - 1.0).muted().start();
    let (mut x, y) = (area.x, area.centre().1 + 1.0);
    for (fill, words) in legend() {
        layer.rect(Area::new(x, y - 5.5, 13.0, 11.0), fill);
        x += 14.0;
        layer.text((x + 3.0, y), words, style);
        x += style.width(words) + 10.0;
    }
    let wordings = ["★ leader  ·  p1: top priority  ·  a flight’s last number is its bags".into(), "★ leader".into()];
    layer.faded(layout.lens.strength, |layer| layer.first_that_fits(area.right() - x, (x, y), wordings, style));
}
