//! The day that the page is working on, with its earlier states.

use std::rc::Rc;

use evenkeel_import::{
    sheet::{Example, Sheet},
    values::Values,
};
use evenkeel_jobs::day::Day;
use evenkeel_model::Error;

const UNDO_STEPS: usize = 100;

/// One change to the sheet.
pub struct Change {
    pub origin: Origin,
    apply: Box<dyn FnOnce(&mut Sheet)>,
}

#[derive(Clone, PartialEq)]
pub enum Origin {
    /// Changes in a row to the same field are undone together.
    Typing(String),
    Action,
    /// A search has filled in what was missing. It is not undone, and a built-in day stays one.
    Search,
}

impl Change {
    pub fn new(apply: impl FnOnce(&mut Sheet) + 'static) -> Self {
        Self::from(Origin::Action, apply)
    }

    pub fn from(origin: Origin, apply: impl FnOnce(&mut Sheet) + 'static) -> Self {
        Self { origin, apply: Box::new(apply) }
    }

    pub fn setting(name: &'static str, text: String) -> Self {
        Self::from(Origin::Typing(name.into()), move |sheet| sheet.settings.set(name, text))
    }
}

#[derive(Clone)]
struct State {
    sheet: Rc<Sheet>,
    /// Set while the sheet is a built-in one, which a link can simply name.
    example: Option<Example>,
}

impl State {
    fn of(values: &Values) -> Self {
        Self { sheet: Rc::new(Sheet::load(values)), example: Example::named_in(values) }
    }
}

/// A sheet without a mistake, and what it means.
#[derive(Clone)]
pub struct Valid {
    pub sheet: Rc<Sheet>,
    pub day: Rc<Day>,
}

impl PartialEq for Valid {
    fn eq(&self, other: &Self) -> bool {
        self.day == other.day
    }
}

pub struct Document {
    state: State,
    earlier: Vec<State>,
    last_origin: Origin,
    /// The sheet as the visitor left it, while only searches have changed it since.
    unsearched: Option<Rc<Sheet>>,
    /// While the sheet has a mistake, this is the last that had none.
    pub valid: Option<Valid>,
    pub error: Option<Error>,
}

impl Document {
    pub fn open(values: &Values) -> Self {
        let mut document = Self {
            state: State::of(values),
            earlier: Vec::new(),
            last_origin: Origin::Action,
            unsearched: None,
            valid: None,
            error: None,
        };
        document.validate();
        document
    }

    pub fn sheet(&self) -> &Rc<Sheet> {
        &self.state.sheet
    }

    pub fn example(&self) -> Option<Example> {
        self.state.example
    }

    pub fn values(&self) -> Values {
        match self.state.example {
            Some(example) => [("example".into(), example.name().into())].into_iter().collect(),
            None => self.state.sheet.store(),
        }
    }

    pub fn can_undo(&self) -> bool {
        !self.earlier.is_empty()
    }

    pub fn apply(&mut self, Change { origin, apply }: Change) {
        if origin == Origin::Search {
            self.unsearched.get_or_insert_with(|| self.state.sheet.clone());
        } else {
            self.remember(origin);
            self.state.example = None;
        }
        apply(Rc::make_mut(&mut self.state.sheet));
        self.validate();
    }

    /// Takes out what searches have filled in since the visitor's last change.
    pub fn forget_searches(&mut self) {
        if let Some(sheet) = self.unsearched.take() {
            self.state.sheet = sheet;
            self.validate();
        }
    }

    pub fn load(&mut self, values: &Values) {
        self.remember(Origin::Action);
        self.state = State::of(values);
        self.validate();
    }

    pub fn undo(&mut self) {
        if let Some(earlier) = self.earlier.pop() {
            self.state = earlier;
            self.unsearched = None;
            self.last_origin = Origin::Action;
            self.validate();
        }
    }

    fn remember(&mut self, origin: Origin) {
        if origin == Origin::Action || origin != self.last_origin {
            if self.earlier.len() == UNDO_STEPS {
                self.earlier.remove(0);
            }
            self.earlier.push(self.state.clone());
        }
        self.last_origin = origin;
        self.unsearched = None;
    }

    fn validate(&mut self) {
        let sheet = self.state.sheet.clone();
        self.error = match Day::new(&sheet) {
            Ok(day) => {
                self.valid = Some(Valid { sheet, day: Rc::new(day) });
                None
            }
            Err(error) => Some(error),
        };
    }
}
