//! A price in proportion to weight, in whole numbers.

/// It rounds down, so the fares of the parts never add up to more than that of the whole.
#[derive(Clone, Copy, Default)]
pub struct Fare {
    /// Weights lose this many bits, so that a product fits a word.
    shift: u32,
    /// In 2³²nds.
    rate: u64,
}

impl Fare {
    /// Up to this capacity, which costs about `price`: at most 2³⁰.
    pub fn new(capacity: u64, price: u64) -> Self {
        let shift = (capacity >> u32::BITS).checked_ilog2().map_or(0, |bits| bits + 1);
        Self { shift, rate: (price << u32::BITS).checked_div(capacity >> shift).unwrap_or(0) }
    }

    pub fn of(self, weight: u64) -> i64 {
        (((weight >> self.shift) * self.rate) >> u32::BITS) as i64
    }
}
