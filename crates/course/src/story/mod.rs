//! A story is one run of an algorithm as a list of [`Step`]s. Every lesson makes one, and the player plays any.

mod listing;
mod pace;
mod step;

use std::rc::Rc;

use evenkeel_import::link::{Format, LAST_STEP, Link};
use evenkeel_scene::{Picture, View, motion::Clip};
pub use listing::{Line, Listing};
pub use pace::{Pace, Pacer, Timing};
pub use step::Step;

/// Takes a step's number in an old link to today's. Either may be past the last step.
type Renumbering = Rc<dyn Fn(&Story, usize) -> usize>;

#[derive(Clone)]
pub struct Story {
    count: usize,
    step: Rc<dyn Fn(usize) -> Step>,
    /// Each phase's first step and name.
    pub phases: Vec<(usize, String)>,
    /// The solution as JSON, where the scene cannot show all of it.
    pub download: Option<String>,
    from_format_1: Renumbering,
    from_format_2: Renumbering,
}

impl Story {
    /// There must be at least one step. Old links are renumbered by what each step [stands for](Step::standing_for).
    pub fn new(steps: Vec<Step>) -> Self {
        let mut phases: Vec<(usize, String)> = Vec::new();
        let mut old_steps = Vec::new();
        for (index, step) in steps.iter().enumerate() {
            let is_new = |name: &String| phases.last().is_none_or(|(_, last)| last != name);
            phases.extend(step.phase.clone().filter(is_new).map(|name| (index, name)));
            old_steps.extend(std::iter::repeat_n(index, step.stands_for));
        }
        let last_old = old_steps.last().copied().unwrap_or(0);
        Self::on_demand(steps.len(), phases, move |index| steps[index].clone())
            .with_format_2(move |old| old_steps.get(old).copied().unwrap_or(last_old))
    }

    /// For a run of thousands of steps: each is made only when it is needed.
    pub fn on_demand(count: usize, phases: Vec<(usize, String)>, step: impl Fn(usize) -> Step + 'static) -> Self {
        Self {
            count,
            step: Rc::new(step),
            phases,
            download: None,
            from_format_1: Rc::new(|story, step| (story.from_format_2)(story, step)),
            from_format_2: Rc::new(|_, step| step),
        }
    }

    /// Says which step of format 2 each step of format 1 became.
    pub fn with_format_1(self, renumbering: impl Fn(usize) -> usize + 'static) -> Self {
        Self { from_format_1: Rc::new(move |story, step| (story.from_format_2)(story, renumbering(step))), ..self }
    }

    /// Says which of today's steps each step of format 1 became, where format 2 had no step for some of them.
    pub fn with_format_1_directly(self, renumbering: impl Fn(usize) -> usize + 'static) -> Self {
        Self { from_format_1: Rc::new(move |_, step| renumbering(step)), ..self }
    }

    /// Says which of today's steps shows the moment that each step of format 2 showed.
    pub fn with_format_2(self, renumbering: impl Fn(usize) -> usize + 'static) -> Self {
        Self { from_format_2: Rc::new(move |_, step| renumbering(step)), ..self }
    }

    /// The number of steps, which is at least 1.
    pub fn steps(&self) -> usize {
        self.count
    }

    pub fn step(&self, index: usize) -> Step {
        (self.step)(index)
    }

    pub fn iter(&self) -> impl Iterator<Item = Step> {
        (0..self.count).map(|index| self.step(index))
    }

    /// The picture at the end of this step.
    pub fn picture(&self, index: usize, view: View) -> Picture {
        self.step(index).picture(view)
    }

    /// The motion of this step, from the end of the one before.
    pub fn clip(&self, index: usize) -> Clip {
        let before = index.checked_sub(1).and_then(|before| self.step(before).beats.pop());
        Clip { before, beats: self.step(index).beats }
    }

    /// The scene while this step's question is open.
    pub fn asking_picture(&self, index: usize, view: View) -> Picture {
        match self.step(index).asking {
            Some(drawing) => drawing(view),
            None => self.picture(index.saturating_sub(1), view),
        }
    }

    /// The link with its steps numbered as this story numbers them.
    pub fn up_to_date(&self, link: &Link) -> Link {
        let renumbered = |step: usize| match link.format {
            Format::One if step < LAST_STEP => (self.from_format_1)(self, step),
            Format::Two if step < LAST_STEP => (self.from_format_2)(self, step),
            _ => step,
        };
        Link {
            format: Format::Three,
            step: renumbered(link.step),
            from: link.from.map(renumbered),
            to: link.to.map(renumbered),
            ..link.clone()
        }
    }
}
