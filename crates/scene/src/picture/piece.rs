//! Pieces: the labelled blocks that are animated from one picture to the next.

use super::{
    area::{Area, Point},
    profile::Profile,
    style::{Colour, Face, Fill, Stroke, Text, text_width},
};
use crate::motion::{Travel, mix};

const SMALLEST_LEGIBLE: f64 = 7.5;
/// A label that would be smaller than this is rotated to run vertically, if that lets it be larger.
const SMALLEST_COMFORTABLE: f64 = 9.0;
const LARGEST_LETTERING: f64 = 15.0;
const FADED_OPACITY: f64 = 0.3;
pub(super) const DIMMED_OPACITY: f64 = 0.35;

/// A kind of piece and a number within it. Higher keys are drawn on top.
pub type Key = (u8, usize);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Emphasis {
    #[default]
    Plain,
    /// What this step is about.
    Lit,
    /// Being dragged, above all the others.
    Held,
    /// No longer relevant to the algorithm.
    Faded,
    /// A mistake, or a broken rule.
    Wrong,
}

impl Emphasis {
    pub fn lit_if(is_lit: bool) -> Self {
        if is_lit { Self::Lit } else { Self::Plain }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Outline {
    #[default]
    Block,
    /// With half circles for ends, so a square is a disc.
    Round,
}

impl Outline {
    /// The corner radius of a piece that covers `area`.
    pub fn radius(self, area: Area) -> f64 {
        const CORNER_RADIUS: f64 = 3.0;
        let thickness = area.width.min(area.height);
        match self {
            Self::Block if thickness < 4.0 * CORNER_RADIUS => 0.0,
            Self::Block => CORNER_RADIUS,
            Self::Round => thickness / 2.0,
        }
    }
}

/// When the picture changes, a piece moves from where the piece with the same key was.
#[derive(Clone, Debug, PartialEq)]
pub struct Piece {
    pub key: Key,
    pub area: Area,
    pub fill: Fill,
    pub label: String,
    pub emphasis: Emphasis,
    pub outline: Outline,
    /// Its shape, if it is a slope and not a block.
    pub profile: Option<Profile>,
    /// Clockwise about its centre, in radians. Its label stays level.
    pub angle: f64,
    pub opacity: f64,
    /// From 0 while it is in play to 1 while it is not.
    pub dimness: f64,
    /// The largest font size for its label, which otherwise grows to fill the piece.
    pub largest_lettering: f64,

    // The rest say how it comes to this picture from the one before.
    pub travel: Travel,
    /// Pieces with the same number move as one rigid body. They must agree in travel, turn and timing.
    pub group: Option<usize>,
    /// It turns clockwise through this angle on the way, and ends as it is drawn here.
    pub turn: f64,
    /// When it starts and stops, as shares of the beat.
    pub timing: (f64, f64),
    /// Where it moves from, if the previous picture had no piece with its key.
    pub origin: Option<Area>,
}

/// The font size, direction and colour of a piece's label.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Lettering {
    pub size: f64,
    pub is_upright: bool,
    pub colour: Colour,
}

impl Lettering {
    pub fn style(self) -> Text {
        Text { face: Face::Medium, ..Text::BODY.sized(self.size).coloured(self.colour) }
    }
}

impl Piece {
    pub fn new(key: Key, area: Area, fill: impl Into<Fill>, label: String) -> Self {
        Self {
            key,
            area,
            fill: fill.into(),
            label,
            emphasis: Emphasis::Plain,
            outline: Outline::Block,
            profile: None,
            angle: 0.0,
            opacity: 1.0,
            dimness: 0.0,
            largest_lettering: LARGEST_LETTERING,
            travel: Travel::Straight,
            group: None,
            turn: 0.0,
            timing: (0.0, 1.0),
            origin: None,
        }
    }

    pub fn cursor(key: Key, area: Area) -> Self {
        Self::new(key, area, Fill::CURSOR, String::new())
    }

    /// An invisible piece that marks an area which a question can offer as a choice.
    pub fn target(key: Key, area: Area) -> Self {
        Self::new(key, area, Stroke::new(Colour::Card, 0.0), String::new())
    }

    pub fn emphasised(self, emphasis: Emphasis) -> Self {
        Self { emphasis, ..self }
    }

    pub fn hatched(self) -> Self {
        Self { fill: self.fill.hatched(), ..self }
    }

    pub fn round(self) -> Self {
        Self { outline: Outline::Round, ..self }
    }

    pub fn shaped(self, profile: Profile) -> Self {
        Self { profile: Some(profile), ..self }
    }

    pub fn dimmed_if(self, is_dimmed: bool) -> Self {
        Self { dimness: f64::from(is_dimmed), ..self }
    }

    /// It lifts until its foot, or its group's, is at this y. Then it travels across, and drops.
    pub fn over(self, y: f64) -> Self {
        Self { travel: Travel::Over(y), ..self }
    }

    /// Its centre, or its group's, passes through these points.
    pub fn via(self, points: impl Into<Vec<Point>>) -> Self {
        Self { travel: Travel::Via(points.into()), ..self }
    }

    pub fn in_group(self, group: usize) -> Self {
        Self { group: Some(group), ..self }
    }

    pub fn turning(self, turn: f64) -> Self {
        Self { turn, ..self }
    }

    pub fn during(self, from: f64, until: f64) -> Self {
        Self { timing: (from, until), ..self }
    }

    /// It is one of `count` pieces that start one after another, and each moves for this share of the beat.
    pub fn staggered(self, place: usize, count: usize, share: f64) -> Self {
        let from = (1.0 - share) * place as f64 / count.saturating_sub(1).max(1) as f64;
        self.during(from, from + share)
    }

    pub fn coming_from(self, origin: Area) -> Self {
        Self { origin: Some(origin), ..self }
    }

    pub fn is_cursor(&self) -> bool {
        self.fill == Fill::CURSOR
    }

    /// Whether nothing should pass through it. An outline or a translucent copy is not solid, but a dimmed piece is.
    pub fn is_solid(&self) -> bool {
        self.fill.colour.is_some() && self.look().opacity > 0.7 && self.opacity > 0.5
    }

    /// Whether the two are drawn the same, however they came there.
    pub fn looks_like(&self, other: &Self) -> bool {
        (self.key, self.area, self.angle, self.outline) == (other.key, other.area, other.angle, other.outline)
            && (self.look(), self.alpha()) == (other.look(), other.alpha())
            && (&self.label, &self.profile) == (&other.label, &other.profile)
    }

    /// Its opacity with its dimness applied.
    pub fn alpha(&self) -> f64 {
        self.opacity * mix(1.0, DIMMED_OPACITY, self.dimness)
    }

    /// Its fill with its emphasis applied.
    pub fn look(&self) -> Fill {
        const HEAVY: f64 = 2.5;
        /// A thin outline that separates a block from its neighbours.
        const SEAM: Stroke = Stroke::new(Colour::Card, 1.0);
        let fill = self.fill.outlined(self.fill.outline.unwrap_or(SEAM));
        let is_warm = matches!(fill.colour, Some(Colour::Red | Colour::Orange | Colour::Yellow | Colour::Green));
        match self.emphasis {
            Emphasis::Plain => fill,
            // The usual highlight colour is hard to see against these fills.
            Emphasis::Lit if is_warm => fill.outlined(Stroke::new(Colour::Ink, HEAVY)),
            Emphasis::Lit | Emphasis::Held => fill.outlined(Stroke::new(Colour::Focus, HEAVY)),
            Emphasis::Faded => fill.translucent(fill.opacity * FADED_OPACITY),
            Emphasis::Wrong => fill.outlined(Stroke::new(Colour::Bad, HEAVY)),
        }
    }

    /// The label's style, or `None` if it would be too small to read.
    pub fn lettering(&self) -> Option<Lettering> {
        let area = self.area;
        if self.label.is_empty() {
            return None;
        }
        let largest_in = |length: f64, thickness: f64| {
            let by_length = (length - 2.0) * 0.92 / text_width(&self.label, 1.0);
            by_length.min(thickness - 1.0).min(8.0 + thickness / 4.0).min(self.largest_lettering)
        };
        let level = largest_in(area.width, area.height);
        let upright = largest_in(area.height, area.width);
        let is_upright = level < SMALLEST_COMFORTABLE && upright > level && area.height > area.width;
        let size = if is_upright { upright } else { level };
        let colour = match self.fill.colour {
            _ if self.emphasis == Emphasis::Faded => Colour::Muted,
            // A dimmed piece is mostly background, which may be dark.
            Some(colour) if self.fill.opacity > 0.5 && self.dimness < 0.5 => colour.lettering(),
            _ => Colour::Ink,
        };
        (size >= SMALLEST_LEGIBLE).then_some(Lettering { size: size.floor(), is_upright, colour })
    }
}
