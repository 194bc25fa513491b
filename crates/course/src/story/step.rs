//! One step of a story: its words, its line of pseudocode, its motion and its question.

use std::rc::Rc;

use evenkeel_scene::{Beat, Drawing, Picture, Table, View};

use super::{Line, Pace};
use crate::{control::Control, question::Question};

/// What is slow to work out, or depends on the view, is held as a function of the run's state at this step.
#[derive(Clone)]
pub struct Step {
    pub narration: String,
    pub line: Line,
    /// Named values that stand beside the picture.
    pub figures: Vec<(String, String)>,
    /// There is at least one. The last ends on the step's picture.
    pub beats: Vec<Beat>,
    pub pace: Pace,
    /// A related page: its label and its address.
    pub aside: Option<(&'static str, String)>,
    pub(super) phase: Option<String>,
    pub(super) stands_for: usize,
    pub(super) asking: Option<Drawing>,
    table: Option<Rc<dyn Fn() -> Table>>,
    question: Option<Rc<dyn Fn() -> Option<Question>>>,
    controls: Option<Rc<dyn Fn(View) -> Vec<Control>>>,
}

impl Step {
    pub fn new(line: Line, narration: impl Into<String>, beats: Vec<Beat>) -> Self {
        Self {
            narration: narration.into(),
            line,
            figures: Vec::new(),
            beats,
            pace: Pace::default(),
            aside: None,
            phase: None,
            stands_for: 1,
            asking: None,
            table: None,
            question: None,
            controls: None,
        }
    }

    /// A phase begins wherever this name changes. A step without one belongs to the phase before.
    pub fn in_phase(self, name: impl Into<String>) -> Self {
        Self { phase: Some(name.into()), ..self }
    }

    pub fn with_figures(self, figures: Vec<(String, String)>) -> Self {
        Self { figures, ..self }
    }

    pub fn at_pace(self, pace: Pace) -> Self {
        Self { pace, ..self }
    }

    /// The scene as text.
    pub fn with_table(self, table: impl Fn() -> Table + 'static) -> Self {
        Self { table: Some(Rc::new(table)), ..self }
    }

    /// What to ask just before this step, if it is a real decision.
    pub fn with_question(self, question: impl Fn() -> Option<Question> + 'static) -> Self {
        Self { question: Some(Rc::new(question)), ..self }
    }

    /// The scene while that question is open, if not the step before. It must not give the answer away.
    pub fn asked_over(self, picture: impl Fn(View) -> Picture + 'static) -> Self {
        Self { asking: Some(Rc::new(picture)), ..self }
    }

    /// The pieces of its picture that the reader can click or drag to change the input.
    pub fn with_controls(self, controls: impl Fn(View) -> Vec<Control> + 'static) -> Self {
        Self { controls: Some(Rc::new(controls)), ..self }
    }

    /// How many steps of a link in format 2 open here: 0 if that format had no such step. It is 1 unless this is called.
    pub fn standing_for(self, old_steps: usize) -> Self {
        Self { stands_for: old_steps, ..self }
    }

    /// The picture at its end.
    pub fn picture(&self, view: View) -> Picture {
        self.beats.last().map(|beat| beat.picture(view)).unwrap_or_default()
    }

    pub fn table(&self) -> Table {
        self.table.as_ref().map(|table| table()).unwrap_or_default()
    }

    pub fn question(&self) -> Option<Question> {
        self.question.as_ref()?()
    }

    pub fn controls(&self, view: View) -> Vec<Control> {
        self.controls.as_ref().map(|controls| controls(view)).unwrap_or_default()
    }
}
