//! The worker's end: takes jobs and runs them, one at a time.

use evenkeel_course::{Lesson, contents::Entry, lazy::NotFetched};
use evenkeel_model::error::Error;
use wasm_bindgen::{JsCast, JsValue, closure::Closure};
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

use super::{BUILD, Job, Output, Ready, Reply, decode, encode};

/// Only what `work` calls is linked into a program.
pub fn serve(work: fn(Job) -> Result<Output, Error>) {
    console_error_panic_hook::set_once();
    let on_message = Closure::<dyn Fn(MessageEvent) -> Result<(), JsValue>>::new(move |event: MessageEvent| {
        let (job, _) = decode(&event.data())?;
        let answer = move |job| post(work(job).map_or_else(Reply::Refused, Reply::Done));
        let Some(entry) = unfetched_lesson(&job) else { return answer(job) };
        js_sys::futures::spawn_local(async move {
            let posted = match entry.fetch().await {
                Ok(_) => answer(job),
                Err(_) => post(Reply::Refused(Error::new(NotFetched::WORDS.trim_end_matches('.')))),
            };
            posted.unwrap_or_else(|error| wasm_bindgen::throw_val(error));
        });
        Ok(())
    });
    scope().set_onmessage(Some(on_message.into_js_value().unchecked_ref()));
    let ready = serde_wasm_bindgen::to_value(&Ready { build: BUILD.into() }).map_err(JsValue::from);
    if let Err(error) = ready.and_then(|ready| scope().post_message(&ready)) {
        wasm_bindgen::throw_val(error);
    }
}

fn unfetched_lesson(job: &Job) -> Option<&'static Entry> {
    match job {
        Job::Lesson(route, _) if lesson_at(route).is_err() => Entry::at(route),
        _ => None,
    }
}

pub fn lesson_work(job: Job) -> Result<Output, Error> {
    match job {
        Job::Lesson(route, values) => lesson_at(&route)?.record_light(&values).map(Output::Lesson),
        _ => Err(Error::new("this job needs the fast worker")),
    }
}

pub fn lesson_at(route: &str) -> Result<&'static Lesson, Error> {
    evenkeel_course::at(route).ok_or_else(|| Error::new("there is no such lesson"))
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

pub(super) fn post(mut reply: Reply) -> Result<(), JsValue> {
    let attachment = reply.attachment().map(std::mem::take).unwrap_or_default();
    let (message, buffers) = encode(&reply, &attachment)?;
    scope().post_message_with_transfer(&message, &buffers)
}
