//! The buttons with which the adversary sends an item, or takes items back.

use evenkeel_model::{Decimal, Scale};
use evenkeel_scene::{Area, Emphasis, Fill, Key, Picture, Piece, Text, colour};

use crate::{
    control::{Action, Control, Edit},
    queue::Queue,
};

/// The kind of the buttons' keys. It is high, so as not to collide with the keys of the bins and items.
const OFFER: u8 = 200;
const UNDO: Key = (OFFER + 1, 0);
const CLEAR: Key = (OFFER + 1, 1);
/// More buttons than this would be too narrow to tap on a phone.
const MOST_OFFERED: u64 = 10;
const WIDEST_OFFER: f64 = 68.0;
/// The width of Undo and Clear together.
const BUTTONS_WIDTH: f64 = 124.0;

pub struct Buttons {
    pub scale: Scale,
    /// The sizes that can be sent, ascending.
    pub offered: Vec<u64>,
    pub so_far: Vec<u64>,
    /// Whether the picture has no room for another item.
    pub is_full: bool,
}

/// For a small bin, every size. For a large one, some tenths of the capacity, and sizes just over a half, a third and
/// so on, which waste the most room.
pub fn offered_sizes(capacity: u64) -> Vec<u64> {
    if capacity <= MOST_OFFERED {
        return (1..=capacity).collect();
    }
    let mut sizes: Vec<u64> = [1, 4, 5, 6, 7].map(|tenths| capacity * tenths / 10).into();
    sizes.extend([7, 5, 4, 3, 2].map(|share| capacity / share + 1));
    sizes.sort_unstable();
    sizes.dedup();
    sizes
}

/// The row of the title and the row of the sizes.
fn rows(area: Area) -> (Area, Area) {
    area.narrowed(WIDEST_OFFER * MOST_OFFERED as f64).split_top(22.0, 4.0)
}

fn offer(area: Area, place: usize) -> Area {
    rows(area).1.cell(place, MOST_OFFERED as usize, 1, 3.0)
}

impl Buttons {
    pub fn draw(&self, picture: &mut Picture, area: Area) {
        let (top, _) = rows(area);
        picture.under.text((top.x, top.centre().1), "Send an item", Text::TITLE.start());
        let emphasis = if self.is_full { Emphasis::Faded } else { Emphasis::Plain };
        for (place, &size) in self.offered.iter().enumerate() {
            let label = self.scale.decimal(size).to_string();
            let button = Piece::new((OFFER, place), offer(area, place), colour(place), label);
            picture.pieces.push(button.round().emphasised(emphasis));
        }
        if !self.so_far.is_empty() {
            let buttons = top.inset(top.width - BUTTONS_WIDTH, 0.0, 0.0, 0.0);
            for (place, (key, label)) in [(UNDO, "Undo"), (CLEAR, "Clear")].into_iter().enumerate() {
                picture.pieces.push(Piece::new(key, buttons.cell(place, 2, 1, 4.0), Fill::BOX, label.into()).round());
            }
        }
    }

    /// Makes the newest item come to the list from the button of its size, if there is one.
    pub fn launch_the_newest(&self, picture: &mut Picture, area: Area, queue: &Queue, list: Area) {
        let Some(place) = self.offered.iter().position(|size| Some(size) == self.so_far.last()) else { return };
        let newest = self.so_far.len() - 1;
        let (button, waiting) = (offer(area, place), queue.item(newest, queue.areas(list)[newest]));
        let origin =
            Area::around(button.centre(), waiting.area.width.min(button.width), list.height.min(button.height));
        let corners = [button, waiting.area].map(|end| (end.centre().0, button.bottom().midpoint(list.y)));
        if let Some(piece) =
            picture.pieces.iter_mut().find(|piece| (piece.key, piece.area) == (waiting.key, waiting.area))
        {
            *piece = waiting.coming_from(origin).via(corners);
        }
    }

    pub fn controls(&self) -> Vec<Control> {
        let control = |key, label: String, sizes: &[u64]| {
            let list: Vec<Decimal> = sizes.iter().map(|&size| self.scale.decimal(size)).collect();
            Control { key, label, action: Action::Click(Edit::weights(&list)) }
        };
        let mut controls = Vec::new();
        if !self.is_full {
            for (place, &size) in self.offered.iter().enumerate() {
                let label = format!("Send {}", self.scale.decimal(size));
                controls.push(control((OFFER, place), label, &[&self.so_far[..], &[size]].concat()));
            }
        }
        if let Some((_, earlier)) = self.so_far.split_last() {
            controls.push(control(UNDO, "Undo".into(), earlier));
            controls.push(control(CLEAR, "Clear".into(), &[]));
        }
        controls
    }
}
