//! A picture as plain data: marks that stay still, and pieces that are animated. It knows no algorithm and no DOM.

mod area;
mod geometry;
mod layer;
mod path;
mod piece;
mod profile;
mod style;

pub use area::{Area, Point, View};
pub use geometry::rotated;
pub use layer::{Label, Layer, Mark, Shape};
pub use path::{Path, Px};
pub use piece::{Emphasis, Key, Outline, Piece};
pub use profile::Profile;
pub use style::{Anchor, Colour, Dash, Face, Fill, Stroke, Text, colour, text_width};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Picture {
    pub under: Layer,
    pub pieces: Vec<Piece>,
    /// Marks here fade in, so that they arrive with the pieces that they describe.
    pub over: Layer,
    /// The tooltip, above all else.
    pub tip: Layer,
}

impl Picture {
    /// Whether the two are the same but for their tooltips, and for how their pieces would travel to them.
    pub fn looks_like(&self, other: &Self) -> bool {
        self.pieces.len() == other.pieces.len()
            && self.pieces.iter().zip(&other.pieces).all(|(own, theirs)| own.looks_like(theirs))
            && self.over == other.over
            && self.under == other.under
    }

    pub fn in_drawing_order(mut self) -> Self {
        self.pieces.sort_by_key(|piece| (piece.emphasis == Emphasis::Held, piece.key));
        self
    }

    pub(crate) fn index(&self) -> Index<'_> {
        let mut pieces: Vec<&Piece> = self.pieces.iter().collect();
        pieces.sort_unstable_by_key(|piece| piece.key);
        Index(pieces)
    }

    /// Dims every piece that is not in play.
    pub fn spotlight(&mut self, is_in_play: impl Fn(&Piece) -> bool) {
        for piece in self.pieces.iter_mut().filter(|piece| !is_in_play(piece)) {
            piece.dimness = 1.0;
        }
    }

    /// Puts the chosen pieces where a half turn about their common centre leaves them. To show the turn itself, make
    /// them [one group](Piece::in_group) that is [turning](Piece::turning) by π.
    pub fn turn_over(&mut self, is_chosen: impl Fn(&Piece) -> bool) {
        let chosen = self.pieces.iter().filter(|piece| is_chosen(piece));
        let Some((x, y)) = chosen.map(|piece| piece.area).reduce(Area::union).map(Area::centre) else { return };
        for piece in self.pieces.iter_mut().filter(|piece| is_chosen(piece)) {
            let area = piece.area;
            piece.area = Area { x: 2.0 * x - area.right(), y: 2.0 * y - area.bottom(), ..area };
            piece.profile = piece.profile.as_ref().map(Profile::turned_over);
        }
    }

    /// A box of text near `at`, kept inside the view.
    pub fn tooltip(&mut self, view: View, at: Point, text: &str) {
        const STYLE: Text = Text::BODY.sized(12.0).coloured(Colour::Card);
        const WIDEST: f64 = 420.0;
        const LINE_HEIGHT: f64 = 16.0;
        const PADDING: f64 = 6.0;
        /// Clear of the pointer's arrow.
        const OFFSET: f64 = 18.0;

        let lines = wrapped(text, view.width.min(WIDEST) - 4.0 * PADDING, STYLE);
        let width = lines.iter().map(|line| STYLE.width(line)).fold(0.0, f64::max) + 2.0 * PADDING;
        let height = LINE_HEIGHT * lines.len() as f64 + 2.0 * PADDING;
        let x = (at.0 - width / 2.0).min(view.width - width - 2.0).max(2.0);
        let fits_below = at.1 + OFFSET + height < view.height;
        let y = if fits_below { at.1 + OFFSET } else { (at.1 - OFFSET - height).max(0.0) };
        self.tip.rect(Area::new(x, y, width, height), Colour::Ink);
        for (row, line) in lines.into_iter().enumerate() {
            self.tip.text((x + width / 2.0, y + PADDING + LINE_HEIGHT * (row as f64 + 0.5)), line, STYLE);
        }
    }

    /// For tests: describes each label that is cut off by the edge of the view, or printed over another.
    pub fn flaws(&self, view: View) -> Vec<String> {
        let labels: Vec<&Label> =
            self.under.labels().chain(self.over.labels()).filter(|label| !label.text.is_empty()).collect();
        let areas: Vec<Area> = labels.iter().map(|label| label.ink()).collect();
        let mut flaws = Vec::new();
        for (place, (label, area)) in labels.iter().zip(&areas).enumerate() {
            if area.x < 0.0 || area.y < 0.0 || area.right() > view.width || area.bottom() > view.height {
                flaws.push(format!("“{}” is cut off", label.text));
            }
            if let Some(other) = areas[..place].iter().position(|other| other.overlaps(*area)) {
                flaws.push(format!("“{}” is printed over “{}”", label.text, labels[other].text));
            }
        }
        flaws
    }
}

/// A picture's pieces in the order of their keys.
pub(crate) struct Index<'a>(Vec<&'a Piece>);

impl<'a> Index<'a> {
    pub fn find(&self, key: Key) -> Option<&'a Piece> {
        self.0.binary_search_by_key(&key, |piece| piece.key).ok().map(|place| self.0[place])
    }
}

/// The text in lines no wider than `room`, broken at its spaces and its own line ends.
pub fn wrapped(text: &str, room: f64, style: Text) -> Vec<String> {
    let mut lines = Vec::new();
    for paragraph in text.lines() {
        let mut line = String::new();
        for word in paragraph.split(' ') {
            if line.is_empty() {
                line = word.to_owned();
            } else if style.width(&line) + style.width(" ") + style.width(word) <= room {
                line = format!("{line} {word}");
            } else {
                lines.push(std::mem::replace(&mut line, word.to_owned()));
            }
        }
        lines.push(line);
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_wraps_at_spaces_and_line_ends() {
        let room = Text::BODY.width("one two") + 1.0;
        assert_eq!(wrapped("one two three\nfour", room, Text::BODY), ["one two", "three", "four"]);
    }

    #[test]
    fn clipped_and_overprinted_labels_are_found() {
        let mut picture = Picture::default();
        picture.under.text((50.0, 50.0), "first", Text::BODY);
        picture.over.text((55.0, 52.0), "second", Text::BODY);
        picture.over.text((95.0, 20.0), "third", Text::BODY.start());
        let flaws = picture.flaws(View { width: 100.0, height: 100.0, pointer: None });
        assert_eq!(flaws, ["“second” is printed over “first”", "“third” is cut off"]);
    }
}
