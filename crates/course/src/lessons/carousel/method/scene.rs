//! The method's picture: the rules, the groups that wait, and the carousels. The timeline appears once every group is
//! placed.

use evenkeel_scene::{Area, Emphasis, Picture, Text, View, timeline::Span};
use evenkeel_solver::carousel::instance::UNPLACED;

use super::{Act, Method, Step};
use crate::lessons::carousel::piles::{BLOCK, Pile, Piles, fair_share, on_carousels};

const RULE_LINE: f64 = 15.0;
const MOST_RULE_LINES: usize = 4;
/// Panels stand side by side only if their piles are then this wide.
const NARROWEST_PILE: f64 = 44.0;
/// On a narrow screen that is less high, there is no room for a second panel.
const HEIGHT_FOR_TWO_PANELS: f64 = 330.0;
const PANEL_GAP: f64 = 28.0;

/// What the picture highlights.
#[derive(Default)]
struct Marking {
    lit: Vec<usize>,
    wrong: Vec<usize>,
    rule: Option<usize>,
}

impl Marking {
    fn emphasis(&self, flight: usize) -> Emphasis {
        if self.wrong.contains(&flight) { Emphasis::Wrong } else { Emphasis::lit_if(self.lit.contains(&flight)) }
    }
}

impl Method {
    pub(super) fn draw(&self, index: usize, view: View) -> Picture {
        match self.step(index) {
            Some(step) => self.draw_window(&step, &self.marking(&step), view),
            None => self.day.picture(&self.day.timeline(&self.run.finished, self.day.whole_span()), view),
        }
    }

    /// The scene before this step, highlighting only what the question mentions.
    pub(super) fn draw_for_question(&self, step: usize, view: View) -> Picture {
        let (Some(mut before), Some(asked)) = (self.step(step.saturating_sub(1)), self.step(step)) else {
            return self.draw(step, view);
        };
        let marking = match asked.act {
            Act::Chose { leader, .. } => {
                before.act = asked.act;
                Marking { lit: vec![leader], ..Marking::default() }
            }
            Act::Ordered | Act::Swapped(..) => self.marking(&before),
            _ => Marking::default(),
        };
        self.draw_window(&before, &marking, view)
    }

    /// Draws the loads without the timeline, which would give the MAE away.
    pub fn loads_alone(&self, index: usize, view: View) -> Picture {
        let mut picture = Picture::default();
        if let Some(step) = self.step(index) {
            self.carousel_piles(&step).draw(&mut picture, view.area(), |_| Emphasis::Plain);
        }
        picture
    }

    fn marking(&self, step: &Step) -> Marking {
        let mut marking = Marking::default();
        match step.act {
            Act::Arrived | Act::Grouped => {}
            Act::Elected | Act::Ordered => marking.lit.clone_from(&step.window.leaders),
            Act::Chose { leader, .. } => marking.lit.push(leader),
            Act::Checked => {
                let violations = self.day.instance.each_violation(&step.plan, step.flights());
                marking.wrong = violations.flat_map(|violation| violation.flights()).collect();
            }
            Act::Conflict(violation) | Act::Unmended(violation) => {
                marking.wrong = violation.flights().collect();
                marking.rule = Some(violation.rule);
            }
            Act::Swapped(_, swap) => marking.lit = std::iter::once(swap.flight).chain(swap.partner).collect(),
        }
        marking
    }

    fn draw_window(&self, step: &Step, marking: &Marking, view: View) -> Picture {
        let mut picture = Picture::default();
        let area = self.draw_rules(&mut picture, view.area(), marking.rule);
        let is_wide = area.width / (2 * self.day.instance.k) as f64 >= NARROWEST_PILE;
        let is_choosing = matches!(step.act, Act::Chose { .. });
        let (first, second) = if !view.is_narrow() || (is_wide && is_choosing) {
            let gap = if view.is_narrow() { PANEL_GAP / 2.0 } else { PANEL_GAP };
            let (left, right) = area.split_left((area.width - gap) / 2.0, gap);
            (Some(left), Some(right))
        } else if area.height >= HEIGHT_FOR_TWO_PANELS || is_choosing {
            let (top, bottom) = area.split_top(area.height * 0.46, 6.0);
            (Some(top), Some(bottom))
        } else if step.is_mending() {
            (None, Some(area))
        } else {
            (Some(area), None)
        };

        let carousels = self.carousel_piles(step);
        let emphasis = |flight| marking.emphasis(flight);
        match first {
            Some(area) if step.is_mending() => self.draw_timeline(&mut picture, area, step, marking),
            Some(area) => {
                let is_beside = second.is_some_and(|second| second.y == area.y);
                let note_lines = if is_beside { carousels.note_lines } else { 0 };
                Piles { note_lines, ..self.waiting_piles(step) }.draw(&mut picture, area, emphasis);
            }
            None => {}
        }
        if let Some(area) = second {
            carousels.draw(&mut picture, area, emphasis);
        }
        self.add_tooltip(&mut picture, view);
        picture
    }

    /// Returns the area that is left below the rules.
    fn draw_rules(&self, picture: &mut Picture, area: Area, broken: Option<usize>) -> Area {
        let plain = Text::SMALL.sized(if area.width < 400.0 { 10.0 } else { 11.5 }).muted().start();
        let room = (area.width / plain.width("0")) as usize;
        let mut rules: Vec<usize> = (0..self.day.problem.rules.len()).collect();
        rules.retain(|&rule| rule + 1 < MOST_RULE_LINES || rule == broken.unwrap_or(0).max(MOST_RULE_LINES - 1));
        let mut x = area.x;
        let mut y = area.y + 3.0;
        for &rule in &rules {
            let mut words = format!("{}. {}", rule + 1, self.day.sentence(rule));
            if words.chars().count() > room {
                words = words.chars().take(room.saturating_sub(1)).chain(['…']).collect();
            }
            if x > area.x && x + plain.width(&words) > area.right() {
                x = area.x;
                y += RULE_LINE;
            }
            let width = plain.width(&words);
            picture.under.text((x, y), words, if broken == Some(rule) { plain.bad() } else { plain });
            x += width + 4.0;
        }
        if rules.is_empty() { area } else { area.inset(0.0, y + RULE_LINE - area.y, 0.0, 0.0) }
    }

    fn piles(&self, step: &Step, title: &str, piles: Vec<Pile>) -> Piles<'_> {
        Piles {
            day: &self.day,
            title: title.into(),
            note_lines: piles.iter().map(|pile| pile.notes.len()).max().unwrap_or(0),
            piles,
            ceiling: step.window.tallest_pile,
            fair_share: fair_share(&self.day, step.flights()),
            key_offset: 0,
        }
    }

    fn waiting_piles(&self, step: &Step) -> Piles<'_> {
        let window = step.window;
        let pile = |flights: &[usize]| {
            let waiting = flights.iter().copied().filter(|&flight| step.plan[flight] == UNPLACED);
            Pile { flights: waiting.collect(), ..Pile::default() }
        };
        match step.act {
            Act::Arrived => {
                let arrival = |flight: usize| Pile {
                    notes: vec![vec![self.day.instance.arrivals[flight].clock()]],
                    ..pile(&[flight])
                };
                self.piles(step, "Arrivals", step.flights().map(arrival).collect())
            }
            Act::Grouped | Act::Elected => {
                self.piles(step, "RBkSP’s groups", window.groups.iter().map(|group| pile(group)).collect())
            }
            _ => {
                let mut piles: Vec<Pile> = window.leaders.iter().map(|&leader| pile(window.group_of(leader))).collect();
                piles.resize(self.day.instance.k, Pile::default());
                self.piles(step, "Groups, in turn", piles)
            }
        }
    }

    /// A pile for each carousel, with notes under it on what a leader needs to know to choose.
    fn carousel_piles(&self, step: &Step) -> Piles<'_> {
        let instance = &self.day.instance;
        let mut piles = on_carousels(&self.day, &step.plan, step.flights());
        if step.flights().start > 0 {
            for (pile, bags) in piles.iter_mut().zip(&step.window.bags_today) {
                pile.notes.push(vec![format!("{bags} today"), format!("{bags}")]);
            }
        }
        let earlier = instance.near[step.flights().start].start..step.flights().start;
        for flight in earlier.rev() {
            let is_rival =
                |own: usize| instance.near[own].contains(&flight) && instance.broken_together(flight, own) != 0;
            let notes = &mut piles[step.plan[flight]].notes;
            if notes.len() < 2 && step.flights().any(is_rival) {
                let name = self.name(flight);
                let bags = instance.bags[flight];
                let clock = instance.arrivals[flight].clock();
                notes.push(vec![format!("{clock} {name} {bags}"), format!("{name} {bags}"), name.into()]);
            }
        }
        self.piles(step, "Carousels", piles)
    }

    fn draw_timeline(&self, picture: &mut Picture, area: Area, step: &Step, marking: &Marking) {
        let period = self.day.instance.period(step.flights().start);
        let last_bar_ends = self.day.bar_span(step.flights().end - 1).end();
        let span = Span { start: period.start.0, length: period.end.0.max(last_bar_ends) - period.start.0 };
        let mut timeline = self.day.timeline(&step.plan, span);
        for bar in &mut timeline.bars {
            bar.emphasis = marking.emphasis(bar.flight);
            bar.is_in_violation = bar.emphasis == Emphasis::Wrong;
            if bar.flight < step.flights().start && !bar.is_in_violation {
                bar.emphasis = Emphasis::Faded;
            }
        }
        timeline.laid_out(area).draw(picture);
    }

    fn add_tooltip(&self, picture: &mut Picture, view: View) {
        let Some(point) = view.pointer else { return };
        let block = picture.pieces.iter().find(|piece| piece.key.0 == BLOCK && piece.area.contains(point));
        if let Some(flight) = block.map(|block| block.key.1) {
            let clock = self.day.instance.arrivals[flight].clock();
            let aircraft = &self.day.flight(flight).aircraft;
            picture.tooltip(view, point, &format!("{clock} {aircraft} {}", self.ranked(flight)));
        }
    }
}
