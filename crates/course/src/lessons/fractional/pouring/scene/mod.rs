//! Draws the objects, boxes and bins. A box is as wide as a bin, so a slice keeps its area as it is poured.

mod dealing;
mod ring;
mod row;
mod vessels;

use evenkeel_model::{Fraction, fraction::to_f64};
use evenkeel_scene::{Area, Emphasis, Key, Picture, Piece, Stroke, Text, View, colour};
use row::Row;

use super::{
    Action, PouringStory, Step,
    state::{Stage, State},
};

const BIN: u8 = 0;
const BOX: u8 = 1;
const FIRST_SLICE: u8 = 2;
const SECOND_SLICE: u8 = 3;

/// As a fraction of the distance from one bin to the next.
const WIDTH_OF_A_BIN: f64 = 0.68;
const WIDEST_PITCH: f64 = 180.0;
const LABEL_HEIGHT: f64 = 16.0;

pub fn box_key(index: usize) -> Key {
    (BOX, index)
}

pub fn bin_key(bin: usize) -> Key {
    (BIN, bin)
}

/// How much of a step's working is drawn.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reveal {
    All,
    /// No arrows, no fractions on them, and no mark on what a bin lacks.
    NoArithmetic,
}

impl PouringStory {
    pub fn draw(&self, step: usize, reveal: Reveal, view: View) -> Picture {
        let Step { action, state } = &self.steps[step];
        let heaviest = self.heaviest as f64;
        // A very large bin is drawn shorter, or its contents would be too thin to see.
        let bin_size = to_f64(self.capacity.0).min(2.0 * heaviest);
        let mut scene =
            Scene { story: self, state, action, reveal, picture: Picture::default(), bin_size, per_unit: 0.0 };
        if *action == Action::Done {
            scene.draw_result(view.area());
        } else if state.is_in_ring {
            scene.draw_ring(view.area(), heaviest);
        } else {
            scene.draw_dealing(view, heaviest.max(bin_size));
        }
        scene.picture
    }
}

struct Scene<'a> {
    story: &'a PouringStory,
    state: &'a State,
    action: &'a Action,
    reveal: Reveal,
    picture: Picture,
    bin_size: f64,
    per_unit: f64,
}

impl Scene<'_> {
    fn standing(&self, base: Area, amount: f64) -> Area {
        Area::standing(base.x, base.y, base.width, amount * self.per_unit)
    }

    /// Stacks a fraction of each object on the base, and gives the top of the stack.
    fn stack(&mut self, items: &[usize], mut base: Area, fraction: Fraction, stage: Stage) -> Area {
        for &item in items {
            let area = self.standing(base, self.state.sizes[item] as f64 * to_f64(fraction));
            let label = self.label(item, fraction, area.width);
            let is_lit = match self.action {
                Action::Drop { item: dropped, .. } => *dropped == item,
                Action::Raise(items) => items.contains(&item),
                _ => false,
            };
            let piece = match stage {
                Stage::First => Piece::new((FIRST_SLICE, item), area, colour(item), label),
                Stage::Second => Piece::new((SECOND_SLICE, item), area, colour(item), label).hatched(),
            };
            let piece = if is_lit { piece.arcing().emphasised(Emphasis::Lit) } else { piece };
            self.picture.pieces.push(piece);
            base.y = area.y;
        }
        base
    }

    fn label(&self, item: usize, fraction: Fraction, room: f64) -> String {
        let weights = &self.story.weights;
        let mut label = weights.label(item);
        if self.state.sizes[item] != weights.units[item] {
            label = format!("{label}→{}", weights.show(self.state.sizes[item]));
        }
        let with_fraction = format!("{fraction} of {label}");
        let has_room = Text::SMALL.sized(10.0).width(&with_fraction) <= room;
        if has_room && !fraction.is_integer() { with_fraction } else { label }
    }

    fn dashed_line(&mut self, across: Area, amount: f64) {
        self.picture.under.level(across, across.y - amount * self.per_unit, Stroke::TARGET);
    }

    /// Draws the legend at the top, where it hides nothing.
    fn legend(&mut self, right: f64, top: f64, text: String) {
        let start = right - Text::SMALL.width(&text);
        self.picture.under.line((start - 24.0, top + 4.0), (start - 4.0, top + 4.0), Stroke::TARGET);
        self.picture.under.text((start, top + 4.0), text, Text::SMALL.start());
    }

    fn mean_in_words(&self) -> String {
        format!("mean {}", self.story.weights.exact(self.state.mean()))
    }

    fn draw_result(&mut self, all: Area) {
        let plot = all.inset(0.0, 2.0 * LABEL_HEIGHT, 0.0, 2.0 * LABEL_HEIGHT);
        self.per_unit = plot.height / self.bin_size;
        let row = Row::new(plot, self.state.bins() as f64, WIDEST_PITCH);
        for bin in 0..self.state.bins() {
            self.draw_bin(bin, row);
        }
        self.picture.over.text((all.centre().0, all.y + 8.0), "plain: stage 1 · hatched: stage 2", Text::BODY.muted());
    }
}
