//! Plays the lessons that do not yet make their own list of steps.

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

pub fn adapt(old: std::rc::Rc<dyn Story>) -> super::Story {
    let (phases, download, first) = (old.phases(), old.download().map(str::to_owned), old.clone());
    let mut story = super::Story::on_demand(old.steps(), phases, move |index| {
        let caption = old.caption(index);
        let lines: Vec<_> = caption.listing.lines.iter().map(|&text| (text, text)).collect();
        let listing =
            Box::leak(Box::new(super::Listing { name: "", title: caption.listing.title, lines: lines.leak() }));
        let line = listing.at(caption.line.map_or("", |line| caption.listing.lines[line]));
        let [a, b, c, d, e] = [(); 5].map(|()| old.clone());
        let beats = vec![evenkeel_scene::Beat::to(0.7, move |view| a.picture(index, view))];
        let mut step = super::Step::new(line, caption.narration, beats)
            .with_figures(caption.figures)
            .with_table(move || b.table(index))
            .with_question(move || c.question(index))
            .asked_over(move |view| d.asking_picture(index, view))
            .with_controls(move |view| e.controls(index, view));
        step.aside = old.aside(index);
        step
    });
    story.download = download;
    story.with_format_1(move |step| first.step_from_format_1(step))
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
