//! The outline of a piece that is a filled slope, and not a block.

use std::rc::Rc;

use super::{Area, Point};
use crate::motion::mix;

/// The upper and the lower edge of a shape, at even intervals from its left end to its right. Each is a share of the
/// piece's height: 0 at the top of its area, and 1 at the bottom.
#[derive(Clone, Debug, PartialEq)]
pub struct Profile(Rc<[(f64, f64)]>);

impl Profile {
    pub fn new(edges: impl IntoIterator<Item = (f64, f64)>) -> Self {
        Self(edges.into_iter().collect())
    }

    /// After a half turn.
    pub fn turned_over(&self) -> Self {
        Self::new(self.0.iter().rev().map(|(upper, lower)| (1.0 - lower, 1.0 - upper)))
    }

    /// The shape that is `share` of the way to `other`. Only a shape with as many points can be reached smoothly.
    pub fn towards(&self, other: &Self, share: f64) -> Self {
        if self.0.len() != other.0.len() || self == other {
            return other.clone();
        }
        let pairs = self.0.iter().zip(other.0.iter());
        Self::new(pairs.map(|(from, to)| (mix(from.0, to.0, share), mix(from.1, to.1, share))))
    }

    /// The points of the upper and the lower edge, from left to right, when it fills `area`.
    pub fn edges(&self, area: Area) -> Vec<[Point; 2]> {
        let pitch = area.width / self.0.len().saturating_sub(1).max(1) as f64;
        let points = |(place, &(upper, lower)): (usize, &(f64, f64))| {
            [upper, lower].map(|share| (area.x + pitch * place as f64, area.y + area.height * share))
        };
        self.0.iter().enumerate().map(points).collect()
    }
}
