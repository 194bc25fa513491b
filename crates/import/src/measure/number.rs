//! One number in any of its spellings: `1,234.5`, `1.234,5`, `1 200`, `4.25e-05`, `27 1/2`, `27-1/2`, `27½`.

use std::borrow::Cow;

use super::Exact;

/// The decimal mark. The other of the two separates thousands.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Mark {
    #[default]
    Point,
    Comma,
}

impl Mark {
    pub fn symbol(self) -> char {
        match self {
            Self::Point => '.',
            Self::Comma => ',',
        }
    }
}

/// The fractions that have a character of their own.
pub const GLYPHS: [(char, &str); 18] = [
    ('½', "1/2"),
    ('¼', "1/4"),
    ('¾', "3/4"),
    ('⅛', "1/8"),
    ('⅜', "3/8"),
    ('⅝', "5/8"),
    ('⅞', "7/8"),
    ('⅓', "1/3"),
    ('⅔', "2/3"),
    ('⅕', "1/5"),
    ('⅖', "2/5"),
    ('⅗', "3/5"),
    ('⅘', "4/5"),
    ('⅙', "1/6"),
    ('⅚', "5/6"),
    ('⅐', "1/7"),
    ('⅑', "1/9"),
    ('⅒', "1/10"),
];

/// With ASCII for its typographic marks, fractions, spaces and full-width forms.
pub fn plainly(text: &str) -> Cow<'_, str> {
    const FULL_WIDTH_OFFSET: u32 = '！' as u32 - '!' as u32;
    if text.is_ascii() {
        return text.into();
    }
    let digit_among = |digits: &str, c: char| char::from_digit(digits.chars().position(|own| own == c)? as u32, 10);
    let has_slash = text.contains(['/', '⁄', '∕']);
    let mut plain = String::new();
    let mut is_in_numerator = false;
    for c in text.chars() {
        let raised = digit_among("⁰¹²³⁴⁵⁶⁷⁸⁹", c).filter(|_| has_slash);
        let glyph = GLYPHS.iter().find(|(glyph, _)| *glyph == c);
        let begins_fraction = glyph.is_some() || (raised.is_some() && !is_in_numerator);
        if begins_fraction && plain.ends_with(|last: char| last.is_ascii_digit()) {
            plain.push(' ');
        }
        is_in_numerator = raised.is_some();
        if let Some((_, fraction)) = glyph {
            plain.push_str(fraction);
            continue;
        }
        plain.push(raised.or(digit_among("₀₁₂₃₄₅₆₇₈₉", c)).unwrap_or(match c {
            '′' | '’' | '‘' | '´' | 'ʹ' => '\'',
            '″' | '”' | '“' | 'ʺ' => '"',
            '⁄' | '∕' => '/',
            '−' | '–' | '‐' | '‑' => '-',
            '！'..='～' => char::from_u32(c as u32 - FULL_WIDTH_OFFSET).unwrap_or(c),
            _ if c.is_whitespace() => ' ',
            _ => c,
        }));
    }
    plain.into()
}

pub struct Number {
    /// `None` when it is too large to hold.
    pub amount: Option<Exact>,
    pub has_fraction: bool,
}

/// Reads the number at the start of `text`, and moves `text` past it.
pub fn take(text: &mut &str, mark: Mark) -> Option<Number> {
    if let Some((numerator, denominator)) = take_fraction(text) {
        // 271/2 is likelier 27 1/2 with its space lost than 135.5.
        let may_have_lost_a_space = numerator > denominator.max(10) && denominator.is_power_of_two();
        let amount = Exact::quotient(numerator, denominator).filter(|_| !may_have_lost_a_space)?;
        return Some(Number { amount: Some(amount), has_fraction: true });
    }
    let amount = take_decimal(text, mark)?;
    let mut rest = text.trim_start_matches([' ', '-', '+', '&', '_']);
    rest = rest.strip_prefix("and ").unwrap_or(rest);
    let Some((numerator, denominator)) = take_fraction(&mut rest) else {
        return Some(Number { amount, has_fraction: false });
    };
    if numerator >= denominator || amount?.as_whole().is_none() {
        return None;
    }
    *text = rest;
    Some(Number { amount: amount?.plus(Exact::quotient(numerator, denominator)?), has_fraction: true })
}

fn leading_digits(text: &str) -> &str {
    &text[..text.bytes().take_while(u8::is_ascii_digit).count()]
}

fn take_digits<'a>(text: &mut &'a str) -> &'a str {
    let digits = leading_digits(text);
    *text = &text[digits.len()..];
    digits
}

fn take_fraction(text: &mut &str) -> Option<(u128, u128)> {
    let mut rest = *text;
    let numerator = take_digits(&mut rest);
    rest = rest.trim_start().strip_prefix('/')?.trim_start();
    let denominator: u32 = take_digits(&mut rest).parse().ok()?;
    let numerator: u64 = numerator.parse().ok()?;
    *text = rest;
    Some((numerator.into(), denominator.into()))
}

/// Digits, and the power of ten that they are counted in.
#[derive(Default)]
struct Digits {
    value: u128,
    exponent: i64,
}

impl Digits {
    /// Digits that no longer fit are dropped, since they are too small to matter.
    fn append(&mut self, digits: &str) {
        for digit in digits.bytes() {
            if self.value < u128::MAX / 100 {
                self.value = self.value * 10 + u128::from(digit - b'0');
            } else {
                self.exponent += 1;
            }
        }
    }
}

/// The outer `None` is for text that is no number, the inner for one that is too large.
fn take_decimal(text: &mut &str, mark: Mark) -> Option<Option<Exact>> {
    let mut digits = Digits::default();
    let lead = take_digits(text);
    digits.append(lead);
    if (1..=3).contains(&lead.len()) && !lead.starts_with('0') {
        take_thousands(text, mark, &mut digits);
    }
    let mut decimals = "";
    if let Some(mut rest) = text.strip_prefix(mark.symbol()) {
        decimals = take_digits(&mut rest);
        digits.append(decimals);
        digits.exponent -= decimals.len() as i64;
        *text = rest;
    }
    if lead.is_empty() && decimals.is_empty() {
        return None;
    }
    digits.exponent += take_exponent(text).unwrap_or(0);
    Some(Exact::scientific(digits.value, digits.exponent))
}

/// Groups of three digits. Indian grouping has twos before the last three.
fn take_thousands(text: &mut &str, mark: Mark, digits: &mut Digits) {
    let mut rest = *text;
    while let Some(after) = rest.strip_prefix(|c| matches!(c, '.' | ',' | '\'' | ' ') && c != mark.symbol()) {
        let group = leading_digits(after);
        rest = &after[group.len()..];
        match group.len() {
            3 if !rest.starts_with('/') => {
                for group in text[..text.len() - rest.len()].split(|c: char| !c.is_ascii_digit()) {
                    digits.append(group);
                }
                *text = rest;
            }
            2 => {}
            _ => return,
        }
    }
}

fn take_exponent(text: &mut &str) -> Option<i64> {
    let signed = text.strip_prefix(['e', 'E'])?;
    let mut rest = signed.strip_prefix(['+', '-']).unwrap_or(signed);
    let size: i64 = take_digits(&mut rest).parse::<u32>().ok()?.into();
    *text = rest;
    Some(if signed.starts_with('-') { -size } else { size })
}
