//! The experiments. Every run goes through the checker, as every answer does.

mod guarantees;
mod loading;
mod multiway;
mod rounds;
mod subset_sum;

use evenkeel_model::{Error, Problem, Request, Status, deadline::timed, fraction::to_f64, named_enum};
use fastrand::Rng;

use super::{Results, Size};

named_enum!(Experiment {
    SpreadByB = "spread-by-b",
    SpreadByN = "spread-by-n",
    Timings = "timings",
    Proposition = "proposition-1",
    Carousels = "carousels",
    Misses = "misses",
    Loading = "loading",
    Lagrangean = "lagrangean",
    Scheduling = "scheduling-ratios",
    Packing = "packing-ratios",
});

pub struct About {
    pub title: &'static str,
    pub settings: &'static str,
}

impl Experiment {
    pub fn about(self) -> About {
        let (title, settings) = match self {
            Self::Scheduling => (
                "Scheduling: ratios and guarantees",
                "Each input is 12 jobs, of lengths from 1 to 100, for 4 machines. Quick: 300 inputs. Full: 5,000.",
            ),
            Self::Packing => (
                "Packing: ratios and guarantees",
                "Each input is 50 items, of sizes from 10 to 70, for boxes of 100. Quick: 200 inputs. Full: 5,000.",
            ),
            Self::SpreadByB => (
                "Folding: spread against b (Figure 2)",
                "k = 500. Quick: 3 trials at some b. Full: 100 trials at every b from 3 to 50. Uniform is 0 to 2000; \
                 Zipf has θ = 1.2 up to 10,000; normal has mean 1000 and deviation 600, with negatives raised to 0.",
            ),
            Self::SpreadByN => (
                "Folding: spread against n (Figure 3)",
                "b is fixed and k grows. Quick: 3 trials at four sizes. Full: 100 trials at eleven sizes up to \
                 160,000. The numbers are drawn as for Figure 2.",
            ),
            Self::Timings => (
                "Folding: running times (section 6.3)",
                "k = 500; times include checking the answer. Quick: 6 trials, and three with a million numbers. \
                 Full: 100 trials, and five with a million.",
            ),
            Self::Proposition => {
                ("Folding: LRM’s one third (Proposition 1)", "Three tuples. Quick: 20 trials. Full: 100.")
            }
            Self::Carousels => (
                "RBkSP: busy and idle hours (Table 2, Figure 6)",
                "The paper’s flights are private, so each trial is a synthetic day on six carousels. Quick: 6 days. \
                 Full: 100.",
            ),
            Self::Misses => (
                "RBkSP: how often cut-one-out misses",
                "Weights are uniform from 50 to 450. Quick: 40 trials. Full: 500.",
            ),
            Self::Loading => (
                "Loading: three problem types (Table 1)",
                "Weights run from 20 to 120. Type 1 has them in tens, with equal boxes; type 2 has any; type 3 has \
                 tens, with boxes from 100 to 200. Quick: 3 problems of each, 0.1 s for the search. Full: the paper’s \
                 15, with 5 s.",
            ),
            Self::Lagrangean => (
                "Loading: the Lagrangean bound",
                "30 objects and 300 iterations. Quick: 20 problems of each type. Full: 200.",
            ),
        };
        About { title, settings }
    }
}

/// What every experiment is given.
struct Lab<'a> {
    size: Size,
    rng: Rng,
    report: &'a mut dyn FnMut(&Results),
}

impl Lab<'_> {
    fn by_size<T>(&self, quick: T, full: T) -> T {
        match self.size {
            Size::Quick => quick,
            Size::Full => full,
        }
    }
}

/// Calls `report` with the results so far after each trial.
pub fn run(experiment: Experiment, size: Size, seed: u64, report: &mut dyn FnMut(&Results)) -> Result<Results, Error> {
    let run = match experiment {
        Experiment::SpreadByB => multiway::spread_by_b,
        Experiment::SpreadByN => multiway::spread_by_n,
        Experiment::Timings => multiway::timings,
        Experiment::Proposition => multiway::proposition,
        Experiment::Carousels => subset_sum::carousels,
        Experiment::Misses => subset_sum::misses,
        Experiment::Loading => loading::table,
        Experiment::Lagrangean => loading::lagrangean,
        Experiment::Scheduling => guarantees::scheduling,
        Experiment::Packing => guarantees::packing,
    };
    run(&mut Lab { size, rng: Rng::with_seed(seed), report })
}

/// Far more than any run here needs, unless its time limit is what is being measured.
const AMPLE_MS: u64 = 60_000;

#[derive(Clone, Copy)]
struct Run {
    value: f64,
    bound: f64,
    is_optimal: bool,
    milliseconds: f64,
}

/// `None` when the method finds no answer.
fn solve(problem: impl Into<Problem>, time_limit_ms: u64) -> Result<Option<Run>, Error> {
    let request = Request { time_limit_ms, ..Request::new(problem)? };
    let (solution, milliseconds) = timed(|| evenkeel_solver::solve(&request));
    let solution = solution?;
    let is_optimal = solution.status() == Status::Optimal;
    let Some(found) = solution.found else { return Ok(None) };
    Ok(Some(Run { value: to_f64(found.value), bound: to_f64(found.bound), is_optimal, milliseconds }))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lab::finding::Verdict;

    #[test]
    fn a_seed_repeats_its_results_and_the_verdicts_do_not_depend_on_it() {
        let run = |seed| run(Experiment::Proposition, Size::Quick, seed, &mut |_| {}).unwrap();
        let runs = [run(1), run(2)];
        assert_eq!(runs[0], run(1));
        assert_ne!(runs[0].panels[1].finding, runs[1].panels[1].finding);
        for results in runs {
            let verdicts: Vec<Verdict> =
                results.panels.into_iter().map(|panel| panel.finding.unwrap().verdict).collect();
            assert_eq!(verdicts, [Verdict::Agrees, Verdict::Differs]);
        }
    }
}
