//! The state of Predict. Each question counts once, and a skipped one earns nothing.

use evenkeel_course::{
    question::{Feedback, Reply},
    story::Story,
};

use crate::components::asking::Asked;

#[derive(Default)]
pub struct Quiz {
    /// The step that is about to happen, and its question.
    pub open: Option<(usize, Asked)>,
    /// On the last reply.
    pub feedback: Option<Feedback>,
    asked: Vec<usize>,
    right: usize,
}

impl Quiz {
    pub fn is_asking(&self) -> bool {
        self.open.is_some()
    }

    /// False when the step has no question, or has had it.
    pub fn ask(&mut self, story: &Story, step: usize) -> bool {
        let question = story.step(step).question().filter(|_| !self.asked.contains(&step));
        self.open = question.map(|question| (step, Asked::new(question)));
        self.feedback = None;
        self.is_asking()
    }

    pub fn answer(&mut self, reply: &Reply) {
        let Some((step, question)) = self.open.take() else { return };
        let feedback = question.feedback(reply);
        self.asked.push(step);
        self.right += usize::from(feedback.is_right);
        self.feedback = Some(feedback);
    }

    pub fn move_on(&mut self) {
        self.open = None;
        self.feedback = None;
    }

    pub fn score(&self) -> String {
        format!("{} of {}", self.right, self.asked.len())
    }
}
