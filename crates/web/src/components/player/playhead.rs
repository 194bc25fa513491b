//! Which stretch of which step's motion the stage should show, for each way of moving through a story.

use evenkeel_course::story::Story;
use evenkeel_scene::{Beat, motion::Clip};

use crate::components::{shared::Shared, stage::Playback};

/// Someone who steps back has just seen the motion, and wants to get past it.
const LONGEST_REWIND_SECONDS: f64 = 1.2;

fn whole(clip: Clip, speed: f64) -> Playback {
    Playback { from: 0.0, to: clip.seconds(), clip: Shared::new(clip), speed }
}

/// Into this step.
pub fn forwards(story: &Story, step: usize, speed: f64) -> Playback {
    whole(story.clip(step), speed)
}

/// Into this step, from the picture that its question was asked over.
pub fn after_question(story: &Story, step: usize) -> Playback {
    let asked = story.clone();
    let before = Some(Beat::to(0.0, move |view| asked.asking_picture(step, view)));
    whole(Clip { before, ..story.clip(step) }, 1.0)
}

/// Out of this step, to the one before.
pub fn backwards(story: &Story, step: usize) -> Playback {
    let Playback { clip, to: seconds, .. } = forwards(story, step, 1.0);
    Playback { clip, from: seconds, to: 0.0, speed: (seconds / LONGEST_REWIND_SECONDS).max(1.0) }
}

/// Stopped between two steps: at 2.25, a quarter of the way into step 3. `None` at a whole step.
pub fn held(story: &Story, position: f64) -> Option<Playback> {
    let playback = (position.fract() > 0.0).then(|| forwards(story, position.ceil() as usize, 0.0))?;
    Some(Playback { from: position.fract() * playback.to, ..playback })
}
