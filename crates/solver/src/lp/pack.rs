//! The loading paper's model (p), extended with quantities and materials. With equal bins it is classical bin packing.

use evenkeel_model::{Error, problem::pack::Pack};
use num_integer::Integer;

use super::file::{File, LARGEST_COEFFICIENT, sum};
use crate::packing::{
    cutting::{self, list::CutList},
    instance::{self, BinType, INFEASIBLE},
};

/// Large weights are split into digits of this base.
const BASE: u64 = 1000;

pub fn model(problem: &Pack) -> Result<String, Error> {
    let list = CutList::new(problem)?;
    let lines = list.lengths.len();
    let bin_types = instance::largest_first(list.stock.kinds.clone());
    let upper_bound = cutting::quick_cost(&list).unwrap_or(INFEASIBLE);
    let bin_count = bin_types.iter().map(|bin_type| bin_type.most_within(upper_bound)).fold(0, usize::saturating_add);
    let mut file = File::for_variables(bin_count.saturating_mul(lines))?;
    if bin_count == 0 {
        return Err(Error::at("boxes", "there is no box in stock"));
    }

    let unit = list.lengths.iter().fold(0, |unit, length| length.gcd(&unit)).max(1);
    let sizes: Vec<u64> = list.lengths.iter().map(|length| length / unit).collect();
    let total = (0..lines).map(|i| list.lengths[i] * list.quantities[i] as u64).sum();
    file.note("x_i_j: how many of item i are in box j. y_j: box j is used.");
    file.note(&format!("Weights and capacities are in whole units of {}.", list.scale.decimal(unit)));
    if problem.has_kerf_or_trim() {
        file.note("Each has a kerf added, and a capacity has its two trims taken off.");
    }
    for (i, quantity) in list.quantities.iter().enumerate() {
        file.row("place", format!("{} = {quantity}", sum((0..bin_count).map(|j| format!("x_{i}_{j}")))));
    }
    let mut costs = Vec::new();
    for bin_type in &bin_types {
        for equals_before in 0..bin_type.most_within(upper_bound) {
            let j = costs.len();
            costs.push(format!("{} y_{j}", problem.cost_of(&problem.bins[bin_type.input_index])));
            add_capacity_rows(&mut file, j, &sizes, bin_type.room().weight.min(total) / unit);
            add_item_rows(&mut file, j, &list, bin_type);
            add_symmetry_rows(&mut file, j, &list, equals_before);
            let contents = (0..lines).map(|i| format!("x_{i}_{j}"));
            if problem.quantities.is_some() { &mut file.integers } else { &mut file.binaries }.extend(contents);
            file.binaries.push(format!("y_{j}"));
        }
    }
    if list.materials.len() > 1 {
        file.note("z_m_j: box j is of material m, counted in the order in which they are first named.");
    }
    if bin_types[0].room().weight.min(total) / unit > LARGEST_COEFFICIENT {
        let note = format!("Loads are added up in digits of base {BASE}, lowest first. c_j_d: the carry from digit d.");
        file.note(&note);
    }
    Ok(file.minimising(&sum(costs)))
}

/// Bin j respects its limit on items, and holds only one material, which its type must serve. These rows also make a
/// bin count as used when its items weigh nothing.
fn add_item_rows(file: &mut File, j: usize, list: &CutList, bin_type: &BinType) {
    let mut choices = Vec::new();
    for (m, material) in list.materials.iter().enumerate() {
        let items = sum(material.lines.iter().map(|i| format!("x_{i}_{j}")));
        let most = bin_type.room().copies_of(material.sizes[material.sizes.len() - 1].weight, usize::MAX);
        if !list.serves(bin_type.input_index, material) {
            file.row("material", format!("{items} = 0"));
        } else if list.materials.len() == 1 {
            file.row("items", format!("{items} - {most} y_{j} <= 0"));
        } else {
            file.row("items", format!("{items} - {most} z_{m}_{j} <= 0"));
            choices.push(format!("z_{m}_{j}"));
        }
    }
    if !choices.is_empty() {
        file.row("material", format!("{} - y_{j} <= 0", sum(choices.clone())));
        file.binaries.extend(choices);
    }
}

/// Symmetry breaking. Equal bins can be sorted by their first pieces, so the n-th holds none of the first n − 1 pieces.
fn add_symmetry_rows(file: &mut File, j: usize, list: &CutList, equals_before: usize) {
    if equals_before == 0 {
        return;
    }
    file.row("order", format!("y_{j} - y_{} <= 0", j - 1));
    let mut pieces = 0;
    let mut too_early = Vec::new();
    for &i in list.materials.iter().flat_map(|material| &material.lines) {
        pieces += list.quantities[i];
        if pieces > equals_before {
            break;
        }
        too_early.push(format!("x_{i}_{j}"));
    }
    if !too_early.is_empty() {
        file.row("order", format!("{} = 0", sum(too_early)));
    }
}

/// The load of bin j is within its capacity.
///
/// Scaling large weights down would let a solver's tolerance overfill the bin. So they are added as in long addition,
/// with a row and a carry for each digit, which keeps every coefficient small and the comparison exact.
fn add_capacity_rows(file: &mut File, j: usize, sizes: &[u64], mut capacity: u64) {
    // A weight above the capacity can be lowered to one unit above it without changing what fits.
    let mut sizes: Vec<u64> = sizes.iter().map(|&size| size.min(capacity + 1)).collect();
    let mut carry_in: Option<String> = None;
    let load = |sizes: Vec<u64>, carry: Option<String>| {
        sum(sizes.iter().enumerate().map(|(i, size)| format!("{size} x_{i}_{j}")).chain(carry))
    };
    let mut digit = 0;
    while capacity > LARGEST_COEFFICIENT {
        let carry_out = format!("c_{j}_{digit}");
        let load = load(sizes.iter().map(|size| size % BASE).collect(), carry_in);
        file.row("fit", format!("{load} - {BASE} {carry_out} - {} y_{j} <= 0", capacity % BASE));
        file.integers.push(carry_out.clone());
        carry_in = Some(carry_out);
        for size in &mut sizes {
            *size /= BASE;
        }
        capacity /= BASE;
        digit += 1;
    }
    file.row("fit", format!("{} - {capacity} y_{j} <= 0", load(sizes, carry_in)));
}
