//! The frames between two pictures.
//!
//! A piece goes from where the piece with its key was. One that is new fades in, or comes from its origin, and one
//! that has gone fades out. Pieces of one group move as a rigid body.

use super::{
    between, eased,
    fades::{self, Fades},
    mix,
    travel::towards,
};
use crate::{Area, Mark, Picture, Piece, Point, Shape};

/// The share of a beat in which a piece fades in or out, or dims.
const FADE: f64 = 0.35;
/// A label starts to fade when a travelling piece comes this near, in pixels.
const CLEARANCE: f64 = 10.0;

pub struct Tween {
    from: Picture,
    to: Picture,
    /// One for each piece of `to`.
    journeys: Vec<Journey>,
    /// The pieces of `from` that are not in `to`.
    leaving: Vec<usize>,
    under: Fades,
    over: Fades,
}

struct Journey {
    /// The piece as it starts.
    start: Piece,
    /// The bounds of its whole group at the start and at the end.
    body: (Area, Area),
    moves: bool,
}

impl Tween {
    pub fn new(from: Picture, to: Picture) -> Self {
        let (from, to) = (from.in_drawing_order(), to.in_drawing_order());
        let (earlier, later) = (from.index(), to.index());
        let starts: Vec<Piece> = (to.pieces.iter())
            .map(|piece| match (earlier.find(piece.key), piece.origin) {
                (Some(old), _) => old.clone(),
                (None, Some(area)) => Piece { area, ..piece.clone() },
                (None, None) => Piece { opacity: 0.0, ..piece.clone() },
            })
            .collect();
        let bodies = bodies(&starts, &to.pieces);
        let journeys: Vec<Journey> = (starts.into_iter().zip(&to.pieces))
            .map(|(start, end)| {
                let body = bodies.iter().find(|(group, _)| Some(*group) == end.group);
                let moves = start.area != end.area || start.angle != end.angle || end.turn != 0.0;
                Journey { body: body.map_or((start.area, end.area), |&(_, body)| body), start, moves }
            })
            .collect();
        let leaving = (0..from.pieces.len()).filter(|&index| later.find(from.pieces[index].key).is_none()).collect();

        let travels = journeys.iter().any(|journey| journey.moves);
        let under = Fades::new(&from.under, &to.under, fades::EARLY);
        let over = Fades::new(&from.over, &to.over, if travels { fades::LATE } else { fades::EARLY });
        Self { from, to, journeys, leaving, under, over }
    }

    /// Whether its two pictures look the same.
    pub fn is_idle(&self) -> bool {
        self.from.looks_like(&self.to) && !self.journeys.iter().any(|journey| journey.moves)
    }

    /// `progress` runs from 0 to 1.
    pub fn frame(&self, progress: f64) -> Picture {
        if progress <= 0.0 {
            return self.from.clone();
        }
        if progress >= 1.0 {
            return self.to.clone();
        }
        let mut frame = Picture {
            under: self.under.frame(&self.from.under, &self.to.under, progress),
            pieces: self.journeys.iter().zip(&self.to.pieces).map(|(own, end)| own.piece(end, progress)).collect(),
            over: self.over.frame(&self.from.over, &self.to.over, progress),
            tip: self.to.tip.clone(),
        };
        self.clear_the_way(&mut frame);
        if progress < FADE {
            for piece in self.leaving.iter().map(|&index| &self.from.pieces[index]) {
                frame.pieces.push(Piece { opacity: piece.opacity * (1.0 - progress / FADE), ..piece.clone() });
            }
        }
        frame.in_drawing_order()
    }

    /// The first picture fades out and the second fades in. What they have in common stays.
    pub(super) fn frame_of_cut(&self, progress: f64) -> Picture {
        let (shown, other) = if progress < 0.5 { (&self.from, &self.to) } else { (&self.to, &self.from) };
        let opacity = (2.0 * progress - 1.0).abs();
        let others = other.index();
        let mut frame = shown.clone();
        for piece in &mut frame.pieces {
            if !others.find(piece.key).is_some_and(|own| own.looks_like(piece)) {
                piece.opacity *= opacity;
            }
        }
        self.under.fade_changes(&mut frame.under, progress < 0.5, opacity);
        self.over.fade_changes(&mut frame.over, progress < 0.5, opacity);
        frame
    }

    /// Fades each label while a travelling piece passes over it.
    fn clear_the_way(&self, frame: &mut Picture) {
        let travellers: Vec<[Area; 3]> = (self.journeys.iter().zip(&self.to.pieces).zip(&frame.pieces))
            .filter(|((journey, _), now)| journey.moves && now.fill.colour.is_some())
            .map(|((journey, end), now)| [journey.start.bounds(), now.bounds(), end.bounds()])
            .collect();
        for Mark { shape, opacity } in frame.under.marks.iter_mut().chain(&mut frame.over.marks) {
            let Shape::Label(label) = shape else { continue };
            let ink = label.ink();
            let visibility = |&[start, now, end]: &[Area; 3]| {
                let [start, end] = [start, end].map(|area| area.distance_to(ink));
                // A label that is on the piece before and after belongs there.
                if start == 0.0 && end == 0.0 {
                    return 1.0;
                }
                // One that stands close to the piece at rest must not fade there.
                let reach = [start, end].into_iter().filter(|&gap| gap > 0.0).fold(CLEARANCE, f64::min);
                now.distance_to(ink) / reach
            };
            *opacity *= travellers.iter().map(visibility).fold(1.0, f64::min);
        }
    }
}

/// Each group, with the bounds of its pieces at the start and at the end.
fn bodies(starts: &[Piece], ends: &[Piece]) -> Vec<(usize, (Area, Area))> {
    let mut bodies: Vec<(usize, (Area, Area))> = Vec::new();
    for (start, end) in starts.iter().zip(ends) {
        let Some(group) = end.group else { continue };
        match bodies.iter_mut().find(|(own, _)| *own == group) {
            Some((_, body)) => *body = (body.0.union(start.area), body.1.union(end.area)),
            None => bodies.push((group, (start.area, end.area))),
        }
    }
    bodies
}

impl Journey {
    fn piece(&self, end: &Piece, progress: f64) -> Piece {
        let start = &self.start;
        let progress = between(progress, end.timing.0, end.timing.1);
        let faded = between(progress, 0.0, FADE);
        // A piece that is waiting for its turn still looks as it did.
        let mut piece = if progress == 0.0 { start.clone() } else { end.clone() };
        piece.opacity = mix(start.opacity, end.opacity, faded);
        piece.dimness = mix(start.dimness, end.dimness, faded);
        if progress == 0.0 || progress == 1.0 {
            return piece;
        }
        let mut change = eased(progress);
        if self.moves {
            let headway = end.travel.headway(self.body.0, self.body.1, change);
            change = headway.change;
            // Its place in its group, as the group would be if it had not turned.
            let first = offset(start.area.centre(), self.body.0.centre());
            let last = rotated(offset(end.area.centre(), self.body.1.centre()), -end.turn);
            let (x, y) = rotated(towards(first, last, change), end.turn * change);
            let size = start.area.towards(end.area, change);
            piece.area = Area::around((headway.centre.0 + x, headway.centre.1 + y), size.width, size.height);
            piece.angle = mix(start.angle, end.angle + end.turn, change);
        }
        if let Some(profile) = &start.profile {
            piece.profile = match &end.profile {
                Some(last) if end.turn == 0.0 => Some(profile.towards(last, change)),
                _ => Some(profile.clone()),
            };
        }
        piece
    }
}

fn offset(point: Point, origin: Point) -> Point {
    (point.0 - origin.0, point.1 - origin.1)
}

fn rotated(point: Point, angle: f64) -> Point {
    crate::picture::rotated(point, (0.0, 0.0), angle)
}
