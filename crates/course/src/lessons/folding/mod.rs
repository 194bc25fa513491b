//! The folding lesson: Karmarkar-Karp, then BLDM against LRM, Meld or Hybrid.

mod differencing;
mod exercises;
mod input;
mod trace;
mod transition;
mod tuples;

use evenkeel_model::{Error, seeded::numbers::Distribution};
use input::{Draw, Input, Show};
use tuples::listings::{BLDM, HYBRID, LRM, MELD};

use crate::{
    Effort, Generator, Lesson, Preset, Searches,
    form::{LessonInput, decimals},
    practice::{
        break_it::{BreakIt, Miss},
        puzzle::Puzzle,
    },
};

pub static LESSON: Lesson = Lesson {
    route: "folding",
    title: "Differencing and folding",
    lede: "Make groups with nearly equal sums by letting large numbers cancel, as when picking fair teams.",
    teaches: "Karmarkar-Karp, the easy-hard transition, and equal counts with BLDM, LRM, Meld and Hybrid.",
    fields: Input::FIELDS,
    presets: &[
        Preset {
            label: "An odd staircase out: LRM",
            query: "weights=29+58+16+40+22+50+5+33+45+20+39+23&k=4&algorithm=lrm",
        },
        Preset { label: "The paper’s LRM example", query: "weights=7+2+11+4+9+12+1+6+10+3+8+5&k=4&algorithm=lrm" },
        Preset {
            label: "The paper’s Meld example",
            query: "weights=60+52+40+26+19+16+14+12+10+9+6+5&k=4&algorithm=meld",
        },
        Preset { label: "500 groups: LRM’s one third", query: "draw=even&count=1500&k=500&algorithm=lrm" },
        Preset {
            label: "500 groups: LRM on uniform numbers",
            query: "draw=uniform&count=1500&sample=3&k=500&algorithm=lrm",
        },
        Preset {
            label: "500 groups: Meld on skewed numbers",
            query: "draw=skewed&count=1500&sample=1&k=500&algorithm=meld",
        },
        Preset { label: "Karmarkar-Karp", query: "weights=18+20+14+8+15+29+7&k=2&show=kk" },
        Preset { label: "Karmarkar-Karp at its worst", query: "weights=3+3+2+2+2&k=2&show=kk" },
        Preset { label: "Easy and hard lists", query: "weights=18+20+14+8+15+29+7&k=2&show=transition" },
        Preset {
            label: "Meld, with a scan that stops",
            query: "weights=69+52+46+28+26+24+22+20+6+5+4+3&k=4&algorithm=meld",
        },
        Preset {
            label: "Hybrid makes all three moves",
            query: "weights=94+70+50+49+48+47+41+38+37+25+20+19+14+11+9+7+4&k=3&algorithm=hybrid",
        },
        Preset {
            label: "Meld as printed overshoots",
            query: "weights=30+30+15+13+3+2&k=2&algorithm=meld&as_printed=true",
        },
        Preset { label: "LRM loses to BLDM", query: "weights=24+23+20+18+17+14+12+11+2&k=3&algorithm=lrm" },
    ],
    former: crate::FormerDefaults {
        example: "weights=7+2+11+4+9+12+1+6+10+3+8+5&k=4&algorithm=lrm",
        fields: "show=both",
    },
    listings: &[&differencing::LISTING, &transition::LISTING, &BLDM, &LRM, &MELD, &HYBRID],
    generators: &[
        Generator { label: "Uniform", distribution: Distribution::Uniform { least: 1, most: 60 }, count: 20 },
        Generator { label: "Normal", distribution: Distribution::Normal { mean: 40.0, deviation: 18.0 }, count: 20 },
        Generator { label: "Zipf", distribution: Distribution::Zipf { most: 99, exponent: 1.0 }, count: 20 },
    ],
    terms: &[
        ("Karmarkar-Karp", "The largest differencing method: replace the two largest numbers by their difference."),
        ("Perfect split", "Two groups whose sums differ by at most 1."),
        (
            "Tuple",
            "A row of k stacks of numbers, one for each group, largest first. It is untouched until it is combined.",
        ),
        ("Spread δ", "A tuple’s largest stack less its smallest. The shaded band shows it."),
        ("Fold", "Give one tuple a half turn and stack it on another, so that their slopes cancel."),
        ("BLDM", "The balanced largest differencing method: always fold the two widest tuples."),
        ("LRM", "Left, right, middle: three tuples combined at once, when their count is odd."),
        ("Meld", "Two narrow tuples paired afresh, to cancel a steep one. Hybrid uses both this and LRM."),
    ],
    source: "Karmarkar and Karp, “The Differencing Method of Set Partitioning”, 1982. Zhang, Mouratidis and Pang, \
             “Heuristic Algorithms for Balanced Multi-Way Number Partitioning”, IJCAI 2011.",
    cover_step: 16,
    effort: |_| Effort::Light,
    record: |values| trace::record(Input::read(values)?),
    story: |trace, values| trace::tell(trace, Input::read_choices(values).show),
    models: &[],
    puzzle: |values| puzzle(Input::read(values)?),
    exercises: exercises::ALL,
};

pub static SEARCHES: Searches = Searches {
    record: None,
    break_it: BreakIt {
        counts: 4..=9,
        numbers: 1..=18,
        input: |values, numbers| breaking_input(Input::read_choices(values), numbers).to_values(),
        miss: |values| Miss::in_sharing(Input::read(values).ok()?.problem().ok()?),
    },
};

fn breaking_input(chosen: Input, numbers: &[u64]) -> Input {
    let (k, show) = if chosen.show.has_tuples() { (3, chosen.show) } else { (2, Show::Differencing) };
    Input { weights: decimals(numbers), k: Some(k), show, draw: Draw::Typed, ..chosen }
}

fn puzzle(input: Input) -> Result<Puzzle, Error> {
    let task = match input.show.has_tuples() {
        true => "Make groups with equally many numbers, and sums as close as you can.",
        false => "Make two groups, of any sizes, with sums as close as you can.",
    };
    Puzzle::sharing(task, input.problem()?)
}

#[cfg(test)]
mod tests;
