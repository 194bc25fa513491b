//! A panel's title, with a few words that say what is going on in it.

use evenkeel_scene::{Area, Colour, Picture, Text, text_width};

const SMALLEST_NOTE: f64 = 10.0;

#[derive(Clone)]
pub struct Heading {
    pub title: String,
    note: String,
    colour: Colour,
}

impl Heading {
    /// In an area this tall, the note goes under the title. Otherwise it goes beside it.
    pub const TWO_LINES: f64 = 38.0;

    pub fn new(title: impl Into<String>) -> Self {
        Self { title: title.into(), note: String::new(), colour: Colour::Muted }
    }

    pub fn note(&mut self, note: impl Into<String>, colour: Colour) {
        (self.note, self.colour) = (note.into(), colour);
    }

    /// Both texts shrink to fit, and a note that would be too small to read is left out.
    pub fn draw(&self, picture: &mut Picture, area: Area) {
        let largest: f64 = if area.height < 20.0 { 14.0 } else { 18.0 };
        let style = Text::TITLE.sized(largest.min(area.width / text_width(&self.title, 1.0))).start();
        let y = area.y + area.height.min(24.0) / 2.0;
        picture.under.text((area.x, y), &self.title, style);

        let beside = (area.x + style.width(&self.title) + 6.0, y);
        let at = if area.height >= Self::TWO_LINES { (area.x, y + 18.0) } else { beside };
        let size = ((area.right() - at.0) / text_width(&self.note, 1.0)).min(largest - 2.0);
        if !self.note.is_empty() && size >= SMALLEST_NOTE {
            picture.under.text(at, &self.note, Text::BODY.sized(size).strong().coloured(self.colour).start());
        }
    }
}
