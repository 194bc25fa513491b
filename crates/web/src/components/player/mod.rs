//! The one player that every lesson uses, on its own page and as a figure in a chapter.

mod embed;
mod exercise;
mod keys;
mod paper;
mod quiz;
mod tools;
mod transport;
mod try_it;
mod view;

use std::{ops::RangeInclusive, rc::Rc};

use evenkeel_course::{Lesson, control::Edit, question::Reply, story::Story};
use evenkeel_import::{link::Link, route::Mode, values::Values};
use evenkeel_scene::{Picture, View};
use gloo::{events::EventListener, timers::callback::Timeout, utils::document};
use quiz::Quiz;
use transport::Command;
use web_sys::Element;
use yew::prelude::*;

use super::shared::Shared;
use crate::dom::focus_within;

/// At normal speed a step stays for this long, plus a little for each character of its narration.
const STEP_MS: f64 = 900.0;
const MS_PER_CHARACTER: f64 = 12.0;
/// Steps that come quicker than this, as when scrubbing, are not animated.
const HURRY_MS: f64 = 100.0;

pub type SharedStory = Shared<dyn Story>;

impl SharedStory {
    pub fn drawing(&self, step: usize) -> Callback<View, Picture> {
        let story = self.clone();
        Callback::from(move |view| story.picture(step, view))
    }
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Presentation {
    /// With the modes, the pseudocode and the tools.
    #[default]
    Full,
    /// The scene, its narration, and a small transport if there is more than one step.
    Figure,
    FigureWithCode,
}

#[derive(Properties, PartialEq)]
pub struct PlayerProps {
    pub lesson: &'static Lesson,
    pub story: SharedStory,
    /// The story's input, the steps to show, and the step and mode at which it opens.
    pub link: Rc<Link>,
    #[prop_or_default]
    pub presentation: Presentation,
    /// Given the link to each new step or mode.
    #[prop_or_default]
    pub on_move: Callback<Link>,
    /// Asks the page to load another input.
    #[prop_or_default]
    pub on_load: Callback<Values>,
    /// Asks the page to change the input, and to open the new run at its last step.
    #[prop_or_default]
    pub on_edit: Callback<Edit>,
}

pub enum Message {
    Command(Command),
    Key(KeyboardEvent),
    Tick,
    Mode(Mode),
    Exercise(Values),
    Answer(Reply),
    Present,
    StopPresenting,
    FullScreenChanged,
}

pub struct Player {
    step: usize,
    /// An embedded player or a figure may show only some of the steps.
    range: RangeInclusive<usize>,
    phases: Rc<[(usize, String)]>,
    mode: Mode,
    /// Which exercise that mode shows.
    options: Values,
    quiz: Quiz,
    speed: f64,
    /// Present while playing.
    timer: Option<Timeout>,
    stepped_at: f64,
    is_hurried: bool,
    is_presenting: bool,
    node: NodeRef,
    _listeners: [EventListener; 2],
}

impl Player {
    fn open(&mut self, props: &PlayerProps) {
        let story = &props.story;
        let link = story.up_to_date(&props.link);
        let last = story.steps() - 1;
        let first = link.from.unwrap_or(0).min(last);
        self.range = first..=link.to.unwrap_or(last).clamp(first, last);
        self.phases = story.phases().into();
        self.quiz = Quiz::default();
        self.is_hurried = false;
        self.seek(link.step);
    }

    /// The link to this input, mode and step.
    fn here(&self, props: &PlayerProps) -> Link {
        let link = props.story.up_to_date(&props.link);
        Link { step: self.step, mode: self.mode, options: self.options.clone(), ..link }
    }

    fn is_playing(&self) -> bool {
        self.timer.is_some()
    }

    fn has_transport(&self) -> bool {
        matches!(self.mode, Mode::Watch | Mode::Predict)
    }

    fn within_range(&self, step: usize) -> usize {
        step.clamp(*self.range.start(), *self.range.end())
    }

    fn schedule(&mut self, context: &Context<Self>, milliseconds: f64) {
        let scope = context.link().clone();
        self.timer = Some(Timeout::new((milliseconds / self.speed) as u32, move || scope.send_message(Message::Tick)));
    }

    fn seek(&mut self, step: usize) {
        self.step = self.within_range(step);
        self.timer = None;
        self.quiz.move_on();
    }

    /// Takes a step, or stops to ask about it. Going on past an open question skips it.
    fn advance(&mut self, story: &dyn Story) {
        self.timer = None;
        let next = self.within_range(self.step + 1);
        if self.quiz.is_asking() {
            self.quiz.answer(&Reply::Skipped);
            self.step = next;
            return;
        }
        let asks = self.mode == Mode::Predict && next > self.step && self.quiz.ask(story, next);
        if !asks {
            self.seek(next);
        }
    }

    fn obey(&mut self, context: &Context<Self>, command: Command) {
        match command {
            Command::Speed(speed) => self.speed = speed,
            Command::Toggle if self.is_playing() => self.timer = None,
            Command::Toggle if self.step == *self.range.end() => {
                self.seek(0);
                self.schedule(context, STEP_MS);
            }
            Command::Toggle => self.play_on(context),
            Command::First => self.seek(0),
            Command::Back if self.quiz.is_asking() => self.seek(self.step),
            Command::Back => self.seek(self.step.saturating_sub(1)),
            Command::Forward => self.advance(&*context.props().story),
            Command::Last => self.seek(usize::MAX),
            Command::Seek(step) => self.seek(step),
        }
    }

    fn play_on(&mut self, context: &Context<Self>) {
        let story = &*context.props().story;
        self.advance(story);
        if !self.quiz.is_asking() && self.step < *self.range.end() {
            self.schedule(context, STEP_MS + MS_PER_CHARACTER * story.caption(self.step).narration.len() as f64);
        }
    }

    /// Whether the key meant anything.
    fn press(&mut self, context: &Context<Self>, event: &KeyboardEvent) -> bool {
        let clicked = keys::clicker_command(event).filter(|_| self.is_presenting);
        match keys::command(event).or(clicked) {
            Some(command) if self.has_transport() => self.obey(context, command),
            _ if self.is_presenting && event.key() == "Escape" => self.stop_presenting(),
            _ => return false,
        }
        event.prevent_default();
        true
    }

    fn present(&mut self) {
        self.is_presenting = true;
        if let Some(player) = self.node.cast::<Element>() {
            // Where full screen is refused, the player still fills the window.
            let _ = player.request_fullscreen();
        }
    }

    fn stop_presenting(&mut self) {
        self.is_presenting = false;
        if document().fullscreen_element().is_some() {
            document().exit_fullscreen();
        }
    }
}

impl Component for Player {
    type Message = Message;
    type Properties = PlayerProps;

    fn create(context: &Context<Self>) -> Self {
        let props = context.props();
        let node = NodeRef::default();
        let scope = context.link().clone();
        let _listeners = [
            keys::listen(node.clone(), props.presentation, scope.callback(Message::Key)),
            EventListener::new(&document(), "fullscreenchange", move |_| {
                scope.send_message(Message::FullScreenChanged)
            }),
        ];
        let mut player = Self {
            step: 0,
            range: 0..=0,
            phases: Rc::default(),
            mode: props.link.mode,
            options: props.link.options.clone(),
            quiz: Quiz::default(),
            speed: 1.0,
            timer: None,
            stepped_at: 0.0,
            is_hurried: false,
            is_presenting: false,
            node,
            _listeners,
        };
        player.open(props);
        player
    }

    fn changed(&mut self, context: &Context<Self>, old: &PlayerProps) -> bool {
        if context.props().story != old.story {
            self.open(context.props());
        }
        true
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let before = (self.step, self.mode);
        match message {
            Message::Command(command) => self.obey(context, command),
            Message::Key(event) => {
                if !self.press(context, &event) {
                    return false;
                }
            }
            Message::Tick => self.play_on(context),
            Message::Mode(mode) => {
                self.mode = mode;
                self.seek(self.step);
            }
            Message::Exercise(options) => {
                self.options = options;
                context.props().on_move.emit(self.here(context.props()));
            }
            Message::Answer(reply) if self.quiz.is_asking() => {
                self.quiz.answer(&reply);
                self.step += 1;
                // The button that had the focus is about to go.
                focus_within(&self.node, "[aria-label='Step forward']");
            }
            Message::Answer(_) => return false,
            Message::Present => self.present(),
            Message::StopPresenting => self.stop_presenting(),
            Message::FullScreenChanged => self.is_presenting &= document().fullscreen_element().is_some(),
        }
        if (self.step, self.mode) != before {
            let now = js_sys::Date::now();
            self.is_hurried = now - self.stepped_at < HURRY_MS;
            self.stepped_at = now;
            context.props().on_move.emit(self.here(context.props()));
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let presentation = context.props().presentation;
        html! {
            <ContextProvider<Presentation> context={presentation}>
                { if presentation == Presentation::Full { self.full(context) } else { self.figure(context) } }
            </ContextProvider<Presentation>>
        }
    }
}
