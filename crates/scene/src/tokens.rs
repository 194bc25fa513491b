//! The items of a list as pieces that keep their key and colour when the list is put in another order.

use evenkeel_model::{Weights, weights::heaviest_first};

use crate::picture::{Area, Colour, Key, Piece, colour};

/// Wide enough for a finger.
const LEAST_WIDTH: f64 = 26.0;
/// A short list does not stretch its tokens past this, on average.
const MOST_WIDTH: f64 = 72.0;
const GAP: f64 = 4.0;

pub struct Tokens {
    pub weights: Weights,
    /// For each item, the number used in the keys of its pieces.
    numbers: Vec<usize>,
    colours: Vec<Colour>,
}

/// Equal weights share a colour, whatever their order.
pub fn colours_by_size(weights: &[u64]) -> Vec<Colour> {
    let mut sizes: Vec<u64> = heaviest_first(weights).into_iter().map(|(weight, _)| weight).collect();
    sizes.dedup();
    let larger_sizes = |weight: &u64| sizes.partition_point(|size| size > weight);
    weights.iter().map(larger_sizes).map(colour).collect()
}

impl Tokens {
    /// Keys each item by its rank in weight, so that reordering the list does not change its key.
    pub fn new(weights: Weights) -> Self {
        let sorted = heaviest_first(&weights.units);
        let mut numbers = vec![0; sorted.len()];
        for (rank, &(_, item)) in sorted.iter().enumerate() {
            numbers[item as usize] = rank;
        }
        Self { colours: colours_by_size(&weights.units), weights, numbers }
    }

    /// For a list that grows at its end. Items are keyed by index, and coloured by rank in the ascending `sizes`.
    pub fn arriving(weights: Weights, sizes: &[u64]) -> Self {
        let smaller_sizes = |weight: &u64| sizes.partition_point(|size| size < weight);
        let colours = weights.units.iter().map(smaller_sizes).map(colour).collect();
        Self { numbers: (0..weights.units.len()).collect(), weights, colours }
    }

    pub fn count(&self) -> usize {
        self.numbers.len()
    }

    pub fn weight(&self, item: usize) -> u64 {
        self.weights.units[item]
    }

    pub fn key(&self, kind: u8, item: usize) -> Key {
        (kind, self.numbers[item])
    }

    pub fn piece(&self, kind: u8, item: usize, area: Area) -> Piece {
        Piece::new(self.key(kind, item), area, self.colours[item], self.weights.label(item))
    }

    /// Each item's area, by index, when they are laid out from left to right in `order`. A heavier item is wider.
    pub fn in_a_row(&self, row: Area, order: &[usize]) -> Vec<Area> {
        let count = order.len().max(1) as f64;
        let width = row.width.min(MOST_WIDTH * count);
        let least = (LEAST_WIDTH + GAP).min(width / count);
        let per_unit = (width - least * count) / self.weights.total().max(1) as f64;
        let mut areas = vec![Area::default(); self.count()];
        let mut x = row.x;
        for &item in order {
            let pitch = least + per_unit * self.weight(item) as f64;
            areas[item] = Area::new(x, row.y, pitch - GAP.min(pitch / 10.0), row.height);
            x += pitch;
        }
        areas
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_item_keeps_its_key_and_colour_in_another_order() {
        let tokens = |units: [u64; 3]| Tokens::new(Weights::whole(&units));
        let area = Area::default();
        assert_eq!(tokens([2, 9, 5]).piece(0, 2, area), tokens([5, 2, 9]).piece(0, 0, area));
    }
}
