//! What the window shows, for pages that load their pictures as they come into view.

use gloo::utils::{document, window};
use wasm_bindgen::JsCast;
use web_sys::Element;

/// A picture starts loading this far before it scrolls into view, so that it is drawn by then.
const HEAD_START_PX: f64 = 200.0;

pub fn all(selector: &str) -> impl Iterator<Item = Element> {
    let found = document().query_selector_all(selector).ok();
    (0..).map_while(move |index| found.as_ref()?.get(index)?.dyn_into().ok())
}

pub fn window_height() -> f64 {
    window().inner_height().ok().and_then(|height| height.as_f64()).unwrap_or_default()
}

/// The indices, among the elements that match the selector, of those in or near the window.
pub fn near_window(selector: &str) -> Vec<usize> {
    let is_near = |element: &Element| {
        let bounds = element.get_bounding_client_rect();
        bounds.bottom() > -HEAD_START_PX && bounds.top() < window_height() + HEAD_START_PX
    };
    all(selector).enumerate().filter(|(_, element)| is_near(element)).map(|(index, _)| index).collect()
}
