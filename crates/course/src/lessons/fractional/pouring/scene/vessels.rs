//! One box or one bin, with what it holds.

use evenkeel_model::fraction::to_f64;
use evenkeel_scene::{Area, Emphasis, Fill, Piece, Text};
use itertools::Itertools;
use num_traits::Zero;

use super::{Action, Row, Scene, Stage, WIDTH_OF_A_BIN, bin_key, box_key};

/// A longer denominator is shown as a decimal.
const LONGEST_DENOMINATOR: i128 = 1_000_000;

impl Scene<'_> {
    pub(super) fn is_current(&self, index: usize) -> bool {
        matches!(self.action, Action::Choose | Action::Slice | Action::Pour)
            && self.state.order[self.state.current()].index == index
    }

    pub(super) fn draw_box(&mut self, index: usize, base: Area) {
        /// The gap between a box's two slices.
        const CUT: f64 = 2.0;
        let state = self.state;
        let contents = state.box_size(index) as f64;
        let size = if state.is_in_ring { contents } else { contents.max(to_f64(state.mean())) };
        let outline = Piece::new(box_key(index), self.standing(base, size).shrunk(-3.0), Fill::VACANT, String::new());
        let is_lit = self.is_current(index) && *self.action == Action::Choose;
        self.picture.pieces.push(outline.emphasised(Emphasis::lit_if(is_lit)));

        let items = &state.boxes[index];
        match state.order.iter().position(|chosen| chosen.index == index) {
            Some(place) if place < state.poured => {}
            Some(place) if place < state.sliced => {
                // The cut is upright, so that it takes the same fraction of every object.
                let back = base.width * to_f64(state.order[place].fraction(Stage::Second));
                let (left, right) = base.split_left(back, 0.0);
                for (stage, slice, shift) in [(Stage::Second, left, -CUT), (Stage::First, right, CUT)] {
                    if !state.order[place].fraction(stage).is_zero() {
                        self.stack(items, Area { x: slice.x + shift, ..slice }, 1.into(), stage);
                    }
                }
            }
            _ => {
                self.stack(items, base, 1.into(), Stage::First);
            }
        }
    }

    pub(super) fn draw_bin(&mut self, bin: usize, row: Row) {
        let state = self.state;
        let mut base = row.base(bin, WIDTH_OF_A_BIN);
        let outline = self.standing(base, self.bin_size).shrunk(-3.0);
        self.picture.pieces.push(Piece::new(bin_key(bin), outline, Fill::BOX.translucent(0.55), String::new()));
        let portions = state.portions(bin);
        for portion in &portions {
            base = self.stack(portion.items, base, portion.fraction, portion.stage);
        }

        let name = format!("bin {}", bin + 1);
        let mut captions = vec![name.clone(), (bin + 1).to_string()];
        if let Some(load) = state.load(bin).filter(|load| *load.denom() <= LONGEST_DENOMINATOR) {
            let load = self.story.weights.exact(load);
            captions.splice(..0, [format!("{name}: {load}"), format!("{}: {load}", bin + 1)]);
        }
        self.picture.over.first_that_fits(row.room(), row.caption(bin, 0), captions, Text::SMALL.strong());
        let fractions = [" and ", ", "].map(|between| portions.iter().map(|portion| portion.fraction).join(between));
        self.picture.over.first_that_fits(row.room(), row.caption(bin, 1), fractions, Text::SMALL.muted());
    }
}
