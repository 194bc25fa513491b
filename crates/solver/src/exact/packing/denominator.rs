//! A linear program's prices are fractions in disguise. Scaled by their common denominator, they lose nothing to
//! rounding, which would otherwise add up to a good part of a bin over a hundred million items.

/// How far the simplex method may leave a price from its fraction.
const NOISE: f64 = 1e-12;

/// The least number that makes them all whole, if it is no more than `limit`.
pub fn common(prices: &[f64], limit: f64) -> Option<f64> {
    prices.iter().try_fold(1.0, |common, price| {
        let own = denominator(price * common, NOISE * common, limit / common)?;
        Some(common * own)
    })
}

/// By continued fractions.
fn denominator(value: f64, noise: f64, limit: f64) -> Option<f64> {
    let mut rest = value - value.floor();
    let mut previous = 0.0;
    let mut denominator = 1.0;
    while denominator <= limit {
        let scaled = value * denominator;
        if (scaled - scaled.round()).abs() <= noise * denominator {
            return Some(denominator);
        }
        let inverse = 1.0 / rest;
        rest = inverse.fract();
        (previous, denominator) = (denominator, inverse.floor() * denominator + previous);
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fractions_are_recognised_through_noise() {
        assert_eq!(common(&[0.0, 1.0 / 3.0 + 1e-14, 0.5 - 1e-14, 100.0 / 263.0, -0.25, 2.0], 1e9), Some(3156.0));
        assert_eq!(common(&[1.0 / 3.0, 1.0 / 7.0], 20.0), None);
        assert_eq!(common(&[std::f64::consts::PI, std::f64::consts::E], 1e9), None);
        assert_eq!(common(&[f64::NAN], 1e9), None);
    }
}
