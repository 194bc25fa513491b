//! Groups drawn as piles of their items.

use evenkeel_model::{Weights, weights::sum_of};

use crate::picture::{Area, Fill, Picture, Piece, Stroke, Text, colour};

const WIDEST_PLACE: f64 = 84.0;
/// Room for the line's label above the piles, and for the sums below them.
const HEADROOM: f64 = 16.0;
const FOOTROOM: f64 = 18.0;

pub struct Piles<'a> {
    pub weights: &'a Weights,
    /// How many piles to leave room for, including those not yet made.
    pub places: usize,
    /// The load that fills the area's height.
    pub ceiling: u64,
    /// A dashed line: its load and its label.
    pub line: Option<(f64, String)>,
}

impl Piles<'_> {
    /// Items become pieces of the given kind, numbered by their index.
    pub fn draw(&self, picture: &mut Picture, area: Area, groups: &[Vec<usize>], kind: u8) {
        let plot = area.inset(0.0, HEADROOM, 0.0, FOOTROOM).narrowed(WIDEST_PLACE * self.places as f64);
        let height_of = |load: f64| load * plot.height / self.ceiling.max(1) as f64;
        let line_height = self.line.as_ref().map_or(0.0, |&(load, _)| height_of(load));
        let gap = (plot.width / self.places as f64 * 0.16).min(12.0);
        picture.under.level(plot, plot.bottom() + 0.5, Stroke::AXIS);
        for place in 0..self.places {
            let column = plot.cell(place, self.places, 1, gap);
            let Some(group) = groups.get(place) else {
                picture.under.rect(Area::standing(column.x, plot.bottom(), column.width, line_height), Fill::VACANT);
                continue;
            };
            let mut floor = plot.bottom();
            for &item in group {
                let block = Area::standing(column.x, floor, column.width, height_of(self.weights.units[item] as f64));
                picture.pieces.push(Piece::new((kind, item), block, colour(item), self.weights.label(item)));
                floor = block.y;
            }
            let sum = self.weights.show(sum_of(&self.weights.units, group));
            let below = (column.centre().0, plot.bottom() + 11.0);
            picture.over.text_within(column.width + gap, below, sum, Text::SMALL.strong());
        }
        if let Some((_, label)) = &self.line {
            let y = plot.bottom() - line_height;
            picture.over.level(plot, y, Stroke::TARGET);
            picture.over.text((plot.right(), y - 9.0), label, Text::SMALL.end().halo());
        }
    }
}
