//! The benchmarks that an attempt is compared with: the lesson's method and the best answer, which may be slow to find.

use evenkeel_model::{
    Answer, Error, Problem, Request, Status,
    problem::{carousel, pack, partition},
};
use evenkeel_solver::solve;
use serde::{Deserialize, Serialize};

use super::{Attempt, Goal, Puzzle, from_problem::bins_drawn};

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Benchmarks {
    /// The lesson's method may have no answer.
    pub method: Option<Attempt>,
    pub best: Attempt,
    pub best_is_proven: bool,
}

impl Puzzle {
    pub fn benchmarks(&self) -> Result<Benchmarks, Error> {
        let request = &self.method.1;
        let by_method = solve(request).ok().and_then(|solution| solution.found);
        let method = by_method.and_then(|found| self.attempt_of(&found.answer));
        if self.goal == Goal::FewestBinsSplitting {
            return Ok(Benchmarks { method, best: self.filled_in_order(), best_is_proven: true });
        }
        let solution = solve(&with_best_algorithm(request.clone()))?;
        let best_is_proven = solution.status() == Status::Optimal;
        let best = solution.found.and_then(|found| self.attempt_of(&found.answer)).ok_or_else(|| {
            let reason = solution.reason.unwrap_or("it needs more places than are drawn".into());
            Error::new(format!("this input has no answer to aim at: {reason}"))
        })?;
        Ok(Benchmarks { method, best, best_is_proven })
    }

    /// Fills the bins one after another. This is optimal, since all but the last are full.
    fn filled_in_order(&self) -> Attempt {
        let mut attempt = Attempt::unplaced(self);
        while let Some(hint) = self.top_up(&attempt) {
            self.put(&mut attempt, hint.part, Some(hint.place));
        }
        attempt
    }

    /// `None` when the answer has more bins than the puzzle has places.
    fn attempt_of(&self, answer: &Answer) -> Option<Attempt> {
        let mut attempt = Attempt::unplaced(self);
        let mut fill = |place: usize, items: &[usize]| {
            for &item in items {
                attempt.parts[item].place = Some(place);
            }
        };
        match (answer, &self.method.1.problem) {
            (Answer::Partition { groups }, _) => {
                for (place, items) in groups.iter().enumerate() {
                    fill(place, items);
                }
            }
            (Answer::Pack { groups, bin_types }, Problem::Pack(problem)) => {
                let drawn = if problem.bins.len() == 1 { vec![0; self.places.len()] } else { bins_drawn(problem) };
                let mut free: Vec<_> = drawn.into_iter().map(Some).collect();
                for (items, &bin_type) in groups.iter().zip(bin_types) {
                    let place = free.iter().position(|&own| own == Some(bin_type))?;
                    free[place] = None;
                    fill(place, items);
                }
            }
            (Answer::Carousel { assignment, .. }, Problem::Carousel(problem)) => {
                for (flight, name) in assignment.iter().enumerate() {
                    fill(problem.carousels.iter().position(|own| own == name)?, &[flight]);
                }
            }
            _ => return None,
        }
        Some(attempt)
    }
}

fn with_best_algorithm(mut request: Request) -> Request {
    match &mut request.problem {
        Problem::Partition(problem) => problem.algorithm = partition::Algorithm::Best,
        Problem::Pack(problem) => problem.algorithm = pack::Algorithm::Best,
        Problem::Carousel(problem) => problem.algorithm = carousel::Algorithm::Best,
        Problem::Fractional(_) => {}
    }
    request
}
