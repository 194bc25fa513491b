//! The figure that opens the home page: the folding lesson's own player, running on numbers that the visitor may change.

use std::rc::Rc;

use evenkeel_course::{Lesson, contents::Entry};
use evenkeel_import::{link::Link, route::Route, values::Values};
use yew::prelude::*;

use crate::{
    components::{
        inputs::fault_in_words,
        markup::{button, captioned},
        player::{Player, Presentation, SharedStory},
        shared::Shared,
    },
    dom::value_of,
    worker::{Job, Output, Report, Solver},
};

const ROUTE: &str = "folding";
/// Two tuples, so that the whole run is one fold.
const GROUPS: usize = 5;
const COUNT: usize = 2 * GROUPS;
const FIRST_NUMBERS: [u64; COUNT] = [10, 30, 5, 23, 17, 27, 3, 20, 13, 16];
const LARGEST: u64 = 30;

pub enum Message {
    Fetched(&'static Lesson),
    Set(usize, u64),
    Shuffle,
    Report(Report),
}

pub struct Teaser {
    lesson: Option<&'static Lesson>,
    numbers: [u64; COUNT],
    /// The input that the worker has.
    recording: Option<Values>,
    shown: Option<(SharedStory, Rc<Link>)>,
    fault: Option<String>,
    solver: Solver,
}

impl Teaser {
    fn values(&self) -> Values {
        let weights = evenkeel_scene::words::joined(&self.numbers, "+");
        Values::parse(&format!("weights={weights}&k={GROUPS}&show=bldm"))
    }

    /// One recording at a time: to interrupt one, as a slider would at each stop, costs a new worker.
    fn catch_up(&mut self) {
        let values = self.values();
        let is_shown = self.shown.as_ref().is_some_and(|(_, link)| link.values == values);
        if self.lesson.is_some() && self.recording.is_none() && !is_shown {
            self.recording = Some(values.clone());
            self.solver.start(Job::Lesson(ROUTE.into(), values));
        }
    }

    fn slider(&self, context: &Context<Self>, place: usize) -> Html {
        let number = self.numbers[place];
        let set = move |event: InputEvent| Message::Set(place, value_of(&event).parse().unwrap_or(number));
        let input = html! {
            <input
                type="range"
                min="1"
                max={LARGEST.to_string()}
                value={number.to_string()}
                aria-label={format!("Number {}", place + 1)}
                oninput={context.link().callback(set)}
            />
        };
        captioned("fader", &number.to_string(), input)
    }
}

impl Component for Teaser {
    type Message = Message;
    type Properties = ();

    fn create(context: &Context<Self>) -> Self {
        // If it cannot be fetched, the page works without it.
        context.link().send_future_batch(async { Entry::at(ROUTE)?.fetch().await.ok().map(Message::Fetched) });
        let solver = Solver::new(context.link().callback(Message::Report));
        Self { lesson: None, numbers: FIRST_NUMBERS, recording: None, shown: None, fault: None, solver }
    }

    fn update(&mut self, _: &Context<Self>, message: Message) -> bool {
        match message {
            Message::Fetched(lesson) => self.lesson = Some(lesson),
            Message::Set(place, number) => self.numbers[place] = number,
            Message::Shuffle => {
                let mut rng = fastrand::Rng::with_seed(js_sys::Date::now() as u64);
                self.numbers.fill_with(|| rng.u64(1..=LARGEST));
            }
            Message::Report(Report::Progress(_)) => return false,
            Message::Report(report) => match (report.into_result(), self.lesson, self.recording.take()) {
                (Ok(Output::Lesson(recording)), Some(lesson), Some(values)) => {
                    let story = Shared(lesson.tell(recording, &values));
                    self.shown = Some((story, Rc::new(Link::new(Route::parse(ROUTE), values))));
                    self.fault = None;
                }
                (result, ..) => {
                    self.fault = result.err().map(|error| fault_in_words(&[], &error));
                    return true;
                }
            },
        }
        self.catch_up();
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        html! {
            <>
                if let (Some(lesson), Some((story, link))) = (self.lesson, self.shown.clone()) {
                    <Player {lesson} {story} {link} presentation={Presentation::Teaser} />
                } else {
                    <div class="player compact waiting" />
                }
                <div class="faders">
                    { for (0..COUNT).map(|place| self.slider(context, place)) }
                    { button("Shuffle", context.link().callback(|_| Message::Shuffle)) }
                </div>
                <p class="problem" role="alert">{ self.fault.clone() }</p>
            </>
        }
    }
}
