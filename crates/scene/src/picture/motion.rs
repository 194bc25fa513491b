//! How one picture becomes the next: pieces travel, what is new fades in, and labels make way.
//!
//! Progress is 0 when the pieces set out and 1 when they arrive. The last labels fade in a little after that.

use super::{Area, Key, Layer, Mark, Picture, Piece, Travel};

/// How long a fade takes, as a share of the journey.
const FADE: f64 = 0.25;
/// When the new marks of the upper layer begin to appear: as the pieces that they describe slow down.
const ARRIVAL: f64 = 0.75;
/// A journey is checked against the labels in this many legs.
const LEGS: usize = 10;
/// An arc rises by this share of the distance across, up to the most, in pixels.
const LIFT: f64 = 0.35;
const MOST_LIFT: f64 = 70.0;

/// The stretch of the progress during which a mark is out of sight.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Absence {
    from: f64,
    until: f64,
}

impl Absence {
    fn opacity(self, progress: f64) -> f64 {
        ((self.from - progress).max(progress - self.until) / FADE).clamp(0.0, 1.0)
    }

    fn joined(self, other: Self) -> Self {
        Self { from: self.from.min(other.from), until: self.until.max(other.until) }
    }
}

/// The way to one picture. Each list follows the order of that picture's own; the default is rest.
#[derive(Debug, Default, PartialEq)]
pub struct Motion {
    /// `None` for a piece that appears in its place.
    origins: Vec<Option<Area>>,
    under: Vec<Option<Absence>>,
    over: Vec<Option<Absence>>,
    end: f64,
}

/// What to draw at one moment, for each piece and mark of a picture.
#[derive(Debug, PartialEq)]
pub struct Frame {
    pub pieces: Vec<Placed>,
    /// Opacities.
    pub under: Vec<f64>,
    pub over: Vec<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Placed {
    pub area: Area,
    pub opacity: f64,
}

impl Motion {
    /// From `old` as it is `shown`, which may be halfway through a motion of its own.
    pub fn between(old: &Picture, shown: &Frame, new: &Picture) -> Self {
        let mut were: Vec<(Key, Area)> =
            old.pieces.iter().zip(&shown.pieces).map(|(piece, placed)| (piece.key, placed.area)).collect();
        were.sort_unstable_by_key(|&(key, _)| key);
        let origin = |piece: &Piece| match were.binary_search_by_key(&piece.key, |&(key, _)| key) {
            Ok(place) => Some(were[place].1),
            Err(_) => piece.origin,
        };
        let origins: Vec<Option<Area>> = new.pieces.iter().map(origin).collect();

        let mut travels = false;
        let mut journeys = Vec::new();
        for (piece, origin) in new.pieces.iter().zip(&origins) {
            let Some(origin) = origin.filter(|&origin| origin != piece.area) else { continue };
            travels = true;
            // A mere frame hides nothing.
            if piece.fill.colour.is_some() {
                journeys.push(Journey::new(piece, origin));
            }
        }
        let under = absences(&new.under, &journeys);
        let mut over = absences(&new.over, &journeys);
        let unborn = Absence { from: 0.0, until: if travels { ARRIVAL } else { 0.0 } };
        for (mark, absence) in new.over.marks.iter().zip(&mut over) {
            if !old.over.marks.contains(mark) {
                *absence = Some(absence.map_or(unborn, |absence| absence.joined(unborn)));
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
        let opacities = |layer: &Layer, absences: &[Option<Absence>]| {
            let absence = |index: usize| absences.get(index).copied().flatten();
            (0..layer.marks.len()).map(|index| absence(index).map_or(1.0, |own| own.opacity(progress))).collect()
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

/// The ground that a travelling piece covers.
struct Journey {
    legs: [Area; LEGS],
    whole: Area,
}

impl Journey {
    fn new(piece: &Piece, origin: Area) -> Self {
        let after = |legs: usize| position(piece, origin, legs as f64 / LEGS as f64);
        let legs: [Area; LEGS] = std::array::from_fn(|leg| after(leg).union(after(leg + 1)));
        Self { legs, whole: legs.into_iter().fold(origin, Area::union) }
    }

    fn crossing(&self, area: Area) -> Option<Absence> {
        if !self.whole.overlaps(area) {
            return None;
        }
        let first = self.legs.iter().position(|leg| leg.overlaps(area))?;
        let last = self.legs.iter().rposition(|leg| leg.overlaps(area))?;
        Some(Absence { from: first as f64 / LEGS as f64, until: (last + 1) as f64 / LEGS as f64 })
    }
}

/// When each label has to make way.
fn absences(layer: &Layer, journeys: &[Journey]) -> Vec<Option<Absence>> {
    let absence = |mark: &Mark| {
        let Mark::Label(label) = mark else { return None };
        let area = label.area();
        journeys.iter().filter_map(|journey| journey.crossing(area)).reduce(Absence::joined)
    };
    layer.marks.iter().map(absence).collect()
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
        assert_eq!(
            from_rest(&Picture::default(), &new).frame(&new, 0.0).pieces,
            [Placed { area: origin, opacity: 1.0 }]
        );
    }

    #[test]
    fn an_unchanged_picture_is_at_rest() {
        let picture = scene(0.0, Travel::Arc);
        assert!(from_rest(&picture, &picture).is_over(0.0));
    }
}
