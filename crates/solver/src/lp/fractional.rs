//! BFBP, k-BFBP and BMBP, linearised as in the paper's (11) to (13).

use evenkeel_model::{
    Error, Weights,
    fraction::to_f64,
    limits,
    problem::fractional::{Fractional, Splitting},
};

use super::file::{File, LARGEST_COEFFICIENT, sum};
use crate::fractional::{Capacity, even_split::EvenSplit};

/// When the exact numbers would be too large as coefficients, they are scaled so that the capacity is this.
const SCALED_CAPACITY: f64 = 1000.0;
/// A smaller coefficient is written as zero, because solvers treat it as a modelling mistake.
const MIN_COEFFICIENT: f64 = 1e-6;

pub fn model(problem: &Fractional) -> Result<String, Error> {
    let weights = Weights::new(&problem.weights)?;
    let capacity = Capacity::of(problem, &weights);
    let fewest = capacity.bins_for(weights.total()).min(limits::LP_VARIABLES as u128) as usize;
    // By default the model has as many bins as an even split uses, if the objects can be split finely enough for one.
    let even_split = || EvenSplit::of_width(&weights.units, capacity, problem.splitting.most_parts().min(fewest));
    let bins = problem.bins.or_else(|| Some(even_split()?.bins())).unwrap_or(fewest);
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
    let (sizes, capacity) = scaled(&weights.units, capacity);
    for j in 0..bins {
        let mut load = Vec::new();
        for (i, size) in sizes.iter().enumerate() {
            load.extend((0..stages).map(|stage| format!("{size} s_{i}_{j}_{stage}")));
        }
        file.row("fit", format!("{} - {capacity} y_{j} <= 0", sum(load)));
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

/// The sizes and the capacity as coefficients. They are multiplied by the capacity's denominator if the numbers stay
/// small, so that a capacity such as 31/3 remains exact.
fn scaled(sizes: &[u64], Capacity(exact): Capacity) -> (Vec<f64>, f64) {
    let is_short = *exact.numer() <= LARGEST_COEFFICIENT.into();
    let capacity = if is_short { *exact.numer() as f64 } else { SCALED_CAPACITY };
    let factor = if is_short { *exact.denom() as f64 } else { SCALED_CAPACITY / to_f64(exact) };
    let sizes = sizes.iter().map(|&size| size as f64 * factor);
    (sizes.map(|size| if size < MIN_COEFFICIENT { 0.0 } else { size }).collect(), capacity)
}
