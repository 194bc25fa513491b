//! The lesson's other views: four rules of splitting side by side, and the proof that splitting in one stage is hard.

mod panel;
pub mod splittings;
pub mod theorem;
mod theorem_scene;
