//! The worker's end: takes jobs and runs them, one at a time.

use wasm_bindgen::{JsCast, JsValue, closure::Closure};
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

use super::{BUILD, Job, Output, Reply, encode};
use crate::{Error, Request, lesson::Trace};

/// Starts the worker.
pub fn run() {
    console_error_panic_hook::set_once();
    let on_message = Closure::<dyn Fn(MessageEvent) -> Result<(), JsValue>>::new(|event: MessageEvent| {
        let job = serde_wasm_bindgen::from_value(event.data())?;
        post(&work(job).map_or_else(Reply::Refused, Reply::Done))
    });
    scope().set_onmessage(Some(on_message.into_js_value().unchecked_ref()));
    post(&Reply::Ready { build: BUILD.into() }).unwrap_or_else(|error| wasm_bindgen::throw_val(error));
}

fn work(job: Job) -> Result<Output, Error> {
    match job {
        Job::Lesson(json) => Trace::record(&Request::from_json(&json)?).map(Output::Lesson),
    }
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

fn post(reply: &Reply) -> Result<(), JsValue> {
    scope().post_message(&encode(reply)?)
}
