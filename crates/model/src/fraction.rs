//! Exact fractions, for shares, values and bounds.

use crate::{decimal::Decimal, error::quoted, limits};

pub type Fraction = num_rational::Ratio<i128>;

/// Keeps a capacity's products with the weights inside `i128`.
const FINEST_DENOMINATOR: i128 = 1_000_000_000;

/// Reads a decimal or a quotient such as `31/3`.
pub fn parse(text: &str) -> Result<Fraction, String> {
    let Some((numerator, denominator)) = text.split_once('/') else {
        return Ok(text.parse::<Decimal>()?.to_fraction());
    };
    let numerator: Decimal = numerator.parse()?;
    let denominator: Decimal = denominator.parse()?;
    if denominator.millionths() == 0 {
        return Err(format!("{} divides by zero", quoted(text)));
    }
    let fraction = Fraction::new(numerator.millionths() as i128, denominator.millionths() as i128);
    if *fraction.denom() > FINEST_DENOMINATOR || *fraction.numer() > i128::from(limits::TOTAL) {
        return Err(format!("{} is too fine; in lowest terms it may be up to 10^18 over 10^9", quoted(text)));
    }
    Ok(fraction)
}

/// `Fraction::new`, many times faster where both terms fit in a machine word.
pub fn reduced(numerator: i128, denominator: i128) -> Fraction {
    let (Ok(numerator), Ok(denominator @ 1..)) = (u64::try_from(numerator), u64::try_from(denominator)) else {
        return Fraction::new(numerator, denominator);
    };
    let common = num_integer::gcd(numerator, denominator);
    Fraction::new_raw((numerator / common).into(), (denominator / common).into())
}

/// For drawing and for JSON numbers. Never for deciding.
pub fn to_f64(fraction: Fraction) -> f64 {
    *fraction.numer() as f64 / *fraction.denom() as f64
}

/// A decimal where that is exact, and otherwise a quotient.
pub fn exact(amount: Fraction) -> String {
    let millionths = amount.numer().unsigned_abs().checked_mul(1_000_000).filter(|_| 1_000_000 % amount.denom() == 0);
    let sign = if *amount.numer() < 0 { "−" } else { "" };
    match millionths {
        Some(millionths) => format!("{sign}{}", Decimal::from_millionths(millionths / amount.denom().unsigned_abs())),
        None => format!("{sign}{}/{}", amount.numer().abs(), amount.denom()),
    }
}

/// To two decimal places, or three significant digits if that is more.
pub fn rounded(amount: f64) -> String {
    let places = if amount > 0.0 && amount < 0.1 { (2.0 - amount.log10().floor()) as usize } else { 2 };
    format!("{amount:.places$}").trim_end_matches('0').trim_end_matches('.').to_owned()
}
