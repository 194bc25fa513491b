//! Play and Pause. Each step moves and then rests, for as long as the story's pace gives it.

use evenkeel_course::story::{Pacer, Timing};
use gloo::timers::callback::Timeout;
use js_sys::Date;
use yew::prelude::*;

use super::{Message, Player, PlayerProps, Presentation, playhead};

/// How long the first picture stays when a story starts again.
const OPENING_SECONDS: f64 = 0.9;

#[derive(Default)]
pub struct Autoplay {
    /// Present while playing.
    timer: Option<Timeout>,
    pacer: Pacer,
    /// What was left of the step when it started or was last resumed, and the time of that in milliseconds.
    current: Option<(Timing, f64)>,
}

impl Autoplay {
    pub fn is_playing(&self) -> bool {
        self.timer.is_some()
    }

    pub fn stop(&mut self) {
        self.timer = None;
        self.current = None;
    }
}

impl Player {
    fn schedule(&mut self, context: &Context<Self>, seconds: f64) {
        let scope = context.link().clone();
        let milliseconds = (1000.0 * seconds / self.speed) as u32;
        self.autoplay.timer = Some(Timeout::new(milliseconds, move || scope.send_message(Message::Tick)));
    }

    pub(super) fn play(&mut self, context: &Context<Self>) {
        if let Some((rest_of_step, _)) = self.autoplay.current {
            return self.run(context, rest_of_step);
        }
        self.autoplay.pacer = Pacer::default();
        if self.step == *self.range.end() || (self.step == 0 && has_opening(context.props()) && !self.quiz.is_asking())
        {
            self.play_from_start(context);
        } else {
            self.play_next(context);
        }
    }

    /// A step that is in mid-motion freezes there.
    pub(super) fn pause(&mut self) {
        let current = self.autoplay.current;
        self.autoplay.stop();
        let (Some((timing, since)), Some(playback)) = (current, &mut self.playback) else { return };
        let moving_seconds = timing.moving_seconds - self.speed * (Date::now() - since) / 1000.0;
        if moving_seconds > 0.0 {
            playback.speed = 0.0;
            self.autoplay.current = Some((Timing { moving_seconds, ..timing }, since));
        }
    }

    /// The step's time is up.
    pub(super) fn tick(&mut self, context: &Context<Self>) {
        if self.step < *self.range.end() {
            self.play_next(context);
        } else if context.props().presentation == Presentation::Teaser {
            self.play_from_start(context);
        } else {
            self.autoplay.stop();
        }
    }

    pub(super) fn play_from_start(&mut self, context: &Context<Self>) {
        let story = &context.props().story;
        self.seek(0);
        self.autoplay.pacer = Pacer::default();
        if self.step == 0 && has_opening(context.props()) {
            self.playback = Some(playhead::forwards(story, 0, self.speed));
            let timing = self.autoplay.pacer.timing(&story.step(0));
            self.run(context, timing);
        } else {
            self.schedule(context, OPENING_SECONDS);
        }
    }

    fn play_next(&mut self, context: &Context<Self>) {
        let story = &context.props().story;
        self.advance(story);
        if !self.quiz.is_asking() {
            let timing = self.autoplay.pacer.timing(&story.step(self.step));
            self.run(context, timing);
        }
    }

    fn run(&mut self, context: &Context<Self>, timing: Timing) {
        if let Some(playback) = &mut self.playback {
            playback.speed = timing.speed * self.speed;
        }
        self.autoplay.current = Some((timing, Date::now()));
        let is_over = self.step == *self.range.end() && context.props().presentation != Presentation::Teaser;
        self.schedule(context, if is_over { timing.moving_seconds } else { timing.seconds() });
    }
}

/// Whether the first step has motion of its own. A page opens on the end of that step, so Play must go back for it.
fn has_opening(props: &PlayerProps) -> bool {
    props.presentation != Presentation::Teaser && props.story.step(0).beats.len() > 1
}
