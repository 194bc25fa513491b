//! What is not solid: outlines, copies, and BLDM's result.

use evenkeel_scene::{Area, Colour, Dash, Fill, Piece, Profile, Stroke, Text, motion::eased};

use super::{CLEARANCE, GHOST, Painter, TO_BEAT, slopes::samples};
use crate::lessons::folding::tuples::{
    board::{Carry, Ghost, GhostKind},
    tuple::{Note, Place, Tuple},
};

const OUTLINE: Fill = Fill::NONE.outlined(Stroke::new(Colour::Bad, 1.8).dashed(Dash::Short));
const FAINT_OUTLINE: Fill = Fill::NONE.outlined(Stroke::DIVIDER);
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
            if ghost.kind == GhostKind::Gap && !ghost.label.is_empty() {
                self.name_gap(ghost);
            }
        }
    }

    /// The gap's size is written above it, where it hides no number.
    fn name_gap(&mut self, gap: &Ghost) {
        let Ghost { spot, label, .. } = gap;
        let area = self.layout.area(*spot);
        let style = Text::BODY.sized(self.type_size() - 1.0).strong().halo();
        let y = match self.board.tuples.iter().find(|tuple| tuple.place == spot.place && spot.foot == 0.0) {
            Some(tried) => self.line_above(spot.height.max(tried.tallest() as f64)),
            None => Some(area.y - 0.7 * style.size),
        };
        let (centre, play) =
            (self.layout.strip(spot.place).centre().0, (self.layout.slot_width() - style.width(label)) / 2.0);
        if let Some(y) = y.filter(|_| play >= 0.0) {
            self.picture.over.text((area.centre().0.clamp(centre - play, centre + play), y), label.clone(), style);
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
        let label = if ghost.kind == GhostKind::Gap { String::new() } else { ghost.label.clone() };
        let piece = Piece::new((GHOST + self.side, number), area, ghost.fill, label);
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
        // At the end it is drawn in full, with the keys of a second panel, since the rival has the same numbers.
        if matches!(result.note, Note::Result(..)) && matches!(result.place, Place::Across(..)) {
            return Painter { picture: self.picture, side: 1, ..*self }.tuple(result);
        }
        let body = self.body(result);
        let heights: Vec<f64> = result.columns.iter().map(|column| column.sum as f64).collect();
        let piece = |number, area, fill| Piece::new((TO_BEAT, number), area, fill, String::new());
        // It must not compete with what the rival builds in its place.
        let is_covered = result.place == Place::Slot(0) && self.board.tuples.iter().any(|tuple| tuple.place.covers(0));
        let fill = if is_covered { FAINT_OUTLINE } else { OUTLINE };
        self.picture.pieces.push(piece(1, body, fill).shaped(skyline(&heights)));
        if is_covered {
            return;
        }
        self.picture.pieces.push(piece(0, Area { height: result.spread() as f64 * self.layout.scale, ..body }, SPREAD));
        if result.place == Place::Slot(0) {
            let spread = self.numbers.weights.show(result.spread());
            let wordings = [format!("BLDM: spread {spread}"), format!("BLDM: δ {spread}"), spread];
            let style = Text::BODY.sized(self.type_size()).strong().bad();
            let at = (body.centre().0, self.first_line());
            self.picture.over.first_that_fits(self.layout.slot_width(), at, wordings, style);
        }
    }
}
