//! For people who came with a job. The worker reads the items, solves, and reports small summaries as it improves.

mod form;
mod result;
mod rules;
mod sheet;
mod teams;
mod trades;

use std::rc::Rc;

use evenkeel_import::{
    export::BYTE_ORDER_MARK,
    form::Form,
    grid::Grid,
    link::Link,
    read::{Correction, Preview},
    values::Values,
};
use evenkeel_jobs::list::{
    lineup::Lineup, picture::Standing, plan::Format, settings::Goal, summary::Summary, teams::EARLIER_SPLITS,
    trade::Trade,
};
use evenkeel_model::error::Error;
use gloo::timers::callback::Timeout;
use js_sys::{Array, Uint8Array};
use trades::Example;
use wasm_bindgen::{JsCast, JsValue};
use yew::prelude::*;

use crate::{
    components::{grid_editor::Edit, status::Status, understood::Reply},
    dom::{copy_text, save_text},
    persistence::Persistence,
    worker::{
        Job, Output,
        client::{Report, Solver},
        team::Team,
    },
};

const TYPING_PAUSE_MS: u32 = 250;
/// How the names of the fields that answer the reader's questions begin.
const ANSWERS: &str = "read.";
const JSON_IS_AS_FOUND: &str = "The JSON holds the solver's split and its proof. Save CSV to keep your moves.";

#[derive(Properties, PartialEq)]
pub struct SolveProps {
    pub link: Rc<Link>,
}

pub enum Message {
    Edit(&'static str, String),
    /// With the prefix of the grid's fields.
    EditGrid(&'static str, Edit),
    Trade(Trade),
    AnotherSplit,
    Move(Lineup),
    Reply(Reply),
    Example(&'static Example),
    Import(Values),
    Run,
    Stop,
    Report(Report),
    SaveJson,
    Export(Format),
    Exported(Report),
    Said(&'static str),
}

/// The best answer so far. The page keeps all of it, since Stop ends the worker.
struct Answer {
    summary: Rc<Summary>,
    /// Left as JavaScript has it until it is wanted.
    whole: Array,
    /// The teams, if the visitor has changed them.
    moved: Option<Lineup>,
}

impl Answer {
    fn json(&self) -> String {
        self.whole.get(0).as_string().unwrap_or_default()
    }

    fn loads(&self) -> Vec<u8> {
        match &self.moved {
            Some(lineup) => postcard::to_allocvec(&lineup.loads()).unwrap_or_default(),
            None => self.whole.get(1).unchecked_into::<Uint8Array>().to_vec(),
        }
    }
}

pub struct SolvePage {
    link: Rc<Link>,
    status: Status,
    error: Option<Error>,
    reading: Preview,
    answer: Option<Answer>,
    history: Vec<Standing>,
    started_ms: f64,
    export: Format,
    said: &'static str,
    solver: Team,
    /// A worker of its own, so that saving does not end a search.
    exporter: Solver,
    typing: Option<Timeout>,
    persistence: Persistence,
}

fn is_correction(field: &str) -> bool {
    field.strip_prefix(ANSWERS).and_then(Correction::named).is_some()
}

impl SolvePage {
    fn values_mut(&mut self) -> &mut Values {
        &mut Rc::make_mut(&mut self.link).values
    }

    /// The fields, for a change that makes it another job, of which earlier splits say nothing.
    fn changed_job(&mut self) -> &mut Values {
        let values = self.values_mut();
        values.take(EARLIER_SPLITS);
        values
    }

    fn chosen_trade(&self) -> Option<Trade> {
        self.link.values.optional(Trade::FIELD).ok().flatten()
    }

    fn trade(&self) -> Trade {
        self.chosen_trade().unwrap_or(Trade::Any)
    }

    /// The visitor's own list stays.
    fn take_up(&mut self, trade: Trade) {
        if Some(trade) == self.chosen_trade() {
            return;
        }
        self.answer = None;
        let values = self.changed_job();
        if let Some(example) = Example::in_place_of(values, trade) {
            *values = example.values();
            return;
        }
        values.set(Trade::FIELD, trade.name().into());
        if trade != Trade::Any {
            values.set("goal", Goal::usual_in(trade).name().into());
            values.set("equal_counts", (trade == Trade::Teams).to_string());
        }
    }

    fn ask_for_another_split(&mut self) {
        let Some(lineup) = self.answer.as_ref().and_then(|answer| answer.summary.lineup.as_ref()) else { return };
        let splits = format!("{}{}", self.link.values.get(EARLIER_SPLITS), lineup.as_earlier_split());
        self.values_mut().set(EARLIER_SPLITS, splits);
    }

    fn moved(&self) -> Option<&Lineup> {
        self.answer.as_ref()?.moved.as_ref()
    }

    fn is_busy(&self) -> bool {
        self.typing.is_some() || self.status == Status::Working
    }

    fn run_after(&mut self, context: &Context<Self>, milliseconds: u32) {
        self.solver.stop();
        self.persistence.keep(&self.link);
        let link = context.link().clone();
        self.typing = Some(Timeout::new(milliseconds, move || link.send_message(Message::Run)));
    }

    fn run(&mut self) {
        self.solver.start(self.link.values.clone());
        self.typing = None;
        self.status = Status::Working;
        self.history.clear();
        self.started_ms = js_sys::Date::now();
        self.said = "";
    }

    fn edit(&mut self, name: &str, value: String) {
        let values = self.changed_job();
        if name == "items" {
            // Answers about how to read one list say nothing of another, which begins differently.
            let is_another = value.lines().next() != values.get("items").lines().next();
            values.retain(|own| !(is_correction(own) || (is_another && own.starts_with(ANSWERS))));
        }
        values.set(name, value);
    }

    fn reply(&mut self, reply: Reply) {
        match reply {
            Reply::Answer(question, answer) => {
                self.reading.show_answer(question, &answer);
                let values = self.changed_job();
                values.retain(|own| own.strip_prefix(ANSWERS).is_none_or(|name| question.leaves_standing(name)));
                values.set(&question.field(), answer);
            }
            Reply::Correct(correction, text) => self.values_mut().set(&format!("{ANSWERS}{}", correction.name()), text),
        }
    }

    /// Takes a list with the answers that go with it, and any settings.
    fn import(&mut self, imported: &Values) {
        let values = self.changed_job();
        let has_boxes = !imported.get("boxes.capacity").is_empty();
        let is_stock = |own: &str| own.starts_with("boxes.") || own.starts_with("offcuts.");
        values.retain(|own| !(own.starts_with(ANSWERS) || (has_boxes && is_stock(own))));
        for (name, value) in imported.iter() {
            values.set(name, value.into());
        }
        // A file that brings its own goal is not of whichever trade was chosen before.
        if !imported.get("goal").is_empty() && imported.get(Trade::FIELD).is_empty() {
            values.take(Trade::FIELD);
        }
    }

    fn take(&mut self, output: Output) {
        match output {
            Output::Solved { summary, whole, reading, .. } => {
                self.take_answer(*summary, whole);
                self.take_reading(reading);
            }
            Output::Unsolved { error, reading } => {
                self.error = Some(error);
                self.take_reading(reading);
            }
            _ => {}
        }
    }

    fn take_answer(&mut self, summary: Summary, whole: JsValue) {
        let seconds = (js_sys::Date::now() - self.started_ms) / 1000.0;
        self.history.extend(summary.figures.map(|figures| Standing { seconds, figures }));
        let same_teams = self.answer.take().filter(|earlier| earlier.summary.lineup == summary.lineup);
        let moved = same_teams.and_then(|earlier| earlier.moved);
        self.answer = Some(Answer { summary: Rc::new(summary), whole: whole.unchecked_into(), moved });
        self.error = None;
    }

    /// Corrections are written into the list itself, so that what is typed there stays the whole truth.
    fn take_reading(&mut self, mut reading: Preview) {
        let corrected = std::mem::take(&mut reading.values);
        if !corrected.is_empty() {
            self.import(&corrected);
            self.persistence.keep(&self.link);
        }
        self.reading = reading;
    }

    fn hear(&mut self, report: Report) {
        match report {
            Report::Progress(output) => self.take(*output),
            Report::Done(output) => {
                self.take(*output);
                self.status = Status::Idle;
            }
            Report::Refused(error) => {
                self.error = Some(error);
                self.status = Status::Idle;
            }
            Report::Crashed(message) => self.status = Status::Crashed(message),
        }
    }

    fn start_export(&mut self, export: Format) {
        let Some(answer) = &self.answer else { return };
        self.export = export;
        self.said = "Preparing…";
        self.exporter.start(Job::Export {
            values: self.link.values.clone(),
            loads: answer.loads().into(),
            format: export,
        });
    }

    fn finish_export(&mut self, context: &Context<Self>, report: Report) {
        self.said = "That did not work. Please try again.";
        let Report::Done(output) = report else { return };
        let Output::Text(text) = *output else { return };
        match self.export {
            Format::Csv => {
                save_text("evenkeel.csv", "text/csv", &format!("{BYTE_ORDER_MARK}{text}"));
                self.said = "Saved.";
            }
            Format::Tabs | Format::Names { .. } => {
                self.said = "";
                copy_text(&text, context.link().callback(Message::Said));
            }
        }
    }
}

impl Component for SolvePage {
    type Message = Message;
    type Properties = SolveProps;

    fn create(context: &Context<Self>) -> Self {
        let mut link = context.props().link.clone();
        if link.values.is_empty() {
            Rc::make_mut(&mut link).values = Example::before_a_choice();
        }
        context.link().send_message(Message::Run);
        Self {
            persistence: Persistence::new(&link),
            link,
            status: Status::Working,
            error: None,
            reading: Preview::default(),
            answer: None,
            history: Vec::new(),
            started_ms: 0.0,
            export: Format::Csv,
            said: "",
            solver: Team::new(context.link().callback(Message::Report)),
            exporter: Solver::new(context.link().callback(Message::Exported)),
            typing: None,
        }
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        match message {
            Message::Edit(name, value) => {
                self.edit(name, value);
                self.run_after(context, TYPING_PAUSE_MS);
            }
            Message::EditGrid(prefix, edit) => {
                let values = self.changed_job();
                let mut grid = Grid::load(prefix, values);
                edit.apply(&mut grid);
                grid.store(prefix, values);
                self.run_after(context, TYPING_PAUSE_MS);
            }
            Message::Trade(trade) => {
                self.take_up(trade);
                self.run_after(context, 0);
            }
            Message::AnotherSplit => {
                self.ask_for_another_split();
                self.run_after(context, 0);
            }
            Message::Move(lineup) => {
                if let Some(answer) = &mut self.answer {
                    answer.moved = Some(lineup).filter(|lineup| Some(lineup) != answer.summary.lineup.as_ref());
                }
                self.said = "";
            }
            Message::Reply(reply) => {
                self.reply(reply);
                self.run_after(context, 0);
            }
            Message::Example(example) => {
                *self.values_mut() = example.values();
                self.answer = None;
                self.run_after(context, 0);
            }
            Message::Import(imported) => {
                self.import(&imported);
                self.run_after(context, 0);
            }
            Message::Run => self.run(),
            Message::Stop => {
                self.solver.stop();
                self.typing = None;
                self.status = Status::Stopped;
            }
            Message::Report(report) => self.hear(report),
            Message::SaveJson => {
                if let Some(answer) = &self.answer {
                    save_text("evenkeel-solution.json", "application/json", &answer.json());
                    self.said = if answer.moved.is_some() { JSON_IS_AS_FOUND } else { "" };
                }
            }
            Message::Export(export) => self.start_export(export),
            Message::Exported(report) => self.finish_export(context, report),
            Message::Said(words) => self.said = words,
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        html! {
            <>
                <div class="lede">
                    <h1>{ "Solve" }</h1>
                    <p>{ "Which job is it?" }</p>
                </div>
                { trades::chooser(context.link(), self.chosen_trade()) }
                <div class="workbench">{ self.form(context.link()) }{ self.result(context.link()) }</div>
            </>
        }
    }
}
