//! How fast Play goes: it dwells on the first step of a kind, and hurries through its repeats.

use super::{Line, Step};

/// Time to read a narration, once the motion has ended.
const LEAST_READING_SECONDS: f64 = 0.7;
const SECONDS_PER_CHARACTER: f64 = 0.014;
/// For the first, second, third and any later step of a kind: how fast it moves, and its share of the time to read.
const REPEATS: [(f64, f64); 4] = [(1.0, 1.0), (1.3, 0.4), (1.7, 0.15), (2.2, 0.06)];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Pace {
    /// Quicker each time. Steps are of one kind if they run the same line of pseudocode.
    #[default]
    ByKind,
    /// Always as slow as a first time: something new happens on a familiar line.
    Slow,
    /// Only its beats, with no pause to read.
    Brisk,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Timing {
    /// How many seconds of the step's beats play in one second.
    pub speed: f64,
    /// How long they take at that speed.
    pub moving_seconds: f64,
    /// How long the picture then stays.
    pub resting_seconds: f64,
}

/// Remembers what a viewer has been shown since Play was pressed.
#[derive(Default)]
pub struct Pacer {
    seen: Vec<(Line, usize)>,
}

impl Pacer {
    /// Call it once for each step that is played.
    pub fn timing(&mut self, step: &Step) -> Timing {
        let (speed, reading) = match step.pace {
            Pace::ByKind => REPEATS[self.count(step.line).min(REPEATS.len() - 1)],
            Pace::Slow => REPEATS[0],
            Pace::Brisk => (1.0, 0.0),
        };
        let characters = step.narration.chars().count() as f64;
        Timing {
            speed,
            moving_seconds: step.beats.iter().map(|beat| beat.seconds).sum::<f64>() / speed,
            resting_seconds: reading * (LEAST_READING_SECONDS + SECONDS_PER_CHARACTER * characters),
        }
    }

    /// Notes the line, and says how often it was seen before.
    fn count(&mut self, line: Line) -> usize {
        match self.seen.iter_mut().find(|(own, _)| *own == line) {
            Some((_, times)) => std::mem::replace(times, *times + 1),
            None => {
                self.seen.push((line, 1));
                0
            }
        }
    }
}

impl Timing {
    pub fn seconds(self) -> f64 {
        self.moving_seconds + self.resting_seconds
    }
}

#[cfg(test)]
mod tests {
    use evenkeel_scene::{Beat, Picture};

    use super::*;
    use crate::story::Listing;

    static LISTING: Listing = Listing { name: "", title: "", lines: &[("lift", "lift it"), ("drop", "drop it")] };

    #[test]
    fn repeats_get_quicker_and_a_new_kind_is_slow_again() {
        let step = |line| Step::new(LISTING.at(line), "Words.", vec![Beat::to(1.0, |_| Picture::default())]);
        let mut pacer = Pacer::default();
        let lifts = [(); 4].map(|()| pacer.timing(&step("lift")).seconds());
        assert!(lifts.is_sorted_by(|earlier, later| earlier > later));
        assert_eq!(pacer.timing(&step("drop")).seconds(), lifts[0]);
        assert_eq!(pacer.timing(&step("lift").at_pace(Pace::Slow)).seconds(), lifts[0]);
        assert_eq!(pacer.timing(&step("lift").at_pace(Pace::Brisk)).seconds(), 1.0);
    }
}
