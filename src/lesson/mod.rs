//! Lessons, without a DOM. In the worker a solver's events become a [`Trace`]; in the page a trace becomes a
//! [`Story`](story::Story), whose frames are pure functions of the step.

pub mod carousel;
mod folding;
pub mod form;
mod fractional;
pub mod picture;
mod piles;
pub mod story;
mod subset_sum;
mod too_large;
pub mod words;

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use crate::{
    formats::{link::Values, sheet::Sheet},
    lab::numbers::Distribution,
    model::{
        deadline::Deadline,
        error::Error,
        request::{Problem, Request},
    },
};
use form::{Field, Requesting};
use story::Story;

/// In the order in which a newcomer should take them.
pub const LESSONS: &[&Lesson] = &[&subset_sum::LESSON, &folding::LESSON, &fractional::LESSON, &carousel::LESSON];

pub struct Lesson {
    pub route: &'static str,
    pub title: &'static str,
    /// What problem this is, and why anyone cares.
    pub lede: &'static str,
    pub requesting: Requesting,
    pub fields: &'static [Field],
    /// The first is the paper's example.
    pub presets: &'static [Preset],
    pub generators: &'static [Generator],
    pub notes: &'static [Note],
    pub source: &'static str,
    /// The step of the first preset that the home page shows.
    pub cover_step: usize,
}

impl PartialEq for Lesson {
    fn eq(&self, other: &Self) -> bool {
        self.route == other.route
    }
}

pub struct Preset {
    pub label: &'static str,
    /// Field values, written as in a link.
    pub query: &'static str,
}

pub struct Generator {
    pub label: &'static str,
    pub distribution: Distribution,
    pub count: usize,
}

pub struct Note {
    pub heading: &'static str,
    pub text: &'static str,
    pub examples: &'static [Preset],
}

#[derive(Serialize, Deserialize)]
pub enum Trace {
    SubsetSum(subset_sum::Trace),
    Folding(folding::Trace),
    Fractional(fractional::Trace),
    Carousel(Vec<crate::carousel::rule_based::Event>),
    TooLarge(too_large::Answer),
}

impl Trace {
    /// Runs the request's solver and keeps what it reports.
    pub fn record(request: &Request) -> Result<Self, Error> {
        use crate::model::request::partition::Algorithm;
        let deadline = Deadline::after_ms(request.time_limit_ms);
        // The answer goes through the checker, as every answer does.
        let (recorded, solution) = match &request.problem {
            Problem::Partition(problem) if problem.algorithm == Algorithm::Rbksp => (
                subset_sum::record(problem, deadline)?.map(Self::SubsetSum),
                crate::partition::solve_named(problem, deadline)?,
            ),
            Problem::Partition(problem) => {
                (folding::record(problem)?.map(Self::Folding), crate::partition::solve_named(problem, deadline)?)
            }
            Problem::Fractional(problem) => {
                (fractional::record(problem)?.map(Self::Fractional), crate::fractional::solve(problem)?)
            }
            Problem::Carousel(problem) => {
                carousel::record(problem, deadline).map(|(events, solution)| (events.map(Self::Carousel), solution))?
            }
        };
        let solution = crate::check::passed(request, solution)?;
        Ok(recorded.unwrap_or_else(|why| Self::TooLarge(too_large::Answer::new(why, request, &solution))))
    }

    pub fn into_story(self, values: &Values) -> Rc<dyn Story> {
        match self {
            Self::SubsetSum(trace) => Rc::new(subset_sum::TableStory::new(trace, values.get("detail"))),
            Self::Folding(trace) => Rc::new(folding::FoldingStory::new(trace)),
            Self::Fractional(trace) => Rc::new(fractional::PouringStory::new(trace)),
            Self::Carousel(events) => match carousel::day::Day::new(&Sheet::load(values)) {
                Ok(day) => Rc::new(carousel::CarouselStory::new(day, events)),
                Err(error) => Rc::new(too_large::Answer::only_words(error.to_string())),
            },
            Self::TooLarge(answer) => Rc::new(answer),
        }
    }
}

/// A trace, or why this input is not animated.
type Recorded<T> = Result<T, String>;

#[cfg(test)]
mod tests;
