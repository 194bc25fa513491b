//! Weights that may be negative, such as ratings.

use std::str::FromStr;

use crate::{decimal::Decimal, error::quoted};

/// A [`Decimal`] with a sign.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Signed {
    millionths: i128,
}

impl Signed {
    /// Returns the least offset that makes every number 0 or more, and the numbers with that offset added.
    pub fn raise(numbers: Vec<Self>) -> (Decimal, Vec<Decimal>) {
        let lowest = numbers.iter().map(|number| number.millionths).fold(0, i128::min);
        let raised = |number: Self| Decimal::from_millionths(number.millionths.abs_diff(lowest));
        (Decimal::from_millionths(lowest.unsigned_abs()), numbers.into_iter().map(raised).collect())
    }
}

impl FromStr for Signed {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let fault = match text.parse::<Decimal>() {
            Ok(number) => return Ok(Self { millionths: number.millionths() as i128 }),
            Err(fault) => fault,
        };
        let is_unsigned = |digits: &&str| digits.starts_with(|first: char| first.is_ascii_digit() || first == '.');
        let Some(digits) = text.trim().strip_prefix(['-', '−']).filter(is_unsigned) else { return Err(fault) };
        let size: Decimal = digits.parse().map_err(|why: String| why.replacen(&quoted(digits), &quoted(text), 1))?;
        Ok(Self { millionths: -(size.millionths() as i128) })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_lowest_is_raised_to_zero() {
        let (by, raised) = Signed::raise(["−1.5", "2", "-.5"].map(|text| text.parse().unwrap()).into());
        assert_eq!(by.to_string(), "1.5");
        assert_eq!(raised.iter().map(Decimal::to_string).collect::<Vec<_>>(), ["0", "3.5", "1"]);
    }

    #[test]
    fn a_refusal_quotes_what_was_written() {
        for (text, cause) in [("--1", "not a number"), ("-", "not a number"), ("-0.0000001", "6 decimal places")] {
            let fault = text.parse::<Signed>().unwrap_err();
            assert!(fault.contains(&quoted(text)) && fault.contains(cause), "{fault}");
        }
    }
}
