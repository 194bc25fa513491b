//! The one player that every lesson uses.

use std::rc::Rc;

use gloo::{
    events::{EventListener, EventListenerOptions},
    timers::callback::Timeout,
    utils::{document, window},
};
use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::prelude::*;

use super::{
    data_table::data_table,
    sidebar::sidebar,
    stage::Stage,
    transport::{Command, Transport},
};
use crate::{
    lesson::{
        picture::{Picture, View},
        story::Story,
    },
    ui::dom::save_text,
};

/// At normal speed a step stays for this long, plus a little for each character of its narration.
const STEP_MS: f64 = 900.0;
const MS_PER_CHARACTER: f64 = 12.0;
const HURRY_MS: f64 = 100.0;
const TRAVEL_MS: f64 = 600.0;

/// Two are equal only when they are the very same story.
#[derive(Clone)]
pub struct SharedStory(pub Rc<dyn Story>);

impl PartialEq for SharedStory {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl SharedStory {
    pub fn drawing(&self, step: usize) -> Callback<View, Picture> {
        let story = self.0.clone();
        Callback::from(move |view| story.picture(step, view))
    }
}

#[derive(Properties, PartialEq)]
pub struct PlayerProps {
    pub story: SharedStory,
    /// Where a new story opens.
    pub first_step: usize,
    pub on_step: Callback<usize>,
}

pub enum Message {
    Command(Command),
    Tick,
    ToggleTable,
}

pub struct Player {
    step: usize,
    phases: Rc<[(usize, String)]>,
    speed: f64,
    /// Present while playing.
    timer: Option<Timeout>,
    /// When the step last changed, and whether that was too soon after the one before to be worth animating.
    stepped_at: f64,
    hurried: bool,
    table_open: bool,
    node: NodeRef,
    _keys: EventListener,
}

impl Player {
    fn open(&mut self, props: &PlayerProps) {
        let story = &props.story.0;
        (self.step, self.phases, self.timer) = (props.first_step.min(story.steps() - 1), story.phases().into(), None);
        self.table_open |= story.download().is_some();
    }

    fn schedule(&mut self, context: &Context<Self>, milliseconds: f64) {
        let link = context.link().clone();
        self.timer = Some(Timeout::new((milliseconds / self.speed) as u32, move || link.send_message(Message::Tick)));
    }
}

impl Component for Player {
    type Message = Message;
    type Properties = PlayerProps;

    fn create(context: &Context<Self>) -> Self {
        let (link, node) = (context.link().clone(), NodeRef::default());
        let watched = node.clone();
        let _keys = EventListener::new_with_options(
            &document(),
            "keydown",
            EventListenerOptions::enable_prevent_default(),
            move |event| {
                // Once the player is scrolled away, these keys go back to scrolling the page.
                if let Some(command) = event.dyn_ref().and_then(Command::for_key).filter(|_| is_in_view(&watched)) {
                    event.prevent_default();
                    link.send_message(Message::Command(command));
                }
            },
        );
        let mut player = Self {
            step: 0,
            phases: Rc::default(),
            speed: 1.0,
            timer: None,
            stepped_at: 0.0,
            hurried: false,
            table_open: false,
            node,
            _keys,
        };
        player.open(context.props());
        player
    }

    fn changed(&mut self, context: &Context<Self>, old: &PlayerProps) -> bool {
        if context.props().story != old.story {
            self.open(context.props());
        }
        true
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let story = &context.props().story.0;
        let (before, last) = (self.step, story.steps() - 1);
        match message {
            Message::ToggleTable => self.table_open = !self.table_open,
            Message::Command(Command::Speed(speed)) => self.speed = speed,
            Message::Command(Command::Toggle) if self.timer.is_some() => self.timer = None,
            Message::Command(Command::Toggle) if self.step == last => {
                self.step = 0;
                self.schedule(context, STEP_MS);
            }
            Message::Command(Command::Toggle) | Message::Tick => {
                (self.step, self.timer) = (last.min(before + 1), None);
                if self.step < last {
                    self.schedule(
                        context,
                        STEP_MS + MS_PER_CHARACTER * story.caption(self.step).narration.len() as f64,
                    );
                }
            }
            Message::Command(Command::First) => (self.step, self.timer) = (0, None),
            Message::Command(Command::Back) => (self.step, self.timer) = (before.saturating_sub(1), None),
            Message::Command(Command::Forward) => (self.step, self.timer) = (last.min(before + 1), None),
            Message::Command(Command::Last) => (self.step, self.timer) = (last, None),
            Message::Command(Command::Seek(step)) => (self.step, self.timer) = (last.min(step), None),
        }
        if self.step != before {
            let now = js_sys::Date::now();
            self.hurried = now - std::mem::replace(&mut self.stepped_at, now) < HURRY_MS;
            context.props().on_step.emit(self.step);
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let (shared, link) = (&context.props().story, context.link());
        let (story, playing) = (shared.0.clone(), self.timer.is_some());
        let caption = story.caption(self.step);
        let table = self.table_open.then(|| data_table(&story.table(self.step), "This step as a table"));
        let steps = story.steps();
        let download = story.download().is_some().then(|| {
            let onclick =
                move |_| save_text("evenkeel-solution.json", "application/json", story.download().unwrap_or_default());
            html! { <button {onclick}>{"Save the whole answer as JSON"}</button> }
        });
        html! {
            <>
                <section class={classes!("player", (self.hurried || (playing && self.speed > 2.0)).then_some("hurried"))} aria-label="Player" ref={self.node.clone()}>
                    <Stage draw={shared.drawing(self.step)} label="The scene. The narration and the table below describe it."
                        travel_ms={if self.hurried { 0.0 } else { TRAVEL_MS / if playing { self.speed } else { 1.0 } }} />
                    <p id="narration" aria-live="polite" aria-atomic="true">{&caption.narration}</p>
                    <Transport step={self.step} {steps} phases={self.phases.clone()} {playing} speed={self.speed} on_command={link.callback(Message::Command)} />
                    {sidebar(&caption, shared.0.aside(self.step))}
                </section>
                <div class="toolbar">
                    <button aria-expanded={self.table_open.to_string()} onclick={link.callback(|_| Message::ToggleTable)}>{"This step as a table"}</button>
                    {download}
                    <span class="hint keys">{"Keys: Space plays, ← and → step, Home and End jump."}</span>
                </div>
                {table}
            </>
        }
    }
}

fn is_in_view(node: &NodeRef) -> bool {
    let height = window().inner_height().ok().and_then(|height| height.as_f64()).unwrap_or(0.0);
    let bounds = node.cast::<Element>().map(|element| element.get_bounding_client_rect());
    bounds.is_some_and(|bounds| bounds.bottom() > 120.0 && bounds.top() < height)
}
