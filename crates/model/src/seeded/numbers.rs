//! Random whole numbers from the papers' distributions. A seed gives the same numbers on every platform.

use fastrand::Rng;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Distribution {
    Uniform {
        least: u64,
        most: u64,
    },
    /// Negative draws are raised to 0.
    Normal {
        mean: f64,
        deviation: f64,
    },
    /// From 1 to `most`, with chance proportional to `1 / x^exponent`.
    Zipf {
        most: u64,
        exponent: f64,
    },
}

impl Distribution {
    pub fn sample(self, count: usize, rng: &mut Rng) -> Vec<u64> {
        match self {
            Self::Uniform { least, most } => (0..count).map(|_| rng.u64(least..=most)).collect(),
            Self::Normal { mean, deviation } => {
                (0..count).map(|_| (mean + deviation * standard_normal(rng)).round().max(0.0) as u64).collect()
            }
            Self::Zipf { most, exponent } => {
                let mut total = 0.0;
                let mut add_chance = |value: u64| {
                    total += libm::pow(value as f64, -exponent);
                    total
                };
                let cumulative: Vec<f64> = (1..=most).map(&mut add_chance).collect();
                let value_at = |point: f64| most.min(cumulative.partition_point(|&up_to| up_to < point) as u64 + 1);
                (0..count).map(|_| value_at(rng.f64() * total)).collect()
            }
        }
    }
}

/// Box and Muller's method, with `libm` because the platforms' own logarithms differ in the last bit.
fn standard_normal(rng: &mut Rng) -> f64 {
    libm::sqrt(-2.0 * libm::log(1.0 - rng.f64())) * libm::cos(std::f64::consts::TAU * rng.f64())
}
