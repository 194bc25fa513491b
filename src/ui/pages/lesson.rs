//! Any lesson's page: its inputs go to the worker, and the trace comes back to the player.

use std::rc::Rc;

use gloo::timers::callback::Timeout;
use yew::prelude::*;

use crate::{
    Error,
    formats::link::{Link, Values},
    lesson::Lesson,
    ui::{
        address::AddressBar,
        components::{
            inputs::Inputs,
            notes::notes,
            player::{Player, SharedStory},
            status::Status,
        },
        dom::save_text,
    },
    worker::{
        Job, Output,
        client::{Report, Solver},
    },
};

const TYPING_PAUSE_MS: u32 = 200;

#[derive(Properties, PartialEq)]
pub struct LessonProps {
    pub lesson: &'static Lesson,
    pub link: Link,
}

pub enum Message {
    Edit((&'static str, String)),
    Example(&'static str),
    Run,
    Model(&'static str),
    Stop,
    Report(Report),
    Step(usize),
}

pub struct LessonPage {
    values: Rc<Values>,
    step: usize,
    story: Option<SharedStory>,
    error: Option<Error>,
    status: Status,
    fits_link: bool,
    solver: Solver,
    typing: Option<Timeout>,
    address: AddressBar,
    on_step: Callback<usize>,
}

impl LessonPage {
    fn write_address(&mut self, lesson: &Lesson) {
        self.fits_link = self.address.show_link(&Link {
            route: lesson.route.into(),
            values: (*self.values).clone(),
            step: self.step,
        });
    }

    fn run_after(&mut self, context: &Context<Self>, milliseconds: u32) {
        self.solver.stop();
        self.step = 0;
        self.write_address(context.props().lesson);
        let link = context.link().clone();
        self.typing = Some(Timeout::new(milliseconds, move || link.send_message(Message::Run)));
    }
}

impl Component for LessonPage {
    type Message = Message;
    type Properties = LessonProps;

    fn create(context: &Context<Self>) -> Self {
        let LessonProps { lesson, link } = context.props();
        context.link().send_message(Message::Run);
        Self {
            values: Rc::new(if link.values.is_empty() { lesson.example() } else { link.values.clone() }),
            step: link.step,
            story: None,
            error: None,
            status: Status::Idle,
            fits_link: true,
            solver: Solver::new(context.link().callback(Message::Report)),
            typing: None,
            address: AddressBar::default(),
            on_step: context.link().callback(Message::Step),
        }
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let lesson = context.props().lesson;
        match message {
            Message::Edit((name, value)) => {
                Rc::make_mut(&mut self.values).set(name, value);
                self.run_after(context, TYPING_PAUSE_MS);
            }
            Message::Example(query) => {
                self.values = Rc::new(Values::parse(query));
                self.run_after(context, 0);
            }
            Message::Run => {
                self.typing = None;
                let values = (*self.values).clone();
                self.status = Status::Working;
                self.solver.start(if values.get("show") == "compare" {
                    Job::Splittings(values)
                } else {
                    Job::Lesson(lesson.route.into(), values)
                });
            }
            Message::Stop => {
                self.solver.stop();
                (self.typing, self.status) = (None, Status::Stopped);
            }
            Message::Model(overrides) => match lesson.model_request(&self.values, overrides) {
                Ok(request) => self.solver.start(Job::Model(request)),
                Err(error) => self.error = Some(error),
            },
            Message::Report(Report::Progress(output) | Report::Done(output)) => {
                match *output {
                    Output::Lesson(trace) => self.story = Some(SharedStory(trace.into_story(&self.values))),
                    Output::Text(model) => save_text("evenkeel.lp", "text/plain", &model),
                    _ => {}
                }
                (self.error, self.status) = (None, Status::Idle);
            }
            Message::Report(Report::Refused(error)) => (self.error, self.status) = (Some(error), Status::Idle),
            Message::Report(Report::Crashed(message)) => self.status = Status::Crashed(message),
            Message::Step(step) => {
                // Steps through a story that is about to be replaced belong to no input.
                if self.typing.is_none() && self.status == Status::Idle {
                    self.step = step;
                    self.write_address(lesson);
                }
                return false;
            }
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let (lesson, link) = (context.props().lesson, context.link());
        let on_example = link.callback(Message::Example);
        let busy = self.typing.is_some() || self.status == Status::Working;
        let model = |&(label, overrides): &(&str, &'static str)| html! { <button disabled={busy} onclick={link.callback(move |_| Message::Model(overrides))}>{format!("Save {label}")}</button> };
        let outdated = self.error.is_some() || !matches!(self.status, Status::Idle | Status::Working);
        html! {
            <>
                <div class="lede"><h1>{lesson.title}</h1><p>{lesson.lede}</p></div>
                <Inputs {lesson} values={self.values.clone()} error={self.error.clone()} on_edit={link.callback(Message::Edit)} on_example={on_example.clone()} />
                if !self.fits_link {
                    <p class="hint">{"This input is too long to be kept in the page’s link."}</p>
                }
                {self.status.view(link.callback(|_| Message::Stop), link.callback(|_| Message::Run))}
                <div class={classes!("theatre", outdated.then_some("outdated"))} aria-busy={busy.to_string()}>
                    if let Some(story) = self.story.clone() {
                        <Player {story} first_step={self.step} on_step={self.on_step.clone()} />
                    }
                </div>
                <div class="examples">{for lesson.models.iter().map(model)}</div>
                {notes(lesson.notes, lesson.source, &on_example)}
            </>
        }
    }
}
