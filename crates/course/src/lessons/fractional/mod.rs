//! The fractional lesson: fair splitting, hard in one stage and easy in two.

mod exercises;
mod gallery;
mod pouring;
mod trace;

use evenkeel_import::{form::Form, values::Values};
use evenkeel_model::{
    error::Error,
    named::named_enum,
    problem::{
        Request,
        fractional::{Fractional, Splitting},
    },
    seeded::numbers::Distribution,
};
use evenkeel_solver::fractional::solve_in_two_phases;

use crate::{
    Effort, Generator, Lesson, Model, Preset, Searches,
    form::{Field, Kind},
    practice::{
        break_it,
        break_it::{BreakIt, Miss},
        puzzle::Puzzle,
    },
};

named_enum!(Show {
    Pouring = "bmbp",
    Comparison = "compare",
    TwoSplitsAreHard = "theorem-2",
    ThreeSplitsAreHard = "theorem-3",
});

const SHOWS: &[(&str, &str)] = &[
    (Show::Pouring.name(), "Two stages, step by step"),
    (Show::Comparison.name(), "Four rules side by side"),
    (Show::TwoSplitsAreHard.name(), "Why two splits are hard"),
    (Show::ThreeSplitsAreHard.name(), "Why three splits are hard"),
];

pub static LESSON: Lesson = Lesson {
    route: "fractional",
    title: "Splitting fairly",
    lede: "Fill the fewest bins when objects may be split, but only fairly, as servers share out viewers of a live \
           stream.",
    teaches: "Fair splitting in two stages, and a reduction as a proof of hardness.",
    fields: &[
        Field::new("weights", "Sizes", Kind::Numbers),
        Field::new("capacity", "Capacity C", Kind::Number("")),
        Field::new("show", "Show", Kind::View(SHOWS)),
    ],
    presets: &[
        Preset { label: "The paper’s example", query: "weights=8+7+6+5+4&capacity=10" },
        Preset { label: "Bins with room to spare", query: "weights=10+8+7+6+5&capacity=10" },
        Preset { label: "Five bins", query: "weights=14+9+13+7+11+8+12+6&capacity=16" },
        Preset { label: "Needs the raising step", query: "weights=6+4+1&capacity=5" },
        Preset { label: "Sizes too far apart", query: "weights=17+6+3+2&capacity=10" },
        Preset { label: "More bins than objects", query: "weights=12+11&capacity=10" },
        Preset { label: "Four rules side by side", query: "weights=7+6+6+6+5&capacity=10&show=compare" },
        Preset { label: "Why two splits are hard", query: "weights=8+7+6+5+4&capacity=10&show=theorem-2" },
    ],
    generators: &[Generator {
        label: "Uniform, 3 to 10",
        distribution: Distribution::Uniform { least: 3, most: 10 },
        count: 8,
    }],
    terms: &[
        ("Box", "A temporary pile of whole objects. Only bins have a capacity."),
        (
            "Stage",
            "A round of sharing out. In each, an object goes to one bin, and a bin takes one fraction of all it serves.",
        ),
        ("Mean", "The total over the number of bins: what every bin is filled to."),
        ("Ahead", "The boxes poured so far hold more than the mean, on average."),
        ("Back", "The amount that a box sends to the bin before the one whose turn it is, in stage 2."),
        ("λ", "The fraction of every object in a box that goes into the bin whose turn it is, in stage 1."),
        ("σ", "The order in which the boxes are poured."),
        ("BMBP", "Balanced multistage bin packing. k-BFBP has one stage, and at most k bins for each object."),
    ],
    source: "A paper on balanced fractional bin packing, which introduces BFBP, k-BFBP and the multistage problem \
             BMBP.",
    cover_step: 15,
    effort: |values| if Show::of(values) == Show::Comparison { Effort::Heavy } else { Effort::Light },
    record: trace::record,
    story: trace::tell,
    models: &[
        Model { label: "LP: whole", request: |values| request(values, Splitting::Stages(1)) },
        Model { label: "LP: 2 splits", request: |values| request(values, Splitting::AtMost(2)) },
        Model { label: "LP: 3 splits", request: |values| request(values, Splitting::AtMost(3)) },
        Model { label: "LP: two stages", request: |values| request(values, Splitting::Stages(2)) },
    ],
    puzzle: |values| {
        let task = "Use as few bins as you can. Whatever overflows a bin is cut off, for you to put elsewhere.";
        Puzzle::pouring(task, problem(values)?)
    },
    exercises: exercises::ALL,
};

pub static SEARCHES: Searches = Searches {
    record: Some(trace::record_comparison),
    break_it: BreakIt {
        counts: 4..=9,
        numbers: 1..=18,
        input: |values, numbers| break_it::with_weights(values, &[], numbers, "capacity=10"),
        miss,
    },
};

impl Show {
    /// An unknown name is refused before anything is recorded.
    fn of(values: &Values) -> Self {
        values.optional("show").ok().flatten().unwrap_or(Self::Pouring)
    }
}

fn problem(values: &Values) -> Result<Fractional, Error> {
    let free = Fractional::new(values.numbers("weights")?, values.required("capacity")?);
    let problem = Fractional { splitting: Splitting::Stages(2), ..free };
    Request::new(problem.clone())?;
    Ok(problem)
}

fn request(values: &Values, splitting: Splitting) -> Result<Request, Error> {
    Request::new(Fractional { splitting, ..problem(values)? })
}

fn miss(values: &Values) -> Option<Miss> {
    let problem = problem(values).ok()?;
    let own = solve_in_two_phases(&problem).ok()?;
    Miss::between("Outside its conditions, the two-phase method", "bin count", own, Request::new(problem).ok()?)
}

#[cfg(test)]
mod tests;
