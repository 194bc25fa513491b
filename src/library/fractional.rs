//! Packing objects that may be split, but only fairly: viewers of live streams on servers.

pub use evenkeel_model::solution::Share;
use evenkeel_model::{
    Answer, Error, Request,
    problem::{fractional as model, fractional::Splitting},
};

use super::{
    Amount, Solved, amount,
    choices::choices,
    draft::{Draft, RunSettings, running_methods},
};

/// Objects to split over the fewest bins. In each stage, a bin takes the same fraction of every object that it serves.
///
/// ```
/// use evenkeel::Fractional;
///
/// let packing = Fractional::new([8, 7, 6, 5, 4], 10).stages(2).solve()?;
/// for share in packing.shares() {
///     println!("bin {} takes {} of object {}", share.bin, share.fraction(), share.item);
/// }
/// # Ok::<(), evenkeel::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Fractional {
    problem: Draft<model::Fractional>,
    stages: Option<usize>,
    max_splits: Option<usize>,
    run: RunSettings,
}

impl Fractional {
    /// By default objects split freely (BFBP). The capacity may also be a quotient, such as `"31/3"`.
    pub fn new(weights: impl IntoIterator<Item: Amount>, capacity: impl Amount) -> Self {
        let capacity = amount::fraction("capacity", capacity);
        let problem = amount::weights(weights).and_then(|weights| Ok(model::Fractional::new(weights, capacity?)));
        Self { problem: Draft(problem), stages: None, max_splits: None, run: RunSettings::default() }
    }

    /// BMBP: in each of this many stages, an object goes to one bin.
    pub fn stages(self, stages: usize) -> Self {
        Self { stages: Some(stages), ..self }
    }

    /// k-BFBP: an object goes to at most this many bins. It cannot be combined with stages.
    pub fn max_splits(self, most: usize) -> Self {
        Self { max_splits: Some(most), ..self }
    }

    /// Asks whether this many bins suffice.
    pub fn bins(self, bins: usize) -> Self {
        self.edit(|problem| problem.bins = Some(bins))
    }

    /// What to make least. [`Stages`](Objective::Stages) needs [`bins`](Self::bins).
    pub fn objective(self, objective: Objective) -> Self {
        self.edit(|problem| problem.objective = objective.into_model())
    }

    /// The problem as a [`Request`], such as [`lp_model`](crate::lp_model) takes.
    ///
    /// # Errors
    /// Names the first mistake in it.
    pub fn request(self) -> Result<Request, Error> {
        let mut problem = self.problem.0?;
        problem.splitting = Splitting::of(self.stages, self.max_splits, problem.objective)?;
        self.run.request(problem)
    }

    running_methods!(model::Fractional);
}

impl Solved<Fractional> {
    /// Every part of every object.
    pub fn shares(&self) -> &[Share] {
        match self.answer() {
            Some(Answer::Fractional { shares }) => shares,
            _ => &[],
        }
    }
}

choices!(
    /// What to make least.
    Objective {
        /// The number of bins.
        Bins = "bins",
        /// The number of stages, for a given number of bins.
        Stages = "stages",
    }
);
