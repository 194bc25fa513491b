//! BFBP, k-BFBP and BMBP, linearised as in the paper's (11) to (13).

use evenkeel_model::{
    error::Error,
    fraction::to_f64,
    limits,
    problem::fractional::{Fractional, Splitting},
    weights::{Weights, sum_of},
};

use super::file::{File, LARGEST_COEFFICIENT, sum};
use crate::fractional::{Capacity, even_split};

/// When the exact numbers would be too large as coefficients, they are scaled so that the capacity is this.
const SCALED_CAPACITY: f64 = 1000.0;
/// A smaller coefficient is written as zero, because solvers treat it as a modelling mistake.
const MIN_COEFFICIENT: f64 = 1e-6;

pub fn model(problem: &Fractional) -> Result<String, Error> {
    let weights = Weights::new(&problem.weights)?;
    let capacity = Capacity::of(problem, &weights);
    let fewest = capacity.bins_for(weights.total()).min(limits::LP_VARIABLES as u128) as usize;
    let bins = problem.bins.unwrap_or_else(|| enough_bins(&weights.units, capacity, problem.splitting, fewest));
    let (stages, bins_per_stage) = match problem.splitting {
        Splitting::Stages(stages) => (stages, 1),
        splitting => (1, splitting.most_parts().min(bins)),
    };
    let mut file = File::for_variables(weights.units.len().saturating_mul(bins).saturating_mul(2 * stages))?;
    file.note("In stage t, x_i_j_t: bin j serves object i; s_i_j_t: its share; a_j_t: the bin's fraction.");
    file.note("y_j: bin j is used. Sizes and the capacity are scaled alike.");

    let slots: Vec<String> = (0..stages).flat_map(|stage| (0..bins).map(move |j| format!("{j}_{stage}"))).collect();
    for i in 0..weights.units.len() {
        file.row("place", format!("{} = 1", sum(slots.iter().map(|slot| format!("s_{i}_{slot}")))));
        for slot in &slots {
            file.row("served", format!("s_{i}_{slot} - x_{i}_{slot} <= 0"));
            file.row("fair", format!("s_{i}_{slot} - a_{slot} <= 0"));
            file.row("fair", format!("a_{slot} + x_{i}_{slot} - s_{i}_{slot} <= 1"));
            file.binaries.push(format!("x_{i}_{slot}"));
        }
        for stage in slots.chunks(bins) {
            let serving = sum(stage.iter().map(|slot| format!("x_{i}_{slot}")));
            file.row("splits", format!("{serving} <= {bins_per_stage}"));
        }
    }
    let scaled = Scaled::new(&weights.units, capacity);
    for j in 0..bins {
        let mut load = Vec::new();
        for (i, size) in scaled.sizes.iter().enumerate() {
            load.extend((0..stages).map(|stage| format!("{size} s_{i}_{j}_{stage}")));
        }
        file.row("fit", format!("{} - {} y_{j} <= 0", sum(load), scaled.capacity));
        if j > 0 {
            file.row("order", format!("y_{j} - y_{} <= 0", j - 1));
        }
        file.binaries.push(format!("y_{j}"));
    }
    let used = sum((0..bins).map(|j| format!("y_{j}")));
    // This bound is computed exactly, because a solver's tolerance would accept a total that is slightly over capacity.
    file.row("total", format!("{used} >= {fewest}"));
    Ok(file.minimising(&used))
}

/// The number of bins in the model: what an even split uses, or `fewest` if the objects cannot be split finely enough.
fn enough_bins(sizes: &[u64], capacity: Capacity, splitting: Splitting, fewest: usize) -> usize {
    match even_split::groups_of_width(sizes, capacity, splitting.most_parts().min(fewest)) {
        Some(groups) => groups.iter().map(|group| capacity.bins_for(sum_of(sizes, group)) as usize).sum(),
        None => fewest,
    }
}

struct Scaled {
    sizes: Vec<f64>,
    capacity: f64,
}

impl Scaled {
    /// Multiplies by the capacity's denominator if the numbers stay small, so that a capacity such as 31/3 remains
    /// exact.
    fn new(sizes: &[u64], Capacity(exact): Capacity) -> Self {
        let is_short = *exact.numer() <= LARGEST_COEFFICIENT.into();
        let capacity = if is_short { *exact.numer() as f64 } else { SCALED_CAPACITY };
        let factor = if is_short { *exact.denom() as f64 } else { SCALED_CAPACITY / to_f64(exact) };
        let sizes = sizes.iter().map(|&size| size as f64 * factor);
        Self { sizes: sizes.map(|size| if size < MIN_COEFFICIENT { 0.0 } else { size }).collect(), capacity }
    }
}
