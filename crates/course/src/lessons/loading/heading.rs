//! The few words at the top of the stage, which name what is happening.

use evenkeel_scene::{Area, Colour, Picture, Text};

pub const HEIGHT: f64 = 22.0;

#[derive(Clone)]
pub struct Heading {
    words: String,
    colour: Colour,
}

impl Heading {
    pub fn new(words: impl Into<String>, colour: Colour) -> Self {
        Self { words: words.into(), colour }
    }

    pub fn plain(words: impl Into<String>) -> Self {
        Self::new(words, Colour::Ink)
    }

    /// Writes it at the top left of `area`, as large as fits.
    pub fn draw(&self, picture: &mut Picture, area: Area) {
        let styles = [19.0, 16.0, 13.0, 11.0].map(|size| Text::BODY.sized(size).strong().start().coloured(self.colour));
        if let Some(style) = styles.into_iter().find(|style| style.width(&self.words) <= area.width) {
            picture.under.text((area.x, area.y + 6.0), &self.words, style);
        }
    }
}
