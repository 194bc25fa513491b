//! Draws a puzzle: the tray of unplaced items, the places, and once all items are placed, the benchmarks.

use evenkeel_scene::{Area, Emphasis, Fill, Picture, Piece, Point, Stroke, Text, View};

use super::{Attempt, Benchmarks, Goal, Part, Puzzle};

/// The kinds of piece. The learner's own come last, to be drawn on top.
const METHOD: u8 = 0;
const BEST: u8 = 1;
pub const PART: u8 = 2;

const CHIP_WIDTH: f64 = 54.0;
const CHIP_HEIGHT: f64 = 36.0;
/// However light an item is, it can still be picked up.
const LEAST_HEIGHT: f64 = 14.0;
const WIDEST_COLUMN: f64 = 96.0;
const HEADING_HEIGHT: f64 = 38.0;
const CAPTION_HEIGHT: f64 = 18.0;
/// Room above a fair share, so that a pile can outgrow it without the scale changing.
const HEADROOM: f64 = 1.35;

/// The part that the learner has chosen.
#[derive(Clone, Copy, PartialEq)]
pub struct Held {
    pub part: usize,
    pub dragged_to: Option<Point>,
}

/// What is drawn beside the learner's places.
enum Beside {
    /// The tray, with items drawn to the places' scale.
    Bars(Area),
    /// The tray as a grid of equal chips, when there is no room to draw items to scale.
    Chips(Area),
    Benchmarks(Area),
}

/// One answer's places.
struct Panel<'a> {
    heading: &'a str,
    attempt: Option<&'a Attempt>,
    area: Area,
    kind: u8,
}

impl Puzzle {
    pub fn picture(
        &self,
        attempt: &Attempt,
        benchmarks: Option<&Benchmarks>,
        held: Option<Held>,
        view: View,
    ) -> Picture {
        let mut picture = Picture::default();
        let (own, beside) = self.layout(attempt, view);
        let benchmarks = benchmarks.filter(|_| attempt.is_complete());
        let shown = benchmarks.into_iter().flat_map(|benchmarks| benchmarks.method.iter().chain([&benchmarks.best]));
        let ceiling = self.ceiling(shown.chain([attempt]));
        let panel = Panel { heading: "You", attempt: Some(attempt), area: own, kind: PART };
        self.draw_panel(&mut picture, &panel, ceiling);
        match (beside, benchmarks) {
            (Beside::Bars(tray), _) => self.draw_bars(&mut picture, attempt, tray, ceiling),
            (Beside::Chips(tray), _) => self.draw_chips(&mut picture, attempt, tray),
            (Beside::Benchmarks(area), Some(found)) => self.draw_benchmarks(&mut picture, found, area, ceiling),
            (Beside::Benchmarks(_), None) => {}
        }
        if let Some(held) = held
            && let Some(piece) = picture.pieces.iter_mut().find(|piece| piece.key == (PART, held.part))
        {
            piece.emphasis = Emphasis::Lit;
            if let Some(point) = held.dragged_to {
                piece.area = Area::around(point, piece.area.width, piece.area.height);
            }
        }
        picture
    }

    /// The place that a piece dropped at `point` goes to. `None` means the tray.
    pub fn place_at(&self, attempt: &Attempt, view: View, point: Point) -> Option<usize> {
        let (own, _) = self.layout(attempt, view);
        let distance = |place: &usize| (self.column(own, *place).centre().0 - point.0).abs();
        let nearest = (0..self.places.len()).min_by(|one, other| distance(one).total_cmp(&distance(other)));
        nearest.filter(|_| own.shrunk(-CAPTION_HEIGHT / 2.0).contains(point))
    }

    /// The area of the learner's places, and what stands beside it.
    fn layout(&self, attempt: &Attempt, view: View) -> (Area, Beside) {
        const NARROWEST_BAR: f64 = 30.0;
        const GAP: f64 = 28.0;
        let all = view.area();
        let items = self.labels.len();
        if attempt.is_complete() {
            let (own, benchmarks) = match view.is_narrow() {
                true => all.split_top(all.height * 0.55, 6.0),
                false => all.split_left(all.width * 0.38, GAP),
            };
            return (own, Beside::Benchmarks(benchmarks));
        }
        // A place is drawn nearly twice as wide as an item.
        let bar_width = (all.width - GAP) / (items as f64 + 1.8 * self.places.len() as f64);
        if bar_width >= NARROWEST_BAR {
            let (tray, own) = all.split_left(bar_width * items as f64, GAP);
            return (own, Beside::Bars(tray));
        }
        let rows = items.div_ceil(self.chips_across(all));
        let (tray, own) = all.split_top(rows as f64 * CHIP_HEIGHT, 0.0);
        (own, Beside::Chips(tray))
    }

    fn chips_across(&self, tray: Area) -> usize {
        let items = self.labels.len();
        let rows = items.div_ceil(((tray.width / CHIP_WIDTH) as usize).max(1));
        items.div_ceil(rows)
    }

    fn column(&self, panel: Area, place: usize) -> Area {
        let count = self.places.len();
        let plot = plot(panel).narrowed(WIDEST_COLUMN * count as f64);
        plot.cell(place, count, 1, (plot.width / count as f64 * 0.14).min(14.0))
    }

    /// The amount that fills a column's height.
    fn ceiling<'a>(&self, attempts: impl Iterator<Item = &'a Attempt>) -> f64 {
        let loads = attempts.flat_map(|attempt| (0..self.places.len()).map(|place| attempt.load(place)));
        let capacities = self.places.iter().filter_map(|place| place.capacity);
        let sizes = (0..self.labels.len()).map(|item| self.size(item));
        let tallest = loads.chain(capacities).chain(sizes).fold(1, u64::max);
        (tallest as f64).max(HEADROOM * self.fair_share().unwrap_or(0.0))
    }

    fn fair_share(&self) -> Option<f64> {
        matches!(self.goal, Goal::Even { .. }).then(|| self.weights.total() as f64 / self.places.len() as f64)
    }

    fn piece(&self, kind: u8, part: &Part, area: Area) -> Piece {
        Piece::new((kind, part.id), area, self.colours[part.item], self.label(part))
    }

    fn draw_bars(&self, picture: &mut Picture, attempt: &Attempt, tray: Area, ceiling: f64) {
        let items = self.labels.len();
        let row = plot(tray).narrowed(0.7 * WIDEST_COLUMN * items as f64);
        picture.under.level(row, row.bottom() + 0.5, Stroke::AXIS);
        let caption = (row.centre().0, row.bottom() + 11.0);
        picture.under.text_within(row.width, caption, "drag these".into(), Text::SMALL.muted());
        for part in attempt.parts_in(None) {
            let slot = row.cell(part.item, items, 1, 5.0);
            let height = (part.amount as f64 / ceiling * row.height).max(LEAST_HEIGHT);
            picture.pieces.push(self.piece(PART, part, Area::standing(slot.x, slot.bottom(), slot.width, height)));
        }
    }

    fn draw_chips(&self, picture: &mut Picture, attempt: &Attempt, tray: Area) {
        let across = self.chips_across(tray);
        let grid = tray.narrowed(across as f64 * 1.5 * CHIP_WIDTH);
        for part in attempt.parts_in(None) {
            let chip = grid.cell(part.item, across, self.labels.len().div_ceil(across), 4.0);
            picture.pieces.push(self.piece(PART, part, chip));
        }
    }

    fn draw_benchmarks(&self, picture: &mut Picture, benchmarks: &Benchmarks, area: Area, ceiling: f64) {
        let half = |side| area.cell(side, 2, 1, 24.0);
        let method =
            Panel { heading: &self.method.0, attempt: benchmarks.method.as_ref(), area: half(0), kind: METHOD };
        let heading = if benchmarks.best_is_proven { "Proven optimum" } else { "Best known" };
        let best = Panel { heading, attempt: Some(&benchmarks.best), area: half(1), kind: BEST };
        self.draw_panel(picture, &method, ceiling);
        self.draw_panel(picture, &best, ceiling);
    }

    fn draw_panel(&self, picture: &mut Picture, panel: &Panel, ceiling: f64) {
        let Panel { heading, area, kind, .. } = *panel;
        let Some(attempt) = panel.attempt else {
            picture.under.text((area.centre().0, area.y + 7.0), heading, Text::BODY.strong());
            return picture.under.text(area.centre(), "no answer", Text::BODY.muted());
        };
        let per_amount = plot(area).height / ceiling;
        for place in 0..self.places.len() {
            let column = self.column(area, place);
            self.draw_place(picture, place, attempt.load(place), column, per_amount);
            self.draw_pile(picture, kind, attempt.parts_in(Some(place)).collect(), column, per_amount);
        }
        let across = plot(area).narrowed(WIDEST_COLUMN * self.places.len() as f64);
        if let Some(share) = self.fair_share() {
            picture.over.level(across, across.bottom() - share * per_amount, Stroke::TARGET);
        }
        let subheading = (area.centre().0, area.y + 24.0);
        if attempt.is_complete() {
            picture.under.text((area.centre().0, area.y + 7.0), heading, Text::BODY.strong());
            picture.under.text(subheading, self.result(attempt), Text::SMALL);
        } else if self.fair_share().is_some() {
            picture.under.text(subheading, "- - a fair share", Text::SMALL.muted());
        }
    }

    fn draw_place(&self, picture: &mut Picture, place: usize, load: u64, column: Area, per_amount: f64) {
        let name = &self.places[place].name;
        let sum = self.show(load);
        let mut style = Text::SMALL.strong();
        let captions = match self.places[place].capacity {
            Some(capacity) => {
                let height = capacity as f64 * per_amount;
                picture.under.rect(Area::standing(column.x, column.bottom(), column.width, height), Fill::BOX);
                if load > capacity {
                    style = style.bad();
                }
                let capacity = self.show(capacity);
                // Measure the caption as if the bin were full, so that equal bins all use the same wording.
                let fits = |between: &str| style.width(&format!("{capacity}{between}{capacity}")) <= column.width;
                let between = [" of ", "/"].into_iter().find(|between| fits(between));
                between.map(|between| format!("{sum}{between}{capacity}")).into_iter().chain([sum]).collect()
            }
            None => {
                picture.under.rect(column, Fill::WASH);
                let number = name.rsplit(' ').next().unwrap_or_default();
                vec![format!("{name}: {sum}"), format!("{number}: {sum}"), sum]
            }
        };
        picture.under.first_that_fits(column.width + 6.0, (column.centre().0, column.bottom() + 11.0), captions, style);
    }

    fn draw_pile(&self, picture: &mut Picture, kind: u8, parts: Vec<&Part>, column: Area, per_amount: f64) {
        let true_height: f64 = parts.iter().map(|part| part.amount as f64 * per_amount).sum();
        let least = if kind == PART { LEAST_HEIGHT.min(column.height / parts.len() as f64) } else { 0.0 };
        let height = |part: &Part| (part.amount as f64 * per_amount).max(least);
        // Light parts have a minimum height, so scale the pile down to keep its total height true where possible.
        let drawn_height: f64 = parts.iter().map(|part| height(part)).sum();
        let squeeze = true_height.max(least * parts.len() as f64) / drawn_height.max(1.0);
        let mut floor = column.bottom();
        for part in parts {
            let block = Area::standing(column.x + 1.5, floor, column.width - 3.0, height(part) * squeeze);
            picture.pieces.push(self.piece(kind, part, block));
            floor = block.y;
        }
    }
}

/// A panel without its heading and captions.
fn plot(panel: Area) -> Area {
    panel.inset(0.0, HEADING_HEIGHT, 0.0, CAPTION_HEIGHT)
}
