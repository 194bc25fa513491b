//! The exact shape of a piece, once it has been turned.

use std::f64::consts::FRAC_PI_2;

use super::{Area, Outline, Piece, Point};

/// The point turned clockwise about `pivot`. The angle is in radians.
pub fn rotated((x, y): Point, pivot: Point, angle: f64) -> Point {
    if angle == 0.0 {
        return (x, y);
    }
    let (sin, cos) = angle.sin_cos();
    let (x, y) = (x - pivot.0, y - pivot.1);
    (pivot.0 + x * cos - y * sin, pivot.1 + x * sin + y * cos)
}

impl Outline {
    /// The points of a block that covers `area`. Its rounded corners are made of chords.
    pub fn polygon(self, area: Area) -> Vec<Point> {
        const MOST_CHORDS: f64 = 8.0;
        let radius = self.radius(area);
        // Enough that the eye sees a curve.
        let chords = (1.5 * radius.sqrt()).min(MOST_CHORDS) as u32;
        let mut points = Vec::new();
        for side in 0..4 {
            for chord in 0..=chords {
                let (sin, cos) = (FRAC_PI_2 * f64::from(chord) / f64::from(chords.max(1))).sin_cos();
                let (along, inwards) = (radius * (1.0 - cos), radius * (1.0 - sin));
                points.push(match side {
                    0 => (area.x + along, area.y + inwards),
                    1 => (area.right() - inwards, area.y + along),
                    2 => (area.right() - along, area.bottom() - inwards),
                    _ => (area.x + inwards, area.bottom() - along),
                });
            }
        }
        points
    }
}

impl Piece {
    fn placed(&self, point: Point) -> Point {
        rotated(point, self.area.centre(), self.angle)
    }

    /// The points of its outline.
    pub fn polygon(&self) -> Vec<Point> {
        let points = match &self.profile {
            None => self.outline.polygon(self.area),
            Some(profile) => {
                let edges = profile.edges(self.area);
                edges.iter().map(|edge| edge[0]).chain(edges.iter().rev().map(|edge| edge[1])).collect()
            }
        };
        points.into_iter().map(|point| self.placed(point)).collect()
    }

    /// The least upright area that covers it.
    pub fn bounds(&self) -> Area {
        if self.angle == 0.0 {
            return self.area;
        }
        let points = if self.profile.is_some() { self.polygon() } else { self.convex_parts().concat() };
        points.into_iter().map(|point| Area::around(point, 0.0, 0.0)).reduce(Area::union).unwrap_or(self.area)
    }

    /// Quadrilaterals that together cover it.
    pub(crate) fn convex_parts(&self) -> Vec<[Point; 4]> {
        let parts = match &self.profile {
            // A rounded corner cuts this much of its radius off the diagonal.
            None => vec![self.area.shrunk(0.3 * self.outline.radius(self.area)).corners()],
            Some(profile) => {
                let edges = profile.edges(self.area);
                edges.windows(2).map(|pair| [pair[0][0], pair[1][0], pair[1][1], pair[0][1]]).collect()
            }
        };
        parts.into_iter().map(|corners| corners.map(|point| self.placed(point))).collect()
    }
}
