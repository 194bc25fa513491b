//! One live figure: the lesson's player, with a worker of its own to record each input.

use std::rc::Rc;

use evenkeel_course::{
    Effort,
    chapter::{Figure, Height},
    control::Edit,
    form::Field,
    recording::Recording,
};
use evenkeel_import::{
    link::{LAST_STEP, Link},
    values::Values,
};
use evenkeel_model::Error;
use yew::prelude::*;

use crate::{
    components::{
        inputs::{control, fault_in_words},
        player::{Player, Presentation, SharedStory},
        shared::Shared,
    },
    worker::{Job, Output, Report, Solver},
};

/// How soon the reader will see a figure.
#[derive(Clone, Copy, PartialEq)]
pub enum Attention {
    Far,
    Near,
    /// The browser is about to print, and will not wait for a worker.
    Printing,
}

#[derive(Properties, PartialEq)]
pub struct FigureProps {
    pub number: usize,
    pub figure: Figure,
    /// The figure's input, as the reader has changed it.
    pub values: Values,
    pub attention: Attention,
    pub on_edit: Callback<Values>,
    pub caption: Html,
}

pub enum Message {
    Report(Report),
    Moved(Link),
    /// The reader changed the input in the picture itself.
    Edit(Edit),
}

pub struct LiveFigure {
    shown: Option<(SharedStory, Rc<Link>)>,
    /// Where the reader has taken the player, if anywhere.
    moved_to: Option<usize>,
    /// The input last sent to the worker.
    requested: Option<Values>,
    is_recording: bool,
    error: Option<Error>,
    solver: Solver,
}

impl LiveFigure {
    /// One recording at a time: to interrupt one, as a slider would at each stop, costs a new worker.
    fn catch_up(&mut self, props: &FigureProps) {
        let lesson = props.figure.lesson;
        let can_draw_here = (lesson.effort)(&props.values) == Effort::Light;
        if props.attention == Attention::Printing && self.shown.is_none() && can_draw_here {
            self.solver.stop();
            self.requested = Some(props.values.clone());
            self.take(props, lesson.record_light(&props.values));
        }
        let is_behind = self.requested.as_ref() != Some(&props.values);
        if props.attention != Attention::Far && is_behind && !self.is_recording {
            self.requested = Some(props.values.clone());
            self.is_recording = true;
            self.solver.start(Job::Lesson(lesson.route.into(), props.values.clone()));
        }
    }

    fn take(&mut self, props: &FigureProps, recording: Result<Recording, Error>) {
        self.is_recording = false;
        let recording = match recording {
            Ok(recording) => recording,
            Err(error) => return self.error = Some(error),
        };
        let values = self.requested.clone().unwrap_or_default();
        let story = Shared(props.figure.lesson.tell(recording, &values));
        // A reader who is looking at the result wants the new result.
        self.moved_to = self.is_at_end(props).then_some(LAST_STEP);
        let step = self.moved_to.unwrap_or(props.figure.link.step);
        self.shown = Some((story, Rc::new(Link { values, step, ..props.figure.link.clone() })));
        self.error = None;
    }

    fn is_at_end(&self, props: &FigureProps) -> bool {
        let (Some((story, _)), Some(step)) = (&self.shown, self.moved_to) else { return false };
        step >= props.figure.link.to.unwrap_or(LAST_STEP).min(story.steps() - 1)
    }

    fn player(&self, context: &Context<Self>) -> Html {
        let figure = &context.props().figure;
        let Some((story, link)) = &self.shown else {
            let words = self.error.is_none().then_some("This figure is still loading.");
            return html! { <div class="placeholder hint">{ words }</div> };
        };
        html! {
            <Player
                lesson={figure.lesson}
                story={story.clone()}
                link={link.clone()}
                presentation={if figure.shows_pseudocode { Presentation::FigureWithCode } else { Presentation::Figure }}
                on_move={context.link().callback(Message::Moved)}
                on_edit={context.link().callback(Message::Edit)}
            />
        }
    }

    fn fields(&self, props: &FigureProps) -> Html {
        let field = |&field: &&'static Field| {
            let id = format!("figure-{}-{}", props.number, field.name);
            let on_edit = props.on_edit.reform(|text| Values::from_iter([(field.name.to_owned(), text)]));
            control(id.into(), field, props.values.get(field.name), false, on_edit)
        };
        let editable = &props.figure.editable;
        html! { if !editable.is_empty() { <div class="inputs">{ for editable.iter().map(field) }</div> } }
    }

    /// The same input, mode and step in the full player.
    fn player_address(&self, props: &FigureProps) -> Option<String> {
        let link = &props.figure.link;
        let step = self.moved_to.unwrap_or(link.step.max(link.from.unwrap_or(0)));
        Link { values: props.values.clone(), step, from: None, to: None, ..link.clone() }.to_hash()
    }
}

impl Component for LiveFigure {
    type Message = Message;
    type Properties = FigureProps;

    fn create(context: &Context<Self>) -> Self {
        let solver = Solver::new(context.link().callback(Message::Report));
        Self { shown: None, moved_to: None, requested: None, is_recording: false, error: None, solver }
    }

    fn changed(&mut self, context: &Context<Self>, _: &FigureProps) -> bool {
        self.catch_up(context.props());
        true
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let props = context.props();
        match message {
            Message::Report(Report::Progress(_)) => return false,
            Message::Report(report) => match report.into_result() {
                Ok(Output::Lesson(recording)) => self.take(props, Ok(recording)),
                Ok(_) => return false,
                Err(error) => self.take(props, Err(error)),
            },
            Message::Moved(link) => self.moved_to = Some(link.step),
            Message::Edit(edit) => {
                self.moved_to = Some(LAST_STEP);
                props.on_edit.emit(edit.fields.into_iter().map(|(name, text)| (name.to_owned(), text)).collect());
            }
        }
        self.catch_up(props);
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let props = context.props();
        let height = match props.figure.height {
            Height::Short => "short",
            Height::Medium => "medium",
            Height::Tall => "tall",
        };
        let fault = self.error.as_ref().map(|error| fault_in_words(props.figure.lesson.fields, error));
        html! {
            <figure class={height} aria-busy={self.is_recording.to_string()}>
                <div class={self.error.is_some().then_some("outdated")}>{ self.player(context) }</div>
                { self.fields(props) }
                <p class="problem" role="alert">{ fault }</p>
                <figcaption>
                    <b>{ format!("Figure {}. ", props.number) }</b>
                    { props.caption.clone() }
                    { " " }
                    <a href={self.player_address(props)}>{ "Open in the player" }</a>
                </figcaption>
            </figure>
        }
    }
}
