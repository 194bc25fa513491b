//! Pieces: the labelled blocks that are animated from one picture to the next.

use super::{
    area::Area,
    style::{Colour, Fill, Stroke, text_width},
};

const SMALLEST_LEGIBLE: f64 = 7.5;
/// A label that would be smaller than this is rotated to run vertically, if that lets it be larger.
const SMALLEST_COMFORTABLE: f64 = 9.0;
const LARGEST_LETTERING: f64 = 15.0;
const FADED_OPACITY: f64 = 0.3;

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

/// The path along which a piece moves to its place in this picture.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Travel {
    #[default]
    Straight,
    /// Up and over, as if lifted or poured.
    Arc,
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
    pub travel: Travel,
    /// The largest font size for its label, which otherwise grows to fill the piece.
    pub largest_lettering: f64,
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

impl Piece {
    pub fn new(key: Key, area: Area, fill: impl Into<Fill>, label: String) -> Self {
        Self {
            key,
            area,
            fill: fill.into(),
            label,
            emphasis: Emphasis::Plain,
            outline: Outline::Block,
            travel: Travel::Straight,
            largest_lettering: LARGEST_LETTERING,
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

    pub fn arcing(self) -> Self {
        Self { travel: Travel::Arc, ..self }
    }

    pub fn coming_from(self, origin: Area) -> Self {
        Self { origin: Some(origin), ..self }
    }

    pub fn is_cursor(&self) -> bool {
        self.fill == Fill::CURSOR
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

    /// The label's style while the piece covers `area`, or `None` if it would be too small to read.
    pub fn lettering(&self, area: Area) -> Option<Lettering> {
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
            Some(colour) if self.fill.opacity > 0.5 => colour.lettering(),
            _ => Colour::Ink,
        };
        (size >= SMALLEST_LEGIBLE).then_some(Lettering { size: size.floor(), is_upright, colour })
    }
}
