//! What a program may give as a weight, a capacity or a cost.

use evenkeel_model::{Decimal, Error, Fraction, fraction};

/// A weight, capacity or cost: any integer, float or string that is at least 0 and has up to six decimal places.
///
/// Only the weights of a partition with equal counts may be negative.
///
/// A float stands for the digits that it prints as, so 0.1 and 0.2 fit 0.3 exactly. A string can hold more digits than
/// a float. Anything else is an [`Error`] when the problem is solved.
pub trait Amount: sealed::Digits {}

impl<T: sealed::Digits> Amount for T {}

mod sealed {
    pub trait Digits: std::fmt::Display {}

    impl<T: Digits + ?Sized> Digits for &T {}

    macro_rules! digits {
        ($($type:ty),+) => { $(impl Digits for $type {})+ };
    }
    digits!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize, f32, f64, str, String);
}

pub(super) fn decimal(field: &str, amount: impl Amount) -> Result<Decimal, Error> {
    amount.to_string().parse().map_err(|why| Error::at(field, why))
}

/// Also takes a quotient, such as "31/3".
pub(super) fn fraction(field: &str, amount: impl Amount) -> Result<Fraction, Error> {
    fraction::parse(&amount.to_string()).map_err(|why| Error::at(field, why))
}

pub(super) fn weights(amounts: impl IntoIterator<Item: Amount>) -> Result<Vec<Decimal>, Error> {
    super::draft::entries("weights", amounts.into_iter().map(|amount| amount.to_string().parse::<Decimal>()))
}
