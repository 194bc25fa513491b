//! The fitting lesson: next, first and best fit, online or largest first, and MULTIFIT.

mod adversary;
mod exercises;
mod filling;
mod multifit;
mod narration;
mod questions;
mod scene;
mod shelf;
mod story;
#[cfg(test)]
mod tests;
mod trace;

use std::rc::Rc;

use adversary::Adversary;
use evenkeel_import::values::Values;
use evenkeel_model::{
    error::Error,
    limits::animated::SCHEDULED_MACHINES,
    problem::{
        Request,
        pack::{Algorithm, Pack},
    },
    seeded::numbers::Distribution,
};
use evenkeel_solver::solve;
use multifit::Multifit;
use story::Fitting;
use trace::{ALONE, Show, Trace};

use crate::{
    Effort, Generator, Lesson, Model, Preset, Searches,
    form::{Field, Kind},
    practice::{
        break_it,
        break_it::{BreakIt, Miss},
        puzzle::Puzzle,
    },
    recording::Encoded,
    story::Story,
};

/// The first is for a method with no rival; the second is the default method.
const RIVALS: &[(&str, &str)] = &[
    (ALONE, "Nothing"),
    ("first-fit", "First fit"),
    ("next-fit", "Next fit"),
    ("best-fit", "Best fit"),
    ("ffd", "First fit decreasing"),
    ("nfd", "Next fit decreasing"),
    ("bfd", "Best fit decreasing"),
];
const METHODS: &[(&str, &str)] = RIVALS.split_at(1).1;
const VIEWS: &[(&str, &str)] = &[
    ("run", "Step by step"),
    ("adversary", "Be the adversary"),
    ("pairs", "Boxes in pairs"),
    ("larger", "A larger box"),
    ("multifit", "MULTIFIT"),
];

pub static LESSON: Lesson = Lesson {
    route: "fitting",
    title: "Filling boxes",
    lede: "Put items into as few boxes as you can, deciding for each item as it comes.",
    teaches: "Next, first and best fit, online against offline, first fit decreasing, and MULTIFIT.",
    fields: &[
        Field::new("weights", "Items", Kind::Numbers),
        Field::new("capacity", "Capacity", Kind::Number("")).only_if(|values| !is_multifit(values)),
        Field::new("k", "Boxes k", Kind::Slider { least: 2, most: SCHEDULED_MACHINES as u64 }).only_if(is_multifit),
        Field::new("algorithm", "Method", Kind::Choice(METHODS)).only_if(|values| !is_multifit(values)),
        Field::new("against", "Against", Kind::View(RIVALS)).only_if(|values| Show::of(values) == Show::Run),
        Field::new("show", "Show", Kind::View(VIEWS)),
    ],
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
    cover_step: 10,
    effort: |_| Effort::Light,
    record: trace::record,
    story,
    models: &[Model { label: "LP model", request: |values| Request::new(trace::problem(values)?) }],
    puzzle,
    exercises: exercises::ALL,
};

pub static SEARCHES: Searches =
    Searches { record: None, break_it: BreakIt { counts: 4..=10, numbers: 2..=14, input: breaking_input, miss } };

fn is_multifit(values: &Values) -> bool {
    Show::of(values) == Show::Multifit
}

fn story(trace: &Encoded, _: &Values) -> Result<Rc<dyn Story>, Error> {
    Ok(match trace.decode()? {
        Trace::Bins(bins) => Rc::new(Fitting::new(bins)),
        Trace::Adversary(duel) => Rc::new(Adversary::new(duel)),
        Trace::Multifit(search) => Rc::new(Multifit::new(search)),
    })
}

fn puzzle(values: &Values) -> Result<Puzzle, Error> {
    let puzzle = if is_multifit(values) {
        let task = "Share out the items so that the fullest box holds as little as it can.";
        Puzzle::sharing(task, multifit::problem(values)?)?.places_named("Box")
    } else {
        let task = "Put every item in a box, and use as few boxes as you can.";
        Puzzle::packing(task, trace::problem(values)?)?.rival_named(trace::method(values)?.title())
    };
    Ok(puzzle.coloured_by_size())
}

fn breaking_input(values: &Values, numbers: &[u64]) -> Values {
    let kept = if is_multifit(values) { ["show"] } else { ["algorithm"] };
    break_it::with_weights(values, &kept, numbers, "capacity=20&k=3")
}

fn miss(values: &Values) -> Option<Miss> {
    if is_multifit(values) {
        return Miss::in_sharing(multifit::problem(values).ok()?);
    }
    let problem = trace::problem(values).ok()?;
    let own = solve(&Request::new(problem.clone()).ok()?).ok()?;
    let best = Request::new(Pack { algorithm: Algorithm::Best, ..problem }).ok()?;
    Miss::between(trace::method(values).ok()?.title(), "a box count of", own, best)
}
