//! Keeps the address bar in step with the page.

use gloo::{
    timers::callback::Timeout,
    utils::{history, window},
};
use wasm_bindgen::JsValue;

use crate::formats::link::Link;

/// Safari refuses more than 100 changes of address in 30 seconds.
const BURST: f64 = 40.0;
const MS_PER_WRITE: f64 = 600.0;

pub fn current_hash() -> String {
    window().location().hash().unwrap_or_default()
}

/// Writes at once while it may, and otherwise a moment later.
#[derive(Default)]
pub struct AddressBar {
    /// When the writes so far will have been paid for.
    clear_at: f64,
    delayed: Option<Timeout>,
}

impl AddressBar {
    /// False when the link is too long, and the bar shows only its route.
    pub fn show_link(&mut self, link: &Link) -> bool {
        let hash = link.to_hash();
        let fits = hash.is_some();
        self.show(hash.unwrap_or_else(|| format!("#/{}", link.route)));
        fits
    }

    fn show(&mut self, hash: String) {
        let now = js_sys::Date::now();
        let write = move || _ = history().replace_state_with_url(&JsValue::NULL, "", Some(&hash));
        if self.clear_at - now < BURST * MS_PER_WRITE {
            (self.clear_at, self.delayed) = (self.clear_at.max(now) + MS_PER_WRITE, None);
            write();
        } else {
            self.delayed = Some(Timeout::new(MS_PER_WRITE as u32, write));
        }
    }
}
