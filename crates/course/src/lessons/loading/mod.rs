//! The loading lesson: Hung and Brown's branch and bound, and the patterns with which Solve proves its answers.

mod bins;
mod exercises;
mod heading;
mod input;
mod normal_form;
mod patterns;
mod search;
#[cfg(test)]
mod tests;

use std::rc::Rc;

use evenkeel_model::{
    Request,
    problem::pack::{Algorithm, Pack},
    seeded::numbers::Distribution,
};
use evenkeel_solver::solve;
use input::{Input, Show};
use search::Search;
use serde::{Deserialize, Serialize};

use crate::{
    Effort, Generator, Lesson, Model, Preset, Searches,
    form::{LessonInput, decimals},
    practice::{
        break_it::{BreakIt, Miss},
        puzzle::Puzzle,
    },
    recording::Recording,
};

pub static LESSON: Lesson = Lesson {
    route: "loading",
    title: "Proving it",
    lede: "Put whole objects into as few boxes as possible, as when loading vans, and prove that no fewer would do.",
    teaches: "Branch and bound, symmetry and dominance, and why a bound proves an answer.",
    fields: Input::FIELDS,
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
    former: crate::FormerDefaults { example: "weights=5+4+4+3+2+2&boxes=10+10+10", fields: "" },
    listings: &[&search::LISTING, &normal_form::LISTING, &patterns::LISTING],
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
    cover_step: 15,
    effort: |values| if Input::read_choices(values).show == Show::Patterns { Effort::Heavy } else { Effort::Light },
    record: |values| match Input::read_choices(values).show {
        Show::NormalForm => Recording::of(&ViewTrace::NormalForms),
        Show::Search | Show::Patterns => search::record(Input::read(values)?.problem()?),
    },
    story: |trace, _| match trace.decode()? {
        ViewTrace::Search(trace) => Ok(Rc::new(Search::new(*trace)).story()),
        ViewTrace::NormalForms => Ok(normal_form::story()),
        ViewTrace::Patterns(trace) => Ok(patterns::story(*trace)),
    },
    models: &[Model { label: "LP model", request: |values| Request::new(Input::read(values)?.problem()?) }],
    puzzle: |values| {
        let task = "Put every object into a box, using as few boxes as you can.";
        Ok(Puzzle::packing(task, first_descent(Input::read(values)?.problem()?))?.rival_named("First fit decreasing"))
    },
    exercises: &[exercises::SEARCH, exercises::DEFEAT],
};

pub static SEARCHES: Searches = Searches {
    record: Some(|values| patterns::record(Input::read(values)?.problem()?)),
    break_it: BreakIt {
        counts: 4..=9,
        numbers: 2..=6,
        input: |_, numbers| {
            Input { weights: decimals(numbers), capacities: decimals(&[10; 5]), ..Input::default() }.to_values()
        },
        miss: |values| miss(Input::read(values).ok()?.problem().ok()?),
    },
};

#[derive(Serialize, Deserialize)]
enum ViewTrace {
    Search(Box<search::Trace>),
    NormalForms,
    Patterns(Box<patterns::Trace>),
}

/// The search's first descent, down to its first packing, is first fit decreasing.
fn first_descent(problem: Pack) -> Pack {
    Pack { algorithm: Algorithm::Ffd, switch_off: Vec::new(), ..problem }
}

fn miss(problem: Pack) -> Option<Miss> {
    let own = solve(&Request::new(first_descent(problem.clone())).ok()?).ok()?;
    let best = Request::new(problem).ok()?;
    Miss::between("The first descent, first fit decreasing,", "box count", own, best)
}
