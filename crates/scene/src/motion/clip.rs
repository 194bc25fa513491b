//! Beats, and the frames that they give over time.

use std::{cell::OnceCell, rc::Rc};

use super::{Tween, between};
use crate::{Picture, View};

/// A picture for any view.
pub type Drawing = Rc<dyn Fn(View) -> Picture>;

/// One movement, such as a lift, a turn or a drop. Its length is the same in every view.
#[derive(Clone)]
pub struct Beat {
    pub seconds: f64,
    kind: Kind,
}

#[derive(Clone)]
enum Kind {
    To(Drawing),
    Drawn(Rc<dyn Fn(View, f64) -> Picture>),
    Cut(Drawing),
}

impl Beat {
    /// Goes from the picture before to this one, as a [`Tween`] does.
    pub fn to(seconds: f64, picture: impl Fn(View) -> Picture + 'static) -> Self {
        Self { seconds, kind: Kind::To(Rc::new(picture)) }
    }

    /// Draws each of its own frames, for a progress that runs evenly from 0 to 1. This suits what changes smoothly but
    /// is no piece, such as a clock, a counter or a line that grows. At 0 it should look like the picture before.
    pub fn drawn(seconds: f64, frame: impl Fn(View, f64) -> Picture + 'static) -> Self {
        Self { seconds, kind: Kind::Drawn(Rc::new(frame)) }
    }

    /// Fades the picture before out, and this one in. Nothing travels.
    pub fn cut(seconds: f64, picture: impl Fn(View) -> Picture + 'static) -> Self {
        Self { seconds, kind: Kind::Cut(Rc::new(picture)) }
    }

    /// The picture at its end.
    pub fn picture(&self, view: View) -> Picture {
        match &self.kind {
            Kind::To(picture) | Kind::Cut(picture) => picture(view),
            Kind::Drawn(frame) => frame(view, 1.0),
        }
        .in_drawing_order()
    }
}

/// Beats that play one after another. There is at least one.
#[derive(Clone)]
pub struct Clip {
    /// The clip starts from the end of this beat, or else from an empty stage.
    pub before: Option<Beat>,
    pub beats: Vec<Beat>,
}

impl Clip {
    pub fn seconds(&self) -> f64 {
        self.beats.iter().map(|beat| beat.seconds).sum()
    }

    /// The beat that is playing at this time, and its progress. At the moment when one ends, it is that one.
    pub fn beat_at(&self, seconds: f64) -> (usize, f64) {
        let mut start = 0.0;
        for (index, beat) in self.beats.iter().enumerate() {
            let end = start + beat.seconds;
            if seconds <= end {
                return (index, between(seconds, start, end));
            }
            start = end;
        }
        (self.beats.len() - 1, 1.0)
    }
}

/// A clip in one view. It remembers each beat's tween, so that a frame need not lay out two pictures again.
pub struct Reel {
    pub clip: Clip,
    pub view: View,
    tweens: Vec<OnceCell<Tween>>,
}

impl Reel {
    pub fn new(clip: Clip, view: View) -> Self {
        Self { tweens: clip.beats.iter().map(|_| OnceCell::new()).collect(), clip, view }
    }

    pub fn frame(&self, seconds: f64) -> Picture {
        let (beat, progress) = self.clip.beat_at(seconds);
        self.frame_of(beat, progress)
    }

    /// For reduced motion: the end of the beat that is playing at this time.
    pub fn still(&self, seconds: f64) -> Picture {
        self.frame_of(self.clip.beat_at(seconds).0, 1.0)
    }

    pub fn frame_of(&self, index: usize, progress: f64) -> Picture {
        let beat = &self.clip.beats[index];
        let tween = || self.tweens[index].get_or_init(|| Tween::new(self.start_of(index), beat.picture(self.view)));
        match &beat.kind {
            Kind::To(_) => tween().frame(progress),
            Kind::Cut(_) => tween().frame_of_cut(progress),
            Kind::Drawn(frame) => frame(self.view, progress).in_drawing_order(),
        }
    }

    /// The picture that this beat starts from.
    pub(super) fn start_of(&self, index: usize) -> Picture {
        let before = if index == 0 { self.clip.before.as_ref() } else { Some(&self.clip.beats[index - 1]) };
        before.map(|beat| beat.picture(self.view)).unwrap_or_default()
    }
}
