//! The finished day, run against a clock.
//!
//! A schedule does not say when each bag comes or goes. We assume that a flight's bags reach the belt at a steady rate
//! in the first third of its dwell time, and are taken off at a steady rate in the rest.

use evenkeel_jobs::day::Day;
use evenkeel_model::DateTime;
use evenkeel_scene::{
    Area, Colour, Layer, Path, Stroke, Text,
    motion::{between, mix},
    timeline::Span,
};

use super::{Layout, Method, Stage, gauges::BAGS};

/// The curves of all the lanes together have about this many points.
const POINTS: usize = 4000;
const MOST_POINTS_IN_A_LANE: usize = 600;
/// A full gauge has this many columns of suitcases, each two high.
const COLUMNS: f64 = 12.0;

pub struct Traffic {
    /// For each belt and then for the whole hall, the bags at evenly spaced times.
    curves: Vec<Vec<f64>>,
    /// The most bags that each belt holds at once.
    pub peaks: Vec<u64>,
}

/// When the flight lands, when the most of its bags are on the belt, and when they are gone.
fn times(day: &Day, flight: usize) -> [f64; 3] {
    let lands = day.instance.arrivals[flight].0 as f64;
    let gone = (day.instance.cleared[flight] as f64).max(lands + 1.0);
    [lands, lands + (gone - lands) / 3.0, gone]
}

fn on_the_belt(day: &Day, flight: usize, time: f64) -> f64 {
    let [lands, fullest, gone] = times(day, flight);
    day.instance.bags[flight] as f64 * (between(time, lands, fullest) - between(time, fullest, gone))
}

fn on_each_belt(day: &Day, plan: &[usize], time: f64) -> Vec<f64> {
    let mut bags = vec![0.0; day.instance.k];
    for (flight, &belt) in plan.iter().enumerate() {
        bags[belt] += on_the_belt(day, flight, time);
    }
    bags
}

impl Traffic {
    pub fn new(day: &Day, plan: &[usize], span: Span) -> Self {
        let k = day.instance.k;
        let count = (POINTS / k).min(MOST_POINTS_IN_A_LANE);
        let interval = span.length as f64 / count as f64;
        let mut curves = vec![vec![0.0; count + 1]; k];
        let mut hall = vec![0.0; count + 1];
        let mut peaks = vec![0; k];
        for (flight, &belt) in plan.iter().enumerate() {
            let [lands, fullest, gone] = times(day, flight);
            let [first, top, last] =
                [lands, fullest, gone].map(|time| ((time - span.start as f64) / interval).round() as usize);
            for (point, in_the_hall) in hall.iter_mut().enumerate().take(last + 1).skip(first) {
                // The point nearest to its peak shows that peak, so that even a short stay is seen.
                let time = if point == top { fullest } else { span.start as f64 + interval * point as f64 };
                let bags = on_the_belt(day, flight, time);
                curves[belt][point] += bags;
                *in_the_hall += bags;
            }
            // A belt is fullest just when one of its flights is.
            let sharing = day.instance.overlap_range[flight].clone().filter(|&other| plan[other] == belt);
            let bags: f64 = sharing.map(|other| on_the_belt(day, other, fullest)).sum();
            peaks[belt] = peaks[belt].max(bags.round() as u64);
        }
        curves.push(hall);
        Self { curves, peaks }
    }

    pub fn highest_peak(&self) -> f64 {
        self.peaks.iter().copied().fold(1, u64::max) as f64
    }
}

impl Stage {
    pub(super) fn time_at(&self, share: f64) -> f64 {
        mix(self.span.start as f64, self.span.end() as f64, share)
    }
}

impl Method {
    /// The clock at this share of the day, the bags so far as curves behind it, and the bags now in the gauges.
    pub(super) fn draw_traffic(&self, layer: &mut Layer, layout: &Layout, share: f64) {
        let (traffic, k) = (&self.stage.traffic, self.day.instance.k);
        let (ceiling, now) = (traffic.highest_peak(), self.stage.time_at(share));
        let style = Text::BODY.sized(layout.lettering());
        let mut mounds = Path::new();
        let hall = layout.apron.inset(0.0, 2.0 * style.size, 0.0, 0.0);
        let top = (traffic.curves[k].iter().copied().fold(1.0, f64::max) / 100.0).ceil() * 100.0;
        add_curve(&mut mounds, &traffic.curves[k], hall, top, share);
        layer.level(hall, hall.y, Stroke::GUIDE);
        let mut suitcases = Path::new();
        for (lane, bags) in on_each_belt(&self.day, &self.run.finished, now).into_iter().enumerate() {
            let area = layout.lane_of(layout.lanes, lane);
            add_curve(
                &mut mounds,
                &traffic.curves[lane],
                area.inset(0.0, 1.0, 0.0, 0.03 * area.height),
                ceiling,
                share,
            );
            let Some((at, style)) = layout.gauge_label(lane).filter(|_| bags >= 0.5) else { continue };
            layer.text(at, format!("{bags:.0}"), style);
            let gauge = layout.gauge(lane);
            for place in 0..(2.0 * COLUMNS * bags / ceiling).ceil() as usize {
                let cell = gauge.cell(place / 2 + (1 - place % 2) * COLUMNS as usize, COLUMNS as usize, 2, 1.5);
                suitcases.rect(cell);
            }
        }
        let outlines = mounds.clone();
        let edge = (layout.lane_of(layout.lanes, 0).height / 20.0).min(1.0);
        layer.path(mounds, BAGS.translucent(0.3));
        layer.path(outlines, Stroke::new(Colour::Good, edge));
        layer.path(suitcases, Colour::Good);
        // On a low stage the gauges' heading has this corner.
        if hall.height > 5.0 * style.size {
            let (x, room, style) = (layout.gauges.x, layout.gauges.width, style.good().start());
            layer.first_that_fits(room, (x, hall.y), [format!("◂ {top} bags"), format!("◂ {top}")], style);
            layer.first_that_fits(
                room,
                (x, hall.y + 1.3 * style.size),
                ["in the whole hall".into(), "in hall".into()],
                style,
            );
        }

        let x = layout.x(now);
        layer.line((x, hall.y - 3.0), (x, layout.lanes.bottom()), Stroke::new(Colour::Ink, 2.0));
        let style = style.sized(1.4 * style.size).strong();
        let at = (x.min(layout.gauges.x - style.width("00:00") / 2.0), layout.apron.y + 0.6 * style.size);
        layer.text(at, DateTime(now as i64).clock(), style);
    }
}

/// Adds the first `share` of a curve, as a shape that stands on the foot of `area`.
fn add_curve(path: &mut Path, curve: &[f64], area: Area, ceiling: f64, share: f64) {
    let steps = (curve.len() - 1) as f64;
    let last = (share * steps) as usize;
    let x = |point: usize| area.x + area.width * point as f64 / steps;
    path.move_to((area.x, area.bottom()));
    for (point, bags) in curve[..=last].iter().enumerate() {
        path.line_to((x(point), area.bottom() - area.height * (bags / ceiling).min(1.0)));
    }
    path.line_to((x(last), area.bottom())).close();
}
