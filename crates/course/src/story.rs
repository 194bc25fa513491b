//! A story is one run of an algorithm as a sequence of steps, each with a picture and a caption, for the player.

use evenkeel_import::link::{Format, LAST_STEP, Link};
use evenkeel_scene::{Picture, Table, View};

use crate::{control::Control, question::Question};

pub trait Story {
    /// The number of steps, which is at least 1.
    fn steps(&self) -> usize;

    /// Each phase's first step and name.
    fn phases(&self) -> Vec<(usize, String)>;

    fn caption(&self, step: usize) -> Caption;

    fn picture(&self, step: usize, view: View) -> Picture;

    /// The scene as text.
    fn table(&self, step: usize) -> Table;

    /// What to ask just before this step, if it is a real decision.
    fn question(&self, _step: usize) -> Option<Question> {
        None
    }

    /// The scene while that question is open. It must not give the answer away.
    fn asking_picture(&self, step: usize, view: View) -> Picture {
        self.picture(step.saturating_sub(1), view)
    }

    /// The pieces of this step's picture that the reader can click or drag to change the input.
    fn controls(&self, _step: usize, _view: View) -> Vec<Control> {
        Vec::new()
    }

    /// Converts a step number from a link in format 1 to today's numbering. Either may be past the last step.
    fn step_from_format_1(&self, step: usize) -> usize {
        step
    }

    /// A related page for this step: its label and its address.
    fn aside(&self, _step: usize) -> Option<(&'static str, String)> {
        None
    }

    /// The solution as JSON, where the scene cannot show all of it.
    fn download(&self) -> Option<&str> {
        None
    }
}

impl dyn Story {
    /// The link with its steps numbered as this story numbers them.
    pub fn up_to_date(&self, link: &Link) -> Link {
        let renumbered = |step: usize| match link.format {
            Format::One if step < LAST_STEP => self.step_from_format_1(step),
            _ => step,
        };
        Link {
            format: Format::Two,
            step: renumbered(link.step),
            from: link.from.map(renumbered),
            to: link.to.map(renumbered),
            ..link.clone()
        }
    }
}

/// The words that go with a step.
pub struct Caption {
    pub narration: String,
    pub listing: &'static Listing,
    pub line: Option<usize>,
    pub figures: Vec<(String, String)>,
}

pub struct Listing {
    pub title: &'static str,
    /// The lines of pseudocode, indented by leading spaces.
    pub lines: &'static [&'static str],
}
