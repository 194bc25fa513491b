//! The npm package that `wasm-pack build` makes: the solvers without the site.

use js_sys::JSON;
use wasm_bindgen::prelude::*;

use crate::Request;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = include_str!("types.d.ts");

/// Solves a request, on the calling thread. Throws an `Error` that names the cause of bad input.
#[wasm_bindgen(skip_typescript)]
pub fn solve(request: &JsValue) -> Result<JsValue, JsValue> {
    let json = JSON::stringify(request)?.as_string().unwrap_or_default();
    let solution = Request::from_json(&json).and_then(|request| crate::solve(&request)).map_err(JsError::from)?;
    JSON::parse(&solution.to_json())
}
