//! The picture of each moment of a run.

use evenkeel_scene::{
    picture::{Area, Colour, Emphasis, Picture, Stroke, Text, View},
    tokens::Tokens,
};
use evenkeel_solver::{classic::list_scheduling::Order, packing::fit::Rule};

use super::{
    filling::Placement,
    shelf::{Part, Shelf, bins},
    story::{Fitting, Moment},
    trace::{Best, Run, Show},
};
use crate::{control::Control, queue};

const LID: Stroke = Stroke::new(Colour::Ink, 3.0);
/// So that the bins do not shift while the first few are opened.
const FEWEST_PLACES: usize = 5;
const COMFORTABLE_PLACE: f64 = 40.0;
const BETWEEN_SHELVES: f64 = 28.0;
/// A lone shelf is as wide as its bins or its list could wish, and stands in the middle.
const WIDTH_FOR_A_BIN: f64 = 112.0;
const WIDTH_FOR_A_TOKEN: f64 = 48.0;

/// Areas for two shelves of so many places: side by side, unless that is cramped and there is height to stack them.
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
    let places = run.filling.bins().max(best.filling.bins()).max(FEWEST_PLACES);
    let packings = [(run.method.title(), &run.filling), (best.title(), &best.filling)];
    for (index, (area, (title, filling))) in halves(area, places).into_iter().zip(packings).enumerate() {
        let shelf = Shelf::new(items, index, places, filling.capacity, area).without_list();
        shelf.draw_heading(picture, title, bins(filling.bins()));
        if filling.bins() == 0 {
            shelf.draw_empty(picture, filling.capacity);
        } else {
            shelf.draw_packing(picture, filling, |_| Emphasis::Plain);
        }
        for spare in filling.bins().max(1)..places {
            picture.under.rect(shelf.outline(spare, filling.capacity), Stroke::DIVIDER);
        }
    }
}

impl Fitting {
    pub fn scene_beside_best(&self, view: View) -> Picture {
        let mut picture = Picture::default();
        draw_beside_best(&mut picture, view.area(), &self.items, &self.runs[0], &self.best);
        picture
    }

    pub fn scene(&self, moment: Moment, view: View) -> Picture {
        let mut picture = Picture::default();
        let placed = self.placed(moment);
        for (shelf, run) in self.shelves(view).iter().zip(&self.runs) {
            let filling = &run.filling;
            let open = filling.loads_after(placed).len();
            shelf.draw_heading(&mut picture, &self.title(run), if open > 0 { bins(open) } else { String::new() });
            let order = if moment == Moment::Start { self.as_given() } else { filling.order() };
            let emphasis = |turn| match moment {
                Moment::Placed(_) if turn < placed => Emphasis::Faded,
                _ => Emphasis::Plain,
            };
            shelf.draw_list(&mut picture, &order, placed, emphasis);
            match moment {
                Moment::Start | Moment::Sorted => shelf.draw_empty(&mut picture, filling.capacity),
                Moment::Placed(turn) => self.draw_placement(&mut picture, shelf, run, turn),
                Moment::Result => shelf.draw_packing(&mut picture, filling, |_| Emphasis::Plain),
                Moment::Paired => self.draw_pairs(&mut picture, shelf, run),
            }
        }
        picture
    }

    /// The scene just before a placement or the sort, without the rooms, which the reader must work out.
    pub fn scene_before(&self, moment: Moment, view: View) -> Picture {
        let mut picture = Picture::default();
        let placed = self.placed(moment).saturating_sub(1);
        for (shelf, run) in self.shelves(view).iter().zip(&self.runs) {
            let filling = &run.filling;
            let remark = if self.show == Show::Larger {
                String::new()
            } else {
                format!("capacity {}", self.size(filling.capacity))
            };
            shelf.draw_heading(&mut picture, &self.title(run), remark);
            let order = if moment == Moment::Sorted { self.as_given() } else { filling.order() };
            let emphasis =
                |turn| if turn < placed { Emphasis::Faded } else { Emphasis::lit_if(moment == Moment::Placed(turn)) };
            shelf.draw_list(&mut picture, &order, placed, emphasis);
            let open = filling.loads_after(placed).len();
            for index in 0..open {
                shelf.draw_bin(&mut picture, index, filling.capacity, Emphasis::Plain);
            }
            shelf.draw_unopened(&mut picture, open, filling.capacity);
            picture.pieces.extend(filling.berths[..placed].iter().map(|&berth| shelf.item(berth)));
        }
        picture
    }

    pub fn dragging(&self, view: View) -> Vec<Control> {
        let Some(online) = self.runs.iter().position(|run| run.method.order() == Order::AsGiven) else {
            return Vec::new();
        };
        let areas = self.items.in_a_row(self.shelves(view)[online].list, &self.as_given());
        queue::reordering(&self.items, Part::Token.of_shelf(online), &areas)
    }

    fn as_given(&self) -> Vec<usize> {
        (0..self.items.count()).collect()
    }

    fn shelves(&self, view: View) -> Vec<Shelf<'_>> {
        let most_bins = self.runs.iter().map(|run| run.filling.bins()).max().unwrap_or(0);
        let capacity = self.runs[self.runs.len() - 1].filling.capacity;
        // A question always offers one bin more. A pair of bins can be taller than one.
        let (places, ceiling) = match self.show {
            Show::Pairs => (
                most_bins,
                self.runs[0].filling.loads().chunks(2).map(|pair| pair.iter().sum()).fold(capacity, u64::max),
            ),
            _ => (most_bins + 1, capacity),
        };
        let areas = match self.runs.len() {
            1 => vec![centred(view.area(), places, self.items.count())],
            _ => halves(view.area(), places).into(),
        };
        areas
            .into_iter()
            .enumerate()
            .map(|(index, area)| Shelf::new(&self.items, index, places, ceiling, area))
            .collect()
    }

    /// Over each bin stands its room: how it changed, or that it was too little.
    fn draw_placement(&self, picture: &mut Picture, shelf: &Shelf, run: &Run, turn: usize) {
        let filling = &run.filling;
        let berth = filling.berths[turn];
        let rooms = filling.rooms_after(turn + 1);
        let size = self.size(berth.size());
        for (index, &room) in rooms.iter().enumerate() {
            shelf.draw_bin(picture, index, filling.capacity, Emphasis::Plain);
            let was_tried = match run.method.rule() {
                Rule::Next => index + 1 == berth.into && berth.floor == 0,
                Rule::First => index < berth.into,
                Rule::Best => true,
            };
            let shown = self.size(room);
            let (wordings, style) = if index == berth.into {
                (vec![format!("{} → {shown}", self.size(room + berth.size())), shown], Text::BODY.strong().focus())
            } else if was_tried && room < berth.size() {
                (vec![format!("{shown} < {size}"), shown], Text::BODY.bad())
            } else {
                (vec![shown], Text::BODY.muted())
            };
            shelf.draw_above(picture, index, filling.capacity, wordings, style);
            if run.method.rule() == Rule::Next && index < berth.into {
                let outline = shelf.outline(index, filling.capacity);
                picture.over.level(outline, outline.y, LID);
            }
        }
        shelf.name_row(picture, filling.capacity, "room");
        picture.pieces.extend(filling.berths[..turn].iter().map(|&earlier| shelf.item(earlier)));
        picture.pieces.push(shelf.item(berth).emphasised(Emphasis::Lit));
    }

    fn draw_pairs(&self, picture: &mut Picture, shelf: &Shelf, run: &Run) {
        let filling = &run.filling;
        let loads = filling.loads();
        for (index, &load) in loads.iter().enumerate() {
            let is_tipped = index % 2 == 1;
            shelf.draw_bin(picture, index, filling.capacity, if is_tipped { Emphasis::Faded } else { Emphasis::Plain });
            if is_tipped {
                let together = loads[index - 1] + load;
                let shown = self.size(together);
                let wordings = vec![format!("{shown} > {}", self.size(filling.capacity)), shown];
                shelf.draw_above(picture, index - 1, together, wordings, Text::BODY.strong().focus());
            }
        }
        for &berth in &filling.berths {
            let into = berth.into - berth.into % 2;
            let lift = if into == berth.into { 0 } else { loads[into] };
            picture.pieces.push(
                shelf.item(Placement { into, floor: berth.floor + lift, top: berth.top + lift, ..berth }).arcing(),
            );
        }
        let brim = shelf.y(filling.capacity);
        picture.under.level(shelf.plot.shrunk(-3.0), shelf.outline(0, filling.capacity).y, Stroke::TARGET);
        let capacity = self.size(filling.capacity);
        picture.over.text_within(30.0, (shelf.plot.x - 6.0, brim), capacity, Text::SMALL.muted().end());
    }
}
