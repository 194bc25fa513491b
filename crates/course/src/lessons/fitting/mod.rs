//! The fitting lesson: next, first and best fit, online or largest first, and MULTIFIT.

mod adversary;
mod bins;
mod buttons;
mod exercises;
mod input;
mod listings;
mod moves;
mod multifit;
mod narration;
mod packing;
mod questions;
mod shelf;
mod story;
#[cfg(test)]
mod tests;
mod trace;
mod trials;

use std::rc::Rc;

use evenkeel_model::{
    Error, Request,
    problem::pack::{Algorithm, Pack},
    seeded::numbers::Distribution,
};
use evenkeel_solver::solve;
use input::{Input, Show};
use trace::Trace;

use crate::{
    Effort, Generator, Lesson, Model, Preset, Searches,
    form::{LessonInput, decimals},
    practice::{
        break_it::{BreakIt, Miss},
        puzzle::Puzzle,
    },
};

pub static LESSON: Lesson = Lesson {
    route: "fitting",
    title: "Filling boxes",
    lede: "Put items into as few boxes as you can, deciding for each item as it comes.",
    teaches: "Next, first and best fit, online against offline, first fit decreasing, and MULTIFIT.",
    fields: Input::FIELDS,
    presets: &[
        Preset { label: "First fit and best fit", query: "weights=5+3+6+7+4+2+8+2+3&capacity=10&k=3&against=best-fit" },
        Preset { label: "Best fit loses", query: "weights=5+6+2+3+7+4&capacity=10&k=3&against=best-fit" },
        Preset {
            label: "Next fit wastes room",
            query: "weights=5+1+5+1+5+1+5+1+5+1+5+1+5+1+5+1&capacity=10&k=3&algorithm=next-fit&against=first-fit",
        },
        Preset {
            label: "Small items first",
            query: "weights=15+15+15+15+15+15+34+34+34+34+34+34+51+51+51+51+51+51&capacity=100&k=6&against=ffd",
        },
        Preset {
            label: "Sorting is not enough",
            query: "weights=51+51+51+51+27+27+27+27+26+26+26+26+23+23+23+23+23+23+23+23&capacity=100&k=6&algorithm=ffd",
        },
        Preset { label: "Be the adversary", query: "weights=4+4+6+6&capacity=10&k=2&show=adversary" },
        Preset {
            label: "A larger box is worse",
            query: "weights=44+24+24+22+21+17+8+8+6+6&capacity=60&k=3&algorithm=ffd&show=larger",
        },
        Preset { label: "MULTIFIT", query: "weights=14+13+12+11+11+10+9+4&capacity=30&k=3&show=multifit" },
    ],
    former: crate::FormerDefaults { example: "weights=5+3+6+7+4+2+8+2+3&capacity=10&k=3&against=best-fit", fields: "" },
    listings: &[&listings::PAIRING, &listings::PLACING, &listings::SEARCH],
    generators: &[Generator { label: "Uniform", distribution: Distribution::Uniform { least: 1, most: 8 }, count: 13 }],
    terms: &[
        ("Room", "A box’s capacity less what is in it. An item fits if it is no larger than the room."),
        ("Online", "Placing each item for good before seeing the next. An offline method sees them all first."),
        ("Decreasing", "Sorted largest first."),
        ("Adversary", "Someone who picks each item to do the most harm, having seen where the last one went."),
        ("MULTIFIT", "A binary search for a small capacity at which first fit decreasing needs only k boxes."),
    ],
    source: "Johnson, Demers, Ullman, Garey and Graham, “Worst-Case Performance Bounds for Simple One-Dimensional \
             Packing Algorithms”, 1974; Coffman, Garey and Johnson, “An Application of Bin-Packing to Multiprocessor \
             Scheduling”, 1978.",
    cover_step: 8,
    effort: |_| Effort::Light,
    record: |values| trace::record(Input::read(values)?),
    story: |trace, _| match trace.decode()? {
        Trace::Bins(trace) => Ok(story::story(&Rc::new(trace))),
        Trace::Adversary(trace) => Ok(adversary::story(&Rc::new(trace))),
        Trace::Multifit(trace) => Ok(multifit::story(&Rc::new(trace))),
    },
    models: &[Model { label: "LP model", request: |values| Request::new(Input::read(values)?.packing_problem()?) }],
    puzzle: |values| puzzle(Input::read(values)?),
    exercises: exercises::ALL,
};

pub static SEARCHES: Searches = Searches {
    record: None,
    break_it: BreakIt {
        counts: 4..=10,
        numbers: 2..=14,
        input: |values, numbers| breaking_input(Input::read_choices(values), numbers).to_values(),
        miss: |values| miss(Input::read(values).ok()?),
    },
};

fn puzzle(input: Input) -> Result<Puzzle, Error> {
    let puzzle = if input.show == Show::Multifit {
        let task = "Share out the items so that the fullest box holds as little as it can.";
        Puzzle::sharing(task, input.multifit_problem()?)?.places_named("Box")
    } else {
        let task = "Put every item in a box, and use as few boxes as you can.";
        Puzzle::packing(task, input.packing_problem()?)?.rival_named(input.method().title())
    };
    Ok(puzzle.coloured_by_size())
}

fn breaking_input(chosen: Input, numbers: &[u64]) -> Input {
    let input = Input { weights: decimals(numbers), capacity: Some(20.into()), k: Some(3), ..Input::default() };
    match chosen.show {
        Show::Multifit => Input { show: Show::Multifit, ..input },
        _ => Input { algorithm: chosen.algorithm, ..input },
    }
}

fn miss(input: Input) -> Option<Miss> {
    if input.show == Show::Multifit {
        return Miss::in_sharing(input.multifit_problem().ok()?);
    }
    let problem = input.packing_problem().ok()?;
    let own = solve(&Request::new(problem.clone()).ok()?).ok()?;
    let best = Request::new(Pack { algorithm: Algorithm::Best, ..problem }).ok()?;
    Miss::between(input.method().title(), "a box count of", own, best)
}
