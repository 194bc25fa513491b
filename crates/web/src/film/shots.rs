//! The frames of a film, and how long each is shown.

use std::{ops::RangeInclusive, rc::Rc};

use evenkeel_course::story::{Pacer, Story, Timing};
use evenkeel_scene::{Area, Colour, Layer, Picture, Stroke, Text, View, motion::Reel, picture::wrapped};

/// The shape of a slide, 16 to 9, at about the size of the player's own stage.
pub const SLIDE: View = View { width: 928.0, height: 522.0, pointer: None };
const CAPTION_HEIGHT: f64 = 76.0;
const MARGIN: f64 = 16.0;
/// A GIF counts time in hundredths of a second, and this is 25 frames to the second.
const FRAME_SECONDS: f64 = 0.04;
/// The last picture stays this much longer, before the film starts again.
const CLOSING_SECONDS: f64 = 1.5;

#[derive(Clone)]
pub struct Shots {
    story: Rc<Story>,
    timings: Vec<(usize, Timing)>,
    has_words: bool,
}

impl Shots {
    /// `None` if the film would be longer than `most_seconds`.
    pub fn new(story: Rc<Story>, steps: RangeInclusive<usize>, has_words: bool, most_seconds: f64) -> Option<Self> {
        /// With nothing to read, a pause need only let the eye rest.
        const SILENT_REST: f64 = 0.35;
        let mut pacer = Pacer::default();
        let mut timings = Vec::new();
        let mut seconds = 0.0;
        for step in steps.clone() {
            let mut timing = pacer.timing(&story.step(step));
            timing.resting_seconds *= if has_words { 1.0 } else { SILENT_REST };
            timing.resting_seconds += if step == *steps.end() { CLOSING_SECONDS } else { 0.0 };
            seconds += timing.seconds();
            if seconds > most_seconds {
                return None;
            }
            timings.push((step, timing));
        }
        Some(Self { story, timings, has_words })
    }

    pub fn seconds(&self) -> f64 {
        self.timings.iter().map(|(_, timing)| timing.seconds()).sum()
    }

    /// Each frame, with the seconds for which it stays.
    pub fn frames(&self) -> impl Iterator<Item = (Picture, f64)> {
        let stage = View { height: SLIDE.height - if self.has_words { CAPTION_HEIGHT } else { 0.0 }, ..SLIDE };
        self.timings.iter().flat_map(move |&(step, timing)| {
            let reel = Reel::new(self.story.clip(step), stage);
            let words = self.has_words.then(|| self.story.step(step).narration);
            let count = (timing.moving_seconds / FRAME_SECONDS).round().max(1.0) as u32;
            // The story's first step would open on an empty stage, which is what a slide shows until it plays.
            let first = if step == 0 && reel.clip.beats.len() == 1 { count } else { 1 };
            (first..=count).map(move |frame| {
                let picture = reel.frame(reel.clip.seconds() * f64::from(frame) / f64::from(count));
                let rest = if frame == count { timing.resting_seconds } else { 0.0 };
                (on_slide(picture, words.as_deref()), FRAME_SECONDS + rest)
            })
        })
    }
}

/// The picture on an opaque background, with any words under it.
fn on_slide(mut picture: Picture, words: Option<&str>) -> Picture {
    let slide = Area::new(0.0, 0.0, SLIDE.width, SLIDE.height);
    let mut background = Layer::default();
    background.rect(slide.shrunk(-MARGIN), Colour::Card);
    picture.under.marks.splice(0..0, background.marks);

    let Some(words) = words else { return picture };
    let caption = Area::standing(0.0, SLIDE.height, SLIDE.width, CAPTION_HEIGHT);
    picture.over.level(caption, caption.y, Stroke::DIVIDER);
    // Long words are set smaller, until they fit.
    let set = |size: f64| (size, wrapped(words, caption.width, Text::BODY.sized(0.9 * size)));
    let fits = |(size, lines): &(f64, Vec<String>)| 1.25 * size * lines.len() as f64 <= CAPTION_HEIGHT - 6.0;
    let (size, lines) = [17.0, 14.0].map(set).into_iter().find(fits).unwrap_or_else(|| set(11.0));
    let top = caption.centre().1 - 1.25 * size * (lines.len() as f64 - 1.0) / 2.0;
    for (row, line) in lines.into_iter().enumerate() {
        picture.over.text((MARGIN, top + 1.25 * size * row as f64), line, Text::BODY.sized(size).start());
    }
    picture
}
