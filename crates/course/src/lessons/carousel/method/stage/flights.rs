//! The flights of the window in the lens. While one waits its length is its bags, and in a lane it is its dwell time.

use evenkeel_model::{problem::carousel::Rule, weights::sum_of};
use evenkeel_scene::{Area, Colour, Picture, Piece, Stroke, View, text_width, timeline::flight_fill};
use evenkeel_solver::carousel::instance::Flights;

use super::{FLIGHT, Layout, Method, Scene, Waiting, backdrop::Bars};
use crate::lessons::carousel::piles::fair_share;

/// Any more flights than this are merged into a few paths, to keep a frame quick.
const MOST_PIECES: usize = 200;
const TALLEST_CHIP: f64 = 12.0;
const LEADER: Stroke = Stroke::new(Colour::Ink, 1.5);

impl Method {
    /// The flights that are pieces: the window's own, and the earlier ones that reach into it.
    pub(super) fn movable(&self, scene: &Scene) -> Flights {
        scene.window.map_or(0..0, |window| self.stage.movable[window].clone())
    }

    /// The flight's bar in the finished plan.
    pub(super) fn last_bar(&self, flight: usize, layout: &Layout) -> Area {
        layout.bar(self.stage.last_seats[flight], self.day.bar_span(flight))
    }

    /// Where a flight is in the foreground of a scene.
    pub(super) fn area_in(&self, foreground: &Picture, scene: &Scene, flight: usize, layout: &Layout) -> Area {
        let movable = self.movable(scene);
        if movable.contains(&flight) {
            foreground.pieces[flight - movable.start].area
        } else {
            self.last_bar(flight, layout)
        }
    }

    /// The length of one bag in a waiting group.
    pub(super) fn bag_length(&self, window: usize, layout: &Layout) -> f64 {
        let window = &self.run.windows[window];
        let sums = window.groups.iter().map(|group| sum_of(&self.day.instance.bags, group) as f64);
        let least = 1.25 * fair_share(&self.day, window.flights.clone());
        layout.sidings().width / sums.fold(least, f64::max).max(1.0)
    }

    /// A later window's flights, as a stack of chips above the lanes. They are in order of arrival, but stacked by group.
    pub(super) fn queue(&self, window: usize, layout: &Layout) -> Vec<Area> {
        let (lens, window) = (self.stage.lenses[window], &self.run.windows[window]);
        let height = (layout.sidings().height / self.stage.most_in_a_window as f64).min(TALLEST_CHIP);
        let x = layout.x_waiting(lens.start);
        let width = (0.85 * (layout.x_waiting(lens.closes) - x)).clamp(1.0, 60.0);
        let mut chips = vec![Area::default(); window.flights.len()];
        for (level, &flight) in window.groups.iter().rev().flatten().enumerate() {
            let floor = layout.apron.bottom() - height * level as f64;
            chips[flight - window.flights.start] = Area::standing(x, floor, width, height);
        }
        chips
    }

    pub(super) fn flight_pieces(&self, scene: &Scene, layout: &Layout) -> Vec<Piece> {
        let Some(number) = scene.window else { return Vec::new() };
        let (window, movable) = (&self.run.windows[number], self.movable(scene));
        let mut areas: Vec<Area> =
            (movable.start..window.flights.start).map(|own| self.last_bar(own, layout)).collect();
        areas.extend(self.waiting_areas(number, scene.waiting, layout));
        for index in self.run.placed_by(window.first_act).start..scene.placed {
            let flight = self.run.placements[index].flight;
            areas[flight - movable.start] = layout.bar(self.stage.seats[index], self.day.bar_span(flight));
        }
        let piece = |(flight, area)| {
            let is_in_play = match scene.in_play.is_empty() {
                true => flight >= window.flights.start,
                false => scene.in_play.contains(&flight),
            };
            let fill = flight_fill(self.day.instance.bags[flight]);
            let leads = scene.marks_leaders && window.leaders.contains(&flight);
            let piece =
                Piece::new((FLIGHT, flight), area, if leads { fill.outlined(LEADER) } else { fill }, String::new());
            Piece { dimness: if is_in_play { 0.0 } else { 0.8 }, ..piece }
        };
        movable.zip(areas).map(piece).collect()
    }

    fn waiting_areas(&self, number: usize, waiting: Waiting, layout: &Layout) -> Vec<Area> {
        let (window, bags) = (&self.run.windows[number], &self.day.instance.bags);
        let all = Area { width: (layout.column().width - 8.0).max(0.0), ..layout.sidings() };
        let row = Area::around(all.centre(), all.width, (0.8 * all.height).min(90.0));
        // Part of the row is shared out evenly, so that even the lightest flight can be labelled.
        let total = self.day.instance.total_bags(window.flights.clone());
        let padding = (0.4 * total as f64 / window.flights.len() as f64).max(1.0);
        let per_bag = row.width / (total as f64 + padding * window.flights.len() as f64);
        let mut areas: Vec<Area> = Vec::new();
        for flight in window.flights.clone() {
            // They queue towards the channel, so the first to arrive is on the right.
            let (right, width) =
                (areas.last().map_or(row.right(), |ahead| ahead.x), (bags[flight] as f64 + padding) * per_bag);
            areas.push(Area { x: right - width, width, ..row });
        }
        if waiting == Waiting::Arrivals {
            return areas;
        }
        let per_bag = self.bag_length(number, layout);
        for (place, group) in window.groups.iter().enumerate() {
            let siding = layout.siding(place);
            let leader = group.iter().find(|flight| waiting == Waiting::Led && window.leaders.contains(flight));
            let mut x = siding.x;
            for &flight in group.iter().rev().filter(|&flight| Some(flight) != leader).chain(leader) {
                let (area, width) = (&mut areas[flight - window.flights.start], bags[flight] as f64 * per_bag);
                *area = match waiting {
                    Waiting::Dealt => Area { x: area.x, width: area.width, ..siding },
                    _ => Area { x, width, ..siding },
                };
                x += width;
            }
        }
        areas
    }

    /// Writes on each flight as much as fits its present size.
    pub(super) fn label_flights(&self, picture: &mut Picture, scene: &Scene) {
        let is_flight = |piece: &Piece| piece.key.0 == FLIGHT;
        if self.movable(scene).len() > MOST_PIECES {
            let mut bars = Bars::default();
            for piece in picture.pieces.iter().filter(|piece| is_flight(piece)) {
                bars.add(piece.area, self.day.instance.bags[piece.key.1]);
            }
            bars.draw(&mut picture.under);
            picture.pieces.retain(|piece| !is_flight(piece));
        }
        for piece in picture.pieces.iter_mut().filter(|piece| is_flight(piece)) {
            let Area { width, height, .. } = piece.area;
            let size = (height - 2.0).clamp(8.5, 9.5);
            if width.min(height) < 8.5 {
                // A full outline would hide so thin a flight.
                piece.fill.outline =
                    piece.fill.outline.map(|own| Stroke { width: own.width * width.min(height) / 8.5, ..own });
                continue;
            }
            let star = if piece.fill.outline == Some(LEADER) { "★" } else { "" };
            let fits = |label: &String| text_width(label, size) <= 0.92 * (width - 2.0);
            let is_earlier = scene.window.is_some_and(|own| piece.key.1 < self.run.windows[own].flights.start);
            if is_earlier && !scene.in_play.contains(&piece.key.1) && !scene.is_asking() {
                continue;
            }
            piece.label = self.wordings(piece.key.1, star, scene).into_iter().find(fits).unwrap_or_default();
            // Hatching would hide the label, which tells a heavy flight just as well.
            piece.fill.is_hatched &= piece.label.is_empty();
            piece.largest_lettering = 13.0;
        }
    }

    /// From the longest down. While groups are made only the bags count. The aircraft is named only if a rule speaks of
    /// it, and a step that uses the priority needs it more than the flight's number.
    fn wordings(&self, flight: usize, star: &str, scene: &Scene) -> Vec<String> {
        if scene.waiting < Waiting::Led && !scene.is_asking() {
            return vec![self.day.bags(flight)];
        }
        let own = self.day.flight(flight);
        let mut selectors = self.day.problem.rules.iter().flat_map(Rule::selectors);
        let is_in_a_rule = selectors.any(|rule| rule.aircraft.iter().flatten().any(|kind| *kind == own.aircraft));
        let kind = if is_in_a_rule { format!(" {}", own.aircraft) } else { String::new() };
        let priority = own.priority.filter(|_| scene.shows_priority).map_or_else(String::new, |own| format!(" p{own}"));
        let (name, airline, bags) = (own.name.replace(' ', ""), &own.airline, self.day.bags(flight));
        vec![
            format!("{star}{name}{kind}{priority} {bags}"),
            format!("{star}{airline}{kind}{priority} {bags}"),
            format!("{star}{airline} {bags}"),
            bags,
            airline.clone(),
        ]
    }

    pub(super) fn add_tooltip(&self, picture: &mut Picture, scene: &Scene, layout: &Layout, view: View) {
        let Some(point) = view.pointer else { return };
        let piece = picture.pieces.iter().find(|piece| piece.key.0 == FLIGHT && piece.area.contains(point));
        let in_the_past = || self.past(scene).find(|&flight| self.last_bar(flight, layout).contains(point));
        if let Some(flight) = piece.map(|piece| piece.key.1).or_else(in_the_past) {
            let clock = self.day.instance.arrivals[flight].clock();
            let aircraft = &self.day.flight(flight).aircraft;
            picture.tooltip(view, point, &format!("{clock} {aircraft} {}", self.ranked(flight)));
        }
    }
}
