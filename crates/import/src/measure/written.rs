//! A size taken apart into numbers and their units, before it is known what its list measures.

use super::{Dimension, Exact, Mark, Unit, number, number::plainly, unit::Spelling};

const CURRENCIES: [char; 4] = ['$', '€', '£', '¥'];
/// Days, hours, minutes, seconds and milliseconds.
const MOST_TERMS: usize = 5;
/// In bytes. Anything longer after a number is a remark, not a unit.
const LONGEST_OTHER_UNIT: usize = 11;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Form {
    Decimal,
    Fraction,
    /// `1:02:03`, or `2:03.5`.
    Clock,
    /// `2:03`, whose units the [`Clock`] gives.
    ShortClock,
}

/// What `2:03` means.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Clock {
    #[default]
    MinutesSeconds,
    HoursMinutes,
}

#[derive(Clone, Debug)]
struct Term {
    amount: Option<Exact>,
    spelling: Option<Spelling>,
}

#[derive(Clone, Debug)]
pub struct Written {
    /// From the largest unit down. Only the last may lack a unit.
    terms: Vec<Term>,
    pub form: Form,
    pub is_negative: bool,
    /// A word after the number that names no known unit, such as `pts`.
    pub other_unit: Option<String>,
}

impl Written {
    /// With whichever decimal mark makes sense of it, the point first.
    pub fn parse_either(text: &str) -> Option<Self> {
        Self::parse(text, Mark::Point).or_else(|| text.contains([',', '.']).then(|| Self::parse(text, Mark::Comma))?)
    }

    pub fn parse(text: &str, mark: Mark) -> Option<Self> {
        let plain = plainly(text);
        // An apostrophe in front is how a spreadsheet keeps a cell as text.
        let text = plain.trim_end().trim_start_matches(|c| CURRENCIES.contains(&c) || c == '\'' || c == ' ');
        let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
        let mut written = if unsigned.contains(':') {
            Self::clock(unsigned, mark)?
        } else if let Some(period) = unsigned.strip_prefix('P').filter(|period| period.contains(['T', 'D'])) {
            // ISO 8601, as in PT1H30M.
            Self::terms(&period.replace('T', "").replace('M', "min"), mark).filter(Self::has_unit)?
        } else {
            Self::terms(unsigned, mark)?
        };
        let is_zero = |term: &Term| term.amount.and_then(Exact::as_whole) == Some(0);
        written.is_negative = text.starts_with('-') && !written.terms.iter().all(is_zero);
        written.is_in_order().then_some(written)
    }

    fn new(terms: Vec<Term>, form: Form) -> Self {
        Self { terms, form, is_negative: false, other_unit: None }
    }

    fn terms(mut text: &str, mark: Mark) -> Option<Self> {
        let mut written = Self::new(Vec::new(), Form::Decimal);
        loop {
            let number = number::take(&mut text, mark)?;
            if number.has_fraction {
                written.form = Form::Fraction;
            }
            let rest = text.trim_start_matches(' ');
            let (word, rest) =
                rest.split_at(rest.find(|c: char| c.is_ascii_digit() || " -,".contains(c)).unwrap_or(rest.len()));
            let word = word.trim_matches('.');
            let spelling = if word.is_empty() { None } else { Spelling::of(word) };
            written.terms.push(Term { amount: number.amount, spelling });
            if spelling.is_none() && !word.is_empty() {
                let could_be_unit =
                    word.chars().all(|c| c.is_alphabetic() || "%.²³".contains(c) || CURRENCIES.contains(&c));
                written.other_unit = Some(word.to_owned());
                let is_sound = could_be_unit && word.len() <= LONGEST_OTHER_UNIT && written.terms.len() == 1;
                return (is_sound && rest.is_empty()).then_some(written);
            }
            if rest.is_empty() {
                return Some(written);
            }
            if spelling.is_none() || written.terms.len() == MOST_TERMS {
                return None;
            }
            text = rest.trim_start_matches([' ', '-', ',']);
            text = text.strip_prefix("and ").unwrap_or(text);
        }
    }

    /// `18:47`, `0:18:47.5`, and with days `1-00:18:47`, `1d 00:18:47` or `1 day, 0:18:47`.
    fn clock(text: &str, mark: Mark) -> Option<Self> {
        let start = text[..text.find(':')?].trim_end_matches(|c: char| c.is_ascii_digit()).len();
        let (days, clock) = text.split_at(start);
        if days.trim_end().ends_with(|c: char| c.is_ascii_digit()) {
            return None;
        }
        let days = days.trim_end_matches([' ', ',', '-', '.']).trim_end_matches("ays").trim_end_matches("ay");
        let days = days.trim_end_matches('d').trim_end();
        let (clock, word) = clock.split_at(clock.find(|c: char| c == ' ' || c.is_alphabetic()).unwrap_or(clock.len()));
        let stated = if word.is_empty() { None } else { Some(Unit::named(word.trim(), Some(Dimension::Time))?) };
        let parts: Vec<&str> = clock.split(':').collect();
        let (symbols, form): (&[&str], _) = match parts[..] {
            [_, _, _] => (&["h", "min", "s"], Form::Clock),
            [_, _] if start > 0 || stated == Some(Unit::HOUR) => (&["h", "min"], Form::Clock),
            [_, last] if stated.is_some() || last.contains(mark.symbol()) => (&["min", "s"], Form::Clock),
            [_, _] => (&["min", "s"], Form::ShortClock),
            _ => return None,
        };
        let mut terms = Vec::new();
        if start > 0 {
            let days: u32 = days.parse().ok()?;
            terms.push(Term { amount: Some(Exact::whole(days.into())), spelling: Spelling::of("d") });
        }
        for (index, (mut part, symbol)) in parts.into_iter().zip(symbols).enumerate() {
            let has_two_digits = part.bytes().take_while(u8::is_ascii_digit).count() == 2;
            let amount = number::take(&mut part, mark)?.amount;
            if !part.is_empty() || (index > 0 && !has_two_digits) {
                return None;
            }
            terms.push(Term { amount, spelling: Spelling::of(symbol) });
        }
        stated.is_none_or(|unit| unit.dimension == Dimension::Time).then(|| Self::new(terms, form))
    }

    /// `7' 6"` is one length, but `1.2m 85cm` and `40mm 85cm` are two.
    fn is_in_order(&self) -> bool {
        if !self.is_compound() {
            return true;
        }
        let holds_in = |dimension| {
            let Some(units) = self.units(dimension).collect::<Option<Vec<_>>>() else { return false };
            self.terms.windows(2).zip(units.windows(2)).all(|(terms, units)| {
                let part = terms[1].amount.and_then(|amount| amount.converted(units[1], units[0]));
                units[0].dimension == units[1].dimension
                    && units[0].dimension != Dimension::Bytes
                    && units[0].size > units[1].size
                    && terms[0].amount.and_then(Exact::as_whole).is_some()
                    && part.is_some_and(|part| part < Exact::whole(1))
            })
        };
        holds_in(self.dimension()) || holds_in(Some(Dimension::Time))
    }

    pub fn has_unit(&self) -> bool {
        self.terms[0].spelling.is_some()
    }

    /// Whether a unit, a fraction or a clock's colon shows that it is a size and not a count.
    pub fn is_measure(&self) -> bool {
        self.has_unit() || self.form != Form::Decimal
    }

    pub fn has_length_unit(&self) -> bool {
        self.units(None).flatten().any(|unit| unit.dimension == Dimension::Length)
    }

    fn is_compound(&self) -> bool {
        self.terms.len() > 1
    }

    /// Whether the last number leaves out its unit, as in `5'6`.
    pub fn implies_last_unit(&self) -> bool {
        self.is_compound() && self.terms.last().is_some_and(|term| term.spelling.is_none())
    }

    /// Whether the unit is a lone capital, as in `4.0K`.
    pub fn has_capital_unit(&self) -> bool {
        self.terms[0].spelling.is_some_and(|spelling| spelling.is_capital)
    }

    /// What it measures, where its own units leave no doubt.
    pub fn dimension(&self) -> Option<Dimension> {
        self.terms.iter().find_map(|term| term.spelling?.sure_dimension())
    }

    /// Each term's unit, in a list that measures `dimension`.
    pub fn units(&self, dimension: Option<Dimension>) -> impl Iterator<Item = Option<&'static Unit>> {
        let dimension = self.dimension().or(dimension);
        let mut above: Option<&'static Unit> = None;
        self.terms.iter().map(move |term| {
            above = term.spelling.map(|spelling| spelling.unit(dimension)).or(above.and_then(Unit::subdivision));
            above
        })
    }

    /// The first number, whatever its unit.
    pub fn number(&self) -> Option<Exact> {
        self.terms[0].amount
    }

    /// How much it is in `unit`. `None` when it has no unit, measures something else, or is too large.
    pub fn amount_in(&self, unit: &Unit, clock: Clock) -> Option<Exact> {
        let mut total: Option<Exact> = None;
        for (term, own) in self.terms.iter().zip(self.units(Some(unit.dimension))) {
            let own = own.filter(|own| own.dimension == unit.dimension)?;
            let part = term.amount?.converted(own, unit)?;
            total = Some(total.map_or(Some(part), |total| total.plus(part))?);
        }
        match (self.form, clock) {
            (Form::ShortClock, Clock::HoursMinutes) => total?.converted(Unit::HOUR, Unit::MINUTE),
            _ => total,
        }
    }
}
