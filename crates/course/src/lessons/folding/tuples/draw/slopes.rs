//! A large tuple: a filled slope, with a layer for each first tuple that went into it.

use evenkeel_scene::{Area, Fill, Path, Piece, Profile, colour};

use super::{ITEM, Painter, UNCUT};
use crate::lessons::folding::tuples::tuple::{Column, Pose, Tuple};

/// Evenly spaced columns, with the first and the last. An even count of them is the same from either end.
pub(super) fn samples(length: usize, count: usize) -> impl Iterator<Item = usize> {
    (0..count).map(move |point| ((point * (length - 1)) as f64 / (count - 1) as f64).round() as usize)
}

impl Painter<'_> {
    pub(super) fn slope(&mut self, tuple: &Tuple, body: Area) {
        let points = match (tuple.layers.len(), self.numbers.tuple_count()) {
            (0, _) => 100,
            (_, ..=24) => 40,
            _ => 16,
        };
        let columns: Vec<&Column> = samples(tuple.columns.len(), points).map(|own| &tuple.columns[own]).collect();
        if matches!(tuple.pose, Pose::Draining(_)) {
            let heights: Vec<f64> = columns.iter().map(|column| column.sum as f64 * self.layout.scale).collect();
            self.picture.under.path(between(body, &vec![0.0; points], &heights), Fill::VACANT);
        }

        let thicknesses: Vec<Vec<f64>> = columns.iter().map(|column| self.thicknesses(tuple, column)).collect();
        let mut tops = vec![0.0; points];
        for depth in 0..tuple.layers.len().max(1) {
            let below = tops.clone();
            for (top, column) in tops.iter_mut().zip(&columns) {
                *top += self.gap(tuple, column, body).filter(|&(seam, _)| seam == depth).map_or(0.0, |gap| gap.1);
            }
            if matches!(&tuple.pose, Pose::Landing(landing) if landing.marks_gaps && landing.seam == depth) {
                self.picture.under.path(between(body, &below, &tops), Fill::BAND);
            }
            // All the layers have the tuple's whole area, so that they stay together while their shapes change.
            let share = |height: f64| 1.0 - height / body.height.max(f64::MIN_POSITIVE);
            let edges = tops.iter_mut().zip(&thicknesses).map(|(top, own)| {
                let foot = *top;
                *top += own[depth];
                (share(*top), share(foot))
            });
            let profile = Profile::new(edges);
            let layer = tuple.layers.get(depth).copied();
            let key = (ITEM + self.side, tuple.id * self.numbers.tuple_count() + layer.unwrap_or(0));
            let piece = Piece::new(key, body, layer.map_or(UNCUT, colour), String::new()).shaped(profile);
            self.picture.pieces.push(piece.dimmed_if(self.is_dimmed(tuple, layer.unwrap_or(0))));
        }
    }

    /// How many pixels of this column belong to each layer.
    fn thicknesses(&self, tuple: &Tuple, column: &Column) -> Vec<f64> {
        let mut thicknesses = vec![0.0; tuple.layers.len().max(1)];
        let is_there = match tuple.pose {
            Pose::Draining(time) => column.round as f64 >= time,
            Pose::Filling(time) => (column.round as f64) < time,
            _ => true,
        };
        for &item in column.items.iter().filter(|_| is_there) {
            let depth = tuple.layers.iter().position(|&layer| layer == self.numbers.first_tuple[item]);
            thicknesses[depth.unwrap_or(0)] += self.numbers.weight(item) as f64 * self.layout.scale;
        }
        thicknesses
    }
}

/// The shape between two edges, each given as heights above the foot of `body`.
fn between(body: Area, lower: &[f64], upper: &[f64]) -> Path {
    let pitch = body.width / (lower.len() - 1) as f64;
    let point = |(place, height): (usize, &f64)| (body.x + pitch * place as f64, body.bottom() - height);
    let mut path = Path::through(upper.iter().enumerate().chain(lower.iter().enumerate().rev()).map(point));
    path.close();
    path
}
