//! A profit in proportion to weight, in fixed-point arithmetic.

/// It rounds down, so the profits of the parts never add up to more than that of the whole.
#[derive(Clone, Copy, Default)]
pub struct LinearProfit {
    /// Weights are shifted right by this many bits, so that the product fits in 64.
    shift: u32,
    /// The profit per unit of shifted weight, times 2³².
    rate: u64,
}

impl LinearProfit {
    /// For weights up to `capacity`, which is worth about `profit`. That must be at most 2³⁰.
    pub fn new(capacity: u64, profit: u64) -> Self {
        let shift = (capacity >> u32::BITS).checked_ilog2().map_or(0, |bits| bits + 1);
        Self { shift, rate: (profit << u32::BITS).checked_div(capacity >> shift).unwrap_or(0) }
    }

    pub fn of(self, weight: u64) -> i64 {
        (((weight >> self.shift) * self.rate) >> u32::BITS) as i64
    }
}
