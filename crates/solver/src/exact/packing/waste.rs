//! The waste limit. The bins that a budget can buy have only so much more capacity than the items weigh, and no single
//! bin can waste more than that.

use super::residual::Residual;
use crate::packing::{cover, cover::Supply, instance::Cost};

impl Residual {
    /// The most room that can stay empty in a packing that costs no more than `budget` in all.
    pub fn max_waste(&self, budget: Cost) -> u64 {
        let mut supplies = Vec::new();
        let mut room = 0;
        for (bin_type, &committed) in self.bin_types.iter().zip(&self.committed) {
            room += u128::from(bin_type.capacity) * committed as u128;
            supplies.push(Supply { count: bin_type.stock - committed, amount: bin_type.capacity, cost: bin_type.cost });
        }
        room += cover::most_within(&mut supplies, budget.saturating_sub(self.cost));
        let weight: u64 = self.sizes.iter().map(|size| size.weight * size.count as u64).sum();
        u64::try_from(room.saturating_sub(weight.into())).unwrap_or(u64::MAX)
    }

    /// Whether this limit can rule out any pattern.
    pub fn is_waste_limit_binding(&self, max_waste: u64) -> bool {
        max_waste < self.bin_types[0].capacity
    }
}
