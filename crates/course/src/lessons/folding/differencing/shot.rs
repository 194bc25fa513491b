//! A moment of the run, and the beats that lead from one moment to the next.

use std::rc::Rc;

use evenkeel_model::Weights;
use evenkeel_scene::{
    Beat, Colour, Picture, Stroke, Text, View,
    motion::{Tween, between, eased},
};

use super::{
    forest::Forest,
    scene::{BAR, LABEL_HEIGHT, bar_key, node_key},
};

const OPPOSITE: Stroke = Stroke::new(Colour::Muted, 2.0);
const NEW_LINE: Stroke = Stroke::new(Colour::Focus, 3.0);

/// What is the same in every picture of a run.
pub struct Stage {
    pub weights: Weights,
    /// How many levels of trees there must be room for under the row.
    pub levels: usize,
}

/// How the list stands. A place counts from the left of the row.
#[derive(Clone, Copy, PartialEq)]
pub enum Pose {
    /// Bars without trees. One may be out of the row, in the lane below it.
    Unsorted(Option<usize>),
    Row,
    /// Any bar can be picked.
    Asking,
    /// The first two stand side by side.
    Paired,
    /// Their common part is hatched.
    Matched,
    Cancelled,
    /// The difference is still at the front, with the two trees joined under it.
    Joined,
    /// The bar at this place is above the row, and its tree is below the others, clear of this many entries.
    Passing {
        place: usize,
        passed: usize,
    },
    /// The last bar and its tree have moved apart, to make room for the answer.
    Parted,
    /// The last tree fills the stage, and this many of its levels have their colours.
    Coloured(usize),
    /// Copies of the tree's numbers have flown to the two piles.
    Copied,
    Piled,
    /// The last bar fills the gap between the piles.
    Compared,
}

#[derive(Clone)]
pub struct Shot {
    pub stage: Rc<Stage>,
    pub forest: Rc<Forest>,
    pub pose: Pose,
    /// The few words at the top of the stage.
    pub heading: String,
}

impl Shot {
    pub fn picture(&self, view: View) -> Picture {
        self.wired(self.pieces(view), &[], 1.0)
    }

    /// Moves on to another pose of the same list.
    pub fn pose(&mut self, seconds: f64, pose: Pose) -> Beat {
        self.go(seconds, self.forest.clone(), pose, None)
    }

    /// Becomes the next shot, and gives the beat that leads there. The heading stays unless there is a new one.
    pub fn go(&mut self, seconds: f64, forest: Rc<Forest>, pose: Pose, heading: Option<String>) -> Beat {
        let from = self.clone();
        *self = Self { forest, pose, heading: heading.unwrap_or_else(|| from.heading.clone()), ..from.clone() };
        let (to, old_lines) = (self.clone(), from.lines());
        Beat::drawn(seconds, move |view, progress| {
            if progress <= 0.0 {
                return from.picture(view);
            }
            to.wired(Tween::new(from.pieces(view), to.pieces(view)).frame(progress), &old_lines, progress)
        })
    }

    /// The pairs of items that are known to be opposite. The one being decided is last.
    fn lines(&self) -> Vec<[usize; 2]> {
        let mut lines = self.forest.lines.clone();
        if matches!(self.pose, Pose::Paired | Pose::Matched | Pose::Cancelled) {
            lines.push([0, 1].map(|place| self.forest.entries[place].root));
        }
        lines
    }

    /// Adds what must follow the pieces as they move: the lines of the trees, and the number above each bar.
    fn wired(&self, mut picture: Picture, old_lines: &[[usize; 2]], progress: f64) -> Picture {
        let Picture { pieces, under, over, .. } = &mut picture;
        let find = |key| pieces.iter().find(|piece| piece.key == key);
        let lines = self.lines();
        let is_deciding = matches!(self.pose, Pose::Paired | Pose::Matched | Pose::Cancelled | Pose::Joined);
        for (index, line) in lines.iter().enumerate() {
            let [Some(upper), Some(lower)] = line.map(|item| find(node_key(item))) else { continue };
            let grown = if old_lines.contains(line) { 1.0 } else { eased(between(progress, 0.3, 1.0)) };
            let stroke = if is_deciding && index + 1 == lines.len() { NEW_LINE } else { OPPOSITE };
            let [from, to] = [upper.area, upper.area.towards(lower.area, grown)].map(|area| area.centre());
            // The line stops at the rims, since a dimmed disc would let it show through.
            let length = (to.0 - from.0).hypot(to.1 - from.1);
            let share = (upper.area.height / 2.0 / length.max(1.0)).min(0.5);
            let along = |share: f64| (from.0 + (to.0 - from.0) * share, from.1 + (to.1 - from.1) * share);
            under.faded(upper.alpha(), |layer| layer.line(along(share), along(1.0 - share), stroke));
        }
        let has_stems = !matches!(self.pose, Pose::Coloured(_) | Pose::Copied | Pose::Piled | Pose::Compared);
        for entry in self.forest.entries.iter().filter(|_| has_stems) {
            let (Some(bar), Some(root)) = (find(bar_key(entry.root)), find(node_key(entry.root))) else { continue };
            let ends = [(bar.area.centre().0, bar.area.bottom()), (root.area.centre().0, root.area.y)];
            let left = if self.pose == Pose::Parted { 1.0 - between(progress, 0.0, 0.3) } else { 1.0 };
            under.faded(root.alpha() * left, |layer| layer.line(ends[0], ends[1], Stroke::GUIDE));
        }
        for bar in pieces.iter_mut().filter(|piece| piece.key.0 == BAR) {
            let value = std::mem::take(&mut bar.label);
            let size = (bar.area.width * 0.98 / Text::BODY.sized(1.0).width(&value)).min(LABEL_HEIGHT - 2.0).floor();
            if size >= 7.0 {
                let at = (bar.area.centre().0, bar.area.y - size / 2.0 - 2.0);
                over.faded(bar.alpha(), |layer| layer.text(at, value, Text::BODY.sized(size).strong()));
            }
        }
        picture
    }
}
