//! One input packed whole, with two splits, with three, and in two stages.

use evenkeel_model::{
    Answer, Error, Found, Request, Weights,
    fraction::to_f64,
    limits::animated::{POURED_BINS, POURED_OBJECTS},
    problem::fractional::{Fractional, Splitting},
};
use evenkeel_scene::{figure, words::count};
use evenkeel_solver::{fractional::Capacity, solve};

use super::{Panel, Slide};
use crate::story::legacy::Listing;

pub const LISTING: Listing = Listing {
    title: "Four rules of splitting",
    lines: &[
        "whole: classical bin packing",
        "2-BFBP: at most two bins each",
        "3-BFBP: at most three bins each",
        "BMBP: two stages",
    ],
};

/// Each rule, with its name and what it means.
const RULES: [(Splitting, &str, &str); 4] = [
    (Splitting::AtMost(1), "Whole", "With no splitting, this is classical bin packing."),
    (
        Splitting::AtMost(2),
        "2 splits",
        "Now an object may be shared by two bins, but a bin takes the same fraction of all its objects, shown \
         under it.",
    ),
    (
        Splitting::AtMost(3),
        "3 splits",
        "Three bins for each object give more freedom still. A bin still takes one fraction, shown under it.",
    ),
    (
        Splitting::Stages(2),
        "Two stages",
        "With two stages an object again touches only two bins, but a bin has one fraction for each stage.",
    ),
];

/// The time limit for each rule. With a longer one the page would seem to hang.
const TIME_LIMIT_MS: u64 = 2500;

/// Each slide adds one rule's packing to those before.
pub fn compare(problem: &Fractional) -> Result<Vec<Slide>, Error> {
    let weights = Weights::new(&problem.weights)?;
    let capacity = Capacity::of(problem, &weights);
    if weights.units.len() > POURED_OBJECTS || capacity.bins_for(weights.total()) > POURED_BINS as u128 {
        let message = format!("the comparison draws up to {POURED_OBJECTS} objects in {POURED_BINS} bins");
        return Err(Error::at("weights", message));
    }
    let bin_size = to_f64(capacity.0).min(weights.total() as f64);
    let mut slide = Slide::default();
    let mut slides = Vec::new();
    for (splitting, name, meaning) in RULES {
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
    Ok(slides)
}
