//! A window's flights as piles of bags, against a fair share.

use evenkeel_jobs::day::Day;
use evenkeel_model::{problem::carousel::Rule, weights::sum_of};
use evenkeel_scene::{Area, Colour, Emphasis, Fill, Picture, Piece, Stroke, Text, text_width, timeline::flight_fill};
use evenkeel_solver::carousel::instance::Flights;
use itertools::Itertools;

/// The kinds of piece. The timeline's bars are kind 1.
pub const PLATE: u8 = 0;
pub const BLOCK: u8 = 2;

const TITLE_HEIGHT: f64 = 16.0;
const SUM_HEIGHT: f64 = 15.0;
const PLATE_HEIGHT: f64 = 24.0;
const NOTE_HEIGHT: f64 = 13.0;
const WIDEST_PILE: f64 = 116.0;
const NOTE: Text = Text::SMALL.sized(10.0).muted();
/// A label that needs smaller lettering than this would be turned upright in a tall block.
const LEVEL_LETTERING: f64 = 10.4;
const LEAST_LETTERING: f64 = 8.8;
/// A block this high has room for a second line, with what its label leaves out.
const HEIGHT_FOR_A_BADGE: f64 = 46.0;
const BADGE: Text = Text::SMALL.sized(10.5).strong().coloured(Colour::OnItem);

#[derive(Clone, Default)]
pub struct Pile {
    /// From the bottom up.
    pub flights: Vec<usize>,
    /// The carousel that it stands on, if it does.
    pub carousel: Option<usize>,
    /// The lines of text under it. Each has several wordings, longest first, of which the first that fits is drawn.
    pub notes: Vec<Vec<String>>,
}

pub struct Piles<'a> {
    pub day: &'a Day,
    pub title: String,
    pub piles: Vec<Pile>,
    /// The bags that the full height stands for.
    pub ceiling: u64,
    pub fair_share: f64,
    /// Lines to leave under the piles, so that neighbouring panels share a floor and a scale.
    pub note_lines: usize,
    /// Added to the keys of the pieces, so that the same flights can be drawn twice in one picture.
    pub key_offset: usize,
}

/// The flights on each carousel, in order of arrival.
pub fn on_carousels(day: &Day, plan: &[usize], window: Flights) -> Vec<Pile> {
    let pile = |carousel| Pile {
        flights: window.clone().filter(|&flight| plan[flight] == carousel).collect(),
        carousel: Some(carousel),
        notes: Vec::new(),
    };
    (0..day.instance.k).map(pile).collect()
}

pub fn fair_share(day: &Day, window: Flights) -> f64 {
    day.instance.total_bags(window) as f64 / day.instance.k as f64
}

impl Piles<'_> {
    pub fn draw(&self, picture: &mut Picture, area: Area, emphasis: impl Fn(usize) -> Emphasis) {
        let area = area.narrowed(WIDEST_PILE * self.piles.len() as f64);
        let style = Text::SMALL.strong().muted();
        picture.under.text_within(area.width, (area.centre().0, area.y + 6.0), self.title.clone(), style);
        let below = PLATE_HEIGHT + 2.0 + NOTE_HEIGHT * self.note_lines as f64;
        let plot = area.inset(0.0, TITLE_HEIGHT + SUM_HEIGHT, 0.0, below);
        let gap = (plot.width / self.piles.len() as f64 * 0.1).min(10.0);
        let fair = plot.bottom() - self.fair_share * plot.height / self.ceiling.max(1) as f64;
        picture.under.level(plot, fair, Stroke::TARGET.coloured(Colour::Muted));
        for (place, pile) in self.piles.iter().enumerate() {
            let column = plot.cell(place, self.piles.len(), 1, gap);
            self.draw_pile(picture, column, pile, &emphasis);
            self.draw_foot(picture, column, pile);
        }
    }

    fn draw_pile(&self, picture: &mut Picture, column: Area, pile: &Pile, emphasis: impl Fn(usize) -> Emphasis) {
        let bags = &self.day.instance.bags;
        let per_bag = column.height / self.ceiling.max(1) as f64;
        let mut floor = column.bottom();
        for &flight in &pile.flights {
            let block = Area::standing(column.x, floor, column.width, bags[flight] as f64 * per_bag);
            self.draw_block(picture, flight, block, emphasis(flight));
            floor = block.y;
        }
        if pile.flights.len() > 1 || pile.carousel.is_some() {
            let sum = format!("{}{}", self.day.about(pile.flights.iter().copied()), sum_of(bags, &pile.flights));
            // The label moves out of the way if the fair-share line runs just above the pile.
            let fair = column.bottom() - self.fair_share * per_bag;
            let top = if (0.0..SUM_HEIGHT).contains(&(floor - fair)) { fair } else { floor };
            picture.over.text_within(column.width, (column.centre().0, top - 8.0), sum, Text::SMALL.strong().halo());
        }
    }

    fn draw_foot(&self, picture: &mut Picture, column: Area, pile: &Pile) {
        let mut y = column.bottom() + 2.0;
        if let Some(carousel) = pile.carousel {
            let plate = Area { y, height: PLATE_HEIGHT, ..column };
            let name = self.day.carousel(carousel).to_owned();
            picture.pieces.push(Piece::new((PLATE, self.key_offset + carousel), plate, Fill::BOX, name).round());
            y = plate.bottom();
        } else {
            picture.under.level(column, column.bottom() + 1.0, Stroke::AXIS);
        }
        for wordings in &pile.notes {
            y += NOTE_HEIGHT;
            picture.under.first_that_fits(column.width + 2.0, (column.centre().0, y - 5.0), wordings.clone(), NOTE);
        }
    }

    fn draw_block(&self, picture: &mut Picture, flight: usize, block: Area, emphasis: Emphasis) {
        let own = self.day.flight(flight);
        let sign = if emphasis == Emphasis::Wrong { "!" } else { "" };
        let name = format!("{sign}{}", own.name.replace(' ', ""));
        let kind = if self.is_in_a_rule(&own.aircraft) { own.aircraft.as_str() } else { "" };
        let priority = own.priority.map_or_else(String::new, |priority| format!("p{priority}"));
        let bags = self.day.bags(flight);
        let line = |words: &[&str]| words.iter().copied().filter(|word| !word.is_empty()).join(" ");

        let has_badge = block.height >= HEIGHT_FOR_A_BADGE;
        let size = if block.height > block.width { LEVEL_LETTERING } else { LEAST_LETTERING };
        let fits = |label: &String| text_width(label, size) <= block.width;
        let label = if has_badge {
            let at = (block.centre().0, block.centre().1 - 14.0);
            let wordings =
                [line(&[&name, kind, &priority]), line(&[&name, &priority]), line(&[&own.airline, &priority])];
            picture.over.first_that_fits(block.width - 3.0, at, wordings.into_iter().chain([priority.clone()]), BADGE);
            None
        } else {
            let wordings = [
                line(&[&name, &priority, &bags]),
                line(&[&own.airline, &priority, &bags]),
                line(&[&own.airline, &bags]),
            ];
            wordings.into_iter().find(fits)
        };
        // Leave a gap between blocks, so that an outline shows all round.
        let area = block.inset(0.0, 0.75, 0.0, 0.75);
        let piece = Piece::new((BLOCK, self.key_offset + flight), area, flight_fill(own.bags), label.unwrap_or(bags));
        picture.pieces.push(piece.emphasised(emphasis));
    }

    fn is_in_a_rule(&self, aircraft: &String) -> bool {
        let selectors = self.day.problem.rules.iter().flat_map(Rule::selectors);
        selectors.filter_map(|selector| selector.aircraft.as_ref()).any(|types| types.contains(aircraft))
    }
}
