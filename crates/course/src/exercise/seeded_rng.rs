//! The random number generator for exercises. Handed-in work is marked by generating its exercise again, so the
//! sequence must never change. That is why this does not use a library's generator.

use std::ops::RangeInclusive;

use evenkeel_model::Error;

/// The limit on rejection sampling in [`SeededRng::until`].
const MOST_DRAWS: usize = 20_000;

/// SplitMix64.
pub struct SeededRng(u64);

impl SeededRng {
    /// A generator seeded by a hash of the texts.
    pub fn of(texts: &[&str]) -> Self {
        Self(digest(texts))
    }

    pub fn next_u64(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mut bits = self.0;
        bits = (bits ^ (bits >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        bits ^ (bits >> 31)
    }

    pub fn between(&mut self, range: RangeInclusive<u64>) -> u64 {
        let choices = u128::from(range.end() - range.start()) + 1;
        range.start() + ((u128::from(self.next_u64()) * choices) >> u64::BITS) as u64
    }

    pub fn below(&mut self, limit: usize) -> usize {
        self.between(0..=limit.saturating_sub(1) as u64) as usize
    }

    pub fn numbers(&mut self, count: usize, range: RangeInclusive<u64>) -> Vec<u64> {
        (0..count).map(|_| self.between(range.clone())).collect()
    }

    pub fn pick<T: Clone>(&mut self, among: &[T]) -> T {
        among[self.below(among.len())].clone()
    }

    pub fn shuffle<T>(&mut self, list: &mut [T]) {
        for last in (1..list.len()).rev() {
            list.swap(last, self.below(last + 1));
        }
    }

    /// Rejection sampling: calls `draw` until it returns an input that suits the exercise.
    pub fn until<T>(&mut self, mut draw: impl FnMut(&mut Self) -> Option<T>) -> Result<T, Error> {
        let found = (0..MOST_DRAWS).find_map(|_| draw(self));
        found.ok_or_else(|| Error::new("no suitable input turned up for this seed"))
    }
}

/// The FNV-1a hash of the texts, each ended by 0xff, which never occurs in UTF-8.
pub fn digest(texts: &[&str]) -> u64 {
    let bytes = texts.iter().flat_map(|text| text.bytes().chain([0xff]));
    bytes.fold(0xcbf2_9ce4_8422_2325, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_sequence_is_that_of_splitmix64() {
        let mut rng = SeededRng(0);
        assert_eq!([rng.next_u64(), rng.next_u64()], [0xe220_a839_7b1d_cdaf, 0x6e78_9e6a_a1b9_65f4]);
    }

    #[test]
    fn a_range_is_covered_to_both_ends() {
        let numbers = SeededRng::of(&["a"]).numbers(200, 3..=6);
        assert!((3..=6).all(|number| numbers.contains(&number)));
        assert!(numbers.iter().all(|number| (3..=6).contains(number)));
    }
}
