//! Giving each arriving flight a baggage carousel.

mod flight;
mod rule;

pub use evenkeel_model::solution::Violation;
use evenkeel_model::{
    Answer, DateTime, Error, Request, number::Number, problem::carousel as model, solution::Measures,
};
pub use flight::Flight;
pub use rule::{Flights, Rule};

use super::{
    Amount, Solved,
    choices::choices,
    draft::{Draft, RunSettings, entries, running_methods},
};

/// Flights to plan: with the fewest violations of the rules, and then the bags of each window as even as possible.
///
/// ```
/// use evenkeel::{Carousel, carousel::{Flight, Flights, Rule}};
///
/// let flights = [
///     Flight::new("EK380", "2026-01-09T06:10", 480).aircraft("A380"),
///     Flight::new("CX880", "2026-01-09T06:25", 310),
/// ];
/// let rules = [Rule::only(Flights::all().aircraft(["A380"]), ["10"])];
/// let plan = Carousel::new(["5", "10"], flights).rules(rules).solve()?;
/// assert_eq!(plan.assignment(), ["10", "5"]);
/// assert!(plan.violations().is_empty());
/// # Ok::<(), evenkeel::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Carousel {
    problem: Draft<model::Carousel>,
    run: RunSettings,
}

impl Carousel {
    /// Takes the carousels' names. By default there are no rules, and the method is [`Best`](Algorithm::Best).
    pub fn new(carousels: impl IntoIterator<Item: ToString>, flights: impl IntoIterator<Item = Flight>) -> Self {
        let flights = entries("flights", flights.into_iter().map(|Flight(Draft(flight))| flight));
        let problem = flights.map(|flights| model::Carousel::new(names(carousels), flights));
        Self { problem: Draft(problem), run: RunSettings::default() }
    }

    /// The rules, most important first.
    pub fn rules(self, rules: impl IntoIterator<Item = Rule>) -> Self {
        let rules = entries("rules", rules.into_iter().map(|Rule(rule)| rule));
        Self { problem: self.problem.edit_with(rules, |problem, rules| problem.rules = rules), ..self }
    }

    /// The method to use.
    pub fn algorithm(self, algorithm: Algorithm) -> Self {
        self.edit(|problem| problem.algorithm = algorithm.into_model())
    }

    /// The stretch of time within which bags are balanced. The default is 60.
    pub fn window_minutes(self, minutes: usize) -> Self {
        self.edit(|problem| problem.window_minutes = minutes)
    }

    /// How long a flight's bags stay on its carousel. The default is 30.
    pub fn dwell_minutes(self, minutes: usize) -> Self {
        self.edit(|problem| problem.dwell_minutes = minutes)
    }

    /// What to make least, once the violations are as few as can be. The default is [`Mae`](Objective::Mae).
    pub fn objective(self, objective: Objective) -> Self {
        self.edit(|problem| problem.objective = objective.into_model())
    }

    /// How long a flight holds its belt after its dwell time. It counts towards overlap. The default is 0.
    pub fn buffer_minutes(self, minutes: usize) -> Self {
        self.edit(|problem| problem.buffer_minutes = minutes)
    }

    /// The most MAE that the plan may have.
    pub fn max_mae(self, most: impl Amount) -> Self {
        let most = model::mae_limit(&most.to_string()).map_err(|why| Error::at("max_mae", why));
        Self { problem: self.problem.edit_with(most, |problem, most| problem.max_mae = Some(most)), ..self }
    }

    /// The most flights that may leave their [`current`](Flight::current) carousels.
    pub fn max_moves(self, most: usize) -> Self {
        self.edit(|problem| problem.max_moves = Some(most))
    }

    /// The problem as a [`Request`].
    ///
    /// # Errors
    /// Names the first mistake in it.
    pub fn request(self) -> Result<Request, Error> {
        self.run.request(self.problem.0?)
    }

    running_methods!(model::Carousel);
}

impl Solved<Carousel> {
    /// The name of each flight's carousel.
    pub fn assignment(&self) -> &[String] {
        match self.answer() {
            Some(Answer::Carousel { assignment, .. }) => assignment,
            _ => &[],
        }
    }

    /// Every violation of a rule.
    pub fn violations(&self) -> &[Violation] {
        match self.answer() {
            Some(Answer::Carousel { violations, .. }) => violations,
            _ => &[],
        }
    }

    /// The mean distance of the carousels' bags from a fair share, averaged over the windows.
    pub fn mae(&self) -> Option<Number> {
        self.measures().map(|measures| Number(measures.mae))
    }

    /// Over all pairs of flights on one belt, the minutes for which both hold it.
    pub fn overlap_minutes(&self) -> Option<Number> {
        self.measures().map(|measures| Number(measures.overlap_minutes))
    }

    /// The most flights on a belt at once.
    pub fn peak(&self) -> Option<usize> {
        self.measures().map(|measures| measures.peak)
    }

    /// How many flights leave their current carousels.
    pub fn moves(&self) -> Option<usize> {
        self.measures().map(|measures| measures.moves)
    }

    fn measures(&self) -> Option<&Measures> {
        match self.answer() {
            Some(Answer::Carousel { measures, .. }) => Some(measures),
            _ => None,
        }
    }

    /// Whether it is proven that no plan breaks the rules less.
    pub fn fewest_violations(&self) -> bool {
        matches!(self.answer(), Some(Answer::Carousel { fewest_violations: true, .. }))
    }
}

fn names(carousels: impl IntoIterator<Item: ToString>) -> Vec<String> {
    carousels.into_iter().map(|name| name.to_string()).collect()
}

fn date_time(field: &str, local_time: &str) -> Result<DateTime, Error> {
    local_time.parse().map_err(|why| Error::at(field, why))
}

choices!(
    /// A way to plan a day.
    Algorithm {
        /// Each flight to the carousel with the fewest bags so far, whatever the rules say.
        Greedy = "greedy",
        /// RBkSP in each window, whatever the rules say.
        Rbksp = "rbksp",
        /// The paper's method: groups, leaders, swaps.
        RuleBased = "rule-based",
        /// Searches for the fewest violations and the best balance together.
        Best = "best",
    }
);

choices!(
    /// What to make least, once the violations are as few as can be.
    Objective {
        /// The mean distance of the carousels' bags from a fair share, within each window.
        Mae = "mae",
        /// The minutes for which flights share a belt, and then the MAE.
        Overlap = "overlap",
    }
);
