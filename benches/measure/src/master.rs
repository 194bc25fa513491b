//! Our linear program against the `microlp` crate, on the same column generation.

use evenkeel_model::deadline::{Deadline, Meter, timed};
use evenkeel_solver::{
    exact::packing::simplex::{Entry, Row, Simplex},
    packing::{
        instance::{Instance, Size},
        knapsack::{Item, Knapsack, Part, Pattern},
        room::Room,
    },
};
use microlp::{ComparisonOp, OptimizationDirection, Problem};
use serde_json::{Value, json};

/// The knapsack's whole-number price of one bin.
const ONE_BIN: f64 = 1e8;
/// A pattern must be worth this many bins, so that rounding noise adds none.
const WORTH_ADDING: f64 = 1.000_01;
const TIME_LIMIT_MS: u64 = 20_000;

pub fn compare(weights: &[u64], capacity: u64) -> Value {
    let instance = Instance::with_equal_bins(weights, capacity);
    let sizes = instance.sizes();
    let room = instance.kinds[0].room();
    json!({"ours": by_ours(&sizes, room), "microlp": by_microlp(&sizes, room)})
}

fn by_ours(sizes: &[Size], room: Room) -> Value {
    let row = |size: &Size| Row::AtLeast { amount: size.count as f64, penalty: 1.0, excess: 0.0 };
    let mut master = Simplex::new(&sizes.iter().map(row).collect::<Vec<_>>());
    generate(sizes, room, |pattern| {
        if let Some(pattern) = pattern {
            let entry = |part: Part| Entry { row: part.size as u32, value: part.copies as f64 };
            master.add(1.0, &pattern.into_iter().map(entry).collect::<Vec<_>>());
        }
        master.optimise(usize::MAX, &mut Meter::new(Deadline::never()));
        Some(master.prices.clone())
    })
}

/// It gives no prices, so it solves the dual, in which a new column is a new constraint.
fn by_microlp(sizes: &[Size], room: Room) -> Value {
    let mut dual = Problem::new(OptimizationDirection::Maximize);
    let prices: Vec<_> = sizes.iter().map(|size| dual.add_var(size.count as f64, (0.0, 1.0))).collect();
    let mut solution = dual.solve().ok().and_then(|outcome| outcome.into_solution().ok());
    generate(sizes, room, |pattern| {
        if let Some(pattern) = pattern {
            let row: Vec<_> = pattern.into_iter().map(|part| (prices[part.size], part.copies as f64)).collect();
            solution = solution.take()?.add_constraint(row, ComparisonOp::Le, 1.0).ok()?.into_solution().ok();
        }
        let solution = solution.as_ref()?;
        Some(prices.iter().map(|&price| solution.var_value(price)).collect())
    })
}

/// Gives the bound and the milliseconds spent in `solve`, which adds a pattern if given one and gives the prices.
fn generate(sizes: &[Size], room: Room, mut solve: impl FnMut(Option<Pattern>) -> Option<Vec<f64>>) -> Value {
    let deadline = Deadline::after_ms(TIME_LIMIT_MS);
    let mut knapsack = Knapsack::new(deadline);
    let mut pattern = None;
    let mut spent = 0.0;
    while !deadline.passed() {
        let (prices, milliseconds) = timed(|| solve(pattern.take()));
        spent += milliseconds;
        let Some(prices) = prices else { break };
        let priced = || sizes.iter().zip(&prices);
        let items: Vec<Item> = priced().map(|(&size, price)| Item::priced(size, (price * ONE_BIN) as u64)).collect();
        let Ok(best) = knapsack.best(&items, room) else { break };
        if best.profit as f64 <= WORTH_ADDING * ONE_BIN {
            let bound: f64 = priced().map(|(size, price)| size.count as f64 * price).sum();
            return json!({"ms": spent, "bound": bound});
        }
        pattern = Some(best.pattern);
    }
    json!({"ms": spent})
}
