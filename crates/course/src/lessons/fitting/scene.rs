//! The picture of each step of a run.

use evenkeel_scene::{Area, Colour, Emphasis, Picture, Stroke, Text, View, tokens::Tokens};
use evenkeel_solver::{classic::list_scheduling::Order, packing::fit::Rule};

use super::{
    input::Show,
    packing::Placement,
    shelf::{Part, Shelf, bins},
    story::{Fitting, Step},
    trace::{Best, Run},
};
use crate::{control::Control, queue};

const LID: Stroke = Stroke::new(Colour::Ink, 3.0);
/// Room is kept for at least this many bins, so that they do not shift while the first few are opened.
const FEWEST_PLACES: usize = 5;
const COMFORTABLE_PLACE: f64 = 40.0;
const BETWEEN_SHELVES: f64 = 28.0;
/// A single shelf is centred, and is only as wide as its bins or its list need.
const WIDTH_FOR_A_BIN: f64 = 112.0;
const WIDTH_FOR_A_TOKEN: f64 = 48.0;

/// Areas for two rows of bins. They are side by side, unless that is cramped and there is height to stack them.
fn halves(area: Area, places: usize) -> [Area; 2] {
    let is_cramped = area.width / 2.0 < COMFORTABLE_PLACE * (places.max(FEWEST_PLACES) + 1) as f64;
    if is_cramped && area.height > area.width * 0.55 {
        area.split_top(area.height / 2.0 - 4.0, 8.0).into()
    } else {
        area.split_left((area.width - BETWEEN_SHELVES) / 2.0, BETWEEN_SHELVES).into()
    }
}

pub fn centred(area: Area, places: usize, items: usize) -> Area {
    let wanted = (WIDTH_FOR_A_BIN * places as f64).max(WIDTH_FOR_A_TOKEN * items as f64);
    area.narrowed(wanted.max(4.0 * WIDTH_FOR_A_BIN))
}

/// A method's packing beside the best of the same items.
pub fn draw_beside_best(picture: &mut Picture, area: Area, items: &Tokens, run: &Run, best: &Best) {
    let places = run.packing.bins().max(best.packing.bins()).max(FEWEST_PLACES);
    let packings = [(run.method.title(), &run.packing), (best.title(), &best.packing)];
    for (index, (area, (title, packing))) in halves(area, places).into_iter().zip(packings).enumerate() {
        let shelf = Shelf::new(items, index, places, packing.capacity, area).without_list();
        shelf.draw_heading(picture, title, bins(packing.bins()));
        if packing.bins() == 0 {
            shelf.draw_empty(picture, packing.capacity);
        } else {
            shelf.draw_packing(picture, packing, |_| Emphasis::Plain);
        }
        for spare in packing.bins().max(1)..places {
            picture.under.rect(shelf.outline(spare, packing.capacity), Stroke::DIVIDER);
        }
    }
}

impl Fitting {
    pub fn scene_beside_best(&self, view: View) -> Picture {
        let mut picture = Picture::default();
        draw_beside_best(&mut picture, view.area(), &self.tokens(), &self.runs[0], &self.best);
        picture
    }

    pub fn scene(&self, step: Step, view: View) -> Picture {
        let mut picture = Picture::default();
        let placed = self.placed(step);
        for (shelf, run) in self.shelves(&self.tokens(), view).iter().zip(&self.runs) {
            let packing = &run.packing;
            let open = packing.loads_after(placed).len();
            shelf.draw_heading(&mut picture, &self.title(run), if open > 0 { bins(open) } else { String::new() });
            let order = if step == Step::Start { self.as_given() } else { packing.order() };
            let emphasis = |turn| match step {
                Step::Placed(_) if turn < placed => Emphasis::Faded,
                _ => Emphasis::Plain,
            };
            shelf.draw_list(&mut picture, &order, placed, emphasis);
            match step {
                Step::Start | Step::Sorted => shelf.draw_empty(&mut picture, packing.capacity),
                Step::Placed(turn) => self.draw_placement(&mut picture, shelf, run, turn),
                Step::Result => shelf.draw_packing(&mut picture, packing, |_| Emphasis::Plain),
                Step::Paired => self.draw_pairs(&mut picture, shelf, run),
            }
        }
        picture
    }

    /// The scene just before a placement or the sort, without the rooms, which the reader must work out.
    pub fn scene_before(&self, step: Step, view: View) -> Picture {
        let mut picture = Picture::default();
        let placed = self.placed(step).saturating_sub(1);
        for (shelf, run) in self.shelves(&self.tokens(), view).iter().zip(&self.runs) {
            let packing = &run.packing;
            let remark = match self.show {
                Show::Larger => String::new(),
                _ => format!("capacity {}", self.size(packing.capacity)),
            };
            shelf.draw_heading(&mut picture, &self.title(run), remark);
            let order = if step == Step::Sorted { self.as_given() } else { packing.order() };
            let emphasis =
                |turn| if turn < placed { Emphasis::Faded } else { Emphasis::lit_if(step == Step::Placed(turn)) };
            shelf.draw_list(&mut picture, &order, placed, emphasis);
            let open = packing.loads_after(placed).len();
            for index in 0..open {
                shelf.draw_bin(&mut picture, index, packing.capacity, Emphasis::Plain);
            }
            shelf.draw_unopened(&mut picture, open, packing.capacity);
            picture.pieces.extend(packing.placements[..placed].iter().map(|&placement| shelf.item(placement)));
        }
        picture
    }

    pub fn dragging(&self, view: View) -> Vec<Control> {
        let Some(online) = self.runs.iter().position(|run| run.method.order() == Order::AsGiven) else {
            return Vec::new();
        };
        let items = self.tokens();
        let areas = items.in_a_row(self.shelves(&items, view)[online].list, &self.as_given());
        queue::reordering(&items, Part::Token.of_shelf(online), &areas)
    }

    fn as_given(&self) -> Vec<usize> {
        (0..self.weights.units.len()).collect()
    }

    fn shelves<'a>(&self, items: &'a Tokens, view: View) -> Vec<Shelf<'a>> {
        let most_bins = self.runs.iter().map(|run| run.packing.bins()).max().unwrap_or(0);
        let capacity = self.runs[self.runs.len() - 1].packing.capacity;
        // Keep room for one more bin, which a question can offer. A stacked pair of bins needs more height.
        let tallest_pair =
            self.runs[0].packing.loads().chunks(2).map(|pair| pair.iter().sum()).fold(capacity, u64::max);
        let (places, ceiling) =
            if self.show == Show::Pairs { (most_bins, tallest_pair) } else { (most_bins + 1, capacity) };
        let areas = match self.runs.len() {
            1 => vec![centred(view.area(), places, self.weights.units.len())],
            _ => halves(view.area(), places).into(),
        };
        areas.into_iter().enumerate().map(|(index, area)| Shelf::new(items, index, places, ceiling, area)).collect()
    }

    /// Writes each bin's free room over it, showing how it changed or that the item did not fit.
    fn draw_placement(&self, picture: &mut Picture, shelf: &Shelf, run: &Run, turn: usize) {
        let packing = &run.packing;
        let placement = packing.placements[turn];
        let rooms = packing.rooms_after(turn + 1);
        let size = self.size(placement.size());
        for (index, &room) in rooms.iter().enumerate() {
            shelf.draw_bin(picture, index, packing.capacity, Emphasis::Plain);
            let was_tried = match run.method.rule() {
                Rule::Next => index + 1 == placement.into && placement.floor == 0,
                Rule::First => index < placement.into,
                Rule::Best => true,
            };
            let shown = self.size(room);
            let (wordings, style) = if index == placement.into {
                (vec![format!("{} → {shown}", self.size(room + placement.size())), shown], Text::BODY.strong().focus())
            } else if was_tried && room < placement.size() {
                (vec![format!("{shown} < {size}"), shown], Text::BODY.bad())
            } else {
                (vec![shown], Text::BODY.muted())
            };
            shelf.draw_above(picture, index, packing.capacity, wordings, style);
            if run.method.rule() == Rule::Next && index < placement.into {
                let outline = shelf.outline(index, packing.capacity);
                picture.over.level(outline, outline.y, LID);
            }
        }
        shelf.name_row(picture, packing.capacity);
        picture.pieces.extend(packing.placements[..turn].iter().map(|&earlier| shelf.item(earlier)));
        picture.pieces.push(shelf.item(placement).emphasised(Emphasis::Lit));
    }

    fn draw_pairs(&self, picture: &mut Picture, shelf: &Shelf, run: &Run) {
        let packing = &run.packing;
        let loads = packing.loads();
        for (index, &load) in loads.iter().enumerate() {
            let is_tipped = index % 2 == 1;
            shelf.draw_bin(picture, index, packing.capacity, if is_tipped { Emphasis::Faded } else { Emphasis::Plain });
            if is_tipped {
                let together = loads[index - 1] + load;
                let shown = self.size(together);
                let wordings = vec![format!("{shown} > {}", self.size(packing.capacity)), shown];
                shelf.draw_above(picture, index - 1, together, wordings, Text::BODY.strong().focus());
            }
        }
        for &placement in &packing.placements {
            let into = placement.into - placement.into % 2;
            let lift = if into == placement.into { 0 } else { loads[into] };
            let tipped = Placement { into, floor: placement.floor + lift, top: placement.top + lift, ..placement };
            picture.pieces.push(shelf.item(tipped).arcing());
        }
        let brim = shelf.y(packing.capacity);
        picture.under.level(shelf.plot.shrunk(-3.0), shelf.outline(0, packing.capacity).y, Stroke::TARGET);
        let capacity = self.size(packing.capacity);
        picture.over.text_within(30.0, (shelf.plot.x - 6.0, brim), capacity, Text::SMALL.muted().end());
    }
}
