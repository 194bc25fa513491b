//! The linear system that the objects' choices set for the slots' fractions.

use evenkeel_model::{Fraction, deadline::OutOfTime};
use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::{
    simplex,
    simplex::{ExactInteger, Point, Row},
    slots::{Layout, Slots},
};
use crate::{exact::work_limit::WorkLimit, fractional::Capacity};

/// Entries of up to this many bits can use `i128`: a pivot takes the difference of two products of them.
const MOST_SMALL_BITS: u32 = 62;
/// Extra bits for the tableau's objective row, which is a sum of up to 40 others.
const SUMMED_ROW_BITS: u32 = 6;
const WORK_OF_A_SMALL_ENTRY: u64 = 5;
/// A `BigInt` entry costs this much more mainly because it allocates.
const WORK_OF_A_BIG_ENTRY: u64 = 100;

/// Each object's fractions add up to 1, and no bin is over its capacity.
pub struct System {
    pub layout: Layout,
    capacity: Capacity,
    pub chosen: Vec<Slots>,
    /// The size of each object in `chosen`.
    sizes: Vec<u64>,
    /// The sizes of the objects that each slot serves, added up.
    loads: Vec<u64>,
}

/// A fraction for each slot, in whichever integers the system needed.
pub enum Fractions {
    Small(Point<i128>),
    Big(Point<BigInt>),
}

impl System {
    pub fn new(layout: Layout, capacity: Capacity) -> Self {
        Self { layout, capacity, chosen: Vec::new(), sizes: Vec::new(), loads: vec![0; layout.slots()] }
    }

    pub fn push(&mut self, slots: Slots, size: u64) {
        for slot in slots.members() {
            self.loads[slot] += size;
        }
        self.chosen.push(slots);
        self.sizes.push(size);
    }

    /// Takes back the last choice, if there is one.
    pub fn pop(&mut self) {
        if let Some(slots) = self.chosen.pop()
            && let Some(size) = self.sizes.pop()
        {
            for slot in slots.members() {
                self.loads[slot] -= size;
            }
        }
    }

    /// `None` if no fractions suit the choices so far.
    pub fn solve(&self, limit: &mut WorkLimit) -> Result<Option<Fractions>, OutOfTime> {
        let slots = self.layout.slots();
        let bits = self.bits_of_a_minor();
        if bits <= MOST_SMALL_BITS {
            let point = simplex::solve(self.rows(), slots, |entries| limit.overspend(entries * WORK_OF_A_SMALL_ENTRY))?;
            return Ok(point.map(Fractions::Small));
        }
        // Multiplying and dividing take time that grows with the square of the length.
        let work_of_an_entry = WORK_OF_A_BIG_ENTRY + u64::from(bits / u64::BITS).pow(2);
        let point = simplex::solve(self.rows(), slots, |entries| limit.overspend(entries * work_of_an_entry))?;
        Ok(point.map(Fractions::Big))
    }

    /// Hadamard's bound: a minor is at most the product of the lengths of its rows.
    fn bits_of_a_minor(&self) -> u32 {
        let capacity = self.capacity.0;
        let mut bits = SUMMED_ROW_BITS;
        for bin in 0..self.layout.bins {
            let load: u128 = self.layout.slots_of(bin).map(|slot| u128::from(self.loads[slot])).sum();
            let length = load * *capacity.denom() as u128 + *capacity.numer() as u128 + 1;
            bits += length.ilog2() + 1;
        }
        let equations = self.chosen.len().min(self.layout.slots()) as u32;
        let ones_in_each = self.layout.most_splits as u32 + 1;
        bits + equations * (ones_in_each.ilog2().div_ceil(2) + 1)
    }

    fn rows<T: ExactInteger>(&self) -> Vec<Row<T>> {
        let zeros = || vec![T::zero(); self.layout.slots()];
        let mut rows = Vec::with_capacity(self.chosen.len() + self.layout.bins);
        for (object, slots) in self.chosen.iter().enumerate() {
            if self.chosen[..object].contains(slots) {
                continue;
            }
            let mut coefficients = zeros();
            for slot in slots.members() {
                coefficients[slot] = T::one();
            }
            rows.push(Row { coefficients, is_equation: true, total: T::one() });
        }
        let capacity = self.capacity.0;
        for bin in 0..self.layout.bins {
            let mut coefficients = zeros();
            for slot in self.layout.slots_of(bin) {
                coefficients[slot] = T::from(i128::from(self.loads[slot]) * capacity.denom());
            }
            rows.push(Row { coefficients, is_equation: false, total: T::from(*capacity.numer()) });
        }
        rows
    }
}

impl Fractions {
    /// In lowest terms. `None` if they are too long to report even so.
    pub fn reduced(self) -> Option<Vec<Fraction>> {
        match self {
            Self::Small(point) => in_lowest_terms(point),
            Self::Big(point) => in_lowest_terms(point),
        }
    }
}

fn in_lowest_terms<T: ExactInteger + ToPrimitive>(point: Point<T>) -> Option<Vec<Fraction>> {
    let reduce = |numerator: T| {
        let divisor = numerator.gcd(&point.denominator);
        let numerator = numerator / divisor.clone();
        let denominator = point.denominator.clone() / divisor;
        Some(Fraction::new_raw(numerator.to_i128()?, denominator.to_i128()?))
    };
    point.numerators.into_iter().map(reduce).collect()
}
