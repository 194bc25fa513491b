//! The pseudocode, which the player and the chapter share.

use crate::story::Listing;

const START: (&str, &str) = ("start", "every machine starts with load 0");
const EACH: (&str, &str) = ("", "for each job, in the order of the list:");
const TAKE: (&str, &str) = ("take", "  take the machine of least load (on a tie, the lowest-numbered)");
const ADD: (&str, &str) = ("", "  add the job’s length to its load");
const MAKESPAN: (&str, &str) = ("makespan", "makespan = the largest load");

pub static LIST: Listing =
    Listing { name: "list", title: "List scheduling", lines: &[START, EACH, TAKE, ADD, MAKESPAN] };

pub static LPT: Listing = Listing {
    name: "lpt",
    title: "List scheduling and LPT",
    lines: &[
        START,
        ("sort", "LPT only: sort the jobs, longest first (equal jobs keep their order)"),
        EACH,
        TAKE,
        ADD,
        MAKESPAN,
    ],
};

pub static BOUNDS: Listing = Listing {
    name: "bounds",
    title: "Two lower bounds",
    lines: &[
        ("total", "total = the sum of all the lengths"),
        ("average", "no schedule ends before total / k, the average load"),
        ("longest", "no schedule ends before the longest job does"),
        ("bound", "lower bound = the larger of the two, rounded up"),
    ],
};

pub static ARGUMENT: Listing = Listing {
    name: "argument",
    title: "Graham’s argument",
    lines: &[
        ("last", "the job that ends last starts at s and lasts p"),
        ("busy", "before s, every machine is busy"),
        ("", "  so s ≤ (total − p) / k ≤ average load ≤ best"),
        ("", "p ≤ longest job ≤ best"),
        ("sum", "makespan = s + p ≤ (2 − 1/k) · best"),
    ],
};
