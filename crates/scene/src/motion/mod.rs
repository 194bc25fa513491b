//! Motion. A [`Clip`] is a list of [`Beat`]s, and its frame at any time is a [`Picture`](crate::Picture).
//!
//! A frame depends on nothing but the clip, the view and the time. So playing, scrubbing, stepping back and saving a
//! film all show the same motion.

mod clip;
mod collisions;
mod fades;
mod travel;
mod tween;

pub use clip::{Beat, Clip, Drawing, Reel};
pub use travel::Travel;
pub use tween::Tween;

/// Linear interpolation: the number that is `share` of the way from `from` to `to`.
pub fn mix(from: f64, to: f64, share: f64) -> f64 {
    // This form gives each end exactly.
    from * (1.0 - share) + to * share
}

/// Starts and stops gently. It takes 0 to 0 and 1 to 1.
pub fn eased(progress: f64) -> f64 {
    progress * progress * (3.0 - 2.0 * progress)
}

/// How far `progress` has got between `from` and `until`, from 0 to 1.
pub fn between(progress: f64, from: f64, until: f64) -> f64 {
    if progress >= until { 1.0 } else { ((progress - from) / (until - from)).max(0.0) }
}

#[cfg(test)]
mod tests;
