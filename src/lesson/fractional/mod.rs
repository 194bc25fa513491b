//! The fractional lesson: BMBP.

mod narration;
mod scene;
mod steps;
mod trace;

pub use steps::PouringStory;
pub use trace::{Trace, record};

use super::{
    Generator, Lesson, Note, Preset,
    form::{Field, Kind, Requesting},
};
use crate::lab::numbers::Distribution;

const RAISING: Preset = Preset { label: "Needs the raising step", query: "weights=6+4+1&capacity=5" };
const TOO_FAR_APART: Preset = Preset { label: "Sizes too far apart", query: "weights=17+6+3+2&capacity=10" };
const TOO_FEW: Preset = Preset { label: "More bins than objects", query: "weights=12+11&capacity=10" };

pub static LESSON: Lesson = Lesson {
    route: "fractional",
    title: "Fractional",
    lede: "Fill the fewest bins when objects may be split, but only fairly, as servers share out viewers of a live stream.",
    requesting: Requesting::FieldsAnd(r#""problem": "fractional", "stages": 2"#),
    fields: &[Field::new("weights", "Sizes", Kind::Numbers), Field::new("capacity", "Capacity C", Kind::Number(""))],
    presets: &[
        Preset { label: "The paper’s example", query: "weights=8+7+6+5+4&capacity=10" },
        Preset { label: "Five bins", query: "weights=14+9+13+7+11+8+12+6&capacity=16" },
        RAISING,
        TOO_FAR_APART,
        TOO_FEW,
    ],
    generators: &[Generator {
        label: "Uniform, 3 to 10",
        distribution: Distribution::Uniform { least: 3, most: 10 },
        count: 8,
    }],
    notes: &[
        Note {
            heading: "The idea",
            text: "Objects may be split, under one rule of fairness: in each stage, a bin takes the same fraction λ of \
                   every object that it serves, and an object goes to just one bin. Phase I deals the objects into boxes \
                   that are roughly even. Phase II sets the bins in a ring and slices each box between two neighbours, so \
                   that every bin ends at exactly the same level.",
            examples: &[],
        },
        Note {
            heading: "Why it works",
            text: "Dealing largest first keeps the boxes within one bin’s load of each other. The order σ then alternates: \
                   a large box when the pouring is level or behind, a small one when it is ahead. The running error never \
                   builds up, so every λ stays between 0 and 1. Theorem 2 follows: two stages reach ⌈total / C⌉ bins, the \
                   fewest there could be.",
            examples: &[],
        },
        Note {
            heading: "Where it fails",
            text: "The theorem needs at least as many objects as bins, and the largest and smallest within C of each \
                   other. Both hold whenever every object fits in a bin. Even then the printed algorithm is not enough: on \
                   6, 4, 1 with C = 5 it asks for λ = −1. The proof has the cure, which is to raise the smallest objects \
                   first and shrink them afterwards.",
            examples: &[RAISING, TOO_FAR_APART, TOO_FEW],
        },
        Note {
            heading: "What it costs",
            text: "O(n log n): one sort, a heap of boxes, and one pass round the ring. With a single stage the same problem \
                   is ordinary bin packing, which is NP-hard. One extra stage makes it easy.",
            examples: &[],
        },
    ],
    source: "A paper on balanced fractional bin packing, which introduces BFBP, k-BFBP and the multistage problem BMBP.",
    cover_step: 14,
};
