//! How one list writes its sizes: for reading the settings that go with it, and for writing its answer.

use evenkeel_model::Decimal;

use super::{Clock, Dimension, Mark, Unit, number::GLYPHS};

const MILLION: u128 = 1_000_000;
/// The finest fraction that is exact in six places.
const FINEST_FRACTION: u128 = 64;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Style {
    #[default]
    Decimal,
    /// 27½
    Fractions,
    /// 7' 6", counted in inches.
    FeetAndInches,
    /// 0:18:47, counted in seconds.
    Clock(Clock),
    /// 18m47s, counted in seconds.
    HoursMinutesSeconds,
    /// 1.5 GB, counted in bytes.
    DecimalBytes,
    /// 1.5 GiB, counted in bytes.
    BinaryBytes,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Notation {
    pub unit: Option<&'static Unit>,
    /// A unit that cannot be converted and is only repeated, such as `pts`.
    pub other_unit: Option<String>,
    pub style: Style,
    pub mark: Mark,
}

impl Notation {
    pub const UNREADABLE: &str = "is not a number, nor a size such as 1.2 m, 27 1/2\" or 18m47s";
    pub const NEGATIVE: &str = "is negative; numbers must be 0 or more";
    pub const TOO_LARGE: &str = "is too large; the limit is 10^18";

    pub fn symbol(&self) -> Option<&str> {
        self.unit.map(|unit| unit.symbol).or(self.other_unit.as_deref())
    }

    pub fn dimension(&self) -> Option<Dimension> {
        self.unit.map(|unit| unit.dimension)
    }

    /// With its unit.
    pub fn write(&self, amount: Decimal) -> String {
        match (self.style, self.symbol()) {
            (Style::Decimal | Style::Fractions, Some(symbol)) => format!("{} {symbol}", self.write_short(amount)),
            _ => self.write_short(amount),
        }
    }

    pub fn write_signed(&self, millionths: i128) -> String {
        let sign = if millionths < 0 { "−" } else { "" };
        format!("{sign}{}", self.write(Decimal::from_millionths(millionths.unsigned_abs())))
    }

    /// Without the unit, where that is the same for every size.
    pub fn write_short(&self, amount: Decimal) -> String {
        match self.style {
            Style::Decimal => amount.to_string(),
            Style::Fractions => with_fraction(amount),
            Style::FeetAndInches => feet_and_inches(amount),
            Style::Clock(_) => on_a_clock(amount),
            Style::HoursMinutesSeconds => in_letters(amount),
            Style::DecimalBytes => bytes(amount, 1000, ["kB", "MB", "GB", "TB"]),
            Style::BinaryBytes => bytes(amount, 1024, ["KiB", "MiB", "GiB", "TiB"]),
        }
    }
}

/// As `27½` or `3 3/16`; or as a decimal, if the amount is not a whole number of sixty-fourths.
fn with_fraction(amount: Decimal) -> String {
    let whole = amount.millionths() / MILLION;
    let fine = amount.millionths() % MILLION * FINEST_FRACTION;
    if fine == 0 || !fine.is_multiple_of(MILLION) {
        return amount.to_string();
    }
    let halvings = (fine / MILLION).trailing_zeros();
    let fraction = format!("{}/{}", (fine / MILLION) >> halvings, FINEST_FRACTION >> halvings);
    match (whole, GLYPHS.iter().find(|(_, spelt)| *spelt == fraction)) {
        (0, Some((glyph, _))) => glyph.to_string(),
        (0, None) => fraction,
        (_, Some((glyph, _))) => format!("{whole}{glyph}"),
        (_, None) => format!("{whole} {fraction}"),
    }
}

fn feet_and_inches(amount: Decimal) -> String {
    const FOOT: u128 = 12 * MILLION;
    let feet = amount.millionths() / FOOT;
    let inches = Decimal::from_millionths(amount.millionths() % FOOT);
    match (feet, inches.millionths()) {
        (0, _) => format!("{}\"", with_fraction(inches)),
        (_, 0) => format!("{feet}'"),
        _ => format!("{feet}' {}\"", with_fraction(inches)),
    }
}

fn hours_minutes_seconds(seconds: Decimal) -> (u128, u128, Decimal) {
    const MINUTE: u128 = 60 * MILLION;
    let minutes = seconds.millionths() / MINUTE;
    (minutes / 60, minutes % 60, Decimal::from_millionths(seconds.millionths() % MINUTE))
}

fn on_a_clock(amount: Decimal) -> String {
    let (hours, minutes, seconds) = hours_minutes_seconds(amount);
    let padding = if seconds < Decimal::from(10u64) { "0" } else { "" };
    format!("{hours}:{minutes:02}:{padding}{seconds}")
}

fn in_letters(amount: Decimal) -> String {
    let (hours, minutes, seconds) = hours_minutes_seconds(amount);
    let unless_zero = |count, letter| if count > 0 { format!("{count}{letter}") } else { String::new() };
    let text = unless_zero(hours, 'h') + &unless_zero(minutes, 'm');
    if seconds.millionths() > 0 || text.is_empty() { format!("{text}{seconds}s") } else { text }
}

/// To two places of the largest unit that it fills, with ≈ where that is not exact.
fn bytes(amount: Decimal, step: u128, symbols: [&str; 4]) -> String {
    const HUNDREDTH: u128 = MILLION / 100;
    let sizes = (1..).map(|power| step.pow(power));
    let filled = symbols.into_iter().zip(sizes).take_while(|(_, size)| size * MILLION <= amount.millionths()).last();
    let Some((symbol, size)) = filled else { return format!("{amount} B") };
    let last_place = size * HUNDREDTH;
    let shown = Decimal::from_millionths((amount.millionths() + last_place / 2) / last_place * HUNDREDTH);
    let about = if amount.millionths().is_multiple_of(last_place) { "" } else { "≈" };
    format!("{about}{shown} {symbol}")
}
