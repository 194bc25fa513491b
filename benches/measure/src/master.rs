//! Times our simplex method against the `microlp` crate, as the master problem's solver in the same column generation.

use evenkeel_model::{Deadline, Meter, deadline::timed};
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

/// The factor that turns duals into the knapsack's integer profits.
const ONE_BIN: f64 = 1e8;
/// A pattern's profit must exceed this many bins, so that rounding errors add no columns.
const MIN_IMPROVING_PROFIT: f64 = 1.000_01;
const TIME_LIMIT_MS: u64 = 20_000;

pub fn compare(weights: &[u64], capacity: u64) -> Value {
    let instance = Instance::with_equal_bins(weights, capacity);
    let sizes = instance.sizes();
    let room = instance.kinds[0].room();
    json!({"ours": by_ours(&sizes, room), "microlp": by_microlp(&sizes, room)})
}

fn by_ours(sizes: &[Size], room: Room) -> Value {
    let row = |size: &Size| Row::AtLeast { amount: size.count as f64, penalty: 1.0, surplus_cost: 0.0 };
    let mut master = Simplex::new(&sizes.iter().map(row).collect::<Vec<_>>());
    generate_columns(sizes, room, |pattern| {
        if let Some(pattern) = pattern {
            let entry = |part: Part| Entry { row: part.size as u32, value: part.copies as f64 };
            master.add(1.0, &pattern.into_iter().map(entry).collect::<Vec<_>>());
        }
        master.optimise(usize::MAX, &mut Meter::new(Deadline::never()));
        Some(master.duals.clone())
    })
}

/// `microlp` does not report duals, so it solves the dual LP, in which a new column is a new constraint.
fn by_microlp(sizes: &[Size], room: Room) -> Value {
    let mut dual_problem = Problem::new(OptimizationDirection::Maximize);
    let duals: Vec<_> = sizes.iter().map(|size| dual_problem.add_var(size.count as f64, (0.0, 1.0))).collect();
    let mut solution = dual_problem.solve().ok().and_then(|outcome| outcome.into_solution().ok());
    generate_columns(sizes, room, |pattern| {
        if let Some(pattern) = pattern {
            let row: Vec<_> = pattern.into_iter().map(|part| (duals[part.size], part.copies as f64)).collect();
            solution = solution.take()?.add_constraint(row, ComparisonOp::Le, 1.0).ok()?.into_solution().ok();
        }
        let solution = solution.as_ref()?;
        Some(duals.iter().map(|&dual| solution.var_value(dual)).collect())
    })
}

/// Gives the bound and the milliseconds spent in `solve`, which adds a pattern if given one and returns the duals.
fn generate_columns(sizes: &[Size], room: Room, mut solve: impl FnMut(Option<Pattern>) -> Option<Vec<f64>>) -> Value {
    let deadline = Deadline::after_ms(TIME_LIMIT_MS);
    let mut knapsack = Knapsack::new(deadline);
    let mut pattern = None;
    let mut spent = 0.0;
    while !deadline.passed() {
        let (duals, milliseconds) = timed(|| solve(pattern.take()));
        spent += milliseconds;
        let Some(duals) = duals else { break };
        let priced = || sizes.iter().zip(&duals);
        let items: Vec<Item> = priced().map(|(&size, dual)| Item::priced(size, (dual * ONE_BIN) as u64)).collect();
        let Ok(best) = knapsack.best(&items, room) else { break };
        if best.profit as f64 <= MIN_IMPROVING_PROFIT * ONE_BIN {
            let bound: f64 = priced().map(|(size, dual)| size.count as f64 * dual).sum();
            return json!({"ms": spent, "bound": bound});
        }
        pattern = Some(best.pattern);
    }
    json!({"ms": spent})
}
