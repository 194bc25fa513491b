//! Weights, read from their digits and never through a float.

use std::{fmt, str::FromStr};

use crate::{error::quoted, fraction::Fraction, limits};

const MILLION: u128 = 10u128.pow(limits::DECIMAL_PLACES);

/// A weight exactly as it was written: at least 0, with up to six decimal places.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Decimal {
    millionths: u128,
}

impl Decimal {
    pub fn from_millionths(millionths: u128) -> Self {
        Self { millionths }
    }

    pub fn millionths(self) -> u128 {
        self.millionths
    }

    pub fn to_fraction(self) -> Fraction {
        Fraction::new(self.millionths as i128, MILLION as i128)
    }
}

impl From<u64> for Decimal {
    fn from(whole: u64) -> Self {
        Self { millionths: u128::from(whole) * MILLION }
    }
}

impl From<&u64> for Decimal {
    fn from(whole: &u64) -> Self {
        Self::from(*whole)
    }
}

impl FromStr for Decimal {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        // Most weights are short whole numbers, and there may be millions.
        if let Ok(whole) = text.parse::<u32>() {
            return Ok(u64::from(whole).into());
        }
        let refuse = |why: &str| Err(format!("{} {why}", quoted(text)));
        let trimmed = text.trim();
        let (negative, unsigned) = match trimmed.strip_prefix(['-', '−']) {
            Some(rest) => (true, rest),
            None => (false, trimmed.strip_prefix('+').unwrap_or(trimmed)),
        };
        let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
        let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let digits = || whole.bytes().chain(decimals.bytes());
        let exponent = match exponent.parse::<i32>() {
            Ok(exponent) if digits().next().is_some() && digits().all(|byte| byte.is_ascii_digit()) => exponent,
            _ => return refuse("is not a number"),
        };

        let trailing_zeros = digits().rev().take_while(|&byte| byte == b'0').count();
        let significant = whole.len() + decimals.len() - trailing_zeros;
        if significant == 0 {
            return Ok(Self::default());
        }
        if negative {
            return refuse("is negative; numbers must be 0 or more");
        }
        let shift = i64::from(exponent) + i64::from(limits::DECIMAL_PLACES) + whole.len() as i64 - significant as i64;
        let Ok(shift) = u32::try_from(shift) else {
            return refuse("has more than 6 decimal places");
        };
        let millionths = digits()
            .take(significant)
            .try_fold(0u128, |value, byte| value.checked_mul(10)?.checked_add(u128::from(byte - b'0')))
            .and_then(|value| value.checked_mul(10u128.checked_pow(shift)?));
        match millionths {
            Some(millionths) if millionths <= u128::from(limits::TOTAL) * MILLION => Ok(Self { millionths }),
            _ => refuse("is too large; the limit is 10^18"),
        }
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let whole = self.millionths / MILLION;
        let decimals = self.millionths % MILLION;
        match decimals {
            0 => write!(out, "{whole}"),
            _ => write!(out, "{whole}.{}", format!("{decimals:06}").trim_end_matches('0')),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_every_spelling_exactly() {
        let spellings = [
            ("0.1", "0.1"),
            ("+.5", "0.5"),
            ("7.", "7"),
            ("1e3", "1000"),
            ("25E-6", "0.000025"),
            ("-0.0", "0"),
            ("1.50000000000000000000000000000000000000000000", "1.5"),
            ("100000000000.000001", "100000000000.000001"),
        ];
        for (written, read) in spellings {
            assert_eq!(written.parse::<Decimal>().unwrap().to_string(), read);
        }
    }

    #[test]
    fn names_the_cause_of_a_refusal() {
        let refusals = [
            ("", "not a number"),
            (".", "not a number"),
            ("NaN", "not a number"),
            ("1e", "not a number"),
            ("١٢", "not a number"),
            ("-3", "negative"),
            ("0.0000001", "6 decimal places"),
            ("1e-999", "6 decimal places"),
            ("1e999", "too large"),
            ("1000000000000000001", "too large"),
        ];
        for (written, cause) in refusals {
            assert!(written.parse::<Decimal>().unwrap_err().contains(cause), "{written}");
        }
    }
}
