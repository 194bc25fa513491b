//! Points, rectangles and the space to draw in, all in CSS pixels.

/// Below this width, a scene stacks what it would otherwise set side by side.
const NARROW: f64 = 560.0;

/// `(x, y)`, with y increasing downwards.
pub type Point = (f64, f64);

/// The space to draw in, and where the visitor is pointing.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct View {
    pub width: f64,
    pub height: f64,
    pub pointer: Option<Point>,
}

impl View {
    pub fn is_narrow(self) -> bool {
        self.width < NARROW
    }

    /// All of the view but a margin.
    pub fn area(self) -> Area {
        let margin = if self.is_narrow() { 8.0 } else { 16.0 };
        Area::new(0.0, 0.0, self.width, self.height).inset(margin, 12.0, margin, 10.0)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Area {
    pub x: f64,
    pub y: f64,
    pub width: f64,
    pub height: f64,
}

impl Area {
    pub fn new(x: f64, y: f64, width: f64, height: f64) -> Self {
        Self { x, y, width: width.max(0.0), height: height.max(0.0) }
    }

    /// An area whose bottom edge is at y = `floor`.
    pub fn standing(x: f64, floor: f64, width: f64, height: f64) -> Self {
        Self::new(x, floor - height, width, height)
    }

    pub fn around((x, y): Point, width: f64, height: f64) -> Self {
        Self::new(x - width / 2.0, y - height / 2.0, width, height)
    }

    pub fn right(self) -> f64 {
        self.x + self.width
    }

    pub fn bottom(self) -> f64 {
        self.y + self.height
    }

    pub fn centre(self) -> Point {
        (self.x + self.width / 2.0, self.y + self.height / 2.0)
    }

    pub fn contains(self, (x, y): Point) -> bool {
        (self.x..self.right()).contains(&x) && (self.y..self.bottom()).contains(&y)
    }

    pub fn overlaps(self, other: Self) -> bool {
        self.x < other.right() && other.x < self.right() && self.y < other.bottom() && other.y < self.bottom()
    }

    pub fn holds(self, other: Self) -> bool {
        self.x <= other.x && self.y <= other.y && other.right() <= self.right() && other.bottom() <= self.bottom()
    }

    /// The width of the gap between the two, which is 0 if they overlap.
    pub fn distance_to(self, other: Self) -> f64 {
        let across = (self.x - other.right()).max(other.x - self.right());
        let down = (self.y - other.bottom()).max(other.y - self.bottom());
        across.max(down).max(0.0)
    }

    /// Clockwise from the top left.
    pub fn corners(self) -> [Point; 4] {
        [(self.x, self.y), (self.right(), self.y), (self.right(), self.bottom()), (self.x, self.bottom())]
    }

    pub fn moved(self, right: f64, down: f64) -> Self {
        Self { x: self.x + right, y: self.y + down, ..self }
    }

    /// The least area that covers both.
    pub fn union(self, other: Self) -> Self {
        let x = self.x.min(other.x);
        let y = self.y.min(other.y);
        Self::new(x, y, self.right().max(other.right()) - x, self.bottom().max(other.bottom()) - y)
    }

    /// Smaller by `margin` on every side; larger if that is negative.
    pub fn shrunk(self, margin: f64) -> Self {
        self.inset(margin, margin, margin, margin)
    }

    pub fn inset(self, left: f64, top: f64, right: f64, bottom: f64) -> Self {
        Self::new(self.x + left, self.y + top, self.width - left - right, self.height - top - bottom)
    }

    pub fn split_left(self, width: f64, gap: f64) -> (Self, Self) {
        (Self { width, ..self }, self.inset(width + gap, 0.0, 0.0, 0.0))
    }

    pub fn split_top(self, height: f64, gap: f64) -> (Self, Self) {
        (Self { height, ..self }, self.inset(0.0, height + gap, 0.0, 0.0))
    }

    /// One cell of an even grid, counted along the rows.
    pub fn cell(self, index: usize, columns: usize, rows: usize, gap: f64) -> Self {
        let across = (self.width + gap) / columns as f64;
        let down = (self.height + gap) / rows as f64;
        let (row, column) = (index / columns, index % columns);
        Self::new(self.x + column as f64 * across, self.y + row as f64 * down, across - gap, down - gap)
    }

    /// At most `width` wide, about the same centre.
    pub fn narrowed(self, width: f64) -> Self {
        let spare = (self.width - width).max(0.0) / 2.0;
        self.inset(spare, 0.0, spare, 0.0)
    }

    /// Linear interpolation: the area that is `share` of the way from this one to `other`.
    pub fn towards(self, other: Self, share: f64) -> Self {
        let mix = |from: f64, to: f64| from + (to - from) * share;
        Self::new(
            mix(self.x, other.x),
            mix(self.y, other.y),
            mix(self.width, other.width),
            mix(self.height, other.height),
        )
    }
}
