//! Draws the numbers and the groups: as piles, or as bars where a phone has little height to spare.

use evenkeel_model::weights::sum_of;
use evenkeel_scene::{Area, Fill, Picture, Piece, Stroke, Text, View, colour, piles::Piles};
use evenkeel_solver::partition::{Groups, score::loads};

use super::{Compared, TableStory};
use crate::lessons::subset_sum::margin::ITEM;

impl TableStory {
    /// The load that a full pile or bar stands for.
    fn ceiling(&self, groups: &Groups) -> u64 {
        let units = &self.trace.weights.units;
        loads(units, groups).iter().chain(units).copied().fold(self.trace.target().max(1), u64::max)
    }

    /// The numbers in a row, to the scale of the piles.
    pub fn draw_numbers(&self, picture: &mut Picture, area: Area, items: &[usize]) {
        let singles: Groups = items.iter().map(|&item| vec![item]).collect();
        let ceiling = self.ceiling(&self.trace.groups);
        let piles = Piles { weights: &self.trace.weights, places: items.len().max(1), ceiling, line: None };
        piles.draw(picture, area, &singles, ITEM);
    }

    pub fn draw_piles(&self, picture: &mut Picture, area: Area, groups: &[Vec<usize>]) {
        let weights = &self.trace.weights;
        let line = Some((self.trace.target() as f64, String::new()));
        let piles = Piles { weights, places: self.trace.k, ceiling: self.ceiling(&self.trace.groups), line };
        piles.draw(picture, area, groups, ITEM);
        let title = format!("groups, target {}", weights.show(self.trace.target()));
        let at = (area.centre().0, area.y + 5.0);
        picture.under.first_that_fits(area.width + 20.0, at, [title, "groups".into()], Text::SMALL.muted());
    }

    pub(super) fn draw_bars(&self, picture: &mut Picture, area: Area, groups: &[Vec<usize>]) {
        const GAP: f64 = 3.0;
        let weights = &self.trace.weights;
        let ceiling = self.ceiling(&self.trace.groups);
        let plot = area.inset(0.0, 0.0, Text::SMALL.width(&weights.show(ceiling)) + 12.0, 0.0);
        let per_unit = plot.width / ceiling as f64;
        let target_width = self.trace.target() as f64 * per_unit;
        for place in 0..self.trace.k {
            let lane = plot.cell(place, 1, self.trace.k, GAP.min(plot.height / self.trace.k as f64 / 4.0));
            let Some(group) = groups.get(place) else {
                let vacancy = Area { width: target_width, ..lane };
                picture.under.rect(vacancy, Fill::VACANT);
                if lane.height >= Text::SMALL.size {
                    let name = format!("group {}", place + 1);
                    picture.under.text_within(vacancy.width, vacancy.centre(), name, Text::SMALL.muted());
                }
                continue;
            };
            let mut x = lane.x;
            for &item in group {
                let block = Area { x, width: weights.units[item] as f64 * per_unit, ..lane };
                picture.pieces.push(Piece::new((ITEM, item), block, colour(item), weights.label(item)));
                x = block.right();
            }
            if lane.height >= Text::SMALL.size {
                let sum = weights.show(sum_of(&weights.units, group));
                picture.over.text((area.right(), lane.centre().1), sum, Text::SMALL.strong().end());
            }
        }
        let x = plot.x + target_width;
        picture.over.line((x, plot.y - GAP), (x, plot.bottom() + GAP), Stroke::TARGET);
    }

    pub(super) fn draw_comparison(&self, picture: &mut Picture, view: View) {
        const HEADING: f64 = 22.0;
        let weights = &self.trace.weights;
        let compared = self.compared();
        let finished = || compared.iter().filter_map(|method| method.groups);
        let ceiling = finished().map(|groups| self.ceiling(groups)).max().unwrap_or(1);
        let least = finished().map(|groups| self.trace.mae(groups)).min();
        let mean = weights.total() as f64 / self.trace.k as f64;
        let piles = Piles { weights, places: self.trace.k, ceiling, line: Some((mean, String::new())) };
        let columns = if view.is_narrow() { 2 } else { compared.len() };
        let gap = if view.is_narrow() { 12.0 } else { 32.0 };
        for (place, &Compared { name, groups, failure }) in compared.iter().enumerate() {
            let panel = view.area().cell(place, columns, compared.len() / columns, gap);
            let middle = panel.centre().0;
            picture.over.text((middle, panel.y + 6.0), name, Text::TITLE);
            let Some(groups) = groups else {
                picture.over.text(panel.centre(), failure, Text::BODY.muted());
                continue;
            };
            let mae = self.trace.mae(groups);
            let score = format!("MAE {}", weights.rounded(mae));
            let (star, style) =
                if Some(mae) == least { (" ★", Text::BODY.good().strong()) } else { ("", Text::BODY.muted()) };
            picture.over.text((middle, panel.y + 25.0), score + star, style);
            // Each method has its own kind of key. RBkSP's is the one used before, so its pieces animate here from
            // their piles.
            piles.draw(picture, panel.inset(0.0, HEADING, 0.0, 0.0), groups, ITEM + place as u8);
        }
    }
}
