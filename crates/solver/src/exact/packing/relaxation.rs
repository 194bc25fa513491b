//! The Gilmore-Gomory bound, by column generation: solve the linear program, look for fillings that its prices make
//! worth more than they cost, add those, and repeat. `prices.rs` turns each round's prices into an exact bound.

use evenkeel_model::{
    deadline::{Deadline, Meter, OutOfTime},
    observer::Observer,
    proof::Proof,
};
use serde::{Deserialize, Serialize};

use super::{
    prices::{Prices, VERY_MANY_ITEMS},
    pricing::{Found, Market, PRICE_LIMIT, Pricer},
    program::{Pooled, Program},
    residual::{Filling, Residual},
    start::Start,
};
use crate::{
    exact::{incumbent::Incumbent, technique::Technique},
    packing::{
        cover::CostStep,
        instance::{Cost, IMPOSSIBLE, Kind},
        knapsack::{Item, Knapsack},
    },
};

/// At the root, prices are pulled this far towards the best so far, which damps their swings (Wentges smoothing).
const SMOOTHING: f64 = 0.7;
/// How often the work allowed is checked, and news goes out.
const PIVOTS_AT_A_TIME: usize = 40;
/// A mix this close to the bound, in dearest bins, is as good as solved.
const CLOSE_ENOUGH: f64 = 1e-6;
/// A mix that costs this much less than the rounded bound shows, for all its noise, that the bound cannot rise.
const CLEARLY_BELOW: f64 = 0.02;
/// A table cell takes about half a nanosecond.
const CELLS_PER_WORK: u64 = 2;

#[derive(Clone, Copy, PartialEq)]
pub enum Level {
    /// Its bound holds for the whole problem.
    Root,
    Below,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Pace {
    /// Smoothed prices, many fillings a round, and none that wastes too much.
    Quick,
    /// The linear program's own prices, and one filling a round: easier to follow, and slower to arrive.
    Plain,
}

#[derive(Clone, Serialize, Deserialize)]
pub enum Event {
    /// At these prices, one for each size wanted, no bin holds more than `best`. `bound` is the highest so far.
    Priced { prices: Vec<f64>, best: Vec<Filling>, bound: Cost },
    /// The cheapest mix of the fillings so far, of which so many are new.
    Mixed { mix: Vec<Pooled>, cost: f64, added: usize },
}

pub struct Relaxed {
    /// False when the work or the time gave out first.
    pub is_solved: bool,
    /// The most used filling first.
    pub mix: Vec<Pooled>,
    /// With the bins already filled.
    pub bound: Cost,
    pub start: Start,
}

/// Solves one node after another, within an allowance of work.
pub struct Relaxer {
    pace: Pace,
    pricer: Pricer,
    knapsack: Knapsack,
    meter: Meter,
    cost_step: CostStep,
    /// Only packings cheaper than this, and than the incumbent, are of interest.
    pub too_dear: Cost,
    pub work: u64,
    work_limit: u64,
}

impl Relaxer {
    pub fn new(kinds: &[Kind], pace: Pace, deadline: Deadline) -> Self {
        Self {
            pace,
            pricer: Pricer::new(deadline),
            knapsack: Knapsack::new(deadline),
            meter: Meter::new(deadline),
            cost_step: CostStep::of(kinds),
            too_dear: IMPOSSIBLE,
            work: 0,
            work_limit: 0,
        }
    }

    pub fn allow(&mut self, work: u64) {
        self.work_limit = self.work.saturating_add(work);
    }

    pub fn must_stop<T>(&self, incumbent: &mut Incumbent<T>) -> bool {
        self.work > self.work_limit || incumbent.is_over()
    }

    pub fn to_beat<T>(&self, incumbent: &Incumbent<T>) -> Cost {
        self.too_dear.min(incumbent.value())
    }

    /// The most that a packing of interest may cost.
    pub fn budget<T>(&self, incumbent: &Incumbent<T>) -> Cost {
        self.cost_step.below(self.to_beat(incumbent))
    }

    /// `None` when nothing under this node is cheap enough. The root is given back even then, as unsolved: the incumbent
    /// has its bound, and its fillings will serve a higher aim.
    pub fn relax<T>(
        &mut self,
        residual: &Residual,
        start: &Start,
        incumbent: &mut Incumbent<T>,
        level: Level,
        watch: &mut impl Observer<Event>,
    ) -> Option<Relaxed> {
        let to_beat = self.to_beat(incumbent);
        let most_waste = residual.most_waste(self.budget(incumbent));
        // With wasteful fillings left out, the prices say nothing of the packings that are too dear anyway.
        let highest_bound =
            if self.pace == Pace::Quick && residual.could_exceed(most_waste) { to_beat } else { IMPOSSIBLE };
        let most_waste = if self.pace == Pace::Quick && Technique::WasteLimit.is_on() { most_waste } else { u64::MAX };

        let mut program = Program::new(residual, most_waste, start, &mut self.meter);
        let mut centre = Centre::by_weight(&program, residual);
        let mut pull = if level == Level::Root { 1.0 } else { 0.0 };
        let mut bound = residual.cost;
        let mut is_solved = self.optimise(&mut program, incumbent);
        let left_to_spend = self.budget(incumbent).saturating_sub(residual.cost) as f64;
        // A mix that wastes nothing and is cheap enough needs no pricing, except for the root's bound.
        let mut wants_bound = level == Level::Root || program.cost_of_mix() > left_to_spend + CLOSE_ENOUGH;
        while is_solved && (std::mem::take(&mut wants_bound) || program.objective() - centre.estimate > CLOSE_ENOUGH) {
            let trial = centre.pulling(&program.prices(), pull);
            let mut prices = Prices::of(&program, residual, &trial);
            let Ok(fillings) = self.price(&program, residual, &mut prices) else {
                is_solved = false;
                break;
            };
            bound = bound.max(self.cost_step.round_up(prices.bound(residual)).saturating_add(residual.cost));
            watch.see(|| Event::Priced { prices: trial.clone(), best: fillings.clone(), bound });
            if level == Level::Root {
                let proof = if residual.kinds.len() == 1 { Proof::Patterns } else { Proof::Prices };
                incumbent.raise(bound.min(highest_bound), proof);
            }
            if bound >= to_beat {
                is_solved = false;
                break;
            }
            centre.move_to(trial, prices.estimate(&program, residual));

            let added = program.add_the_gainful(fillings);
            if program.is_crowded() {
                program = Program::new(residual, most_waste, &program.start_with_every_cut(), &mut self.meter);
            }
            is_solved = self.optimise(&mut program, incumbent);
            watch.see(|| Event::Mixed { mix: program.mix(), cost: program.cost_of_mix(), added });
            // Under the root it is enough to know that the bound cannot rise.
            let cannot_rise = program.cost_of_mix() <= (bound - residual.cost) as f64 - CLEARLY_BELOW;
            if (added == 0 && pull == 0.0) || (level == Level::Below && cannot_rise) {
                break;
            }
            pull = if added == 0 || self.pace == Pace::Plain || level == Level::Below { 0.0 } else { SMOOTHING };
        }
        (bound < to_beat || level == Level::Root).then(|| Relaxed {
            is_solved,
            mix: program.mix(),
            bound,
            start: program.start(),
        })
    }

    /// False if it had to stop first.
    fn optimise<T>(&mut self, program: &mut Program, incumbent: &mut Incumbent<T>) -> bool {
        while !self.must_stop(incumbent) {
            let is_optimal = program.simplex.optimise(PIVOTS_AT_A_TIME, &mut self.meter);
            self.work += std::mem::take(&mut program.simplex.work);
            if is_optimal {
                return true;
            }
        }
        false
    }

    /// Finds the most that each kind of bin can be worth, and gives the good fillings that it came across.
    fn price(
        &mut self,
        program: &Program,
        residual: &Residual,
        prices: &mut Prices,
    ) -> Result<Vec<Filling>, OutOfTime> {
        let kinds = 0..residual.kinds.len();
        let found = if self.pace == Pace::Quick && Technique::ManyFillings.is_on() {
            let cuts: Vec<_> = program.cuts.iter().zip(prices.of_cut.iter().copied()).filter(|cut| cut.1 > 0).collect();
            let market = Market { residual, of_size: &prices.of_size, cuts: &cuts, most_waste: program.most_waste };
            let thresholds: Vec<u64> =
                kinds.map(|kind| ((program.threshold(kind) * prices.scale) as u64).min(PRICE_LIMIT)).collect();
            self.pricer.find(&market, &thresholds)?
        } else {
            kinds.map(|_| Found::UNTRIED).collect()
        };
        let mut fillings = Vec::new();
        for (kind, Found { mut patterns, mut most, gave_up }) in found.into_iter().enumerate() {
            // The knapsack knows nothing of cuts and branches, but overlooks no sliver, and copes with any number of items.
            if gave_up || (patterns.is_empty() && residual.item_count() > VERY_MANY_ITEMS) {
                let priced = |(&size, &price): (_, &i64)| Item::priced(size, price.max(0) as u64);
                let items: Vec<Item> = residual.sizes.iter().zip(&prices.of_size).map(priced).collect();
                let best = self.knapsack.best(&items, residual.kinds[kind].room())?;
                most = most.min(best.profit);
                patterns = Vec::from_iter(Some(best.pattern).filter(|pattern| !pattern.is_empty()));
            }
            prices.most.push(most);
            fillings.extend(patterns.into_iter().map(|pattern| Filling { kind, pattern }));
        }
        self.work += std::mem::take(&mut self.pricer.work) + std::mem::take(&mut self.knapsack.work) / CELLS_PER_WORK;
        Ok(fillings)
    }
}

/// The prices that have given the best bound so far.
struct Centre {
    prices: Vec<f64>,
    /// That bound before any rounding, in the program's terms.
    estimate: f64,
}

impl Centre {
    /// Prices in proportion to weight give bound (4), and are close to the best on most instances.
    fn by_weight(program: &Program, residual: &Residual) -> Self {
        let rate_of = |kind: &Kind| program.cost_of(1.0, kind.cost) / kind.room().weight.max(1) as f64;
        let rate = residual.kinds.iter().map(rate_of).fold(f64::MAX, f64::min);
        let sizes = || program.wanted.iter().map(|&size| residual.sizes[size]);
        let of_everything: f64 = sizes().map(|size| rate * size.weight as f64 * size.count as f64).sum();
        let prices = sizes().map(|size| rate * size.weight as f64).chain(program.cuts.iter().map(|_| 0.0)).collect();
        Self { prices, estimate: of_everything - program.cost_of(1.0, residual.prepaid_cost()) }
    }

    fn pulling(&self, prices: &[f64], pull: f64) -> Vec<f64> {
        self.prices.iter().zip(prices).map(|(best, own)| pull * best + (1.0 - pull) * own).collect()
    }

    fn move_to(&mut self, prices: Vec<f64>, estimate: f64) {
        if estimate > self.estimate {
            *self = Self { prices, estimate };
        }
    }
}
