//! What a stage is in the middle of showing: a stretch of a clip, or the way to a new picture.

use evenkeel_scene::{
    Picture, View,
    motion::{Clip, Reel, Tween},
};

use crate::components::shared::Shared;

/// A stretch of a clip, which ends on the stage's own picture. It plays backwards if `to` is before `from`.
#[derive(Clone, PartialEq)]
pub struct Playback {
    pub clip: Shared<Clip>,
    pub from: f64,
    pub to: f64,
    /// At 0, it stays where it is. A change of speed alone does not start it again.
    pub speed: f64,
}

pub struct Motion {
    source: Source,
    /// In seconds of a clip, or as the progress of a tween.
    now: f64,
    end: f64,
    per_second: f64,
}

enum Source {
    Frames(Reel),
    /// For reduced motion.
    Stills(Reel),
    Tween(Box<Tween>),
}

impl Motion {
    pub fn of_clip(playback: &Playback, view: View, is_reduced: bool) -> Self {
        let reel = Reel::new((*playback.clip).clone(), view);
        let source = if is_reduced { Source::Stills(reel) } else { Source::Frames(reel) };
        Self { source, now: playback.from, end: playback.to, per_second: playback.speed }
    }

    /// `None` if nothing would change.
    pub fn between(from: Picture, to: Picture, milliseconds: f64) -> Option<Self> {
        let tween = Box::new(Tween::new(from, to));
        let per_second = 1000.0 / milliseconds;
        (!tween.is_idle()).then_some(Self { source: Source::Tween(tween), now: 0.0, end: 1.0, per_second })
    }

    /// The same moment in another view. A tween cannot be laid out again, and is dropped.
    pub fn resized(mut self, view: View) -> Option<Self> {
        let (Source::Frames(reel) | Source::Stills(reel)) = &mut self.source else { return None };
        *reel = Reel::new(reel.clip.clone(), view);
        Some(self)
    }

    pub fn at_speed(self, per_second: f64) -> Self {
        Self { per_second, ..self }
    }

    pub fn is_held(&self) -> bool {
        self.per_second == 0.0
    }

    /// `None` once it is over.
    pub fn after(mut self, seconds: f64) -> Option<Self> {
        let stride = seconds * self.per_second;
        let left = self.end - self.now;
        self.now += stride.copysign(left);
        (stride < left.abs()).then_some(self)
    }

    pub fn frame(&self) -> Picture {
        match &self.source {
            Source::Frames(reel) => reel.frame(self.now),
            Source::Stills(reel) => reel.still(self.now),
            Source::Tween(tween) => tween.frame(self.now),
        }
    }
}
