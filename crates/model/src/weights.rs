//! Decimal weights as the whole numbers that solvers work on.

use serde::{Deserialize, Serialize};

use crate::{
    buckets,
    decimal::Decimal,
    error::Error,
    fraction::{Fraction, exact, rounded, to_f64},
    limits,
};

/// The size of one whole unit: the last decimal place that any weight uses.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Scale {
    places: u32,
}

impl Scale {
    /// The coarsest scale on which all these amounts are whole numbers.
    pub fn fitting(amounts: impl IntoIterator<Item = Decimal>) -> Self {
        let mut scale = Self::default();
        for amount in amounts {
            while !amount.millionths().is_multiple_of(scale.unit()) {
                scale.places += 1;
            }
        }
        scale
    }

    fn unit(self) -> u128 {
        10u128.pow(limits::DECIMAL_PLACES - self.places)
    }

    /// How many units make 1: 100 if the weights have two decimal places.
    pub fn factor(self) -> i128 {
        10i128.pow(self.places)
    }

    /// Whole units in `amount`, rounded down and saturating.
    pub fn units(self, amount: Decimal) -> u64 {
        u64::try_from(amount.millionths() / self.unit()).unwrap_or(u64::MAX)
    }

    pub fn decimal(self, units: u64) -> Decimal {
        Decimal::from_millionths(u128::from(units) * self.unit())
    }

    /// The amount that a fractional number of units stands for.
    pub fn amount(self, units: Fraction) -> Fraction {
        units / self.factor()
    }

    /// Refuses a number of units that is past [`limits::TOTAL`]. `what` names it in the message.
    pub fn check_size(self, field: &str, what: &str, units: u128) -> Result<(), Error> {
        if units <= limits::TOTAL.into() {
            return Ok(());
        }
        let most = self.decimal(limits::TOTAL);
        Err(Error::too_large(field, format!("{what} is too large; at this precision the limit is {most}")))
    }
}

/// Whole-number weights whose total is at most [`limits::TOTAL`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Weights {
    pub units: Vec<u64>,
    pub scale: Scale,
}

impl Weights {
    pub fn new(amounts: &[Decimal]) -> Result<Self, Error> {
        let scale = Scale::fitting(amounts.iter().copied());
        let units: Vec<u64> = amounts.iter().map(|&amount| scale.units(amount)).collect();
        scale.check_size("weights", "the total", units.iter().copied().map(u128::from).sum())?;
        Ok(Self { units, scale })
    }

    pub fn total(&self) -> u64 {
        self.units.iter().sum()
    }

    /// A number of units, written as the user would write it.
    pub fn show(&self, units: u64) -> String {
        self.scale.decimal(units).to_string()
    }

    /// Whole numbers whose total is known to be small.
    pub fn whole(units: &[u64]) -> Self {
        Self { units: units.to_vec(), scale: Scale::default() }
    }

    pub fn exact(&self, units: Fraction) -> String {
        exact(self.scale.amount(units))
    }

    pub fn rounded(&self, units: Fraction) -> String {
        rounded(to_f64(self.scale.amount(units)))
    }

    pub fn label(&self, item: usize) -> String {
        self.show(self.units[item])
    }

    /// The items' weights in braces.
    pub fn set(&self, items: &[usize]) -> String {
        format!("{{{}}}", items.iter().map(|&item| self.label(item)).collect::<Vec<_>>().join(", "))
    }
}

/// Each weight with its index, heaviest first and in input order among equals.
///
/// A radix sort, because this is the largest cost of most methods on a long list.
pub fn heaviest_first(weights: &[u64]) -> Vec<(u64, u32)> {
    let mut items: Vec<(u64, u32)> = weights.iter().copied().zip(0..).collect();
    let mut spare = items.clone();
    let used_bits = u64::BITS - weights.iter().fold(0, |all, weight| all | weight).leading_zeros();
    // No more buckets than a short list can use, or than stay in the cache.
    let digit_bits = weights.len().clamp(16, 2048).ilog2();
    for shift in (0..used_bits).step_by(digit_bits as usize) {
        let bucket = |weight: u64| (!weight >> shift) as usize & ((1 << digit_bits) - 1);
        buckets::sort_into(&items, &mut spare, 1 << digit_bits, |(weight, _)| bucket(weight));
        std::mem::swap(&mut items, &mut spare);
    }
    items
}

pub fn sum_of(weights: &[u64], items: &[usize]) -> u64 {
    items.iter().map(|&item| weights[item]).sum()
}

#[cfg(test)]
mod tests {
    #[test]
    fn heaviest_first_agrees_with_the_standard_stable_sort() {
        let mut rng = fastrand::Rng::with_seed(1);
        for length in (0..40).chain([300, 5000]) {
            for most in [0, 3, 5000, 1 << 40, u64::MAX] {
                let weights: Vec<u64> = (0..length).map(|_| rng.u64(..=most)).collect();
                let mut expected: Vec<(u64, u32)> = weights.iter().copied().zip(0..).collect();
                expected.sort_by_key(|item| std::cmp::Reverse(item.0));
                assert_eq!(super::heaviest_first(&weights), expected);
            }
        }
    }
}
