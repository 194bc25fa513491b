//! The reader sends a method one item at a time, and sees it beside the best packing of the same items.

use evenkeel_model::{
    Deadline, Decimal, Error, Weights,
    limits::animated::{FITTED_BINS, FITTED_ITEMS},
};
use evenkeel_scene::{Area, Emphasis, Fill, Key, Picture, Piece, Table, Text, View, colour, figure, tokens::Tokens};
use serde::{Deserialize, Serialize};

use super::{
    narration::{PLACING, against_best, deciding_line, explain_placement},
    packing::Method,
    scene::draw_beside_best,
    shelf::{Part, bins},
    story::table,
    trace::{Best, Run},
};
use crate::{
    control::{Action, Control, Edit},
    story::legacy::{Caption, Story},
};

/// The kind of the buttons' keys. It is high, so as not to collide with the keys of the bins and items.
const OFFER: u8 = 200;
const UNDO: Key = (OFFER + 1, 0);
const CLEAR: Key = (OFFER + 1, 1);
/// More buttons than this would be too narrow to tap on a phone.
const MOST_OFFERED: u64 = 10;
const WIDEST_OFFER: f64 = 68.0;
/// The width of Undo and Clear together.
const BUTTONS_WIDTH: f64 = 124.0;

/// The method's packing and the best one, for the items sent so far.
#[derive(Serialize, Deserialize)]
struct Step {
    run: Run,
    best: Best,
}

/// At step i, the first i items have been sent.
#[derive(Serialize, Deserialize)]
pub struct Adversary {
    weights: Weights,
    steps: Vec<Step>,
    /// The sizes that can be sent, ascending.
    offered: Vec<u64>,
}

impl Adversary {
    pub fn new(weights: Weights, method: Method, capacity: u64, deadline: Deadline) -> Self {
        let step = |sent: usize| Step {
            run: Run::new(method, &weights.units[..sent], capacity),
            best: Best::find(&weights.units[..sent], capacity, deadline),
        };
        // All the searches share one deadline, so the whole list, which matters most, goes first.
        let mut steps: Vec<Step> = (0..=weights.units.len()).rev().map(step).collect();
        steps.reverse();
        Self { weights, steps, offered: offered_sizes(capacity) }
    }

    /// Checks both packings of every step.
    pub fn check(&self, sizes: &[Decimal], capacity: Decimal) -> Result<(), Error> {
        for (sent, Step { run, best }) in self.steps.iter().enumerate() {
            run.packing.check(&sizes[..sent], capacity)?;
            best.packing.check(&sizes[..sent], capacity)?;
        }
        Ok(())
    }

    fn is_full(&self, sent: usize) -> bool {
        sent >= FITTED_ITEMS || self.steps[sent].run.packing.bins() >= FITTED_BINS
    }

    fn draw_offers(&self, picture: &mut Picture, area: Area, sent: usize) {
        let (top, row) = area.narrowed(WIDEST_OFFER * MOST_OFFERED as f64).split_top(24.0, 5.0);
        picture.under.text((top.x, top.centre().1), "Send an item", Text::TITLE.start());
        let emphasis = if self.is_full(sent) { Emphasis::Faded } else { Emphasis::Plain };
        for (place, &size) in self.offered.iter().enumerate() {
            let cell = row.cell(place, MOST_OFFERED as usize, 1, 3.0);
            let offer = Piece::new((OFFER, place), cell, colour(place), self.weights.show(size)).round();
            picture.pieces.push(offer.emphasised(emphasis));
        }
        if sent > 0 {
            let buttons = top.inset(top.width - BUTTONS_WIDTH, 0.0, 0.0, 0.0);
            for (place, (key, label)) in [(UNDO, "Undo"), (CLEAR, "Clear")].into_iter().enumerate() {
                picture.pieces.push(Piece::new(key, buttons.cell(place, 2, 1, 4.0), Fill::BOX, label.into()).round());
            }
        }
    }
}

/// For a small bin, every size. For a large one, some tenths of the capacity, and sizes just over a half, a third and
/// so on, which waste the most room.
fn offered_sizes(capacity: u64) -> Vec<u64> {
    if capacity <= MOST_OFFERED {
        return (1..=capacity).collect();
    }
    let mut sizes: Vec<u64> = [1, 4, 5, 6, 7].map(|tenths| capacity * tenths / 10).into();
    sizes.extend([7, 5, 4, 3, 2].map(|share| capacity / share + 1));
    sizes.sort_unstable();
    sizes.dedup();
    sizes
}

impl Story for Adversary {
    fn steps(&self) -> usize {
        self.steps.len()
    }

    fn phases(&self) -> Vec<(usize, String)> {
        Vec::new()
    }

    fn caption(&self, sent: usize) -> Caption {
        let Step { run, best } = &self.steps[sent];
        let title = run.method.title();
        let method = title.to_lowercase();
        let used = run.packing.bins();
        let newest = run.packing.placements.iter().position(|placement| placement.item + 1 == sent);
        let narration = match newest {
            None => format!("You are the adversary. Send items one at a time, and make {method} waste boxes."),
            Some(turn) => {
                let decision = explain_placement(&self.weights, run, turn);
                let full = if self.is_full(sent) { " The picture is full." } else { "" };
                format!("{decision} That makes {}. {}{full}", bins(used), against_best(used, best))
            }
        };
        let figures = vec![figure(title, used), figure(best.title(), best.packing.bins())];
        Caption { narration, listing: &PLACING, line: newest.map(|turn| deciding_line(run, turn)), figures }
    }

    fn picture(&self, sent: usize, view: View) -> Picture {
        let Step { run, best } = &self.steps[sent];
        let mut picture = Picture::default();
        let (offers, rest) = view.area().split_top((view.height * 0.16).clamp(56.0, 68.0), 14.0);
        self.draw_offers(&mut picture, offers, sent);
        let items = Tokens::arriving(self.weights.clone(), &self.offered);
        draw_beside_best(&mut picture, rest, &items, run, best);
        // The newest item is highlighted, and flies in from the button that sent it.
        if let Some(newest) = sent.checked_sub(1) {
            let offer = self.offered.iter().position(|&size| size == items.weight(newest)).map(|place| (OFFER, place));
            let origin = picture.pieces.iter().find(|piece| Some(piece.key) == offer).map(|piece| piece.area);
            let key = items.key(Part::Item.of_shelf(0), newest);
            for piece in picture.pieces.iter_mut().filter(|piece| piece.key == key) {
                piece.origin = origin;
                piece.emphasis = Emphasis::Lit;
            }
        }
        picture
    }

    fn table(&self, sent: usize) -> Table {
        let Step { run, best } = &self.steps[sent];
        table(&self.weights, &[(run.method.title().into(), &run.packing), (best.title().into(), &best.packing)], sent)
    }

    fn controls(&self, sent: usize, _: View) -> Vec<Control> {
        let so_far = &self.weights.units[..sent];
        let control = |key, label: String, sizes: &[u64]| {
            let list: Vec<Decimal> = sizes.iter().map(|&size| self.weights.scale.decimal(size)).collect();
            Control { key, label, action: Action::Click(Edit::weights(&list)) }
        };
        let mut controls = Vec::new();
        if !self.is_full(sent) {
            for (place, &size) in self.offered.iter().enumerate() {
                let label = format!("Send {}", self.weights.show(size));
                controls.push(control((OFFER, place), label, &[so_far, &[size]].concat()));
            }
        }
        if let Some((_, earlier)) = so_far.split_last() {
            controls.push(control(UNDO, "Undo".into(), earlier));
            controls.push(control(CLEAR, "Clear".into(), &[]));
        }
        controls
    }
}
