//! Times one task. `benches/run.js` drives it, natively and in the browser.

use serde::Deserialize;
use serde_json::{Value, json, value::RawValue};

use crate::{Request, model::deadline::timed};

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Task<'a> {
    /// From the request's text to its checked solution.
    #[serde(borrow)]
    Solve(&'a RawValue),
}

/// Takes a task and gives its figures, both as JSON.
pub fn measure(task: &str) -> String {
    run(task).unwrap_or_else(|error| json!({"error": error.to_string()})).to_string()
}

fn run(task: &str) -> Result<Value, Box<dyn std::error::Error>> {
    match serde_json::from_str(task)? {
        Task::Solve(request) => {
            let (solution, ms) = timed(|| crate::solve(&Request::from_json(request.get())?));
            Ok(json!({"ms": ms, "solution": solution?}))
        }
    }
}
