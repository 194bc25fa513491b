//! The search's picture: the bins, and beside them a row for each object, with its bound and its part of the tree.

use evenkeel_scene::{Area, Colour, Emphasis, Fill, Picture, Piece, Text, View};

use super::{super::bins::BinContents, Decision, SearchStory, narration::shown};

pub const CURSOR: u8 = 2;
/// On a narrow view at least this tall, the bins stand above the tree.
const TALL_ENOUGH_TO_STACK: f64 = 280.0;
/// From this width there is room for the paper's matrix too.
const WIDE_ENOUGH_FOR_MATRIX: f64 = 820.0;
const MATRIX_COLUMN: f64 = 18.0;
const HEADING_HEIGHT: f64 = 24.0;
/// Under the last row, for the tags of its leaves.
const TAG_HEIGHT: f64 = 12.0;
const OBJECT_WIDTH: f64 = 32.0;
const BOUND_WIDTH: f64 = 42.0;
const TALLEST_ROW: f64 = 84.0;
/// A row any lower than this has no room for text.
const LOWEST_LETTERED_ROW: f64 = 10.0;
const HEADING: Text = Text::SMALL.muted();

/// What one frame shows.
pub struct Scene {
    /// The tree is drawn as it was after this step.
    pub step: usize,
    /// The branch whose path from the root is highlighted.
    pub branch: Option<usize>,
    columns: Vec<usize>,
    full: Vec<usize>,
    /// The object that is being placed, and the bin that it is being tried in.
    object: Option<usize>,
    column: Option<usize>,
}

impl SearchStory {
    pub(super) fn scene_after(&self, step: usize) -> Scene {
        let branch = self.steps[step].branch;
        let tried = self.tried_at(step).map(|branch| &self.branches[branch]);
        let columns = self.columns_after(step);
        let placement = self.placement_at(branch).filter(|_| self.trace.settings.bound);
        let is_packed = columns.len() == self.inventory().weights.len();
        Scene {
            step,
            branch,
            columns,
            full: placement.filter(|_| !is_packed).map_or(Vec::new(), |placement| placement.full_columns.clone()),
            object: tried.map(|tried| tried.object),
            column: tried.map(|tried| tried.column),
        }
    }

    /// The scene for a question: the step's object is not placed yet, and nor is any later one.
    pub(super) fn scene_before(&self, step: usize) -> Scene {
        let before = self.scene_after(step.saturating_sub(1));
        let Some(tried) = self.tried_at(step).map(|branch| &self.branches[branch]) else { return before };
        Scene {
            branch: tried.parent,
            columns: self.columns_at(tried.parent),
            full: Vec::new(),
            object: Some(tried.object),
            column: Some(tried.column).filter(|_| self.decision(step) != Some(Decision::Where)),
            ..before
        }
    }

    pub(super) fn draw(&self, scene: Scene, view: View) -> Picture {
        let mut picture = Picture::default();
        let inventory = self.inventory();
        let all = view.area();
        let (bins, search) = if view.is_narrow() && view.height >= TALL_ENOUGH_TO_STACK {
            all.split_top(all.height * 0.38, 10.0)
        } else {
            let wanted = 62.0 * inventory.capacities.len() as f64;
            all.split_left(wanted.min(all.width * 0.33), all.width * 0.035)
        };
        inventory.draw(&mut picture, bins, BinContents { columns: &scene.columns, full: &scene.full, first_key: 0 });
        if let Some(column) = scene.column {
            picture.pieces.push(Piece::cursor((CURSOR, 0), inventory.outline(bins, column).shrunk(-1.0)));
        }

        let mut rows = search.inset(0.0, HEADING_HEIGHT, 0.0, TAG_HEIGHT);
        rows.height = rows.height.min(TALLEST_ROW * inventory.weights.len() as f64);
        for object in (0..inventory.weights.len()).step_by(2) {
            picture.under.rect(self.row(rows, object), Fill::WASH.translucent(0.55));
        }
        let (objects, mut rest) = rows.split_left(OBJECT_WIDTH + 4.0, 0.0);
        self.draw_objects(&mut picture, objects, &scene);
        if view.width >= WIDE_ENOUGH_FOR_MATRIX {
            let matrix;
            (matrix, rest) =
                rest.inset(8.0, 0.0, 0.0, 0.0).split_left(MATRIX_COLUMN * inventory.capacities.len() as f64, 6.0);
            self.draw_matrix(&mut picture, matrix, &scene);
        }
        if self.trace.settings.bound {
            let bounds;
            (bounds, rest) = rest.split_left(BOUND_WIDTH, 0.0);
            self.draw_bounds(&mut picture, bounds, &scene);
        }
        let best = self.steps[scene.step].best;
        let style = if best.is_some() { Text::BODY.strong().good() } else { Text::BODY.muted() };
        let words = format!("best: {}", best.map_or("none".into(), shown));
        picture.under.text((rows.right(), search.y + 5.0), words, style.end());
        self.draw_tree(&mut picture, rest, &scene);
        picture
    }

    pub(super) fn row(&self, rows: Area, object: usize) -> Area {
        rows.cell(object, 1, self.inventory().weights.len(), 0.0)
    }

    /// Draws each unplaced object at the start of its row, and only its weight there once it is placed.
    fn draw_objects(&self, picture: &mut Picture, area: Area, scene: &Scene) {
        let inventory = self.inventory();
        for object in 0..inventory.weights.len() {
            let row = self.row(area, object);
            let slot = Area::around(row.centre(), OBJECT_WIDTH, (row.height - 1.0).min(24.0));
            if object >= scene.columns.len() {
                let emphasis = Emphasis::lit_if(scene.object == Some(object));
                picture.pieces.push(inventory.piece(object, slot).emphasised(emphasis));
                continue;
            }
            picture.under.rect(slot, Fill::solid(inventory.colour(object)).translucent(0.25));
            if row.height >= LOWEST_LETTERED_ROW {
                picture.under.text_within(slot.width, slot.centre(), inventory.label(object), Text::SMALL.muted());
            }
        }
    }

    /// A 1 where the row's object is in the column's bin.
    fn draw_matrix(&self, picture: &mut Picture, area: Area, scene: &Scene) {
        let bins = self.inventory().capacities.len();
        for column in 0..bins {
            let strip = area.cell(column, bins, 1, 0.0);
            picture.under.text((strip.centre().0, area.y - 8.0), (column + 1).to_string(), HEADING);
            for object in 0..self.inventory().weights.len() {
                let centre = self.row(strip, object).centre();
                if scene.columns.get(object) == Some(&column) {
                    picture.under.text(centre, "1", Text::SMALL.strong());
                } else {
                    picture.under.circle(centre, 1.2, Colour::Edge);
                }
            }
        }
    }

    /// The bound after each move on the present path, as one would note it on paper.
    fn draw_bounds(&self, picture: &mut Picture, area: Area, scene: &Scene) {
        picture.under.text((area.centre().0, area.y - 8.0), "bound", HEADING);
        for branch in self.path_to(scene.branch) {
            let row = self.row(area, branch.object);
            if let Some(placement) = branch.placement().filter(|_| row.height >= LOWEST_LETTERED_ROW) {
                let style = Text::BODY.strong().sized(row.height.min(13.0));
                let style = if branch.is_pruned() { style.bad() } else { style };
                picture.under.text(row.centre(), shown(placement.bound), style);
            }
        }
    }
}
