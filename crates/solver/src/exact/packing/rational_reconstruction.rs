//! Recovers the fractions that the LP's floating-point duals stand for.
//!
//! Scaled by their common denominator, the duals become integers with no rounding. That matters with a hundred million
//! items, where the rounding errors would add up to a good part of a bin.

/// The largest error expected in a dual from the simplex method.
const TOLERANCE: f64 = 1e-12;

/// The least common denominator of the duals, if it is at most `limit`.
pub fn common(duals: &[f64], limit: f64) -> Option<f64> {
    duals.iter().try_fold(1.0, |common, dual| {
        let factor = denominator(dual * common, TOLERANCE * common, limit / common)?;
        Some(common * factor)
    })
}

/// Expands `value` as a continued fraction, and gives the denominator of the first convergent that is close enough.
fn denominator(value: f64, tolerance: f64, limit: f64) -> Option<f64> {
    let mut rest = value - value.floor();
    let mut previous = 0.0;
    let mut denominator = 1.0;
    while denominator <= limit {
        let scaled = value * denominator;
        if (scaled - scaled.round()).abs() <= tolerance * denominator {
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
    fn fractions_are_recognised_despite_rounding_errors() {
        assert_eq!(common(&[0.0, 1.0 / 3.0 + 1e-14, 0.5 - 1e-14, 100.0 / 263.0, -0.25, 2.0], 1e9), Some(3156.0));
        assert_eq!(common(&[1.0 / 3.0, 1.0 / 7.0], 20.0), None);
        assert_eq!(common(&[std::f64::consts::PI, std::f64::consts::E], 1e9), None);
        assert_eq!(common(&[f64::NAN], 1e9), None);
    }
}
