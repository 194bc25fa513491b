//! The route that a piece, or a rigid group of pieces, takes to its place.

use super::{between, mix};
use crate::{Area, Point};

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Travel {
    #[default]
    Straight,
    /// Straight up until its foot is at this y, across, and straight down.
    Over(f64),
    /// Its centre passes through these points, in straight lines.
    Via(Vec<Point>),
}

/// How far a journey has got.
pub(super) struct Headway {
    pub centre: Point,
    /// How much of its turn and of its change of size is done, from 0 to 1.
    pub change: f64,
}

impl Travel {
    pub(super) fn headway(&self, from: Area, to: Area, share: f64) -> Headway {
        let (start, end) = (from.centre(), to.centre());
        match self {
            _ if from == to => Headway { centre: end, change: share },
            Self::Straight => Headway { centre: towards(start, end, share), change: share },
            Self::Over(foot) => {
                let above = |area: Area| (area.centre().0, foot - area.height / 2.0);
                along(&[start, above(from), above(to), end], share)
            }
            Self::Via(points) => along(&[&[start], &points[..], &[end]].concat(), share),
        }
    }
}

pub(super) fn towards(from: Point, to: Point, share: f64) -> Point {
    (mix(from.0, to.0, share), mix(from.1, to.1, share))
}

/// A point of a polyline. A piece turns and changes size in the open: not on the last leg, where it slots into its
/// place, nor on the first of three or more, where it leaves one.
fn along(corners: &[Point], share: f64) -> Headway {
    // Even a leg of no length takes some time, since the piece may have to change on it.
    const LEAST_LEG: f64 = 12.0;
    let mut distances = vec![0.0];
    for leg in corners.windows(2) {
        let length = (leg[1].0 - leg[0].0).hypot(leg[1].1 - leg[0].1);
        distances.push(distances[distances.len() - 1] + length.max(LEAST_LEG));
    }
    let legs = corners.len() - 1;
    let gone = share * distances[legs];
    let leg = distances[1..legs].partition_point(|&distance| distance < gone);
    let centre = towards(corners[leg], corners[leg + 1], between(gone, distances[leg], distances[leg + 1]));
    let change = between(gone, distances[usize::from(legs > 2)], distances[(legs - 1).max(1)]);
    Headway { centre, change }
}
