//! Paths of lines and curves. One path may hold many shapes, and is still a single SVG element.

use std::fmt::{self, Display, Write};

use super::area::{Area, Point};

/// Kept in SVG's notation, which a canvas reads too.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Path(String);

impl Path {
    pub fn new() -> Self {
        Self::default()
    }

    /// Straight lines from each point to the next.
    pub fn through(points: impl IntoIterator<Item = Point>) -> Self {
        let mut path = Self::new();
        path.lines(points);
        path
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }

    pub fn move_to(&mut self, to: Point) -> &mut Self {
        self.command('M', &[to])
    }

    pub fn line_to(&mut self, to: Point) -> &mut Self {
        self.command('L', &[to])
    }

    /// Starts a new polyline through these points.
    pub fn lines(&mut self, points: impl IntoIterator<Item = Point>) -> &mut Self {
        for (place, point) in points.into_iter().enumerate() {
            self.command(if place == 0 { 'M' } else { 'L' }, &[point]);
        }
        self
    }

    /// A quadratic Bézier curve with control point `via`.
    pub fn bend_to(&mut self, via: Point, to: Point) -> &mut Self {
        self.command('Q', &[via, to])
    }

    /// A cubic Bézier curve with control points `first` and `second`.
    pub fn curve_to(&mut self, first: Point, second: Point, to: Point) -> &mut Self {
        self.command('C', &[first, second, to])
    }

    /// An edge of a tree diagram: an S-curve that is vertical at both ends.
    pub fn branch(&mut self, from: Point, to: Point) -> &mut Self {
        let halfway = from.1.midpoint(to.1);
        self.move_to(from).curve_to((from.0, halfway), (to.0, halfway), to)
    }

    /// The head of an arrow that comes from the direction of `from`.
    pub fn head(&mut self, from: Point, tip: Point) -> &mut Self {
        const LENGTH: f64 = 6.5;
        const SPREAD_RADIANS: f64 = 0.5;
        let heading = (tip.1 - from.1).atan2(tip.0 - from.0);
        let barb = |angle: f64| (tip.0 - LENGTH * angle.cos(), tip.1 - LENGTH * angle.sin());
        self.lines([barb(heading + SPREAD_RADIANS), tip, barb(heading - SPREAD_RADIANS)])
    }

    /// A tick mark, about three times `size` wide.
    pub fn tick(&mut self, (x, y): Point, size: f64) -> &mut Self {
        self.lines([(x - 1.3 * size, y), (x - 0.3 * size, y + size), (x + 1.3 * size, y - size)])
    }

    pub fn rect(&mut self, area: Area) -> &mut Self {
        self.move_to((area.x, area.y));
        let _ = write!(self.0, "h{0}v{1}h-{0}z", Px(area.width), Px(area.height));
        self
    }

    pub fn circle(&mut self, (x, y): Point, radius: f64) -> &mut Self {
        self.move_to((x - radius, y));
        let _ = write!(self.0, "a{0} {0} 0 1 0 {1} 0a{0} {0} 0 1 0 -{1} 0z", Px(radius), Px(2.0 * radius));
        self
    }

    pub fn close(&mut self) -> &mut Self {
        self.command('z', &[])
    }

    fn command(&mut self, letter: char, points: &[Point]) -> &mut Self {
        self.0.push(letter);
        for &(x, y) in points {
            let _ = write!(self.0, "{} {} ", Px(x), Px(y));
        }
        self
    }
}

/// A length written to a tenth of a pixel. Whole numbers print far more quickly than `{:.1}` does.
pub struct Px(pub f64);

impl Display for Px {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let tenths = (self.0 * 10.0).round() as i32;
        if tenths < 0 {
            out.write_char('-')?;
        }
        (tenths.unsigned_abs() / 10).fmt(out)?;
        out.write_char('.')?;
        out.write_char(char::from(b'0' + (tenths.unsigned_abs() % 10) as u8))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lengths_are_written_to_a_tenth() {
        let written = [0.0, 12.34, -0.26, -0.04, 99.96].map(|length| Px(length).to_string());
        assert_eq!(written, ["0.0", "12.3", "-0.3", "0.0", "100.0"]);
    }
}
