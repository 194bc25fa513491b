//! Draws the list as bars, and under each bar its tree.

use evenkeel_model::{Weights, weights::sum_of};
use evenkeel_scene::{Area, Colour, Emphasis, Fill, Key, Path, Picture, Piece, Point, Stroke, Text, View, colour};

use super::{
    Move,
    forest::{Entry, Forest, Tree},
};

const BAR: u8 = 0;
const CANCELLED: u8 = 1;
const NODE: u8 = 2;
const PILED: u8 = 3;
const PICKED: u8 = 4;

const GROUP_NAMES: [&str; 2] = ["A", "B"];
const GIVEN: Colour = colour(3);
const DIFFERENCE: Colour = colour(2);
const UNDECIDED: Fill = Fill::solid(Colour::Wash).outlined(Stroke::new(Colour::Muted, 1.2));
const OPPOSITE: Stroke = Stroke::new(Colour::Muted, 1.6);
const LABEL_HEIGHT: f64 = 20.0;
const WIDEST_PITCH: f64 = 84.0;
const LARGEST_NODE: f64 = 38.0;
const LONGEST_LEVEL: f64 = 62.0;

pub fn entry_key(entry: Entry) -> Key {
    (PICKED, entry.root)
}

pub fn node_key(item: usize) -> Key {
    (NODE, item)
}

pub struct Scene<'a> {
    pub weights: &'a Weights,
    /// The levels of the tallest tree of the run, so that nothing resizes.
    pub levels: usize,
    /// The value that fills the bars' height.
    pub ceiling: f64,
    pub kind: Move,
    /// A question about the move is open, so its outcome is hidden.
    pub is_asking: bool,
}

/// Where one tree hangs.
#[derive(Clone, Copy)]
struct Hanging {
    corner: Point,
    pitch: f64,
    level: f64,
}

impl Scene<'_> {
    pub fn draw(&self, forest: &Forest, view: View) -> Picture {
        let mut picture = Picture::default();
        match self.kind {
            Move::Colour | Move::Finish => self.draw_last_tree(&mut picture, forest, view.area()),
            _ => self.draw_list(&mut picture, forest, view.area()),
        }
        picture
    }

    fn draw_list(&self, picture: &mut Picture, forest: &Forest, all: Area) {
        let level = (all.height * 0.54 / self.levels as f64).min(LONGEST_LEVEL);
        let (bars, roots) = all.split_top(all.height - level * self.levels as f64, 0.0);
        let bars = bars.inset(0.0, LABEL_HEIGHT, 0.0, 2.0);
        let per_unit = bars.height / self.ceiling;
        let trees: Vec<Tree> = forest.entries.iter().map(|entry| forest.tree(entry.root)).collect();
        let pitch = (all.width / self.weights.units.len() as f64).min(WIDEST_PITCH);
        let leaves: usize = trees.iter().map(|tree| tree.leaves).sum();
        let row = all.narrowed(pitch * leaves as f64);
        picture.under.level(row, bars.bottom() + 0.5, Stroke::AXIS);

        let mut x = row.x;
        for (place, (&entry, tree)) in forest.entries.iter().zip(&trees).enumerate() {
            let width = pitch * 0.8;
            let left = x + pitch * tree.nodes[0].across - width / 2.0;
            let bar = Area::standing(left, bars.bottom(), width, entry.value as f64 * per_unit);
            let is_taken = self.kind == Move::Take && !self.is_asking && place < 2;
            let cancelled = is_taken.then(|| forest.entries[1].value as f64 * per_unit);
            let is_lit = is_taken || (self.kind == Move::Subtract && entry.number == forest.newest().number);
            self.draw_bar(picture, entry, bar, cancelled, Emphasis::lit_if(is_lit));
            if self.is_asking {
                // The clickable area includes the label and the root, so that a short bar is easy to hit.
                let reach = bar.inset(-pitch * 0.06, -LABEL_HEIGHT, -pitch * 0.06, -level);
                picture.pieces.push(Piece::target(entry_key(entry), reach));
            }
            self.draw_tree(picture, tree, Hanging { corner: (x, roots.y), pitch, level }, |_| UNDECIDED);
            x += pitch * tree.leaves as f64;
        }
    }

    fn draw_bar(&self, picture: &mut Picture, entry: Entry, bar: Area, cancelled: Option<f64>, emphasis: Emphasis) {
        /// The least height of a bar, so that a 0 can be seen.
        const THINNEST: f64 = 2.0;
        let fill = if entry.number < self.weights.units.len() { GIVEN } else { DIFFERENCE };
        let style = if emphasis == Emphasis::Lit { Text::BODY.strong().focus() } else { Text::BODY.strong() };
        let value = self.weights.show(entry.value);
        let style = if style.width(&value) > bar.width { style.sized(9.0) } else { style };
        picture.over.text_within(bar.width * 1.25, (bar.centre().0, bar.y - 10.0), value, style);

        let mut rest = bar;
        if let Some(height) = cancelled {
            let shared = Area::standing(bar.x, bar.bottom(), bar.width, height);
            picture.pieces.push(Piece::new((CANCELLED, entry.root), shared, fill, String::new()).hatched());
            rest = bar.inset(0.0, 0.0, 0.0, height);
        }
        let thinnest = if cancelled.is_some() { 0.0 } else { THINNEST };
        let area = Area::standing(rest.x, rest.bottom(), rest.width, rest.height.max(thinnest));
        let fill = if cancelled.is_some() { DIFFERENCE } else { fill };
        picture.pieces.push(Piece::new((BAR, entry.root), area, fill, String::new()));
    }

    fn draw_tree(&self, picture: &mut Picture, tree: &Tree, hanging: Hanging, fill: impl Fn(usize) -> Fill) {
        let Hanging { corner: (x, y), pitch, level } = hanging;
        let height = (level * 0.72).min(pitch * 0.9).min(LARGEST_NODE);
        let mut centres = vec![(0.0, 0.0); self.weights.units.len()];
        let mut edges = Path::new();
        for node in &tree.nodes {
            let centre = (x + pitch * node.across, y + level * (node.depth as f64 + 0.5));
            centres[node.item] = centre;
            if let Some(parent) = node.parent {
                edges.lines([centres[parent], centre]);
            }
            let label = self.weights.label(node.item);
            let width = (Text::SMALL.width(&label) + 8.0).min(pitch * 0.94).max(height);
            let area = Area::around(centre, width, height);
            picture.pieces.push(Piece::new(node_key(node.item), area, fill(node.depth), label).round());
        }
        picture.under.path(edges, OPPOSITE);
    }

    fn draw_last_tree(&self, picture: &mut Picture, forest: &Forest, all: Area) {
        const NAME_WIDTH: f64 = 22.0;
        let tree = forest.tree(forest.entries[0].root);
        let mut area = all;
        if self.kind == Move::Finish {
            let piles;
            (area, piles) = all.narrowed(620.0).split_left(all.width.min(620.0) * 0.58, 8.0);
            self.draw_groups(picture, &tree, piles);
        }
        let pitch = ((area.width - NAME_WIDTH) / tree.leaves as f64).min(WIDEST_PITCH);
        let level = (area.height / tree.height() as f64).min(1.4 * LONGEST_LEVEL);
        let frame = Area::around(area.centre(), pitch * tree.leaves as f64 + NAME_WIDTH, level * tree.height() as f64);
        if !self.is_asking {
            for depth in 0..tree.height() {
                let stripe = frame.cell(depth, 1, tree.height(), 0.0).inset(0.0, 1.0, 0.0, 1.0);
                picture.under.rect(stripe, Fill::solid(colour(depth % 2)).translucent(0.14));
                if level >= Text::BODY.size {
                    let at = (stripe.x + NAME_WIDTH / 2.0, stripe.centre().1);
                    picture.under.text(at, GROUP_NAMES[depth % 2], Text::BODY.strong());
                }
            }
        }
        let fill = |depth: usize| if self.is_asking { UNDECIDED } else { colour(depth % 2).into() };
        self.draw_tree(picture, &tree, Hanging { corner: (frame.x + NAME_WIDTH, frame.y), pitch, level }, fill);
    }

    fn draw_groups(&self, picture: &mut Picture, tree: &Tree, area: Area) {
        let groups = tree.groups();
        let sums = groups.each_ref().map(|group| sum_of(&self.weights.units, group));
        let plot = area.inset(0.0, 4.0, 0.0, 20.0).narrowed(190.0);
        let per_unit = plot.height / sums[0].max(sums[1]).max(1) as f64;
        picture.under.level(plot, plot.bottom() + 0.5, Stroke::AXIS);
        for (side, group) in groups.iter().enumerate() {
            let slot = plot.cell(side, 2, 1, 8.0);
            let mut floor = slot.bottom();
            for &item in group {
                let block = Area::standing(slot.x, floor, slot.width, self.weights.units[item] as f64 * per_unit);
                picture.pieces.push(Piece::new((PILED, item), block, colour(side), self.weights.label(item)));
                floor = block.y;
            }
            let name = GROUP_NAMES[side];
            let wordings = [format!("{name}: {}", self.weights.show(sums[side])), name.into()];
            let below = (slot.centre().0, slot.bottom() + 12.0);
            picture.over.first_that_fits(slot.width + 8.0, below, wordings, Text::BODY.strong());
        }
    }
}
