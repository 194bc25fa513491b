use super::{decimal::Decimal, error::quoted, limits};

pub type Fraction = num_rational::Ratio<i128>;

/// Reads a decimal or a quotient such as `31/3`.
pub fn parse(text: &str) -> Result<Fraction, String> {
    let Some((above, below)) = text.split_once('/') else {
        return Ok(text.parse::<Decimal>()?.to_fraction());
    };
    let (above, below) = (above.parse::<Decimal>()?, below.parse::<Decimal>()?);
    if below.millionths() == 0 {
        return Err(format!("{} divides by zero", quoted(text)));
    }
    let fraction = Fraction::new(above.millionths() as i128, below.millionths() as i128);
    if *fraction.denom() > 1_000_000_000 || *fraction.numer() > i128::from(limits::TOTAL) {
        return Err(format!("{} is too fine; in lowest terms it may be up to 10^18 over 10^9", quoted(text)));
    }
    Ok(fraction)
}

/// For drawing and for JSON numbers. Never for deciding.
pub fn to_f64(fraction: Fraction) -> f64 {
    *fraction.numer() as f64 / *fraction.denom() as f64
}
