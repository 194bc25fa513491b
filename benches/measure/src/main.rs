//! Times one task. `benches/run.js` drives it, natively and in the browser.

mod kernels;
mod master;

use evenkeel_model::{Error, Request, deadline::timed};
use evenkeel_solver::exact::technique::Technique;
use serde::Deserialize;
use serde_json::{Value, json, value::RawValue};

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Task<'a> {
    /// From the request's text to its checked solution.
    #[serde(borrow)]
    Solve(&'a RawValue),
    /// The same without these techniques.
    Without(Vec<Technique>, #[serde(borrow)] &'a RawValue),
    /// One algorithm on this many numbers.
    Kernel(String, usize),
    /// The numbers that a kernel gets, so that another library can be timed on the same input.
    Numbers(usize),
    /// Column generation for these weights and this capacity, with each LP solver.
    Master(Vec<u64>, u64),
}

/// Takes a task and gives its figures, both as JSON.
#[cfg_attr(target_arch = "wasm32", wasm_bindgen::prelude::wasm_bindgen)]
pub fn measure(task: &str) -> String {
    run(task).unwrap_or_else(|error| json!({"error": error.to_string()})).to_string()
}

/// Natively the task comes on standard input. In a browser, the page calls [`measure`].
fn main() -> std::io::Result<()> {
    if cfg!(not(target_arch = "wasm32")) {
        println!("{}", measure(&std::io::read_to_string(std::io::stdin())?));
    }
    Ok(())
}

fn run(task: &str) -> Result<Value, Box<dyn std::error::Error>> {
    match serde_json::from_str(task)? {
        Task::Kernel(name, count) => Ok(kernels::time(&name, count)?),
        Task::Numbers(count) => Ok(json!(kernels::numbers(count))),
        Task::Master(weights, capacity) => Ok(master::compare(&weights, capacity)),
        Task::Solve(request) => Ok(solve(request)?),
        Task::Without(techniques, request) => Ok(Technique::without(&techniques, || solve(request))?),
    }
}

fn solve(request: &RawValue) -> Result<Value, Error> {
    let (solution, ms) = timed(|| evenkeel_solver::solve(&Request::from_json(request.get())?));
    Ok(json!({"ms": ms, "solution": solution?}))
}
