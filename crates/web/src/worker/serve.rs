//! The worker's end: takes jobs and runs them, one at a time.

use wasm_bindgen::{JsCast, JsValue, closure::Closure};
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

use super::{Ready, Reply, decode, encode, jobs};

pub fn serve() {
    let on_message = Closure::<dyn Fn(MessageEvent) -> Result<(), JsValue>>::new(|event: MessageEvent| {
        let (job, _) = decode(&event.data())?;
        js_sys::futures::spawn_local(async {
            let reply = jobs::run(job).await.map_or_else(Reply::Refused, Reply::Done);
            post(reply).unwrap_or_else(|error| wasm_bindgen::throw_val(error));
        });
        Ok(())
    });
    scope().set_onmessage(Some(on_message.into_js_value().unchecked_ref()));
    let ready = serde_wasm_bindgen::to_value(&Ready::of_this_build()).map_err(JsValue::from);
    if let Err(error) = ready.and_then(|ready| scope().post_message(&ready)) {
        wasm_bindgen::throw_val(error);
    }
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

pub(super) fn post(mut reply: Reply) -> Result<(), JsValue> {
    let attachment = reply.attachment().map(std::mem::take).unwrap_or_default();
    let (message, buffers) = encode(&reply, &attachment)?;
    scope().post_message_with_transfer(&message, &buffers)
}
