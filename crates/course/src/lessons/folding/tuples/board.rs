//! What one method's panel shows at one step.

use evenkeel_model::Weights;

/// A stack of items and pads.
#[derive(Clone, Default)]
pub struct Column {
    pub items: Vec<usize>,
    pub sum: u64,
    /// The items have moved on, and only their outline is left here.
    pub is_vacated: bool,
    pub tag: &'static str,
}

/// A row of columns: usually a tuple, but also Meld's pool or the list before it is cut.
#[derive(Clone, Default)]
pub struct Tuple {
    pub name: String,
    pub columns: Vec<Column>,
    pub note: Note,
}

/// What is shown with a tuple's name.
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
    pub waiting: Vec<Tuple>,
    /// What is being worked on.
    pub active: Vec<Tuple>,
    /// The sum that fills the height of the work area.
    pub ceiling: u64,
    pub offer: Offer,
}

/// What can be picked in the work area while a question is open.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Offer {
    #[default]
    Nothing,
    Tuples,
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

    /// Takes the column's items, and leaves its outline behind.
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

impl Tuple {
    pub fn new(name: String, parts: &[Vec<usize>], weights: &Weights) -> Self {
        Self { name, columns: parts.iter().map(|items| Column::of(items, weights)).collect(), note: Note::Spread }
    }

    /// k empty columns, in which to build a tuple.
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

    /// The spread of the columns that have not been moved away.
    pub fn spread(&self) -> u64 {
        self.most() - self.least()
    }
}

impl Board {
    pub fn tuples(&self) -> impl Iterator<Item = &Tuple> {
        self.active.iter().chain(&self.waiting)
    }

    /// The same board with no spread worked out, since that may be the answer.
    pub fn asking(mut self, offer: Offer) -> Self {
        for tuple in self.active.iter_mut().chain(&mut self.waiting) {
            if matches!(tuple.note, Note::Spread) {
                tuple.note = Note::Nothing;
            }
        }
        Self { offer, ..self }
    }
}

pub fn tallest<'a>(tuples: impl IntoIterator<Item = &'a Tuple>) -> u64 {
    tuples.into_iter().flat_map(|tuple| &tuple.columns).map(|column| column.sum).max().unwrap_or(0)
}
