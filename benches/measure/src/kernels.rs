//! Single algorithms on seeded numbers, and the baselines that they are measured against.

use std::hint::black_box;

use evenkeel_model::{Deadline, Unwatched, deadline::timed, limits, seeded::numbers::Distribution};
use evenkeel_solver::{
    classic::{
        bmbp, folding,
        folding::{MeldRule, Method},
        list_scheduling::{self, Counts},
        lpt::lpt,
        multifit::multifit,
    },
    fractional::Capacity,
    packing::{
        fit::Rule,
        instance::{BinType, Instance},
    },
    structures::sum_table::{SumTable, add_weight},
};
use fastrand::Rng;
use serde_json::{Value, json};

/// Enough that one run is likely to have the processor to itself.
const REPEATS: usize = 5;
const LARGEST: u64 = 1_000_000;
/// About four items to a bin.
const CAPACITY: u64 = 2 * LARGEST;
/// As in the folding paper's experiments.
const GROUPS: usize = 500;
const TABLE_COLUMNS: usize = 200_000;
/// A thousand such weights reach a little past the table's last column.
const LARGEST_IN_TABLE: u64 = 500;
const WORD_BITS: usize = u64::BITS as usize;

pub fn numbers(count: usize) -> Vec<u64> {
    Distribution::Uniform { least: 1, most: LARGEST }.sample(count, &mut Rng::with_seed(1))
}

/// The quickest of a few runs.
pub fn time(name: &str, count: usize) -> Result<Value, String> {
    let kernel = named(name).ok_or_else(|| format!("there is no kernel {name}"))?;
    let weights = numbers(count);
    let mut quickest = f64::MAX;
    for _ in 0..REPEATS {
        let ((), ms) = timed(|| kernel(&weights));
        quickest = quickest.min(ms);
    }
    Ok(json!({"ms": quickest}))
}

fn named(name: &str) -> Option<fn(&[u64])> {
    Some(match name {
        "sort" => sort,
        "list scheduling" => {
            |weights| keep(list_scheduling::list_scheduling(weights, GROUPS, Counts::Any, &mut Unwatched))
        }
        "lpt" => |weights| keep(lpt(weights, GROUPS, Counts::Any, &mut Unwatched)),
        "multifit" => {
            |weights| keep(multifit(weights, GROUPS, Deadline::after_ms(limits::TIME_LIMIT_MS), &mut Unwatched))
        }
        "bldm" => |weights| fold(weights, Method::Bldm),
        "lrm" => |weights| fold(weights, Method::Lrm),
        "meld" => |weights| fold(weights, Method::Meld),
        "hybrid" => |weights| fold(weights, Method::Hybrid),
        "bmbp" => |weights| keep(bmbp::pack(weights, Capacity(i128::from(CAPACITY).into()), &mut Unwatched)),
        "next-fit" => |weights| fit(weights, Rule::Next),
        "first-fit" => |weights| fit(weights, Rule::First),
        "best-fit" => |weights| fit(weights, Rule::Best),
        "ffd" => |weights| fit_decreasing(weights, Rule::First),
        "bfd" => |weights| fit_decreasing(weights, Rule::Best),
        "table" => |weights| keep(SumTable::new(&for_table(weights), TABLE_COLUMNS as u64 - 1)),
        "table of vectors" => |weights| fill(weights, TABLE_COLUMNS / WORD_BITS, 1, add_weight),
        "table of words" => |weights| fill(weights, TABLE_COLUMNS / WORD_BITS, 1, by_words),
        "table of booleans" => |weights| fill(weights, TABLE_COLUMNS, true, by_booleans),
        _ => return None,
    })
}

/// Stops the compiler from skipping the work that made a result.
fn keep<T>(result: T) {
    black_box(result);
}

fn sort(weights: &[u64]) {
    let mut items: Vec<(u64, u32)> = weights.iter().copied().zip(0..).collect();
    items.sort_unstable();
    keep(items);
}

fn fold(weights: &[u64], method: Method) {
    keep(folding::partition(weights, GROUPS, method, MeldRule::Nearest, &mut Unwatched));
}

fn fit(weights: &[u64], rule: Rule) {
    let bin_type =
        BinType { capacity: CAPACITY, stock: weights.len(), max_items: weights.len(), cost: 1, input_index: 0 };
    keep(rule.pack(weights, &[bin_type], &mut Unwatched));
}

fn fit_decreasing(weights: &[u64], rule: Rule) {
    fit(&Instance::with_equal_bins(weights, CAPACITY).weights, rule);
}

fn for_table(weights: &[u64]) -> Vec<u64> {
    weights.iter().map(|weight| weight % LARGEST_IN_TABLE + 1).collect()
}

/// Keeps every row of the table, as the traceback would need.
fn fill<T: Copy + Default>(weights: &[u64], width: usize, zero_is_a_sum: T, add: fn(&[T], &mut [T], u64)) {
    let mut table = vec![T::default(); width * (weights.len() + 1)];
    table[0] = zero_is_a_sum;
    for (row, weight) in for_table(weights).into_iter().enumerate() {
        let (above, below) = table[row * width..].split_at_mut(width);
        add(above, &mut below[..width], weight);
    }
    keep(table);
}

/// The recurrence as the paper writes it, a cell at a time.
fn by_booleans(above: &[bool], row: &mut [bool], weight: u64) {
    for sum in 0..row.len() {
        row[sum] = above[sum] || (sum >= weight as usize && above[sum - weight as usize]);
    }
}

/// One 64-bit word at a time; the test on each index keeps the compiler from using SIMD.
fn by_words(above: &[u64], row: &mut [u64], weight: u64) {
    let words = weight as usize / WORD_BITS;
    let bits = weight as usize % WORD_BITS;
    let source = |index: Option<usize>| index.and_then(|index| above.get(index)).copied().unwrap_or(0);
    for (index, cell) in row.iter_mut().enumerate() {
        let shifted = source(index.checked_sub(words)) << bits;
        // In two steps, because a shift by a whole word is not defined.
        let carried = source(index.checked_sub(words + 1)) >> 1 >> (WORD_BITS - 1 - bits);
        *cell = above[index] | shifted | carried;
    }
}
