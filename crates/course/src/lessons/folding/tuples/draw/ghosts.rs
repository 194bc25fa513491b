//! What is not solid: outlines, copies, and BLDM's result.

use evenkeel_scene::{Area, Colour, Dash, Fill, Piece, Profile, Stroke, Text, motion::eased};

use super::{CLEARANCE, GHOST, Painter, TO_BEAT, slopes::samples};
use crate::lessons::folding::tuples::{
    board::{Carry, Ghost, GhostKind},
    tuple::{Note, Place, Tuple},
};

const OUTLINE: Fill = Fill::NONE.outlined(Stroke::new(Colour::Bad, 1.8).dashed(Dash::Short));
const SPREAD: Fill = Fill::solid(Colour::Bad).translucent(0.14).outlined(Stroke::new(Colour::Bad, 0.0));

/// The outline of columns of these heights, in an area as tall as the tallest.
pub fn skyline(heights: &[f64]) -> Profile {
    /// A profile's points are evenly spaced, so it takes many to make a step look upright.
    const POINTS_FOR_STEPS: usize = 200;
    const POINTS_FOR_A_SLOPE: usize = 40;
    let tallest = heights.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
    let edge = |position: usize| (1.0 - heights[position] / tallest, 1.0);
    match heights.len() {
        length @ ..=16 => Profile::new((0..POINTS_FOR_STEPS).map(|point| edge(point * length / POINTS_FOR_STEPS))),
        length => Profile::new(samples(length, POINTS_FOR_A_SLOPE).map(edge)),
    }
}

impl Painter<'_> {
    pub(super) fn ghosts(&mut self) {
        if let Some(result) = &self.board.to_beat {
            self.result_to_beat(result);
        }
        for ghost in &self.board.ghosts {
            self.picture.pieces.push(self.ghost(ghost));
        }
    }

    fn ghost(&self, ghost: &Ghost) -> Piece {
        let number = match ghost.kind {
            GhostKind::Slope => 0,
            GhostKind::Gap => 1,
            GhostKind::Copy(number) => 2 + number,
        };
        let mut area = self.layout.area(ghost.spot);
        let origin = ghost.origin.map(|spot| self.layout.area(spot));
        if let Some((origin, flown)) = origin.zip(ghost.flown) {
            area = self.in_flight(origin, area, eased(flown));
        }
        let piece = Piece::new((GHOST + self.side, number), area, ghost.fill, ghost.label.clone());
        let piece = Piece { profile: ghost.profile.clone(), origin, largest_lettering: 18.0, ..piece };
        match self.board.carry {
            // The gap goes back with the number that fills it.
            Carry::Over(_, lane) if ghost.kind == GhostKind::Gap => piece.over(self.layout.y(lane as f64) - CLEARANCE),
            _ => piece,
        }
    }

    /// One column of hundreds, thrown from one tuple to another. It is widened so that it can be seen.
    fn in_flight(&self, from: Area, to: Area, share: f64) -> Area {
        const WIDTH: f64 = 5.0;
        let level = from.towards(to, share);
        let rise = 4.0 * share * (1.0 - share) * 0.8 * (from.y.midpoint(to.y) - self.layout.room.y);
        Area::new(level.centre().0 - WIDTH / 2.0, (level.y - rise).max(self.layout.room.y), WIDTH, level.height)
    }

    fn result_to_beat(&mut self, result: &Tuple) {
        let body = self.body(result);
        let heights: Vec<f64> = result.columns.iter().map(|column| column.sum as f64).collect();
        let band = Area { height: result.spread() as f64 * self.layout.scale, ..body };
        let piece = |number, area, fill| Piece::new((TO_BEAT, number), area, fill, String::new());
        // At the end it has a note of its own, which shades its spread.
        let is_compared = matches!(result.note, Note::Result(..)) && matches!(result.place, Place::Across(..));
        let fill = if is_compared { Fill { colour: Some(Colour::Edge), opacity: 0.3, ..OUTLINE } } else { OUTLINE };
        self.picture.pieces.push(piece(1, body, fill).shaped(skyline(&heights)));
        if is_compared {
            return self.note(result, body);
        }
        self.picture.pieces.push(piece(0, band, SPREAD));
        let has_tags_there = self.board.tuples.iter().any(|tuple| tuple.place == Place::TwoSlots(0));
        if result.place == Place::Slot(0) && !has_tags_there {
            let spread = self.numbers.weights.show(result.spread());
            let wordings = [format!("to beat: BLDM’s {spread}"), format!("BLDM {spread}"), spread];
            let style = Text::BODY.sized(self.type_size()).strong().bad();
            let at = (body.centre().0, self.first_line());
            self.picture.over.first_that_fits(self.layout.slot_width(), at, wordings, style);
        }
    }
}
