//! Textbook column generation, step by step, for the lesson that proves a packing optimal by the Gilmore-Gomory bound.

use evenkeel_model::{Deadline, Observer};

use super::{
    batches::of_packing,
    column_generation::{ColumnGenerator, Level, Mode},
    residual::{Batch, Residual},
    warm_start::{PoolColumn, WarmStart},
};
pub use super::{column_generation::Event, master::UsedColumn};
use crate::{
    exact::incumbent::Incumbent,
    packing::instance::{Instance, Packing},
};

/// A packing written as an LP solution, in which every value is whole.
pub fn as_lp_solution(instance: &Instance, packing: &Packing) -> Vec<UsedColumn> {
    let used = |Batch { column, times }| UsedColumn { column: column.into(), amount: times as f64 };
    of_packing(instance, packing).into_iter().map(used).collect()
}

/// Starts from the packing's own patterns, and stops when the bound meets its cost or the LP is solved.
pub fn prove(instance: &Instance, packing: &Packing, observer: &mut impl Observer<Event>) {
    let mut ignore_updates = |_: &_| true;
    let mut incumbent = Incumbent::new(Deadline::never(), &mut ignore_updates);
    incumbent.offer(instance.cost(packing), || ());
    let mut generator = ColumnGenerator::new(&instance.kinds, Mode::Textbook, incumbent.deadline);
    generator.allow(u64::MAX);
    let whole = Residual::whole(&instance.sizes(), &instance.kinds);
    let non_basic = |used: UsedColumn| PoolColumn { column: used.column, is_basic: false };
    let pool = as_lp_solution(instance, packing).into_iter().map(non_basic).collect();
    let start = WarmStart { pool, ..WarmStart::default() };
    generator.solve(&whole, &start, &mut incumbent, Level::Root, observer);
}
