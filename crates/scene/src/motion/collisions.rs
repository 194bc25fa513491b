//! For tests and contact sheets: samples a clip through time, and finds where it breaks the rules of motion.

use super::Reel;
use crate::{Area, Key, Label, Picture, Piece, Point};

const SAMPLES_IN_A_BEAT: usize = 24;
/// Neighbours may overlap by this many pixels, which their outlines cover.
const SLACK: f64 = 1.5;
/// A label that is fainter than this has given way.
const FAINT: f64 = 0.2;

impl Reel {
    /// Describes each solid piece that passes through another, crosses a label or leaves the view, and each label that
    /// is cut off or overprinted at the end of a beat.
    pub fn flaws(&self) -> Vec<String> {
        let mut flaws = Vec::new();
        for beat in 0..self.clip.beats.len() {
            let ends = [self.start_of(beat), self.frame_of(beat, 1.0)];
            let mut found = ends[1].flaws(self.view);
            for sample in 1..=SAMPLES_IN_A_BEAT {
                let frame = self.frame_of(beat, sample as f64 / SAMPLES_IN_A_BEAT as f64);
                for flaw in self.flaws_of(&frame, &ends) {
                    if !found.contains(&flaw) {
                        found.push(flaw);
                    }
                }
            }
            flaws.extend(found.into_iter().map(|flaw| format!("beat {beat}: {flaw}")));
        }
        flaws
    }

    /// `ends` are the pictures at the start and the end of the frame's beat.
    fn flaws_of(&self, frame: &Picture, ends: &[Picture; 2]) -> Vec<String> {
        let stage = Area::new(0.0, 0.0, self.view.width, self.view.height).shrunk(-SLACK);
        let indexes = ends.each_ref().map(Picture::index);
        let at_ends = |key: Key| indexes.each_ref().map(|index| index.find(key));
        let solids: Vec<(&Piece, Area)> =
            frame.pieces.iter().filter(|piece| piece.is_solid()).map(|piece| (piece, piece.bounds())).collect();
        let marks = frame.under.marks.iter().chain(&frame.over.marks).filter(|mark| mark.opacity > FAINT);
        let labels: Vec<(&Label, Area)> = (marks.filter_map(|mark| mark.label()))
            .filter(|label| !label.text.is_empty())
            .map(|label| (label, label.ink()))
            .collect();

        let mut flaws = Vec::new();
        for (place, &(piece, bounds)) in solids.iter().enumerate() {
            if !stage.contains((bounds.x, bounds.y)) || !stage.contains((bounds.right(), bounds.bottom())) {
                flaws.push(format!("{} leaves the view", name(piece)));
            }
            for &(other, _) in solids[..place].iter().filter(|(_, own)| own.overlaps(bounds)) {
                if collide(piece, other) && !belong_together(at_ends(piece.key), at_ends(other.key)) {
                    flaws.push(format!("{} passes through {}", name(piece), name(other)));
                }
            }
            for &(label, ink) in labels.iter().filter(|(_, ink)| ink.overlaps(bounds)) {
                let covers = |piece: &Piece| piece.convex_parts().iter().any(|part| overlap(part, &ink.corners()));
                // A label may be written on a piece. It is in the upper layer then, and on the piece at rest too.
                let is_written_on = frame.over.labels().any(|own| own == label)
                    && at_ends(piece.key).into_iter().flatten().any(|own| own.area == piece.area);
                if covers(piece) && !is_written_on {
                    flaws.push(format!("{} crosses “{}”", name(piece), label.text));
                }
            }
        }
        flaws
    }
}

fn name(piece: &Piece) -> String {
    format!("piece {:?} “{}”", piece.key, piece.label)
}

/// Whether two pieces, each given at the start and the end of a beat, overlap on purpose. One may ride inside the other
/// throughout, or come out of it as a copy does.
fn belong_together(one: [Option<&Piece>; 2], other: [Option<&Piece>; 2]) -> bool {
    let is_inside = |inner: &Piece, outer: &Piece| outer.area.shrunk(-SLACK).holds(inner.area);
    let rides = |inner: [Option<&Piece>; 2], outer: [Option<&Piece>; 2]| {
        let mut together = inner.into_iter().zip(outer).filter_map(|(inner, outer)| inner.zip(outer)).peekable();
        together.peek().is_some() && together.all(|(inner, outer)| inner.area != outer.area && is_inside(inner, outer))
    };
    let comes_out = |copy: [Option<&Piece>; 2], source: [Option<&Piece>; 2]| match (copy, source) {
        ([None, Some(copy)], [Some(source), _]) => copy.origin.is_some_and(|origin| origin.overlaps(source.area)),
        _ => false,
    };
    // A piece that is cut in two fades out while its parts take its place.
    let never_meet = |one: [Option<&Piece>; 2], other: [Option<&Piece>; 2]| one[1].is_none() && other[0].is_none();
    let related = |one, other| rides(one, other) || comes_out(one, other) || never_meet(one, other);
    related(one, other) || related(other, one)
}

fn collide(one: &Piece, other: &Piece) -> bool {
    let others = other.convex_parts();
    one.convex_parts().iter().any(|part| others.iter().any(|own| overlap(part, own)))
}

/// Two convex shapes overlap unless a line along one of their sides separates them: the separating axis theorem.
fn overlap(one: &[Point; 4], other: &[Point; 4]) -> bool {
    let is_separated_by = |from: Point, to: Point| {
        let length = (to.0 - from.0).hypot(to.1 - from.1);
        let shadow = |shape: &[Point; 4]| {
            let depths = shape.map(|(x, y)| (x * (from.1 - to.1) + y * (to.0 - from.0)) / length);
            (depths.into_iter().fold(f64::MAX, f64::min), depths.into_iter().fold(f64::MIN, f64::max))
        };
        let (first, second) = (shadow(one), shadow(other));
        length > 0.0 && (first.1 - second.0).min(second.1 - first.0) < SLACK
    };
    ![one, other].iter().any(|shape| (0..4).any(|side| is_separated_by(shape[side], shape[(side + 1) % 4])))
}
