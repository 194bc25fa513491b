//! Draws boards: one on the whole stage, or two side by side.

mod bars;
mod ghosts;
mod layout;
mod notes;
mod slopes;

use std::{cell::Cell, f64::consts::PI, rc::Rc};

use evenkeel_scene::{Area, Colour, Key, Picture, Piece, Stroke, View, colour};
pub use ghosts::skyline;
pub use layout::Needs;
use layout::{CLEARANCE, Layout};

use super::{
    board::{Board, Carry, Numbers, Offer},
    tuple::{Column, Landing, Place, Pose, Tuple},
};

// Kinds of key, from back to front. The second panel's items and ghosts have the next kind up.
const TO_BEAT: u8 = 0;
const ITEM: u8 = 1;
const GHOST: u8 = 3;
const TARGET: u8 = 5;
/// The colour of the numbers before they are cut into tuples.
const UNCUT: Colour = colour(7);

pub fn tuple_key(tuple: &Tuple) -> Key {
    column_key(&tuple.columns[0])
}

pub fn column_key(column: &Column) -> Key {
    (TARGET, column.items[0])
}

#[derive(Clone)]
pub struct Panel {
    pub title: &'static str,
    pub board: Board,
}

pub struct Stage {
    pub numbers: Rc<Numbers>,
    needs: Needs,
    /// The search for a scale is made once for each size of panel.
    last_layout: Cell<Option<Layout>>,
}

/// Draws one board.
struct Painter<'a> {
    picture: &'a mut Picture,
    numbers: &'a Numbers,
    board: &'a Board,
    layout: Layout,
    side: u8,
}

impl Stage {
    pub fn new(numbers: Rc<Numbers>, needs: Needs) -> Self {
        Self { numbers, needs, last_layout: Cell::new(None) }
    }

    pub fn draw(&self, panels: &[Panel], view: View) -> Picture {
        let mut picture = Picture::default();
        let all = view.area();
        let (x, y) = all.centre();
        match (panels.len(), view.is_narrow()) {
            (1, _) => {}
            (_, true) => picture.under.level(all, y, Stroke::DIVIDER),
            (_, false) => picture.under.line((x, all.y), (x, all.bottom()), Stroke::DIVIDER),
        }
        for (side, panel) in panels.iter().enumerate() {
            let layout = self.layout(panel_area(side, panels.len(), view));
            self.paint(&mut picture, panel, layout, side);
        }
        picture
    }

    /// The tuples in play alone, as large as the view allows.
    pub fn close_up(&self, panel: &Panel, view: View) -> Picture {
        let board = panel.board.close_up();
        let columns: usize = board.tuples.iter().map(|tuple| tuple.columns.len() + 1).sum();
        let layout = Layout::still(view.area(), columns as f64, board.tallest());
        let mut picture = Picture::default();
        self.paint(&mut picture, &Panel { title: panel.title, board }, layout, 0);
        picture
    }

    /// Whether a column is wide enough to read and to tap.
    pub fn is_roomy(&self, panels: usize, view: View) -> bool {
        const LEAST_COLUMN: f64 = 22.0;
        self.layout(panel_area(0, panels, view)).strip(Place::Slot(0)).width / self.numbers.k as f64 >= LEAST_COLUMN
    }

    fn layout(&self, panel: Area) -> Layout {
        let fits = |layout: &Layout| (layout.panel.width, layout.panel.height) == (panel.width, panel.height);
        let mut layout = self.last_layout.get().filter(fits).unwrap_or_else(|| {
            let at_origin = Area { x: 0.0, y: 0.0, ..panel };
            Layout::new(at_origin, self.numbers.tuple_count() + 1, self.numbers.k, &self.needs)
        });
        self.last_layout.set(Some(layout));
        (layout.panel, layout.room) = (panel, layout.room.moved(panel.x, panel.y));
        layout
    }

    fn paint(&self, picture: &mut Picture, panel: &Panel, layout: Layout, side: usize) {
        let mut painter = Painter { picture, numbers: &self.numbers, board: &panel.board, layout, side: side as u8 };
        painter.header(panel.title);
        painter.picture.under.level(layout.room, layout.room.bottom() + 0.5, Stroke::AXIS);
        for tuple in &panel.board.tuples {
            painter.tuple(tuple);
        }
        painter.ghosts();
    }
}

fn panel_area(side: usize, panels: usize, view: View) -> Area {
    match view.is_narrow() {
        true => view.area().cell(side, 1, panels, 10.0),
        false => view.area().cell(side, panels, 1, 28.0),
    }
}

impl Painter<'_> {
    fn tuple(&mut self, tuple: &Tuple) {
        let body = self.body(tuple);
        self.note(tuple, body);
        let first = self.picture.pieces.len();
        if self.numbers.are_bars() {
            self.bars(tuple, body);
        } else {
            self.slope(tuple, body);
        }
        if matches!(tuple.pose, Pose::Aloft { .. }) {
            let pieces = self.picture.pieces.split_off(first);
            let carried: Vec<Piece> = pieces.into_iter().map(|piece| self.carried_aloft(piece, body)).collect();
            self.picture.pieces.extend(carried);
        }
        if self.board.offer == Offer::Tuples {
            self.picture.pieces.push(Piece::target(tuple_key(tuple), body.inset(-1.0, -16.0, -1.0, -24.0)));
        }
    }

    /// The least area that holds the tuple in its pose.
    fn body(&self, tuple: &Tuple) -> Area {
        let strip = self.layout.strip(tuple.place);
        let height = tuple.tallest() as f64 * self.layout.scale;
        let standing = Area::standing(strip.x, strip.bottom(), strip.width, height);
        match &tuple.pose {
            Pose::Raised(lane) => standing.moved(0.0, -(*lane as f64) * self.layout.scale - CLEARANCE),
            Pose::Aloft { turn, .. } if tuple.place == Place::Slot(turn.slot) => {
                Area::around(self.layout.pivot(turn), strip.width, height)
            }
            Pose::Aloft { turn, .. } => Area { y: self.layout.passing_top(turn), ..standing },
            Pose::Landing(Landing { turn, hover, .. }) => {
                let top = self.layout.passing_top(turn);
                standing.inset(0.0, hover * (top - standing.y), 0.0, 0.0)
            }
            Pose::Standing | Pose::Draining(_) | Pose::Filling(_) => standing,
        }
    }

    /// Where a column has a gap: under how many of its numbers, and how many pixels high.
    fn gap(&self, tuple: &Tuple, column: &Column, body: Area) -> Option<(usize, f64)> {
        let spare = body.height - column.sum as f64 * self.layout.scale;
        match &tuple.pose {
            Pose::Aloft { is_turned: true, .. } => Some((0, spare)),
            Pose::Landing(landing) => Some((landing.seam, spare * landing.openness)),
            _ => None,
        }
    }

    fn carried_aloft(&self, piece: Piece, body: Area) -> Piece {
        let piece = piece.in_group(self.side.into());
        match self.board.carry {
            Carry::Lift => piece.over(body.bottom()),
            Carry::HalfTurn => piece.turning(PI),
            Carry::Nothing | Carry::Over(..) => piece,
        }
    }

    /// Whether the part of this tuple that came from that first tuple is out of play.
    fn is_dimmed(&self, tuple: &Tuple, layer: usize) -> bool {
        tuple.is_dimmed || self.board.culprit.is_some_and(|culprit| culprit != layer)
    }
}
