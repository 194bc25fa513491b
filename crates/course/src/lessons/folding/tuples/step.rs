//! One move of one method, and the line of pseudocode that makes it.

use super::board::Board;
use crate::{question::Question, story::legacy::Listing};

pub struct Step {
    pub kind: Move,
    pub board: Board,
    /// What is done, with its arithmetic.
    pub what: String,
    /// The reason for it. With two methods side by side, only the leading one's reason is shown.
    pub why: String,
    /// Where Hybrid chooses its move, the tests that decide it.
    pub tests: String,
    /// The questions before this step. Predict mode asks the first; an exercise asks them all.
    pub asks: Vec<Ask>,
}

pub struct Ask {
    pub skill: &'static str,
    pub question: Question,
    pub board: Board,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    Task,
    SortNumbers,
    Pad,
    Cut,
    Take,
    Turn,
    Stack,
    Resort,
    Finish,

    Aim,
    Ends,
    Middle,
    SortTriples,

    SpotSteep,
    Pool,
    SetGoal,
    StartScan,
    Scan,
    SetAside,
    LastPair,
    PartPads,
    SortPairs,
}

const BLDM: Listing = Listing {
    title: "BLDM: fold two tuples",
    lines: &[
        "sort the numbers, largest first",
        "pad with zeros to a multiple of k",
        "cut into tuples of k",
        "while two or more tuples are left:",
        "  take the two of widest spread δ",
        "    (on a tie, the older)",
        "  turn the second round",
        "  stack it on the first",
        "  sort the stacks, largest first",
        "each stack is a group",
    ],
};

const LRM: Listing = Listing {
    title: "LRM: the three widest at once",
    lines: &[
        "target ← their total / k",
        "repeat k times:",
        "  rank the three by δ of what is left",
        "    (on a tie, as at the start)",
        "  L ← the largest in the widest",
        "  R ← the smallest in the next",
        "  M ← in the third, the nearest to",
        "    target − L − R (on a tie, smaller)",
        "sort the k stacks L + R + M",
    ],
};

const MELD: Listing = Listing {
    title: "Meld: widen two to match one",
    lines: &[
        "if δ₁ > δ₂ + δ₃:",
        "pool the two narrow tuples, sorted",
        "for round r = 0, 1, …:",
        "  goal ← δ₁ · (k − 1 − 2r) / (k − 1)",
        "  A ← largest + second smallest",
        "  B ← smallest + second largest",
        "  until A − B ≥ goal: move A’s",
        "    partner up, and B’s down",
        "  step back if nearer; keep A and B",
        "two left over make one stack",
        "part any two pads in one stack",
        "sort, and fold onto the widest",
    ],
};

impl Move {
    pub fn place_in_listing(self) -> (&'static Listing, Option<usize>) {
        match self {
            Self::Task => (&BLDM, None),
            Self::SortNumbers => (&BLDM, Some(0)),
            Self::Pad => (&BLDM, Some(1)),
            Self::Cut => (&BLDM, Some(2)),
            Self::Take => (&BLDM, Some(4)),
            Self::Turn => (&BLDM, Some(6)),
            Self::Stack => (&BLDM, Some(7)),
            Self::Resort => (&BLDM, Some(8)),
            Self::Finish => (&BLDM, Some(9)),

            Self::Aim => (&LRM, Some(0)),
            Self::Ends => (&LRM, Some(4)),
            Self::Middle => (&LRM, Some(6)),
            Self::SortTriples => (&LRM, Some(8)),

            Self::SpotSteep => (&MELD, Some(0)),
            Self::Pool => (&MELD, Some(1)),
            Self::SetGoal => (&MELD, Some(3)),
            Self::StartScan => (&MELD, Some(4)),
            Self::Scan => (&MELD, Some(6)),
            Self::SetAside => (&MELD, Some(8)),
            Self::LastPair => (&MELD, Some(9)),
            Self::PartPads => (&MELD, Some(10)),
            Self::SortPairs => (&MELD, Some(11)),
        }
    }

    /// Whether the move belongs to no method in particular.
    pub fn is_shared(self) -> bool {
        matches!(self, Self::Task | Self::SortNumbers | Self::Pad | Self::Cut | Self::Finish)
    }

    pub fn is_scan(self) -> bool {
        matches!(self, Self::StartScan | Self::Scan)
    }

    /// Whether a link of format 1 counts it as a step.
    pub fn is_in_format_1(self) -> bool {
        !matches!(self, Self::Resort | Self::SortTriples | Self::SetGoal)
    }
}
