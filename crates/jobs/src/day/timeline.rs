//! A plan of the day, as a timeline.

use evenkeel_model::{
    date_time::DAY,
    problem::carousel::{Rule, airline_of},
};
use evenkeel_scene::{
    Emphasis, Picture, View,
    timeline::{Bar, Closure, HOUR, Lane, Span, Timeline, Window},
};
use evenkeel_solver::carousel::instance::{Flights, UNPLACED};
use itertools::Itertools;

use super::Day;

/// Even a flight with no dwell time needs a bar that can be seen and dragged.
const SHORTEST_BAR_SECONDS: i64 = 300;

impl Day {
    /// From the first flight to the last, but no more than two days.
    pub fn whole_span(&self) -> Span {
        let start = self.instance.arrivals[0].0 / HOUR * HOUR;
        let end = self.bar_span(self.instance.flight_count() - 1).end();
        Span { start, length: (end - start).clamp(HOUR, 2 * DAY) }
    }

    /// The time for which the flight holds its belt, including the buffer.
    pub fn bar_span(&self, flight: usize) -> Span {
        let start = self.instance.arrivals[flight].0;
        Span { start, length: (self.instance.released[flight] - start).max(SHORTEST_BAR_SECONDS) }
    }

    /// Flights that break a rule are marked as wrong.
    pub fn timeline(&self, plan: &[usize], span: Span) -> Timeline {
        let instance = &self.instance;
        let arriving = instance.first_arriving_from(span.start)..instance.first_arriving_from(span.end());
        let about = self.about(arriving.clone());
        let lane = |(name, bags): (&String, u64)| Lane { name: name.clone(), total: format!("{about}{bags}") };
        Timeline {
            span,
            lanes: self.problem.carousels.iter().zip(instance.loads(plan, arriving.clone())).map(lane).collect(),
            bars: self.bars(plan, span),
            windows: self.windows(plan, arriving),
            closures: self.closures(),
            shows_overlap: false,
            now: None,
        }
    }

    /// The timeline on its own, with a tooltip for the flight that is pointed at.
    pub fn picture(&self, timeline: &Timeline, view: View) -> Picture {
        let mut picture = Picture::default();
        let layout = timeline.laid_out(view.area());
        layout.draw(&mut picture);
        if let Some(point) = view.pointer
            && let Some(flight) = layout.flight_at(point)
        {
            picture.tooltip(view, point, &self.describe(flight));
        }
        picture
    }

    fn bars(&self, plan: &[usize], span: Span) -> Vec<Bar> {
        let instance = &self.instance;
        let candidates = instance.first_arriving_from(span.start - 2 * DAY)..instance.first_arriving_from(span.end());
        let is_visible = |&flight: &usize| plan[flight] != UNPLACED && self.bar_span(flight).end() > span.start;
        let visible: Vec<usize> = candidates.filter(is_visible).collect();
        let (Some(&first), Some(&last)) = (visible.first(), visible.last()) else { return Vec::new() };

        let mut in_violation = vec![false; plan.len()];
        for flight in
            instance.each_violation(plan, first..instance.near[last].end).flat_map(|violation| violation.flights())
        {
            in_violation[flight] = true;
        }
        let bar = |flight: usize| Bar {
            flight,
            lane: plan[flight],
            span: self.bar_span(flight),
            bags: instance.bags[flight],
            wordings: self.wordings(flight),
            is_pinned: instance.pinned[flight].is_some(),
            is_in_violation: in_violation[flight],
            emphasis: if in_violation[flight] { Emphasis::Wrong } else { Emphasis::Plain },
            dragged_to: None,
            moved_from: None,
        };
        visible.into_iter().map(bar).collect()
    }

    /// What to write on a flight, from the longest to the shortest.
    fn wordings(&self, flight: usize) -> Vec<String> {
        let name = &self.flight(flight).name;
        vec![format!("{name} · {}", self.bags(flight)), name.replace(' ', ""), airline_of(name)]
    }

    fn windows(&self, plan: &[usize], flights: Flights) -> Vec<Window> {
        let shown =
            self.instance.windows.iter().filter(|window| window.start < flights.end && flights.start < window.end);
        let column = |window: &Flights| {
            let is_planned = !plan[window.clone()].contains(&UNPLACED);
            let period = self.instance.period(window.start);
            let mae = is_planned.then(|| self.mae(plan, std::slice::from_ref(window)));
            Window { span: Span::between(period.start, period.end), mae }
        };
        shown.map(column).collect()
    }

    fn closures(&self) -> Vec<Closure> {
        let mut closures = Vec::new();
        for rule in &self.problem.rules {
            let Rule::Closed { carousels, start, end } = rule else { continue };
            let lanes = self.problem.carousels.iter().positions(|name| carousels.contains(name));
            closures.extend(lanes.map(|lane| Closure { lane, span: Span::between(*start, *end) }));
        }
        closures
    }
}
