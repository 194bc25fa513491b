//! What a tight budget asks of every single bin: the bins that it buys have only so much room to spare, and no one of
//! them can waste more than all of that.

use super::residual::Residual;
use crate::packing::{cover, cover::Offer, instance::Cost};

impl Residual {
    /// The most room that can stay empty in a packing that costs no more than `budget` in all.
    pub fn most_waste(&self, budget: Cost) -> u64 {
        let mut offers = Vec::new();
        let mut room = 0;
        for (kind, &prepaid) in self.kinds.iter().zip(&self.prepaid) {
            room += u128::from(kind.capacity) * prepaid as u128;
            offers.push(Offer { count: kind.stock - prepaid, amount: kind.capacity, cost: kind.cost });
        }
        room += cover::most_within(&mut offers, budget.saturating_sub(self.cost));
        let weight: u64 = self.sizes.iter().map(|size| size.weight * size.count as u64).sum();
        u64::try_from(room.saturating_sub(weight.into())).unwrap_or(u64::MAX)
    }

    /// Whether some filling could waste more than this.
    pub fn could_exceed(&self, most_waste: u64) -> bool {
        most_waste < self.kinds[0].capacity
    }
}
