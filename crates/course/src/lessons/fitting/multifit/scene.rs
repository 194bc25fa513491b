//! The line of capacities that the search narrows, over the bins that it tries.

use evenkeel_scene::{Area, Colour, Emphasis, Fill, Key, Path, Picture, Piece, Stroke, Text, View, tokens::Tokens};

use super::{Multifit, Step};
use crate::lessons::fitting::{
    packing::largest_first,
    scene::centred,
    shelf::{Shelf, bins},
};

/// Its kind is high, so as not to collide with the keys of the bins and items.
const RANGE: Key = (200, 0);
const CURSOR: Key = (201, 0);
const TRACK_HEIGHT: f64 = 22.0;
/// The height of the line of capacities, with a row of text above and below.
const LINE_HEIGHT: f64 = TRACK_HEIGHT + 36.0;
const NARROWEST_MARK: f64 = 3.0;
const TRYING: Stroke = Stroke::new(Colour::Ink, 2.0);

impl Multifit {
    pub(super) fn scene(&self, step: Step, view: View) -> Picture {
        let mut picture = Picture::default();
        let items = Tokens::new(self.weights.clone());
        let places = self.rounds.iter().map(|round| round.packing.bins()).fold(self.k + 1, usize::max);
        let (line, rest) = centred(view.area(), places + 1, items.count()).split_top(LINE_HEIGHT, 6.0);
        self.draw_line(&mut picture, line, step);

        let tallest = self.rounds.iter().map(|round| round.packing.capacity).max().unwrap_or(0);
        let shelf = Shelf::new(&items, 0, places, tallest, rest);
        let (capacity, packing) = match step {
            Step::Start => (self.rounds[0].low, None),
            Step::Chosen(round) => (self.rounds[round].packing.capacity, None),
            Step::Packed(round) => (self.rounds[round].packing.capacity, Some(&self.rounds[round].packing)),
            Step::Result => (self.answer.capacity, Some(&self.answer)),
        };
        let used = packing.map_or(0, |packing| packing.bins());
        let remark = match packing {
            None => format!("k = {}", self.k),
            Some(_) if used <= self.k => format!("{} ≤ k", bins(used)),
            Some(_) => format!("{} > k", bins(used)),
        };
        let title = match step {
            Step::Start => "How small a box?".into(),
            _ => format!("Capacity {}", self.size(capacity)),
        };
        shelf.draw_heading(&mut picture, &title, remark);
        let placed = packing.map_or(0, |_| items.count());
        let emphasis = |turn| if turn < placed { Emphasis::Faded } else { Emphasis::Plain };
        shelf.draw_list(&mut picture, &largest_first(&self.weights.units), placed, emphasis);
        if let Some(packing) = packing {
            let emphasis = |index| if index < self.k { Emphasis::Plain } else { Emphasis::Wrong };
            shelf.draw_packing(&mut picture, packing, emphasis);
        }
        for index in used..self.k {
            shelf.draw_bin(&mut picture, index, capacity, Emphasis::Plain);
        }
        picture
    }

    /// A cell for each capacity. A tick marks one that fitted, and a cross one that did not.
    fn draw_line(&self, picture: &mut Picture, area: Area, step: Step) {
        let least = self.rounds[0].low;
        let most = self.rounds[0].high;
        let track = Area::new(area.x, area.y + 16.0, area.width, TRACK_HEIGHT);
        let pitch = track.width / (most - least + 1) as f64;
        let span = |from: u64, to: u64| {
            let width = ((to - from + 1) as f64 * pitch).max(NARROWEST_MARK);
            Area { x: track.x + (from - least) as f64 * pitch, width, ..track }
        };
        picture.under.rect(track, Fill::WASH);
        if Text::SMALL.width(&self.size(most)) + 4.0 <= pitch {
            for capacity in least..=most {
                picture.over.text_within(pitch, span(capacity, capacity).centre(), self.size(capacity), Text::SMALL);
            }
        }

        let finished = match step {
            Step::Start => 0,
            Step::Chosen(round) => round,
            Step::Packed(round) => round + 1,
            Step::Result => self.rounds.len(),
        };
        let found = self.answer.capacity;
        let (low, high) = self.rounds.get(finished).map_or((found, found), |next| (next.low, next.high));
        let mut marked: Vec<f64> = Vec::new();
        for round in self.rounds[..finished].iter().rev() {
            let cell = span(round.packing.capacity, round.packing.capacity);
            let colour = if self.fits(round) { Colour::Good } else { Colour::Bad };
            picture.under.rect(cell, Fill::solid(colour).translucent(0.3));
            let x = cell.centre().0;
            // The marks of late rounds would overlap, so one is skipped if a newer one is too near.
            if marked.iter().all(|other| (other - x).abs() > 10.0) {
                marked.push(x);
                let mark = if self.fits(round) { tick(x, cell.y - 8.0) } else { cross(x, cell.y - 8.0) };
                picture.over.path(mark, Stroke::new(colour, 2.0));
            }
        }

        let range = span(low, high);
        picture.pieces.push(Piece::cursor(RANGE, range));
        if let Step::Chosen(round) | Step::Packed(round) = step {
            let capacity = self.rounds[round].packing.capacity;
            let cell = span(capacity, capacity).inset(0.0, -2.0, 0.0, -2.0);
            picture.pieces.push(Piece::new(CURSOR, cell, TRYING, String::new()));
        }
        let text = format!("low {}, high {}", self.size(low), self.size(high));
        let style = Text::BODY.sized(12.0).strong().focus();
        let half = style.width(&text) / 2.0;
        let x = range.centre().0.min(track.right() - half).max(track.x + half);
        picture.over.text_within(track.width, (x, track.bottom() + 11.0), text, style);
    }
}

fn tick(x: f64, y: f64) -> Path {
    Path::through([(x - 4.0, y), (x - 1.0, y + 3.5), (x + 4.5, y - 4.0)])
}

fn cross(x: f64, y: f64) -> Path {
    let mut path = Path::through([(x - 3.5, y - 3.5), (x + 3.5, y + 3.5)]);
    path.move_to((x + 3.5, y - 3.5)).line_to((x - 3.5, y + 3.5));
    path
}
