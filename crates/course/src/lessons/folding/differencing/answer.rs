//! Draws the end of the run: the last tree in two colours, and the two groups as piles.

use evenkeel_model::weights::sum_of;
use evenkeel_scene::{Area, Fill, Picture, Piece, Stroke, Text, colour};

use super::{
    scene::{Hanging, LABEL_HEIGHT, Layout, PILED, THINNEST, UNDECIDED, node_key},
    shot::{Pose, Shot},
};

const GROUP_NAMES: [&str; 2] = ["A", "B"];
const NAME_WIDTH: f64 = 26.0;
const NAME: Text = Text::BODY.sized(16.0).strong();

impl Shot {
    pub fn draw_answer(&self, picture: &mut Picture, layout: &Layout) {
        let last = self.forest.entries[0];
        let tree = self.forest.tree(last.root);
        let all = layout.all.narrowed(820.0).inset(0.0, 4.0, 0.0, 0.0);
        let (left, right) = all.split_left(all.width * 0.54, all.width * 0.04);
        let plot = right.inset(0.0, LABEL_HEIGHT, 0.0, 22.0);
        let slots = [0, 1, 2].map(|place| plot.cell(place, 3, 1, 6.0));

        let pitch = ((left.width - NAME_WIDTH) / tree.leaves as f64).min(110.0);
        let level = (left.height / tree.height() as f64).min(100.0);
        let frame = Area::around(left.centre(), left.width, level * tree.height() as f64);
        let x = frame.centre().0 + (NAME_WIDTH - pitch * tree.leaves as f64) / 2.0;
        if self.pose == Pose::Parted {
            let hanging = Hanging { corner: (x, layout.floor), pitch, level: layout.level };
            picture.pieces.extend(tree.nodes.iter().map(|node| self.node(node, hanging, UNDECIDED)));
            let bar = layout.bar(0.0, last.value);
            picture.pieces.push(self.bar(last, Area { x: slots[2].x, width: slots[2].width, ..bar }));
            return;
        }

        let coloured = if let Pose::Coloured(levels) = self.pose { levels } else { tree.height() };
        for depth in 0..coloured {
            let stripe = frame.cell(depth, 1, tree.height(), 0.0).inset(0.0, 1.0, 0.0, 1.0);
            picture.under.rect(stripe, Fill::solid(colour(depth % 2)).translucent(0.16));
            if level >= NAME.size {
                picture.under.text((stripe.x + NAME_WIDTH / 2.0, stripe.centre().1), GROUP_NAMES[depth % 2], NAME);
            }
        }
        for node in &tree.nodes {
            let fill = if node.depth < coloured { colour(node.depth % 2).into() } else { UNDECIDED };
            picture.pieces.push(self.node(node, Hanging { corner: (x, frame.y), pitch, level }, fill));
        }

        let groups = tree.groups();
        let sums = groups.each_ref().map(|group| sum_of(&self.stage.weights.units, group));
        let per_unit = plot.height / sums[0].max(1) as f64;
        let height = (last.value as f64 * per_unit).max(THINNEST);
        let mut bar = self.bar(last, Area::standing(slots[2].x, plot.bottom(), slots[2].width, height));
        picture.under.level(plot, plot.bottom() + 0.5, Stroke::AXIS);
        if !matches!(self.pose, Pose::Coloured(_)) {
            for side in 0..2 {
                self.draw_pile(picture, side, &groups[side], slots[side], per_unit);
            }
        }
        if self.pose == Pose::Compared {
            bar.area = Area::standing(slots[1].x, plot.bottom() - sums[1] as f64 * per_unit, slots[1].width, height);
            let (y, beside) = (bar.area.centre().1, slots[2]);
            bar = bar.via([(beside.centre().0, y)]);
            picture.over.level(slots[0].union(slots[1]), plot.y, Stroke::TARGET);
            picture.over.text_within(beside.width, (beside.x + 2.0, y), "← gap".into(), NAME.sized(14.0).start());
        }
        picture.pieces.push(bar);
    }

    fn draw_pile(&self, picture: &mut Picture, side: usize, group: &[usize], slot: Area, per_unit: f64) {
        let weights = &self.stage.weights;
        let mut floor = slot.bottom();
        for (place, &item) in group.iter().enumerate() {
            let area = Area::standing(slot.x, floor, slot.width, weights.units[item] as f64 * per_unit);
            floor = area.y;
            let mut block = Piece::new((PILED, item), area, colour(side), weights.label(item));
            block.largest_lettering = 19.0;
            let node = picture.pieces.iter().find(|piece| piece.key == node_key(item));
            if let (Some(node), Pose::Copied) = (node, self.pose) {
                // A copy waits behind its disc. Group A is piled in the first half of the beat, and B in the second.
                let start = side as f64 * 0.45 + 0.25 * place as f64 / group.len() as f64;
                block.fill = block.fill.translucent(0.65);
                block = block.coming_from(Area::around(node.area.centre(), 0.0, 0.0)).during(start, start + 0.3);
            }
            picture.pieces.push(block);
        }
        let name = GROUP_NAMES[side];
        let wordings = [format!("{name}: {}", weights.show(sum_of(&weights.units, group))), name.into()];
        let style = if slot.width < 70.0 { NAME.sized(13.0) } else { NAME };
        picture.over.first_that_fits(slot.width + 4.0, (slot.centre().0, slot.bottom() + 13.0), wordings, style);
    }
}
