//! Load-balancing and bin-packing solvers, and the site that animates them.
//!
//! ```
//! use evenkeel::{Request, Status, solve};
//!
//! let request = Request::from_json(r#"{"problem": "partition", "weights": [1, 2, 3, 10], "k": 2}"#)?;
//! let solution = solve(&request)?;
//! assert_eq!(solution.status(), Status::Optimal);
//! println!("{}", solution.to_json());
//! # Ok::<(), evenkeel::Error>(())
//! ```
//!
//! `docs/requests.md` describes the JSON, and `docs/architecture.md` how the modules below fit together.

// Only the two halves of the site and the command line together use everything.
#![cfg_attr(not(all(feature = "app", feature = "worker", not(target_arch = "wasm32"))), allow(dead_code))]
#![warn(missing_docs)]

#[cfg(feature = "bench")]
mod bench;
mod carousel;
mod check;
#[cfg(not(target_arch = "wasm32"))]
mod cli;
mod formats;
mod fractional;
#[cfg(test)]
mod fuzz;
mod lab;
mod lesson;
mod model;
#[cfg(all(target_arch = "wasm32", not(feature = "browser"), not(feature = "bench")))]
mod npm;
mod packing;
mod partition;
mod practice;
#[cfg(feature = "app")]
mod ui;
mod workbench;
#[cfg(feature = "browser")]
mod worker;

#[cfg(feature = "bench")]
#[doc(hidden)]
pub use bench::measure;
#[cfg(not(target_arch = "wasm32"))]
#[doc(hidden)]
pub use cli::run as run_command_line;
use model::{deadline::Deadline, request::Problem};
pub use model::{
    error::Error,
    request::Request,
    solution::{Solution, Status},
};
#[cfg(feature = "app")]
#[doc(hidden)]
pub use ui::run as run_app;
#[cfg(feature = "worker")]
#[doc(hidden)]
pub use worker::jobs::run as run_worker;

/// Solves a request. Every answer has passed a checker that shares no code with the solvers.
///
/// # Errors
/// When the request is past a limit, such as a subset-sum table that would not fit in memory.
pub fn solve(request: &Request) -> Result<Solution, Error> {
    solve_watched(request, &mut |_| true)
}

/// Building and checking an answer takes up to this long for each item, and must fit within the time limit too.
const FINISHING_MS_PER_ITEM: f64 = 0.000_16;

fn solve_watched(request: &Request, watcher: model::solution::Watcher) -> Result<Solution, Error> {
    let deadline =
        |items: usize| Deadline::after_ms(request.time_limit_ms).earlier(FINISHING_MS_PER_ITEM * items as f64);
    let solution = match &request.problem {
        Problem::Partition(problem) => partition::solve(problem, request, deadline(problem.weights.len()), watcher),
        Problem::Pack(problem) => packing::solve(problem, request.seed, deadline(problem.weights.len()), watcher),
        Problem::Fractional(problem) => fractional::solve(problem, request.seed, deadline(problem.weights.len())),
        Problem::Carousel(problem) => carousel::solve(problem, request.seed, deadline(problem.flights.len())),
    }?;
    check::passed(request, solution)
}

/// The request's integer program in the LP file format, for `pack` and `fractional`.
///
/// # Errors
/// For any other problem, and for a model that is too large.
pub fn lp_model(request: &Request) -> Result<String, Error> {
    formats::lp::model(request)
}
