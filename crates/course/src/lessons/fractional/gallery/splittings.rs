//! One input packed whole, with two splits, with three, and in two stages.

use evenkeel_model::{
    error::Error,
    fraction::to_f64,
    limits::animated::{POURED_BINS, POURED_OBJECTS},
    problem::{
        Request,
        fractional::{Fractional, Splitting},
    },
    solution::{Answer, Found},
    weights::Weights,
};
use evenkeel_scene::{table::figure, words::count};
use evenkeel_solver::{fractional::Capacity, solve};

use super::{Gallery, Panel, Slide, Subject};
use crate::story::Listing;

pub const LISTING: Listing = Listing {
    title: "Four rules of splitting",
    lines: &[
        "whole: classical bin packing",
        "2-BFBP: at most two bins each",
        "3-BFBP: at most three bins each",
        "BMBP: two stages",
    ],
};

struct Rule {
    name: &'static str,
    splitting: Splitting,
    meaning: &'static str,
}

const RULES: [Rule; 4] = [
    Rule {
        name: "Whole",
        splitting: Splitting::AtMost(1),
        meaning: "With no splitting, this is classical bin packing.",
    },
    Rule {
        name: "2 splits",
        splitting: Splitting::AtMost(2),
        meaning: "Now an object may be shared by two bins, but a bin takes the same fraction of all its objects, shown \
                  under it.",
    },
    Rule {
        name: "3 splits",
        splitting: Splitting::AtMost(3),
        meaning: "Three bins for each object give more freedom still. A bin still takes one fraction, shown under it.",
    },
    Rule {
        name: "Two stages",
        splitting: Splitting::Stages(2),
        meaning: "With two stages an object again touches only two bins, but a bin has one fraction for each stage.",
    },
];

/// The time limit for each rule. With a longer one the page would seem to hang.
const TIME_LIMIT_MS: u64 = 2500;

/// Each slide adds one rule's packing to those before.
pub fn compare(problem: &Fractional) -> Result<Gallery, Error> {
    let weights = Weights::new(&problem.weights)?;
    let capacity = Capacity::of(problem, &weights);
    if weights.units.len() > POURED_OBJECTS || capacity.bins_for(weights.total()) > POURED_BINS as u128 {
        return Err(Error::at(
            "weights",
            format!("the comparison draws up to {POURED_OBJECTS} objects in {POURED_BINS} bins"),
        ));
    }
    let bin_size = to_f64(capacity.0).min(weights.total() as f64);
    let mut slide = Slide::default();
    let mut slides = Vec::new();
    for Rule { name, splitting, meaning } in RULES {
        let request =
            Request::new(Fractional { splitting, ..problem.clone() })?.with_limits(Some(TIME_LIMIT_MS), None)?;
        if let Some(Found { answer: Answer::Fractional { shares }, value, bound, .. }) = solve(&request)?.found {
            let bins = count(value.to_integer() as usize, "bin", "bins");
            let proof = match value == bound {
                true => "proven the fewest".into(),
                false => format!("and at least {bound} are needed; the search ran out of time or reach"),
            };
            slide.narration = format!("{meaning} It takes {bins} of {}, {proof}.", weights.exact(capacity.0));
            slide.panels.push(Panel::of_shares(format!("{name}: {bins}"), &weights, bin_size, &shares));
            slide.figures.push(figure(name, bins));
        } else {
            slide.narration = format!("{meaning} There is no such packing: an object is too large.");
            slide.panels.push(Panel::empty(format!("{name}: impossible")));
        }
        slides.push(slide.clone());
    }
    Ok(Gallery { subject: Subject::Splittings, slides })
}
