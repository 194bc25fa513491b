//! One move of one method, and the line of pseudocode that makes it.

use std::rc::Rc;

use crate::{
    lessons::folding::tuples::{
        board::Board,
        listings::{BLDM, LRM, MELD},
    },
    question::Question,
    story::Line,
};

#[derive(Default)]
pub struct Move {
    pub kind: Kind,
    /// A move that would show nothing has none.
    pub shots: Vec<Shot>,
    /// The board at its end.
    pub board: Board,
    /// What is done, and why.
    pub told: String,
    /// Where Hybrid chooses its move, the tests that decide it.
    pub tests: String,
    /// The questions before this move. Predict mode asks the first; an exercise asks them all.
    pub asks: Vec<Ask>,
}

/// Sets a board as it is at a progress from 0 to 1.
pub type Change = Rc<dyn Fn(&mut Board, f64)>;

/// One beat of one board. It does not yet know the panel that it will play in.
#[derive(Clone)]
pub struct Shot {
    pub seconds: f64,
    /// The board at its end.
    pub board: Board,
    /// Whether any number moves.
    pub travels: bool,
    /// For a beat that draws its own frames.
    pub change: Option<Change>,
}

impl Shot {
    pub fn of(seconds: f64, board: Board) -> Self {
        Self { seconds, board, travels: true, change: None }
    }
}

#[derive(Clone)]
pub struct Ask {
    pub skill: &'static str,
    pub question: Question,
    pub board: Board,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Combination {
    Fold,
    Lrm,
    Meld,
}

impl Combination {
    pub fn name(self) -> &'static str {
        match self {
            Self::Fold => "Fold",
            Self::Lrm => "LRM",
            Self::Meld => "Meld",
        }
    }

    /// How many folds reduce the number of tuples by as much as this operation does.
    pub fn folds_worth(self) -> usize {
        if self == Self::Fold { 1 } else { 2 }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Kind {
    #[default]
    Task,
    SortNumbers,
    Pad,
    Cut,
    Take,
    Turn,
    Stack,
    Resort,

    Aim,
    Ends,
    Middle,
    SweepTriples,
    SortTriples,

    SpotSteep,
    Pool,
    SetGoal,
    StartScan,
    Scan,
    SetAside,
    LastPair,
    SweepPairs,
    PartPads,
    SortPairs,
}

impl Kind {
    pub fn line(self) -> Line {
        match self {
            Self::Task => BLDM.at_no_line(),
            Self::SortNumbers => BLDM.at("sort"),
            Self::Pad => BLDM.at("pad"),
            Self::Cut => BLDM.at("cut"),
            Self::Take => BLDM.at("take"),
            Self::Turn => BLDM.at("turn"),
            Self::Stack => BLDM.at("stack"),
            Self::Resort => BLDM.at("resort"),

            Self::Aim => LRM.at("aim"),
            Self::Ends => LRM.at("ends"),
            Self::Middle => LRM.at("middle"),
            Self::SweepTriples => LRM.at("repeat"),
            Self::SortTriples => LRM.at("sort"),

            Self::SpotSteep => MELD.at("test"),
            Self::Pool => MELD.at("pool"),
            Self::SetGoal => MELD.at("goal"),
            Self::StartScan => MELD.at("start"),
            Self::Scan => MELD.at("scan"),
            Self::SetAside => MELD.at("keep"),
            Self::LastPair => MELD.at("last"),
            Self::SweepPairs => MELD.at("repeat"),
            Self::PartPads => MELD.at("pads"),
            Self::SortPairs => MELD.at("sort"),
        }
    }

    pub fn is_scan(self) -> bool {
        matches!(self, Self::StartScan | Self::Scan)
    }

    /// Whether a link of format 1 counts it as a step.
    pub fn is_in_format_1(self) -> bool {
        !matches!(self, Self::Resort | Self::SortTriples | Self::SetGoal)
    }
}
