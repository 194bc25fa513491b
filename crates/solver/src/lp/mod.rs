//! The papers' integer programs in the LP file format. All names in the file are generated, so it contains no user
//! text.

mod file;
mod fractional;
mod pack;

use evenkeel_model::{Error, Problem, Request, problem::fractional::Objective};

/// The request's integer program in the LP file format, for `pack` and `fractional`.
///
/// # Errors
/// For any other problem, and for a model that is too large.
pub fn model(request: &Request) -> Result<String, Error> {
    match &request.problem {
        Problem::Pack(problem) => pack::model(problem),
        Problem::Fractional(problem) if problem.objective == Objective::Bins => fractional::model(problem),
        _ => Err(Error::at("problem", "there are LP models for pack, and for fractional with the fewest bins")),
    }
}
