//! Tweening from one picture to the next: pieces move, new things fade in, and labels hide while a piece passes.
//!
//! Progress is 0 when the pieces start and 1 when they arrive. The last labels fade in a little after that.

use super::{Area, Key, Layer, Mark, Picture, Piece, Travel};

/// How long a fade takes, in units of progress.
const FADE: f64 = 0.25;
/// The progress at which new marks in the upper layer start to fade in, as the pieces slow down.
const ARRIVAL: f64 = 0.75;
/// A trajectory is cut into this many segments to test it for collisions with labels.
const SEGMENTS: usize = 10;
/// An arc rises by this share of its horizontal distance, up to `MOST_LIFT` pixels.
const LIFT: f64 = 0.35;
const MOST_LIFT: f64 = 70.0;

/// The interval of progress during which a mark is hidden.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Hidden {
    from: f64,
    until: f64,
}

impl Hidden {
    fn opacity(self, progress: f64) -> f64 {
        ((self.from - progress).max(progress - self.until) / FADE).clamp(0.0, 1.0)
    }

    fn joined(self, other: Self) -> Self {
        Self { from: self.from.min(other.from), until: self.until.max(other.until) }
    }
}

/// The transition to a picture. Each list is indexed like the picture's own. The default is no motion.
#[derive(Debug, Default, PartialEq)]
pub struct Motion {
    /// Where each piece starts, or `None` if it fades in where it is.
    origins: Vec<Option<Area>>,
    under: Vec<Option<Hidden>>,
    over: Vec<Option<Hidden>>,
    end: f64,
}

/// What to draw at one moment, for each piece and mark of a picture.
#[derive(Debug, PartialEq)]
pub struct Frame {
    pub pieces: Vec<Placed>,
    /// The opacity of each mark in the lower and the upper layer.
    pub under: Vec<f64>,
    pub over: Vec<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Placed {
    pub area: Area,
    pub opacity: f64,
}

impl Motion {
    /// The transition from `old` to `new`. It starts at the frame `shown`, as an earlier motion may be unfinished.
    pub fn between(old: &Picture, shown: &Frame, new: &Picture) -> Self {
        let mut old_areas: Vec<(Key, Area)> =
            old.pieces.iter().zip(&shown.pieces).map(|(piece, placed)| (piece.key, placed.area)).collect();
        old_areas.sort_unstable_by_key(|&(key, _)| key);
        let origin = |piece: &Piece| match old_areas.binary_search_by_key(&piece.key, |&(key, _)| key) {
            Ok(place) => Some(old_areas[place].1),
            Err(_) => piece.origin,
        };
        let origins: Vec<Option<Area>> = new.pieces.iter().map(origin).collect();

        let mut travels = false;
        let mut trajectories = Vec::new();
        for (piece, origin) in new.pieces.iter().zip(&origins) {
            let Some(origin) = origin.filter(|&origin| origin != piece.area) else { continue };
            travels = true;
            // A piece that is only an outline hides no label.
            if piece.fill.colour.is_some() {
                trajectories.push(Trajectory::new(piece, origin));
            }
        }
        let under = hidden_intervals(&new.under, &trajectories);
        let mut over = hidden_intervals(&new.over, &trajectories);
        let until_arrival = Hidden { from: 0.0, until: if travels { ARRIVAL } else { 0.0 } };
        for (mark, hidden) in new.over.marks.iter().zip(&mut over) {
            if !old.over.marks.contains(mark) {
                *hidden = Some(hidden.map_or(until_arrival, |hidden| hidden.joined(until_arrival)));
            }
        }

        let fades = origins.contains(&None) || over.iter().any(Option::is_some);
        let end = match (travels, fades) {
            (true, _) => 1.0 + FADE,
            (false, true) => FADE,
            (false, false) => 0.0,
        };
        Self { origins, under, over, end }
    }

    pub fn is_over(&self, progress: f64) -> bool {
        progress >= self.end
    }

    pub fn frame(&self, picture: &Picture, progress: f64) -> Frame {
        let placed = |(index, piece): (usize, &Piece)| match self.origins.get(index) {
            Some(&Some(origin)) => Placed { area: position(piece, origin, progress), opacity: 1.0 },
            Some(None) => Placed { area: piece.area, opacity: (progress / FADE).min(1.0) },
            None => Placed { area: piece.area, opacity: 1.0 },
        };
        let opacities = |layer: &Layer, hidden_intervals: &[Option<Hidden>]| {
            let hidden = |index: usize| hidden_intervals.get(index).copied().flatten();
            (0..layer.marks.len()).map(|index| hidden(index).map_or(1.0, |own| own.opacity(progress))).collect()
        };
        Frame {
            pieces: picture.pieces.iter().enumerate().map(placed).collect(),
            under: opacities(&picture.under, &self.under),
            over: opacities(&picture.over, &self.over),
        }
    }
}

fn position(piece: &Piece, origin: Area, progress: f64) -> Area {
    if progress >= 1.0 {
        return piece.area;
    }
    let eased = progress * progress * (3.0 - 2.0 * progress);
    let mut area = origin.towards(piece.area, eased);
    if piece.travel == Travel::Arc {
        let lift = (LIFT * (piece.area.x - origin.x).abs()).min(MOST_LIFT);
        area.y = (area.y - lift * 4.0 * eased * (1.0 - eased)).max(0.0);
    }
    area
}

/// The bounding boxes of a moving piece: one for each segment of its path, and one for all of it.
struct Trajectory {
    segments: [Area; SEGMENTS],
    whole: Area,
}

impl Trajectory {
    fn new(piece: &Piece, origin: Area) -> Self {
        let after = |segments: usize| position(piece, origin, segments as f64 / SEGMENTS as f64);
        let segments: [Area; SEGMENTS] = std::array::from_fn(|segment| after(segment).union(after(segment + 1)));
        Self { segments, whole: segments.into_iter().fold(origin, Area::union) }
    }

    fn crossing(&self, area: Area) -> Option<Hidden> {
        if !self.whole.overlaps(area) {
            return None;
        }
        let first = self.segments.iter().position(|segment| segment.overlaps(area))?;
        let last = self.segments.iter().rposition(|segment| segment.overlaps(area))?;
        Some(Hidden { from: first as f64 / SEGMENTS as f64, until: (last + 1) as f64 / SEGMENTS as f64 })
    }
}

/// For each mark, when it must be hidden because it is a label that a piece passes over.
fn hidden_intervals(layer: &Layer, trajectories: &[Trajectory]) -> Vec<Option<Hidden>> {
    let hidden = |mark: &Mark| {
        let Mark::Label(label) = mark else { return None };
        let area = label.area();
        trajectories.iter().filter_map(|trajectory| trajectory.crossing(area)).reduce(Hidden::joined)
    };
    layer.marks.iter().map(hidden).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::picture::{Text, colour};

    fn scene(x: f64, travel: Travel) -> Picture {
        let mut picture = Picture::default();
        let piece = Piece::new((0, 0), Area::new(x, 100.0, 20.0, 20.0), colour(0), String::new());
        picture.pieces.push(Piece { travel, ..piece });
        picture.under.text((150.0, 110.0), "on the level", Text::BODY);
        picture.over.text((150.0, 45.0), "overhead", Text::BODY);
        picture.under.text((150.0, 300.0), "far away", Text::BODY);
        picture
    }

    fn from_rest(old: &Picture, new: &Picture) -> Motion {
        Motion::between(old, &Motion::default().frame(old, 0.0), new)
    }

    #[test]
    fn a_travelling_piece_never_covers_a_label_that_shows() {
        for travel in [Travel::Straight, Travel::Arc] {
            let new = scene(300.0, travel);
            let motion = from_rest(&scene(0.0, travel), &new);
            let mut crossings = 0;
            for percent in 0..=100 {
                let frame = motion.frame(&new, f64::from(percent) / 100.0);
                let labels = new.under.labels().chain(new.over.labels());
                for (label, &opacity) in labels.zip(frame.under.iter().chain(&frame.over)) {
                    if label.area().overlaps(frame.pieces[0].area) {
                        crossings += 1;
                        assert_eq!(opacity, 0.0, "{}", label.text);
                    }
                }
                assert_eq!(frame.under[1], 1.0);
            }
            assert!(crossings > 0);
            assert_eq!(motion.frame(&new, motion.end), Motion::default().frame(&new, 0.0));
        }
    }

    #[test]
    fn a_new_piece_starts_from_its_origin_or_fades_in() {
        let mut new = scene(300.0, Travel::Straight);
        assert_eq!(from_rest(&Picture::default(), &new).frame(&new, 0.0).pieces[0].opacity, 0.0);
        let origin = Area::new(1.0, 2.0, 3.0, 4.0);
        new.pieces[0].origin = Some(origin);
        let first_frame = from_rest(&Picture::default(), &new).frame(&new, 0.0);
        assert_eq!(first_frame.pieces, [Placed { area: origin, opacity: 1.0 }]);
    }

    #[test]
    fn an_unchanged_picture_is_at_rest() {
        let picture = scene(0.0, Travel::Arc);
        assert!(from_rest(&picture, &picture).is_over(0.0));
    }
}
