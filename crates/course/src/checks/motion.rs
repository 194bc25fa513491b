//! The rules of motion, checked by sampling each step of a story through time.

use evenkeel_import::values::Values;
use evenkeel_scene::{View, motion::Reel};

use super::story;
use crate::{Lesson, story::Story};

/// The player's stage in a window of 1366 × 768, and of 390 × 844.
pub const STAGES: [View; 2] =
    [View { width: 900.0, height: 440.0, pointer: None }, View { width: 366.0, height: 440.0, pointer: None }];
const MOST_REPORTED: usize = 12;

/// No solid piece passes through another or crosses a label, no label is clipped or overprinted, and every step but
/// the first changes the picture.
pub fn assert_moves_well(story: &Story, input: &str) {
    let mut flaws = Vec::new();
    for step in 0..story.steps() {
        for view in STAGES {
            let reel = Reel::new(story.clip(step), view);
            let mut found = reel.flaws();
            let start = reel.frame(0.0);
            let is_idle = (0..reel.clip.beats.len()).all(|beat| reel.frame_of(beat, 1.0).looks_like(&start));
            found.extend((step > 0 && is_idle).then(|| "nothing changes".to_owned()));
            flaws.extend(found.iter().map(|flaw| format!("step {step}, {} wide, {flaw}", view.width)));
        }
        assert!(flaws.len() < MOST_REPORTED, "{input}: {:#?}", &flaws[..MOST_REPORTED]);
    }
    assert!(flaws.is_empty(), "{input}: {flaws:#?}");
}

pub fn every_example_moves_well(lesson: &Lesson) {
    for preset in lesson.presets {
        assert_moves_well(&story(lesson, &Values::parse(preset.query)), preset.query);
    }
}
