//! Parses typed answers. Handed-in work stores the text, so whatever is accepted now must stay accepted.

use evenkeel_model::{Fraction, error::quoted, fraction};
use num_traits::{CheckedMul, Signed};

use super::Entry;

/// No answer needs more characters, and a course system's storage is limited.
const LONGEST: usize = 80;
/// With fewer decimal places than this, a rounded answer could be a guess.
const FEWEST_ROUNDED_PLACES: usize = 2;
const MOST_PLACES: usize = 6;

pub struct Number {
    value: Fraction,
    /// How many decimal places were typed.
    places: usize,
}

impl Number {
    pub fn parse(text: &str) -> Result<Self, String> {
        let compact: String = text.split_whitespace().collect();
        let digits = compact.trim_start_matches(['-', '−']);
        // "1 1/2" must not become 11/2.
        let has_gap = text.split('/').any(|term| term.trim().trim_start_matches(['-', '−', ' ']).contains(' '));
        let size = fraction::parse(digits).ok().filter(|_| text.len() <= LONGEST && !has_gap);
        let size = size.ok_or("Type one number, such as 7, 2.5 or 22/7, with at most six decimal places.")?;
        let decimals = digits.split_once('.').map_or("", |(_, decimals)| decimals);
        let places = if decimals.bytes().all(|byte| byte.is_ascii_digit()) { decimals.len() } else { 0 };
        Ok(Self { value: if digits.len() < compact.len() { -size } else { size }, places })
    }

    /// Whether the typed number equals `exact`, or is `exact` correctly rounded.
    pub fn stands_for(&self, exact: Fraction) -> bool {
        if self.value == exact {
            return true;
        }
        if !(FEWEST_ROUNDED_PLACES..=MOST_PLACES).contains(&self.places) {
            return false;
        }
        let shift = Fraction::from(10i128.pow(self.places as u32));
        let shifted = exact.checked_mul(&shift);
        shifted.is_some_and(|shifted| shifted.abs().round() * shifted.signum() == self.value * shift)
    }
}

impl Entry {
    pub(super) fn parse(&self, text: &str) -> Result<Vec<u64>, String> {
        let (least, most) = (self.numbers.start(), self.numbers.end());
        let mut numbers = Vec::new();
        for word in text.split([' ', ',', ';']).filter(|word| !word.is_empty()) {
            let number = word.parse().ok().filter(|number| self.numbers.contains(number));
            numbers
                .push(number.ok_or_else(|| format!("{} is not a whole number from {least} to {most}.", quoted(word)))?);
        }
        if text.len() > LONGEST {
            return Err(format!("Type at most {LONGEST} characters."));
        }
        match self.counts.clone().into_inner() {
            _ if self.counts.contains(&numbers.len()) => Ok(numbers),
            (fewest, most) if fewest == most => Err(format!("Type {most} numbers, with spaces between them.")),
            (fewest, most) => Err(format!("Type {fewest} to {most} numbers, with spaces between them.")),
        }
    }
}
