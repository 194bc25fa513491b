//! The messages between the page and its Web Worker.

#[cfg(feature = "app")]
pub mod client;
#[cfg(feature = "worker")]
pub mod serve;

use serde::{Deserialize, Serialize};
use wasm_bindgen::JsValue;

use crate::{lesson::Trace, model::error::Error};

const BUILD: &str = env!("EVENKEEL_BUILD");

#[derive(Serialize, Deserialize)]
pub enum Job {
    /// Record the run of this JSON request.
    Lesson(String),
}

#[derive(Serialize, Deserialize)]
pub enum Output {
    Lesson(Trace),
}

#[derive(Serialize, Deserialize)]
enum Reply {
    /// Anything posted to the worker before this would be lost.
    Ready {
        build: String,
    },
    Done(Output),
    Refused(Error),
}

fn encode(message: &impl Serialize) -> Result<JsValue, JsValue> {
    // Weights may be above 2^53.
    Ok(message.serialize(&serde_wasm_bindgen::Serializer::new().serialize_large_number_types_as_bigints(true))?)
}
