//! Marks: the text, lines and shapes of a picture that stay where they are drawn.

use super::{
    area::{Area, Point},
    path::Path,
    piece::DIMMED_OPACITY,
    style::{Anchor, Fill, Stroke, Text},
};

#[derive(Clone, Debug, PartialEq)]
pub struct Mark {
    pub shape: Shape,
    pub opacity: f64,
}

impl Mark {
    pub fn label(&self) -> Option<&Label> {
        match &self.shape {
            Shape::Label(label) => Some(label),
            _ => None,
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    /// Its corners are rounded if it is large enough.
    Rect(Area, Fill),
    Path(Path, Fill),
    Label(Label),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Label {
    /// The anchor point, which is vertically at the middle of the text.
    pub at: Point,
    pub text: String,
    pub style: Text,
}

impl Label {
    /// An estimate of its bounding box.
    pub fn area(&self) -> Area {
        self.area_at(self.style.size)
    }

    /// A tighter estimate, of the part that its letters cover.
    pub fn ink(&self) -> Area {
        self.area_at(0.85 * self.style.size)
    }

    fn area_at(&self, size: f64) -> Area {
        let width = self.style.sized(size).width(&self.text);
        let left = match self.style.anchor {
            Anchor::Start => self.at.0,
            Anchor::Middle => self.at.0 - width / 2.0,
            Anchor::End => self.at.0 - width,
        };
        Area::new(left, self.at.1 - size / 2.0, width, size)
    }
}

/// Later marks are drawn on top.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Layer {
    pub marks: Vec<Mark>,
}

impl Layer {
    fn add(&mut self, shape: Shape) {
        self.marks.push(Mark { shape, opacity: 1.0 });
    }

    /// Whatever `draw` adds is given this opacity.
    pub fn faded(&mut self, opacity: f64, draw: impl FnOnce(&mut Self)) {
        let first = self.marks.len();
        draw(self);
        for mark in &mut self.marks[first..] {
            mark.opacity *= opacity;
        }
    }

    /// Whatever `draw` adds is dimmed as a piece that is not in play is, if `is_dimmed`.
    pub fn dimmed_if(&mut self, is_dimmed: bool, draw: impl FnOnce(&mut Self)) {
        self.faded(if is_dimmed { DIMMED_OPACITY } else { 1.0 }, draw);
    }

    pub fn rect(&mut self, area: Area, fill: impl Into<Fill>) {
        self.add(Shape::Rect(area, fill.into()));
    }

    pub fn circle(&mut self, centre: Point, radius: f64, fill: impl Into<Fill>) {
        let mut path = Path::new();
        path.circle(centre, radius);
        self.path(path, fill);
    }

    pub fn path(&mut self, path: Path, fill: impl Into<Fill>) {
        if !path.is_empty() {
            self.add(Shape::Path(path, fill.into()));
        }
    }

    pub fn line(&mut self, from: Point, to: Point, stroke: Stroke) {
        self.path(Path::through([from, to]), stroke);
    }

    /// A horizontal line, as wide as `across`.
    pub fn level(&mut self, across: Area, y: f64, stroke: Stroke) {
        self.line((across.x, y), (across.right(), y), stroke);
    }

    /// A curve that bends towards `via`, with a head at `to`. It is straight if `via` is `from`.
    pub fn arrow(&mut self, from: Point, via: Point, to: Point, stroke: Stroke) {
        let mut path = Path::new();
        path.move_to(from).bend_to(via, to).head(via, to);
        self.path(path, stroke);
    }

    pub fn text(&mut self, at: Point, text: impl Into<String>, style: Text) {
        self.add(Shape::Label(Label { at, text: text.into(), style }));
    }

    /// Draws the text only if it is no wider than `room`.
    pub fn text_within(&mut self, room: f64, at: Point, text: String, style: Text) {
        self.first_that_fits(room, at, [text], style);
    }

    /// Draws the first of these wordings that is no wider than `room`, if any is.
    pub fn first_that_fits(&mut self, room: f64, at: Point, wordings: impl IntoIterator<Item = String>, style: Text) {
        if let Some(text) = wordings.into_iter().find(|text| style.width(text) <= room) {
            self.text(at, text, style);
        }
    }

    pub fn labels(&self) -> impl Iterator<Item = &Label> {
        self.marks.iter().filter_map(Mark::label)
    }
}
