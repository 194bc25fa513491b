//! What the scheduling and fitting lessons share: a list that waits in a row, while one method or two take from it.
//!
//! Each method has a panel of the stage, with a heading, its own copy of the list, and an open lane under the list.

mod asking;
mod heading;
mod script;

use std::{ops::Range, rc::Rc};

pub use asking::{MOST_SPELLED_OUT, choices, reordering, sorted, sorting};
use evenkeel_model::weights::heaviest_first;
use evenkeel_scene::{Area, Emphasis, Key, Picture, Piece, tokens::Tokens};
pub use heading::Heading;
pub use script::{Script, seconds_each};

const LARGEST_LETTERING: f64 = 22.0;
/// The lane under the list must be this much taller than the list.
pub const CLEARANCE: f64 = 6.0;

/// The kinds of piece in one panel, in drawing order.
#[derive(Clone, Copy)]
pub enum Part {
    /// A machine or a bin, as something that a question can offer.
    Place,
    /// A faded copy that keeps an item's place in the list. It is what the reader drags.
    Token,
    Item,
    /// A part of an item that has been cut.
    Fragment,
}

impl Part {
    pub fn of(self, panel: usize) -> u8 {
        const PARTS: u8 = Part::Fragment as u8 + 1;
        PARTS * panel as u8 + self as u8
    }
}

pub fn place_key(panel: usize, index: usize) -> Key {
    (Part::Place.of(panel), index)
}

pub fn largest_first(sizes: &[u64]) -> Vec<usize> {
    heaviest_first(sizes).into_iter().map(|(_, item)| item as usize).collect()
}

/// One panel's list at one moment.
#[derive(Clone)]
pub struct Queue {
    pub tokens: Rc<Tokens>,
    pub panel: usize,
    pub order: Vec<usize>,
    /// Only this many are drawn. The rest have not been sent yet.
    pub known: usize,
    /// The item in play, wherever it is.
    pub lit: Option<usize>,
    /// When the run is over, the list is shown in full colour again.
    pub is_over: bool,
    /// The item that has stepped down into the lane, to pass the others.
    overtaking: Option<usize>,
}

impl Queue {
    pub fn new(tokens: Rc<Tokens>, panel: usize) -> Self {
        let known = tokens.count();
        Self { tokens, panel, order: (0..known).collect(), known, lit: None, is_over: false, overtaking: None }
    }

    /// Each item's place in the row, by index.
    pub fn areas(&self, row: Area) -> Vec<Area> {
        let mut areas = self.tokens.in_a_row(row, &self.order);
        if let Some(item) = self.overtaking {
            areas[item].y += row.height + CLEARANCE / 2.0;
        }
        areas
    }

    pub fn item(&self, item: usize, area: Area) -> Piece {
        let piece = self.tokens.piece(Part::Item.of(self.panel), item, area);
        Piece { largest_lettering: LARGEST_LETTERING, ..piece }.emphasised(Emphasis::lit_if(self.lit == Some(item)))
    }

    /// Draws every token, and on top of it the item unless that `has_left`.
    pub fn draw(&self, picture: &mut Picture, row: Area, has_left: impl Fn(usize) -> bool) {
        let areas = self.areas(row);
        for &item in &self.order[..self.known] {
            let piece = self.item(item, areas[item]);
            let token = Piece { key: self.tokens.key(Part::Token.of(self.panel), item), ..piece.clone() };
            picture.pieces.push(if self.is_over { token } else { token.emphasised(Emphasis::Faded) });
            if !has_left(item) {
                picture.pieces.push(piece);
            }
        }
    }
}

/// Sorts the lists of these panels. The largest item that is out of place steps down, passes the smaller ones, and
/// steps back up.
pub fn sort<Panel: AsMut<Queue> + Clone + 'static>(script: &mut Script<Panel>, panels: Range<usize>) {
    let queue = script.panels[panels.start].as_mut();
    let mut order = queue.order.clone();
    let mut overtakings = Vec::new();
    for (place, item) in largest_first(&queue.tokens.weights.units).into_iter().enumerate() {
        if order[place] != item {
            order.retain(|&other| other != item);
            order.insert(place, item);
            overtakings.push((item, order.clone()));
        }
    }

    let seconds = seconds_each(overtakings.len(), 0.8, 5.0);
    let step_down = |panel: &mut Panel, item: Option<usize>| {
        let queue = panel.as_mut();
        (queue.overtaking, queue.lit) = (item, item);
    };
    for (item, order) in overtakings {
        script.then(panels.clone(), 0.4 * seconds, |_, panel| step_down(panel, Some(item)));
        script.then(panels.clone(), 0.6 * seconds, |_, panel| panel.as_mut().order.clone_from(&order));
    }
    script.then(panels, 0.3, |_, panel| step_down(panel, None));
}
