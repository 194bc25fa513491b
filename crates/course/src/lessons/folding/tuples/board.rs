//! What one method's panel shows at one step.

use evenkeel_model::weights::Weights;

/// A stack of items and pads.
#[derive(Clone, Default)]
pub struct Column {
    pub items: Vec<usize>,
    pub sum: u64,
    /// The items have moved on, and only their outline is left here.
    pub is_vacated: bool,
    pub tag: &'static str,
}

/// Columns that belong together: usually a tuple.
#[derive(Clone, Default)]
pub struct Rack {
    pub name: String,
    pub columns: Vec<Column>,
    pub note: Note,
}

/// What is shown with a rack's name.
#[derive(Clone, Default)]
pub enum Note {
    #[default]
    Nothing,
    Spread,
    /// A dashed line at this height, and its label.
    Target(f64, String),
}

#[derive(Clone, Default)]
pub struct Board {
    /// Tuples that wait, drawn small.
    pub shelf: Vec<Rack>,
    /// What is being worked on.
    pub bench: Vec<Rack>,
    /// The sum that fills the bench's height.
    pub ceiling: u64,
    pub offer: Offer,
}

/// What can be picked on the bench while a question is open.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Offer {
    #[default]
    Nothing,
    Racks,
    Columns,
}

impl Column {
    pub fn of(items: &[usize], weights: &Weights) -> Self {
        // Pads are numbered after the items, and weigh nothing.
        let sum = items.iter().filter_map(|&item| weights.units.get(item)).sum();
        Self { items: items.to_vec(), sum, ..Self::default() }
    }

    pub fn is_there(&self) -> bool {
        !self.is_vacated && !self.items.is_empty()
    }

    /// Leaves its outline behind.
    pub fn lift(&mut self) -> Self {
        let lifted = Self { tag: "", ..self.clone() };
        self.is_vacated = true;
        lifted
    }

    pub fn stack(&mut self, above: Self) {
        self.items.extend(above.items);
        self.sum += above.sum;
    }
}

impl Rack {
    pub fn tuple(name: String, parts: &[Vec<usize>], weights: &Weights) -> Self {
        Self { name, columns: parts.iter().map(|items| Column::of(items, weights)).collect(), note: Note::Spread }
    }

    /// k places to build a tuple in.
    pub fn empty(name: String, k: usize, note: Note) -> Self {
        Self { name, columns: vec![Column::default(); k], note }
    }

    pub fn clear_tags(&mut self) {
        for column in &mut self.columns {
            column.tag = "";
        }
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

    /// Of the columns that are still there.
    pub fn spread(&self) -> u64 {
        self.most() - self.least()
    }
}

impl Board {
    pub fn racks(&self) -> impl Iterator<Item = &Rack> {
        self.bench.iter().chain(&self.shelf)
    }

    /// The same board with no spread worked out, since that may be the answer.
    pub fn asking(mut self, offer: Offer) -> Self {
        for rack in self.bench.iter_mut().chain(&mut self.shelf) {
            if matches!(rack.note, Note::Spread) {
                rack.note = Note::Nothing;
            }
        }
        Self { offer, ..self }
    }
}

pub fn tallest<'a>(racks: impl IntoIterator<Item = &'a Rack>) -> u64 {
    racks.into_iter().flat_map(|rack| &rack.columns).map(|column| column.sum).max().unwrap_or(0)
}
