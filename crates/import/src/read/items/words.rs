//! The tokeniser for one line of a list: cuts it into words, and groups those into numbers, signs and text.

use std::ops::Range;

use crate::{
    measure::{Dimension, Form, Unit, Written, plainly},
    read::{
        numbers::{TIMES, bare_count, is_digits},
        vocabulary,
    },
};

/// As in `7 ft and 6 1/2 in`.
const MOST_WORDS_IN_A_SIZE: usize = 7;

#[derive(Clone)]
pub struct Part {
    /// Its range in the line, including any brackets around it.
    pub whole: Range<usize>,
    /// Its range without the brackets.
    pub inner: Range<usize>,
    pub kind: Kind,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Text,
    /// ×, x, * or @.
    Sign,
    Number(Number),
}

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Number {
    /// Its value, if it is a plain whole number and so could be a count.
    pub count: Option<u64>,
    /// It has a unit or a fraction, so it must be a size.
    pub is_measure: bool,
    pub is_bytes: bool,
    pub is_length: bool,
    /// As in `4 pcs`, `qty 4` or `(4)`.
    pub is_called_a_count: bool,
    /// It is in one word with a label, as in `width=4`.
    pub is_attached: bool,
    /// It is written like `4 720 mm`, which could also be two numbers.
    pub has_spaced_thousands: bool,
}

/// Whether two numbers with only a space between them may be one.
#[derive(Clone, Copy, PartialEq)]
pub enum Joining {
    /// `1 200 mm`, and `1 200` on a line with no words.
    WhereLikely,
    /// `7' 6` and `Rail 1 200` too.
    Always,
    Never,
}

#[derive(Clone)]
struct Word {
    part: Part,
    begins_with_number: bool,
    is_attached: bool,
}

fn begins_with_number(text: &str) -> bool {
    let unsigned = text.trim_start_matches(['$', '€', '£', '¥']);
    let unsigned = unsigned.strip_prefix(['-', '+', '−']).unwrap_or(unsigned);
    unsigned.strip_prefix('.').unwrap_or(unsigned).starts_with(char::is_numeric)
}

fn is_plain_size(text: &str) -> bool {
    is_digits(text) || Written::parse_either(text).is_some_and(|written| written.other_unit.is_none())
}

/// Keeps its buffers from line to line, since there may be a million.
#[derive(Default)]
pub struct Splitter {
    words: Vec<Word>,
    parts: Vec<Part>,
}

impl Splitter {
    pub fn split(&mut self, line: &str, joining: Joining) -> &mut Vec<Part> {
        self.words.clear();
        let mut start = 0;
        for (at, c) in line.char_indices().filter(|(_, c)| c.is_whitespace()).chain([(line.len(), ' ')]) {
            // A no-break space between digits separates thousands.
            let is_in_number = !c.is_ascii()
                && c != '\u{3000}'
                && line[..at].ends_with(char::is_numeric)
                && line[at + c.len_utf8()..].starts_with(char::is_numeric);
            if !is_in_number {
                self.cut(line, start..at, false);
                start = at + c.len_utf8();
            }
        }
        self.parts.clear();
        let mut next = 0;
        while next < self.words.len() {
            next += self.gather(line, next, joining);
        }
        &mut self.parts
    }

    /// Cuts what stands between two spaces at any sign, bracket or label: `1200x4`, `1200(4)`, `Ada:12`.
    fn cut(&mut self, line: &str, mut range: Range<usize>, mut is_attached: bool) {
        // A word with more pieces than this cannot be a size, so cutting it further would only waste time.
        const MOST_CUTS: usize = 8;
        for _ in 0..MOST_CUTS {
            let Some(cut) = next_cut(&line[range.clone()]) else { break };
            let before = range.start..range.start + cut.start;
            let sign = before.end..range.start + cut.end;
            range.start = sign.end;
            self.push(line, before, is_attached);
            is_attached = sign.is_empty();
            if !sign.is_empty() {
                let part = Part { whole: sign.clone(), inner: sign, kind: Kind::Sign };
                self.words.push(Word { part, begins_with_number: false, is_attached: false });
            }
        }
        self.push(line, range, is_attached);
    }

    fn push(&mut self, line: &str, whole: Range<usize>, is_attached: bool) {
        let word = &line[whole.clone()];
        let opened = word.trim_start_matches(['(', '[', '（']);
        let inner = opened.trim_end_matches([',', ';']).trim_end_matches([')', ']', '）']);
        if inner.is_empty() {
            return;
        }
        let start = whole.end - opened.len();
        let part = Part { whole, inner: start..start + inner.len(), kind: Kind::Text };
        self.words.push(Word { part, begins_with_number: begins_with_number(inner), is_attached });
    }

    /// Makes one part of the words from `first` on, and gives how many it took.
    fn gather(&mut self, line: &str, first: usize, joining: Joining) -> usize {
        let words = &self.words[first..];
        let found = if words[0].begins_with_number && !self.is_enumerator(line, first) {
            counted(line, words).or_else(|| self.longest_size(line, words, joining))
        } else {
            None
        };
        let Some((taken, mut number)) = found else {
            self.parts.push(words[0].part.clone());
            return 1;
        };
        let last = &words[taken - 1].part;
        let mut whole = words[0].part.whole.start..last.whole.end;
        let inner = words[0].part.inner.start..last.inner.end;
        number.is_attached = words[0].is_attached;
        if number.count.is_some() {
            let is_label = |part: &mut Part| {
                let word = line[part.inner.clone()].trim_end_matches([':', '=', '.']);
                vocabulary::COUNT_LABEL.iter().any(|label| label.eq_ignore_ascii_case(word))
            };
            let label = self.parts.pop_if(is_label);
            let is_bracketed = whole.start < inner.start && line[inner.end..].starts_with([')', ']', '）']);
            let is_a_year = number.count.is_some_and(|count| (1900..2100).contains(&count));
            number.is_called_a_count |= label.is_some() || (is_bracketed && !is_a_year);
            whole.start = label.map_or(whole.start, |label| label.whole.start);
        }
        self.parts.push(Part { whole, inner, kind: Kind::Number(number) });
        taken
    }

    /// The `1.` or `1)` of a numbered list.
    fn is_enumerator(&self, line: &str, index: usize) -> bool {
        let word = &line[self.words[index].part.whole.clone()];
        index == 0 && self.words.len() > 1 && word.strip_suffix(['.', ')']).is_some_and(is_digits)
    }

    fn longest_size(&self, line: &str, words: &[Word], joining: Joining) -> Option<(usize, Number)> {
        let text_of = |word: &Word| &line[word.part.inner.clone()];
        let continues = |pair: &[Word]| {
            let is_adjacent = line[pair[0].part.inner.end..pair[1].part.inner.start].trim().is_empty();
            let next = text_of(&pair[1]);
            let is_joint =
                || matches!(next, "and" | "-" | "/" | "&") || Unit::named(next.trim_end_matches('.'), None).is_some();
            is_adjacent && (pair[1].begins_with_number || is_joint())
        };
        let most = 1 + words.windows(2).take(MOST_WORDS_IN_A_SIZE - 1).take_while(|pair| continues(pair)).count();
        for taken in (1..=most).rev() {
            let text = &line[words[0].part.inner.start..words[taken - 1].part.inner.end];
            if is_digits(text) {
                return Some((1, Number { count: text.parse().ok(), ..Number::default() }));
            }
            let Some(written) = Written::parse_either(text).filter(|own| taken == 1 || own.other_unit.is_none()) else {
                continue;
            };
            let has_spaced_thousands = words[..taken].windows(2).any(|pair| {
                is_digits(text_of(&pair[0])) && text_of(&pair[1]).bytes().take_while(u8::is_ascii_digit).count() == 3
            });
            let ends_in_bare_number = taken > 1 && written.implies_last_unit() && written.form != Form::Fraction;
            let has_no_text = || self.words.iter().all(|word| word.begins_with_number || word.part.kind == Kind::Sign);
            let is_one = match joining {
                Joining::Always => true,
                Joining::WhereLikely if has_spaced_thousands => written.has_unit() || has_no_text(),
                _ => !has_spaced_thousands && !ends_in_bare_number,
            };
            if is_one {
                let number = Number {
                    is_measure: written.is_measure(),
                    is_length: written.has_length_unit(),
                    is_bytes: written.has_capital_unit() || written.dimension() == Some(Dimension::Bytes),
                    has_spaced_thousands: has_spaced_thousands && written.has_unit(),
                    count: grouped_count(text),
                    ..Number::default()
                };
                return Some((taken, number));
            }
        }
        None
    }
}

/// `1,200` and `1 200` may be counts.
fn grouped_count(text: &str) -> Option<u64> {
    let text = plainly(text);
    let mut groups = text.split([',', ' ']);
    let is_grouped = groups.next().is_some_and(is_digits) && groups.all(|group| group.len() == 3 && is_digits(group));
    is_grouped.then(|| text.replace(|c: char| !c.is_ascii_digit(), "").parse().ok())?
}

/// Reads a count such as `4pcs` or `4 pcs`, and gives how many words it took.
fn counted(line: &str, words: &[Word]) -> Option<(usize, Number)> {
    let found = words.iter().take(2).enumerate().find_map(|(index, last)| {
        let text = &line[words[0].part.inner.start..last.part.inner.end];
        let ends_in_word = text.trim_end_matches('.').ends_with(|c: char| c.is_alphabetic() && !TIMES.contains(&c));
        Some((index + 1, ends_in_word.then(|| grouped_count(bare_count(text)))??))
    });
    found.map(|(taken, count)| (taken, Number { count: Some(count), is_called_a_count: true, ..Number::default() }))
}

/// Where to cut a word next: the range of a sign, or an empty range between two pieces.
fn next_cut(word: &str) -> Option<Range<usize>> {
    const LONGEST_CUT: usize = 120;
    if word.len() > LONGEST_CUT || is_digits(word) {
        return None;
    }
    let is_numeric = begins_with_number(word);
    let mut previous = ' ';
    for (at, c) in word.char_indices() {
        let before = word[..at].trim_start_matches(['(', '[']);
        let after = at + c.len_utf8();
        let number_follows = || begins_with_number(&word[after..]);
        if TIMES.contains(&c) {
            let stands_right = word[after..].trim_end_matches([')', ']', ',']).is_empty() || number_follows();
            if stands_right
                && (before.is_empty() || c == '×' || is_plain_size(before) || Unit::named(before, None).is_some())
            {
                return Some(at..after);
            }
        } else if matches!(c, '(' | '（') && is_numeric {
            return Some(at..at);
        } else if !is_numeric || c == '=' {
            let ends_label = matches!(c, ':' | '=' | '：') || (c == ',' && !previous.is_numeric());
            let is_ideograph = c > '\u{3000}' && c.is_alphabetic();
            if (ends_label || is_ideograph) && number_follows() {
                return Some(after..after);
            }
        }
        previous = c;
    }
    None
}
