//! What the workers send back: each better answer, and the files to save.

use std::rc::Rc;

use evenkeel_import::{export::BYTE_ORDER_MARK, read::Preview};
use evenkeel_jobs::list::{lineup::Lineup, picture::Sample, plan::Format, summary::Summary};
use js_sys::{Array, Uint8Array};
use wasm_bindgen::{JsCast, JsValue};
use yew::prelude::*;

use super::{Message, SolvePage};
use crate::{
    components::status::Status,
    dom::{copy_text, save_text},
    worker::{Job, Output, Report},
};

/// The best answer so far. The page keeps all of it, since Stop ends the worker.
pub struct Answer {
    pub summary: Rc<Summary>,
    /// The solution's JSON and its loads. They can be megabytes, so they are copied out of JavaScript only to be saved.
    whole: Array,
    /// The teams, if the visitor has changed them.
    pub moved: Option<Lineup>,
}

impl Answer {
    pub fn json(&self) -> String {
        self.whole.get(0).as_string().unwrap_or_default()
    }

    fn loads(&self) -> Vec<u8> {
        match &self.moved {
            Some(lineup) => postcard::to_allocvec(&lineup.loads()).unwrap_or_default(),
            None => self.whole.get(1).unchecked_into::<Uint8Array>().to_vec(),
        }
    }
}

impl SolvePage {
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
        self.history.extend(summary.figures.map(|figures| Sample { seconds, figures }));
        let same_teams = self.answer.take().filter(|earlier| earlier.summary.lineup == summary.lineup);
        let moved = same_teams.and_then(|earlier| earlier.moved);
        self.answer = Some(Answer { summary: Rc::new(summary), whole: whole.unchecked_into(), moved });
        self.error = None;
    }

    /// Corrections are written into the list itself, so that its text always shows what is being solved.
    fn take_reading(&mut self, mut reading: Preview) {
        let corrected = std::mem::take(&mut reading.values);
        if !corrected.is_empty() {
            self.import(&corrected);
            self.persistence.keep(&self.link);
        }
        self.reading = reading;
    }

    pub(super) fn on_report(&mut self, report: Report) {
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

    pub(super) fn start_export(&mut self, export: Format) {
        let Some(answer) = &self.answer else { return };
        self.export = export;
        self.said = "Preparing…";
        let values = self.link.values.clone();
        self.exporter.start(Job::Export { values, loads: answer.loads().into(), format: export });
    }

    pub(super) fn finish_export(&mut self, context: &Context<Self>, report: Report) {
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
