//! The loading lesson: Hung and Brown's branch and bound, and the patterns with which Solve proves its answers.

mod bins;
mod exercises;
mod input;
mod normal_form;
mod patterns;
mod search;
#[cfg(test)]
mod tests;

use std::rc::Rc;

use evenkeel_import::values::Values;
use evenkeel_model::{
    error::Error,
    problem::{
        Request,
        pack::{Algorithm, Pack},
    },
    seeded::numbers::Distribution,
};
use evenkeel_solver::solve;
use input::{Show, problem};
use normal_form::NormalForms;
use patterns::PatternStory;
use search::SearchStory;
use serde::{Deserialize, Serialize};

use crate::{
    Effort, Generator, Lesson, Model, Preset, Searches,
    form::{Field, Kind},
    practice::{
        break_it,
        break_it::{BreakIt, Miss},
        puzzle::Puzzle,
    },
    recording::Recording,
};

const SHOWS: &[(&str, &str)] = &[("search", "The search"), ("normal-form", "Normal form"), ("patterns", "Patterns")];

pub static LESSON: Lesson = Lesson {
    route: "loading",
    title: "Proving it",
    lede: "Put whole objects into as few boxes as possible, as when loading vans, and prove that no fewer would do.",
    teaches: "Branch and bound, symmetry and dominance, and why a bound proves an answer.",
    fields: &[
        Field::new("weights", "Weights", Kind::Numbers).only_if(|values| Show::of(values) != Show::NormalForm),
        Field::new("quantities", "How many of each", Kind::Text).only_if(|values| Show::of(values) == Show::Patterns),
        Field::new("boxes", "Box capacities", Kind::Text).only_if(|values| Show::of(values) != Show::NormalForm),
        Field::new("no_r2", "R2 off", Kind::Switch).only_if(shows_search),
        Field::new("no_r3", "R3 off", Kind::Switch).only_if(shows_search),
        Field::new("no_bound", "Bound off", Kind::Switch).only_if(shows_search),
        Field::new("show", "Show", Kind::View(SHOWS)),
    ],
    presets: &[
        Preset { label: "First fit is not enough", query: "weights=5+4+4+3+2+2&boxes=10+10+10" },
        Preset { label: "Every rule at work", query: "weights=5+5+5+4+4&boxes=12+12+12" },
        Preset { label: "The capacity bound is too low", query: "weights=4+4+4+4+4+4+4&boxes=10+10+10+10" },
        Preset {
            label: "The same, with R2 and R3 off",
            query: "weights=4+4+4+4+4+4+4&boxes=10+10+10+10&no_r2=true&no_r3=true",
        },
        Preset { label: "Unequal boxes", query: "weights=7+6+6+5+3+3&boxes=12+9+9+8" },
        Preset { label: "Two matrices, one normal form", query: "weights=5+4+4+3+2+2&boxes=10+10+10&show=normal-form" },
        Preset { label: "Prices prove a cut list", query: "weights=9+7+4&quantities=12+9+6&boxes=20&show=patterns" },
    ],
    generators: &[Generator {
        label: "Uniform, 2 to 6",
        distribution: Distribution::Uniform { least: 2, most: 6 },
        count: 6,
    }],
    terms: &[
        ("Bound", "A number of boxes that no way of finishing this branch can beat."),
        (
            "Capacity bound",
            "The fewest boxes, largest first, whose capacities reach the total weight: the paper’s bound (4).",
        ),
        ("Node", "One object placed in one box during the search."),
        ("Full", "A box in use that has no room for even the lightest object still to place."),
        ("R1 to R3", "Rules that break symmetry: they skip packings that differ only by swapping equals."),
        ("Pattern", "One way to cut a bar, or to fill a box."),
    ],
    source: "Hung and Brown, “An Algorithm for a Class of Loading Problems”.",
    cover_step: 17,
    effort: |values| if Show::of(values) == Show::Patterns { Effort::Heavy } else { Effort::Light },
    record: |values| match Show::of(values) {
        Show::NormalForm => Recording::of(&Shown::NormalForms),
        Show::Search | Show::Patterns => search::record(values),
    },
    story: |trace, _| match trace.decode()? {
        Shown::Search(trace) => Ok(Rc::new(SearchStory::new(*trace))),
        Shown::NormalForms => Ok(Rc::new(NormalForms)),
        Shown::Patterns(trace) => Ok(Rc::new(PatternStory::new(*trace))),
    },
    models: &[Model { label: "LP model", request: |values| Request::new(problem(values)?) }],
    puzzle: |values| {
        let task = "Put every object into a box, using as few boxes as you can.";
        Ok(Puzzle::packing(task, first_descent(values)?)?.rival_named("First fit decreasing"))
    },
    exercises: &[exercises::SEARCH, exercises::DEFEAT],
};

pub static SEARCHES: Searches = Searches {
    record: Some(patterns::record),
    break_it: BreakIt {
        counts: 4..=9,
        numbers: 2..=6,
        input: |values, numbers| break_it::with_weights(values, &[], numbers, "boxes=10+10+10+10+10"),
        miss,
    },
};

#[derive(Serialize, Deserialize)]
enum Shown {
    Search(Box<search::Trace>),
    NormalForms,
    Patterns(Box<patterns::Trace>),
}

fn shows_search(values: &Values) -> bool {
    Show::of(values) == Show::Search
}

fn first_descent(values: &Values) -> Result<Pack, Error> {
    Ok(Pack { algorithm: Algorithm::Ffd, switch_off: Vec::new(), ..problem(values)? })
}

fn miss(values: &Values) -> Option<Miss> {
    let own = solve(&first_descent(values).and_then(Request::new).ok()?).ok()?;
    let best = problem(values).and_then(Request::new).ok()?;
    Miss::between("The first descent, first fit decreasing,", "box count", own, best)
}
