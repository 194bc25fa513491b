//! One finished packing, or a row of plain stacks.

use evenkeel_model::{Weights, fraction::to_f64, limits::animated::POURED_OBJECTS, solution::Share, weights::sum_of};
use evenkeel_scene::{Area, Fill, Picture, Piece, Text, colour};
use itertools::Itertools;
use serde::{Deserialize, Serialize};

/// A gallery draws at most three objects more than it was given.
const KEYS_FOR_EACH_PIECE: usize = POURED_OBJECTS + 3;

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Panel {
    pub title: String,
    /// The bins' size; `None` draws plain stacks.
    capacity: Option<f64>,
    pub stacks: Vec<Stack>,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Stack {
    pub caption: String,
    blocks: Vec<Block>,
}

#[derive(Clone, Serialize, Deserialize)]
struct Block {
    item: usize,
    /// Which of the item's pieces this is.
    piece: usize,
    amount: f64,
    /// The whole object's size.
    label: String,
    /// Such as "2/3 of 8". It is used where there is room for it.
    long_label: String,
    is_second_stage: bool,
}

impl Block {
    fn whole(weights: &Weights, item: usize) -> Self {
        let label = weights.label(item);
        let amount = weights.units[item] as f64;
        Self { item, piece: 0, amount, long_label: label.clone(), label, is_second_stage: false }
    }
}

impl Stack {
    /// Captioned with the fraction that the bin takes in each stage.
    fn of_bin(weights: &Weights, shares: &[Share], bin: usize) -> Self {
        let mut held: Vec<&Share> = shares.iter().filter(|share| share.bin == bin).collect();
        held.sort_by_key(|share| (share.stage, share.item));
        let block = |share: &&Share| {
            let is_earlier = |other: &&Share| other.item == share.item && (other.stage, other.bin) < (share.stage, bin);
            let whole = Block::whole(weights, share.item);
            let of = if share.fraction.is_integer() { String::new() } else { format!("{} of ", share.fraction) };
            Block {
                long_label: of + &whole.label,
                piece: shares.iter().filter(is_earlier).count(),
                amount: weights.units[share.item] as f64 * to_f64(share.fraction),
                is_second_stage: share.stage > 0,
                ..whole
            }
        };
        let stages = held.chunk_by(|one, other| one.stage == other.stage);
        Self { caption: stages.map(|stage| stage[0].fraction).join(", "), blocks: held.iter().map(block).collect() }
    }

    pub fn in_words(&self) -> String {
        let named = |block: &Block| format!("{}{}", block.label, if block.is_second_stage { " (stage 2)" } else { "" });
        self.blocks.iter().map(named).join(", ")
    }
}

impl Panel {
    pub fn empty(title: String) -> Self {
        Self { title, ..Self::default() }
    }

    /// Each group is a stack, captioned with its sum.
    pub fn of_groups(title: &str, weights: &Weights, groups: &[Vec<usize>]) -> Self {
        let stack = |group: &Vec<usize>| Stack {
            caption: weights.show(sum_of(&weights.units, group)),
            blocks: group.iter().map(|&item| Block::whole(weights, item)).collect(),
        };
        Self { title: title.into(), capacity: None, stacks: groups.iter().map(stack).collect() }
    }

    pub fn of_shares(title: String, weights: &Weights, capacity: f64, shares: &[Share]) -> Self {
        let bins = shares.iter().map(|share| share.bin + 1).max().unwrap_or(0);
        let stacks = (0..bins).map(|bin| Stack::of_bin(weights, shares, bin)).collect();
        Self { title, capacity: Some(capacity), stacks }
    }

    pub fn height(&self) -> f64 {
        let height = |stack: &Stack| stack.blocks.iter().map(|block| block.amount).sum();
        self.stacks.iter().map(height).fold(self.capacity.unwrap_or(0.0), f64::max)
    }

    /// Its pieces are of the given kind. `ceiling` is the amount that fills its height, and there is room for `places`.
    pub fn draw(&self, picture: &mut Picture, area: Area, kind: u8, ceiling: f64, places: usize) {
        const WIDEST_PITCH: f64 = 120.0;
        let style = if Text::BODY.width(&self.title) <= area.width { Text::BODY } else { Text::SMALL };
        picture.over.text((area.centre().0, area.y + 8.0), &self.title, style.strong());
        let pitch = (area.width / places.max(1) as f64).min(WIDEST_PITCH);
        let plot = area.inset(0.0, 24.0, 0.0, 18.0).narrowed(pitch * self.stacks.len() as f64);
        let per_unit = plot.height / ceiling;
        for (place, stack) in self.stacks.iter().enumerate() {
            let slot = plot.cell(place, self.stacks.len(), 1, 0.0).narrowed(pitch * 0.8);
            let standing = |floor: f64, amount: f64| Area::standing(slot.x, floor, slot.width, amount * per_unit);
            if let Some(capacity) = self.capacity {
                picture.under.rect(standing(slot.bottom(), capacity).shrunk(-1.5), Fill::BOX);
            }
            let below = (slot.centre().0, slot.bottom() + 11.0);
            picture.over.text_within(pitch, below, stack.caption.clone(), Text::SMALL);
            let mut floor = slot.bottom();
            for block in &stack.blocks {
                let key = (kind, KEYS_FOR_EACH_PIECE * block.piece + block.item);
                let has_room = Text::SMALL.sized(10.0).width(&block.long_label) <= slot.width;
                let label = if has_room { &block.long_label } else { &block.label };
                let piece = Piece::new(key, standing(floor, block.amount), colour(block.item), label.clone());
                floor = piece.area.y;
                picture.pieces.push(if block.is_second_stage { piece.hatched() } else { piece });
            }
        }
    }
}
