//! Column generation by itself, as the proof of a packing that is already known.

use evenkeel_model::{deadline::Deadline, observer::Observer};

use super::{
    batches::of_packing,
    relaxation::{Level, Pace, Relaxer},
    residual::{Batch, Residual},
    start::{Known, Start},
};
pub use super::{program::Pooled, relaxation::Event};
use crate::{
    exact::incumbent::Incumbent,
    packing::instance::{Instance, Packing},
};

/// The packing as a mix that happens to use whole bins.
pub fn as_mix(instance: &Instance, packing: &Packing) -> Vec<Pooled> {
    let pooled = |Batch { filling, times }| Pooled { filling: filling.into(), amount: times as f64 };
    of_packing(instance, packing).into_iter().map(pooled).collect()
}

/// Starts from the packing's own patterns, and stops when the bound meets its cost or can rise no more.
pub fn prove(instance: &Instance, packing: &Packing, watch: &mut impl Observer<Event>) {
    let mut unheard = |_: &_| true;
    let mut incumbent = Incumbent::new(Deadline::never(), &mut unheard);
    incumbent.offer(instance.cost(packing), || ());
    let mut relaxer = Relaxer::new(&instance.kinds, Pace::Plain, incumbent.deadline);
    relaxer.allow(u64::MAX);
    let whole = Residual::whole(&instance.sizes(), &instance.kinds);
    let known = |pooled: Pooled| Known { filling: pooled.filling, is_basic: false };
    let start = Start { pool: as_mix(instance, packing).into_iter().map(known).collect(), ..Start::default() };
    relaxer.relax(&whole, &start, &mut incumbent, Level::Root, watch);
}
