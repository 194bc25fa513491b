//! Draws the list as a row of bars, and under each bar its tree.

use evenkeel_scene::{Area, Colour, Fill, Key, Picture, Piece, Point, Stroke, Text, View, colour};

use super::{
    forest::{Entry, Node, Tree},
    shot::{Pose, Shot},
};

pub const PILED: u8 = 0;
const CANCELLED: u8 = 1;
pub const BAR: u8 = 2;
const NODE: u8 = 3;
const PICKED: u8 = 4;

const GIVEN: Colour = colour(3);
const DIFFERENCE: Colour = colour(2);
pub const UNDECIDED: Fill = Fill::solid(Colour::Wash).outlined(Stroke::new(Colour::Muted, 1.2));
pub const LABEL_HEIGHT: f64 = 18.0;
/// The least height of a bar, so that a 0 can be seen.
pub const THINNEST: f64 = 2.0;
const WIDEST_PITCH: f64 = 116.0;
const LONGEST_LEVEL: f64 = 64.0;

pub fn entry_key(entry: Entry) -> Key {
    (PICKED, entry.root)
}

pub fn bar_key(root: usize) -> Key {
    (BAR, root)
}

pub fn node_key(item: usize) -> Key {
    (NODE, item)
}

/// Where a tree hangs, and how far apart its leaves and its levels are.
#[derive(Clone, Copy)]
pub struct Hanging {
    pub corner: Point,
    pub pitch: f64,
    pub level: f64,
}

/// The measures of the stage, which hold for the whole run.
pub struct Layout {
    /// All that is under the heading.
    pub all: Area,
    pub floor: f64,
    per_unit: f64,
    pub pitch: f64,
    pub level: f64,
}

impl Layout {
    fn new(shot: &Shot, view: View) -> Self {
        let units = &shot.stage.weights.units;
        let all = view.area().inset(0.0, 20.0, 0.0, 0.0);
        // A difference and any bar that it passes are together no taller than the bar that it was cut from, so the lane
        // above the row needs room for only one more label. The lane below holds a whole bar, for the sort.
        let tallest = ((all.height - 3.0 * LABEL_HEIGHT) / 2.0 - 2.0 * THINNEST).max(1.0);
        let floor = all.bottom() - tallest - LABEL_HEIGHT - THINNEST;
        Self {
            all,
            floor,
            per_unit: tallest / units.iter().copied().fold(1, u64::max) as f64,
            pitch: (all.width / units.len() as f64).min(WIDEST_PITCH),
            level: ((all.bottom() - floor) / shot.stage.levels as f64).min(LONGEST_LEVEL),
        }
    }

    /// A bar of this value that stands on the floor.
    pub fn bar(&self, middle: f64, value: u64) -> Area {
        let width = self.pitch * 0.76;
        Area::standing(middle - width / 2.0, self.floor, width, (value as f64 * self.per_unit).max(THINNEST))
    }
}

impl Shot {
    /// The picture without its lines. Each bar's label is still to be moved above it.
    pub fn pieces(&self, view: View) -> Picture {
        let mut picture = Picture::default();
        let layout = Layout::new(self, view);
        let styles = [19.0, 16.0, 13.0].map(|size| Text::BODY.sized(size).strong());
        if let Some(style) = styles.into_iter().find(|style| style.width(&self.heading) <= layout.all.width) {
            picture.under.text((view.width / 2.0, 18.0), &self.heading, style);
        }
        match self.pose {
            Pose::Parted | Pose::Coloured(_) | Pose::Copied | Pose::Piled | Pose::Compared => {
                self.draw_answer(&mut picture, &layout);
            }
            _ => self.draw_row(&mut picture, &layout),
        }
        picture
    }

    fn draw_row(&self, picture: &mut Picture, layout: &Layout) {
        let &Layout { all, floor, pitch, level, .. } = layout;
        let entries = &self.forest.entries;
        let trees: Vec<Tree> = entries.iter().map(|entry| self.forest.tree(entry.root)).collect();
        picture.under.level(all.narrowed(pitch * self.stage.weights.units.len() as f64), floor + 0.5, Stroke::AXIS);

        let mut x = all.narrowed(pitch * trees.iter().map(|tree| tree.leaves).sum::<usize>() as f64).x;
        let mut bars = Vec::new();
        for (place, (&entry, tree)) in entries.iter().zip(&trees).enumerate() {
            let mut bar = layout.bar(x + pitch * tree.nodes[0].across, entry.value);
            let mut top = floor;
            match self.pose {
                Pose::Unsorted(Some(out)) if out == place => bar.y += all.bottom() - floor,
                Pose::Passing { place: own, passed } if own == place => {
                    let others = || (0..=passed).filter(|&other| other != place);
                    let highest = others().map(|other| entries[other].value).max().unwrap_or(0);
                    bar.y -= layout.bar(0.0, highest).height + LABEL_HEIGHT;
                    top += level * others().map(|other| trees[other].height()).max().unwrap_or(0) as f64;
                }
                // The second tree sinks by a level, so that the first root can slide over it.
                Pose::Cancelled if place == 1 => top += level,
                // The area to click includes the label and the root, so that a short bar is easy to hit.
                Pose::Asking => {
                    let reach = bar.inset(-pitch * 0.08, -LABEL_HEIGHT, -pitch * 0.08, -level);
                    picture.pieces.push(Piece::target(entry_key(entry), reach));
                }
                _ => {}
            }
            let is_dimmed = match self.pose {
                Pose::Paired | Pose::Matched | Pose::Cancelled => place >= 2,
                Pose::Joined => place >= 1,
                _ => false,
            };
            bars.push(self.bar(entry, bar).dimmed_if(is_dimmed));
            for node in tree.nodes.iter().filter(|_| !matches!(self.pose, Pose::Unsorted(_))) {
                let piece = self.node(node, Hanging { corner: (x, top), pitch, level }, UNDECIDED);
                picture.pieces.push(piece.dimmed_if(is_dimmed));
            }
            x += pitch * tree.leaves as f64;
        }
        if matches!(self.pose, Pose::Paired | Pose::Matched | Pose::Cancelled) {
            self.draw_pair(picture, layout, &mut bars);
        }
        picture.pieces.extend(bars);
        if self.pose == Pose::Joined {
            // The difference waits until the last sliver of the cancelled parts has gone from under it.
            for piece in &mut picture.pieces {
                piece.timing = (0.2, 1.0);
            }
        }
    }

    /// Brings the first two bars together, and takes their common part from each.
    fn draw_pair(&self, picture: &mut Picture, layout: &Layout, bars: &mut Vec<Piece>) {
        let pair = [0, 1].map(|place| self.forest.entries[place]);
        let seam = bars[0].area.right().midpoint(bars[1].area.x);
        let width = bars[0].area.width;
        (bars[0].area.x, bars[1].area.x) = (seam - width, seam);
        if self.pose == Pose::Paired {
            return;
        }
        let common = pair[1].value as f64 * layout.per_unit;
        for (bar, entry) in bars.iter_mut().zip(pair) {
            let whole = Area::standing(bar.area.x, layout.floor, width, common);
            let area = if self.pose == Pose::Cancelled { Area { x: seam, width: 0.0, ..whole } } else { whole };
            let part = Piece::new((CANCELLED, entry.root), area, bar.fill, String::new()).hatched();
            picture.pieces.push(part.coming_from(Area::standing(whole.x, layout.floor, width, 0.0)));
            bar.area = Area::standing(whole.x, whole.y, width, (entry.value - pair[1].value) as f64 * layout.per_unit);
        }
        if self.pose == Pose::Cancelled {
            bars[0].fill = DIFFERENCE.into();
            bars[0].label = self.stage.weights.show(pair[0].value - pair[1].value);
            bars.remove(1);
        } else {
            let across = Area::new(seam - width, 0.0, 2.0 * width, 0.0);
            picture.over.level(across, layout.floor - common, Stroke::TARGET);
        }
    }

    pub fn bar(&self, entry: Entry, area: Area) -> Piece {
        let weights = &self.stage.weights;
        let fill = if entry.number < weights.units.len() { GIVEN } else { DIFFERENCE };
        Piece::new(bar_key(entry.root), area, fill, weights.show(entry.value))
    }

    pub fn node(&self, node: &Node, Hanging { corner: (x, y), pitch, level }: Hanging, fill: Fill) -> Piece {
        const LARGEST: f64 = 48.0;
        let label = self.stage.weights.label(node.item);
        let height = (level * 0.74).min(pitch * 0.9).min(LARGEST);
        let width = (Text::SMALL.width(&label) + 8.0).min(pitch * 0.94).max(height);
        let centre = (x + pitch * node.across, y + level * (node.depth as f64 + 0.5));
        let piece = Piece::new(node_key(node.item), Area::around(centre, width, height), fill, label);
        Piece { largest_lettering: 19.0, ..piece.round() }
    }
}
