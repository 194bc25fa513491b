//! Load-balancing and bin-packing solvers, and the site that animates them.
//!
//! Numbers are exact. Every answer passes a checker that shares no logic with the solvers, and comes with a
//! [`bound`](Solution::bound) that nothing can beat. It is called [`Optimal`](Status::Optimal) only when the two meet.
//!
//! # The four problems
//!
//! A [`Partition`] shares numbers among groups:
//!
//! ```
//! use evenkeel::{Partition, Status};
//!
//! let skills = [87, 64, 71, 90, 55, 78];
//! let teams = Partition::new(skills, 2).equal_counts().solve()?;
//! assert_eq!(teams.status(), Status::Optimal);
//! for team in teams.groups() {
//!     let total: u32 = team.iter().map(|&player| skills[player]).sum();
//!     assert!((222..=223).contains(&total));
//! }
//! # Ok::<(), evenkeel::Error>(())
//! ```
//!
//! A [`Pack`] loads whole items into the fewest or the cheapest boxes:
//!
//! ```
//! use std::time::Duration;
//!
//! use evenkeel::Pack;
//!
//! let boards = Pack::new([1.2, 1.2, 0.8, 0.8, 0.8], 2.4).time_limit(Duration::from_secs(1)).solve()?;
//! assert_eq!(boards.groups().len(), 2);
//! println!("Proven best: {}.", boards.proof().unwrap());
//! # Ok::<(), evenkeel::Error>(())
//! ```
//!
//! A [`Fractional`] packing may split its objects, under a rule of fairness:
//!
//! ```
//! use evenkeel::Fractional;
//!
//! let servers = Fractional::new([8, 7, 6, 5, 4], 10).stages(2).solve()?;
//! assert_eq!(servers.value().unwrap().to_string(), "3");
//! assert!(servers.shares().iter().any(|share| share.fraction().to_string() == "10/11"));
//! # Ok::<(), evenkeel::Error>(())
//! ```
//!
//! A [`Carousel`] plan gives each flight a baggage belt, under an airport's rules:
//!
//! ```
//! use evenkeel::{Carousel, carousel::{Flight, Flights, Rule}};
//!
//! let flights = [Flight::new("CX880", "2026-01-09T06:10", 310), Flight::new("QF29", "2026-01-09T06:25", 240)];
//! let not_on_5 = Rule::never(Flights::all().airlines(["CX"]), ["5"]);
//! let plan = Carousel::new(["5", "6"], flights).rules([not_on_5]).solve()?;
//! assert_eq!(plan.assignment(), ["6", "5"]);
//! # Ok::<(), evenkeel::Error>(())
//! ```
//!
//! # JSON
//!
//! The command line and the npm package take the same problems as JSON, which `docs/requests.md` describes.
//!
//! ```
//! use evenkeel::{Request, solve};
//!
//! let request = Request::from_json(r#"{"problem": "partition", "weights": [1, 2, 3, 10], "k": 2}"#)?;
//! println!("{}", solve(&request)?.to_json());
//! # Ok::<(), evenkeel::Error>(())
//! ```
//!
//! # The source
//!
//! This package holds the released names. The algorithms are in the workspace's `crates/`, which
//! `docs/architecture.md` maps.

#![warn(missing_docs)]

#[cfg(not(target_arch = "wasm32"))]
mod cli;
mod library;
#[cfg(npm_package)]
mod npm;

#[cfg(not(target_arch = "wasm32"))]
#[doc(hidden)]
pub use cli::run as run_command_line;
pub use evenkeel_model::{
    error::Error,
    number::Number,
    problem::Request,
    solution::{Solution, Status},
};
pub use evenkeel_solver::{lp::model as lp_model, solve};
pub use library::{
    Amount, Solved,
    carousel::{self, Carousel},
    fractional::{self, Fractional},
    pack::{self, Pack},
    partition::{self, Partition},
};
