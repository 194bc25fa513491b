//! Pseudocode, which the player and the chapter both show.

use itertools::Itertools;

#[derive(Debug, PartialEq, Eq)]
pub struct Listing {
    /// A chapter shows the listing with an empty block that is fenced as `pseudocode NAME`.
    pub name: &'static str,
    pub title: &'static str,
    /// Each line's name and text. Two spaces indent the text by one level. A line that no step runs needs no name.
    pub lines: &'static [(&'static str, &'static str)],
}

/// A place in a listing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Line {
    pub listing: &'static Listing,
    /// Empty for a step that runs no line.
    pub name: &'static str,
}

impl Listing {
    pub const fn at(&'static self, name: &'static str) -> Line {
        Line { listing: self, name }
    }

    pub const fn at_no_line(&'static self) -> Line {
        self.at("")
    }

    pub fn text(&self) -> String {
        self.lines.iter().map(|(_, text)| text).join("\n")
    }
}

impl Line {
    /// Its index among the listing's lines.
    pub fn number(self) -> Option<usize> {
        self.listing.lines.iter().position(|&(name, _)| !name.is_empty() && name == self.name)
    }
}
