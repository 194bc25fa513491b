//! The last step: each method's result, and which of them wins.

use std::{cmp::Ordering, ops::RangeInclusive};

use evenkeel_scene::{Beat, Colour};

use super::{Runs, steps};
use crate::{
    lessons::folding::tuples::{
        board::{Board, Ghost, Spot},
        draw::Panel,
        listings::BLDM,
        tuple::{Note, Place, Tuple},
    },
    story::Step,
};

pub const CENTRE: Place = Place::Across(0.3, 0.7);
const LEFT: Place = Place::Across(0.08, 0.44);
const RIGHT: Place = Place::Across(0.56, 0.92);

impl Runs {
    /// One method's last tuple, at this place. Its colour says whether the other method did better.
    pub(super) fn result(&self, side: usize, place: Place) -> Tuple {
        let is_beaten = (0..self.scripts.len()).any(|other| self.spread(other) < self.spread(side));
        let note = Note::Result(self.name(side), if is_beaten { Colour::Bad } else { Colour::Good });
        Tuple { name: "groups".into(), place, note, ..self.scripts[side].last_board.tuples[0].clone() }
    }

    pub(super) fn spread(&self, side: usize) -> u64 {
        self.scripts[side].last_board.tuples[0].spread()
    }

    /// One method's result, alone in its panel.
    pub(super) fn result_panel(&self, side: usize) -> Panel {
        let tuples = vec![self.result(side, CENTRE)];
        Panel {
            title: self.name(side),
            board: Board { tuples, words: "each stack is a group".into(), ..Board::default() },
        }
    }

    /// The rival's result beside BLDM's.
    pub(super) fn comparison(&self) -> Panel {
        let words = match (self.spread(1).cmp(&self.spread(0)), self.share_of_bldm()) {
            (Ordering::Less, Some(share)) => format!("{share} of BLDM’s spread"),
            (Ordering::Less, None) => "beats BLDM".into(),
            (Ordering::Equal, _) => "ties with BLDM".into(),
            (Ordering::Greater, _) => "loses to BLDM".into(),
        };
        let to_beat = Some(self.result(0, LEFT));
        let tuples = vec![self.result(1, RIGHT)];
        Panel { title: self.name(1), board: Board { tuples, to_beat, words, ..Board::default() } }
    }

    /// With many groups, the ratio of the two spreads says more than the spreads do.
    fn share_of_bldm(&self) -> Option<String> {
        let share = 100.0 * self.spread(1) as f64 / self.spread(0) as f64;
        (!self.stage.numbers.are_bars()).then(|| format!("{share:.0}%"))
    }

    /// The comparison. With many groups, copies of the rival's spread then measure off BLDM's.
    pub(super) fn compared_in_beats(&self) -> Vec<Vec<Panel>> {
        const COPIES: RangeInclusive<f64> = 2.0..=6.0;
        let mut panel = self.comparison();
        let (theirs, own) = (self.result(0, LEFT), self.result(1, RIGHT));
        // BLDM's result stays an outline until the rival's has moved out of its way.
        let mut parted = panel.clone();
        parted.board.to_beat = Some(Tuple { note: Note::Name, ..theirs.clone() });
        let mut beats = vec![vec![parted], vec![panel.clone()]];
        let height = own.spread() as f64;
        let copies = (theirs.spread() as f64 / height).round();
        if !self.stage.numbers.are_bars() && COPIES.contains(&copies) {
            let origin = Spot { place: RIGHT, left: 0.0, right: 1.0, foot: own.least() as f64, height };
            for number in 0..copies as usize {
                let spot =
                    Spot { place: LEFT, left: 0.85, foot: theirs.least() as f64 + height * number as f64, ..origin };
                panel.board.ghosts.push(Ghost::copy(number, Colour::Good, origin, spot));
                beats.push(vec![panel.clone()]);
            }
        }
        beats
    }

    /// `beats` holds the panels at the end of each beat.
    pub(super) fn ending(&self, beats: Vec<Vec<Panel>>, remark: &str) -> Step {
        let narration = format!("One tuple is left, and each of its stacks is a group. {remark}{}", self.verdict());
        let panels = beats[0].clone();
        let beat = |shown: Vec<Panel>| {
            let stage = self.stage.clone();
            Beat::to(1.0, move |view| stage.draw(&shown, view))
        };
        let beats = beats.into_iter().map(beat).collect();
        steps::step(&self.stage, BLDM.at("finish"), narration, beats, panels).in_phase("Result")
    }

    fn verdict(&self) -> String {
        let theirs = self.show(self.spread(0));
        if self.scripts.len() == 1 {
            let result = self.result(0, CENTRE);
            let [most, least] = [result.most(), result.least()].map(|sum| self.show(sum));
            return format!("{} ends with a spread of {most} − {least} = {theirs}.", self.name(0));
        }
        let (name, own) = (self.name(1), self.show(self.spread(1)));
        match self.spread(1).cmp(&self.spread(0)) {
            Ordering::Less => {
                let share = self.share_of_bldm().map(|share| format!(", or {share} of it")).unwrap_or_default();
                format!("{name} wins, with a spread of {own} against BLDM’s {theirs}{share}.")
            }
            Ordering::Equal => format!("BLDM and {name} tie, with a spread of {own}."),
            Ordering::Greater => format!("BLDM wins here, with a spread of {theirs} against {name}’s {own}."),
        }
    }
}
