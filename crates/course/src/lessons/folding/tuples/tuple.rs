//! A tuple as it is drawn: its stacks, its place on the stage and its pose.

use std::rc::Rc;

use evenkeel_scene::Colour;

use super::board::{Numbers, Spot};

/// A stack of items and pads.
#[derive(Clone, Default)]
pub struct Column {
    /// In the solver's order.
    pub items: Vec<usize>,
    /// The same items as they are drawn. A half turn reverses this order.
    pub bottom_up: Vec<usize>,
    pub sum: u64,
    /// The items have moved on, and only their outline is left here.
    pub is_vacated: bool,
    /// It is held above the others, to pass them.
    pub is_lifted: bool,
    pub tag: &'static str,
    /// The round of LRM or Meld that takes or makes it, where many rounds play as one sweep.
    pub round: usize,
}

/// A row of columns: usually a tuple, but also Meld's pool or the list before it is cut.
#[derive(Clone, Default)]
pub struct Tuple {
    /// The solver's number for it. Rows that are no tuples have numbers above all of those.
    pub id: usize,
    pub name: String,
    pub columns: Rc<Vec<Column>>,
    /// The first tuples that its numbers come from, bottom up. It is empty before the list is cut.
    pub layers: Vec<usize>,
    pub place: Place,
    pub pose: Pose,
    pub note: Note,
    pub is_dimmed: bool,
}

/// The floor is a row of slots, each with room for one tuple. Slot 0 starts empty, so that a new tuple can be built.
#[derive(Clone, Copy, PartialEq)]
pub enum Place {
    Slot(usize),
    /// This slot and the next.
    TwoSlots(usize),
    /// Between these shares of the floor's width.
    Across(f64, f64),
}

#[derive(Clone, Default)]
pub enum Pose {
    #[default]
    Standing,
    /// Held above everything up to this height.
    Raised(u64),
    /// At the height where it turns. Once it has turned, it hangs from its flat base.
    Aloft { turn: Rc<Turn>, is_turned: bool },
    /// The two tuples of a fold, as one.
    Landing(Landing),
    /// The columns of the rounds before this time have left.
    Draining(f64),
    /// The columns of the rounds before this time have come.
    Filling(f64),
}

/// What a half turn must keep clear of.
pub struct Turn {
    pub slot: usize,
    pub height: u64,
    /// The slot and the height of each other tuple.
    pub others: Vec<(usize, u64)>,
}

#[derive(Clone)]
pub struct Landing {
    pub turn: Rc<Turn>,
    /// How many numbers of each stack belong to the lower tuple.
    pub seam: usize,
    /// From 1 at the height of the turn to 0 when a step touches.
    pub hover: f64,
    /// From 1 while the upper tuple is rigid to 0 when its columns have dropped.
    pub openness: f64,
    pub marks_gaps: bool,
}

/// What is written under a tuple.
#[derive(Clone, Default)]
pub enum Note {
    #[default]
    Name,
    Spread,
    /// Its rank in a round of LRM, and the least and the largest sum that it had when it was ranked.
    Ranked(&'static str, [u64; 2]),
    /// A dashed line at this height, its label, and the division that gives it.
    Target(f64, String, String),
    /// A method's name and its final spread, in large type.
    Result(&'static str, Colour),
}

impl Default for Place {
    fn default() -> Self {
        Self::Across(0.0, 1.0)
    }
}

impl Place {
    pub fn slot(self) -> usize {
        match self {
            Self::Slot(slot) | Self::TwoSlots(slot) => slot,
            Self::Across(..) => 0,
        }
    }

    pub fn covers(self, slot: usize) -> bool {
        self.slot() == slot || (matches!(self, Self::TwoSlots(_)) && self.slot() + 1 == slot)
    }
}

impl Column {
    pub fn of(items: &[usize], numbers: &Numbers) -> Self {
        let sum = items.iter().map(|&item| numbers.weight(item)).sum();
        Self { items: items.to_vec(), bottom_up: items.to_vec(), sum, ..Self::default() }
    }

    pub fn is_there(&self) -> bool {
        !self.is_vacated && !self.items.is_empty()
    }

    pub fn stack(&mut self, above: &Self) {
        self.items.extend(&above.items);
        self.bottom_up.extend(&above.bottom_up);
        self.sum += above.sum;
    }
}

impl Tuple {
    /// The tuple with the solver's number `id`.
    pub fn new(id: usize, columns: Vec<Column>, layers: Vec<usize>, place: Place) -> Self {
        Self { id, name: format!("p{}", id + 1), columns: Rc::new(columns), layers, place, ..Self::default() }
    }

    /// Snapshots share their columns, so this copies them if it must.
    pub fn columns_mut(&mut self) -> &mut Vec<Column> {
        Rc::make_mut(&mut self.columns)
    }

    pub fn turn_over(&mut self) {
        self.layers.reverse();
        self.columns_mut().reverse();
        self.columns_mut().iter_mut().for_each(|column| column.bottom_up.reverse());
    }

    pub fn clear_tags(&mut self) {
        self.columns_mut().iter_mut().for_each(|column| column.tag = "");
    }

    pub fn present(&self) -> impl DoubleEndedIterator<Item = &Column> {
        self.columns.iter().filter(|column| column.is_there())
    }

    pub fn least(&self) -> u64 {
        self.present().map(|column| column.sum).min().unwrap_or(0)
    }

    pub fn most(&self) -> u64 {
        self.present().map(|column| column.sum).max().unwrap_or(0)
    }

    /// With the outlines of the columns that have been moved away.
    pub fn tallest(&self) -> u64 {
        self.columns.iter().map(|column| column.sum).max().unwrap_or(0)
    }

    /// The spread of the columns that have not been moved away.
    pub fn spread(&self) -> u64 {
        self.most() - self.least()
    }

    /// A stretch of the height of one of its columns.
    pub fn spot(&self, position: usize, foot: f64, height: f64) -> Spot {
        let [left, right] = [position, position + 1].map(|edge| edge as f64 / self.columns.len() as f64);
        Spot { place: self.place, left, right, foot, height }
    }
}
