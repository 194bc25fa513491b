//! A snapshot of one method's run: its tuples, where they stand, and what is marked on them.

use std::rc::Rc;

use evenkeel_model::Weights;
use evenkeel_scene::{Colour, Fill, Profile};

use super::tuple::{Note, Place, Pose, Tuple};

#[derive(Clone, Default)]
pub struct Board {
    /// Oldest first.
    pub tuples: Vec<Tuple>,
    pub ghosts: Vec<Ghost>,
    /// BLDM's result, which is drawn as an outline while its rival runs.
    pub to_beat: Option<Tuple>,
    /// A few words that name what is happening.
    pub words: String,
    /// BLDM's name is given in full.
    pub spells_out: bool,
    pub hides_sums: bool,
    /// Only the numbers that began in this tuple are in play.
    pub culprit: Option<usize>,
    pub carry: Carry,
    pub offer: Offer,
}

/// How pieces travel to this board from the one before, if not in straight lines.
#[derive(Clone, Default)]
pub enum Carry {
    #[default]
    Nothing,
    /// These items move as one, over everything up to this height.
    Over(Rc<[usize]>, u64),
    /// The tuple that is aloft rises, and then moves sideways.
    Lift,
    HalfTurn,
}

/// What can be picked while a question is open.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Offer {
    #[default]
    Nothing,
    Tuples,
    Columns,
}

/// An outline or a translucent copy. It is not solid, so it may pass in front of anything.
#[derive(Clone)]
pub struct Ghost {
    pub kind: GhostKind,
    pub spot: Spot,
    pub fill: Fill,
    pub label: String,
    pub profile: Option<Profile>,
    /// Where it comes from when it is new.
    pub origin: Option<Spot>,
    /// It is this share of the way from its origin, in a beat that draws its own frames.
    pub flown: Option<f64>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum GhostKind {
    /// The room that is left in LRM's stack.
    Gap,
    /// The slope that Meld aims at.
    Slope,
    /// A copy of an item, or of a tuple's spread, with a number of its own.
    Copy(usize),
}

/// A rectangle that does not depend on the view: `left` and `right` are shares of the place's width, and the rest are
/// in the weights' units.
#[derive(Clone, Copy)]
pub struct Spot {
    pub place: Place,
    pub left: f64,
    pub right: f64,
    pub foot: f64,
    pub height: f64,
}

impl Ghost {
    pub fn new(kind: GhostKind, spot: Spot, fill: Fill) -> Self {
        Self { kind, spot, fill, label: String::new(), profile: None, origin: None, flown: None }
    }

    /// A translucent copy that comes from `origin`.
    pub fn copy(number: usize, colour: Colour, origin: Spot, spot: Spot) -> Self {
        let fill = Fill::solid(colour).translucent(0.5);
        Self { origin: Some(origin), ..Self::new(GhostKind::Copy(number), spot, fill) }
    }
}

impl Board {
    pub fn tuple(&self, id: usize) -> &Tuple {
        self.tuples.iter().find(|tuple| tuple.id == id).expect("the run takes only tuples that it has made")
    }

    pub fn tuple_mut(&mut self, id: usize) -> &mut Tuple {
        self.tuples.iter_mut().find(|tuple| tuple.id == id).expect("the run takes only tuples that it has made")
    }

    pub fn remove(&mut self, id: usize) {
        self.tuples.retain(|tuple| tuple.id != id);
    }

    /// Dims every tuple but these.
    pub fn spotlight(&mut self, ids: &[usize]) {
        for tuple in &mut self.tuples {
            tuple.is_dimmed = !ids.contains(&tuple.id);
        }
    }

    /// Takes away all that marks the tuples of one operation.
    pub fn clear(&mut self) {
        self.ghosts.clear();
        for tuple in &mut self.tuples {
            tuple.is_dimmed = false;
        }
    }

    pub fn leftmost_free_slot(&self) -> usize {
        (0..).find(|&slot| !self.tuples.iter().any(|tuple| tuple.place.covers(slot))).unwrap_or(0)
    }

    /// LRM's gap, if it is at this place and still looks for its match.
    pub fn open_gap(&self, place: Place) -> Option<Spot> {
        let is_open = |ghost: &&Ghost| ghost.kind == GhostKind::Gap && !ghost.label.is_empty();
        self.ghosts.iter().find(is_open).map(|ghost| ghost.spot).filter(|spot| spot.place == place)
    }

    /// The height of the tallest thing on it.
    pub fn tallest(&self) -> f64 {
        let of_tuple = |tuple: &Tuple| match tuple.note {
            Note::Target(height, ..) => height.max(tuple.tallest() as f64),
            _ => tuple.tallest() as f64,
        };
        let ghosts = self.ghosts.iter().map(|ghost| ghost.spot.foot + ghost.spot.height);
        self.tuples.iter().map(of_tuple).chain(ghosts).fold(0.0, f64::max)
    }

    /// The same board with no spread worked out, since that may be the answer.
    pub fn asking(&self, offer: Offer) -> Self {
        let mut board = Self { offer, words: String::new(), hides_sums: false, ..self.clone() };
        for tuple in board.tuples.iter_mut().filter(|tuple| matches!(tuple.note, Note::Spread | Note::Ranked(..))) {
            tuple.note = Note::Name;
        }
        board
    }

    /// Only the tuples in play, standing side by side across the whole stage.
    pub fn close_up(&self) -> Self {
        /// In widths of a column.
        const GAP: f64 = 0.8;
        let mut tuples: Vec<Tuple> = self.tuples.iter().filter(|tuple| !tuple.is_dimmed).cloned().collect();
        tuples.sort_by_key(|tuple| (tuple.place.slot(), !matches!(tuple.pose, Pose::Standing)));
        let total: f64 = tuples.iter().map(|tuple| tuple.columns.len() as f64 + GAP).sum();
        let mut ghosts = Vec::new();
        let mut left = GAP / 2.0;
        for tuple in &mut tuples {
            let right = left + tuple.columns.len() as f64;
            let place = Place::Across(left / total, right / total);
            let own = self.ghosts.iter().filter(|ghost| ghost.spot.place == tuple.place);
            ghosts.extend(own.map(|ghost| Ghost { spot: Spot { place, ..ghost.spot }, origin: None, ..ghost.clone() }));
            (tuple.place, tuple.pose) = (place, Pose::Standing);
            left = right + GAP;
        }
        Self { tuples, ghosts, offer: self.offer, ..Self::default() }
    }
}

/// The numbers that a run shares out. Pads are numbered after the items.
pub struct Numbers {
    pub weights: Weights,
    pub k: usize,
    /// For each item and pad, the tuple that it was cut into, which gives it its colour.
    pub first_tuple: Vec<usize>,
}

impl Numbers {
    pub fn weight(&self, item: usize) -> u64 {
        self.weights.units.get(item).copied().unwrap_or(0)
    }

    pub fn is_pad(&self, item: usize) -> bool {
        item >= self.weights.units.len()
    }

    /// How many tuples the list is cut into.
    pub fn tuple_count(&self) -> usize {
        self.first_tuple.len() / self.k
    }

    pub fn are_bars(&self) -> bool {
        are_bars(self.weights.units.len(), self.k)
    }
}

/// Whether each number is drawn as a bar of its own. Past this size, a tuple is a filled slope.
pub fn are_bars(count: usize, k: usize) -> bool {
    const MOST_GROUPS: usize = 16;
    const MOST_BARS: usize = 96;
    k <= MOST_GROUPS && count.next_multiple_of(k) <= MOST_BARS
}
