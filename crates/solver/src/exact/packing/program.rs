//! One node's linear program: a row for each size still wanted, and a column for each filling found so far.

use std::rc::Rc;

use evenkeel_model::deadline::Meter;
use serde::{Deserialize, Serialize};

use super::{
    cuts::Cut,
    residual::{Filling, Residual},
    simplex::{Entry, Row, RowState, Simplex},
    start::{Known, Start},
};
use crate::{
    exact::technique::Technique,
    packing::{instance::Cost, room::Load},
};

/// Costs are counted in the dearest bin. An item that no filling covers costs just more than a bin of its own…
const JUST_ABOVE_ONE_BIN: f64 = 1.001;
/// …unless the stock may run out, when it may be worth many.
const ABOVE_ANY_PACKING: f64 = 1000.0;
/// Where bins must be nearly full, an item that is covered twice is padding. Making that dear sharpens the prices.
const COST_OF_ONE_TOO_MANY: f64 = 0.5;
/// A cut is dropped once it has not bound in this many programs.
const MOST_IDLE: u32 = 5;
/// A filling must save more than rounding noise to be added.
const LEAST_SAVING: f64 = 1e-8;
/// Less of a filling than this counts as none.
pub const LEAST_AMOUNT: f64 = 1e-4;
/// The fillings handed on to the next node: a few bases' worth.
const POOL_PER_ROW: usize = 6;
const LEAST_POOL: usize = 20;
const WORK_PER_FILLING: u64 = 100;

/// A filling, and how many bins the linear program fills that way: rarely a whole number.
#[derive(Clone, Serialize, Deserialize)]
pub struct Pooled {
    pub filling: Rc<Filling>,
    pub amount: f64,
}

impl Pooled {
    pub fn whole_bins(&self) -> usize {
        (self.amount + LEAST_AMOUNT) as usize
    }

    pub fn is_fractional(&self) -> bool {
        distance_to_whole(self.amount) > LEAST_AMOUNT
    }
}

pub fn distance_to_whole(amount: f64) -> f64 {
    (amount - amount.round()).abs()
}

/// The rows that count the bins of one kind.
#[derive(Clone, Copy)]
struct KindRows {
    /// If it may run out.
    stock: Option<usize>,
    prepaid: Option<usize>,
}

/// The rows are the sizes, then the cuts, then those of the kinds.
pub struct Program<'a> {
    residual: &'a Residual,
    pub simplex: Simplex,
    /// The size of each row.
    pub wanted: Vec<usize>,
    pub cuts: Vec<Cut>,
    /// A filling that leaves more room than this is part of no packing that is cheap enough.
    pub most_waste: u64,
    row_of_size: Vec<u32>,
    cut_rows_of_size: Vec<Vec<u32>>,
    apart_from: Vec<Vec<usize>>,
    rows_of_kind: Vec<KindRows>,
    dearest: f64,
    excess: f64,
    fillings: Vec<Rc<Filling>>,
}

impl<'a> Program<'a> {
    pub fn new(residual: &'a Residual, most_waste: u64, start: &Start, meter: &mut Meter) -> Self {
        let wanted: Vec<usize> = residual.wanted().collect();
        let dearest = residual.kinds.iter().map(|kind| kind.cost).max().unwrap_or(0).max(1) as f64;
        let item_count = residual.item_count();
        // With one kind there is no other to turn to, so its stock cannot change the mix.
        let may_run_out = |kind: usize| residual.kinds[kind].stock < item_count && residual.kinds.len() > 1;
        let penalty = if (0..residual.kinds.len()).any(may_run_out) { ABOVE_ANY_PACKING } else { JUST_ABOVE_ONE_BIN };

        let excess = if residual.could_exceed(most_waste) { COST_OF_ONE_TOO_MANY } else { 0.0 };
        let mut rows = Vec::new();
        let mut states = Vec::new();
        let mut add_row = |row: Row, state: Option<&RowState>| {
            rows.push(row);
            states.push(state.copied().unwrap_or_default());
            rows.len() - 1
        };
        let mut row_of_size = vec![0; residual.sizes.len()];
        for &size in &wanted {
            let row = Row::AtLeast { amount: residual.sizes[size].count as f64, penalty, excess };
            row_of_size[size] = add_row(row, start.demands.get(size)) as u32;
        }
        let mut cuts = Vec::new();
        let mut cut_rows_of_size = vec![Vec::new(); residual.sizes.len()];
        for (cut, state) in &start.cuts {
            if cut.sizes.iter().all(|&size| residual.sizes[size].count == 1) {
                let row = add_row(Row::AtMost(1.0), Some(state)) as u32;
                cut.sizes.iter().for_each(|&size| cut_rows_of_size[size].push(row));
                cuts.push(*cut);
            }
        }
        let mut rows_of_kind = Vec::new();
        for (index, (kind, &prepaid)) in residual.kinds.iter().zip(&residual.prepaid).enumerate() {
            // A bin that is paid for may stay empty.
            let paid_for = Row::AtLeast { amount: prepaid as f64, penalty: kind.cost as f64 / dearest, excess: 0.0 };
            rows_of_kind.push(KindRows {
                stock: may_run_out(index).then(|| add_row(Row::AtMost(kind.stock as f64), start.stocks.get(index))),
                prepaid: (prepaid > 0).then(|| add_row(paid_for, start.prepaid.get(index))),
            });
        }

        let mut program = Self {
            residual,
            simplex: Simplex::new(&rows),
            wanted,
            cuts,
            most_waste,
            row_of_size,
            cut_rows_of_size,
            apart_from: residual.apart_by_size(),
            rows_of_kind,
            dearest,
            excess,
            fillings: Vec::new(),
        };
        let basic = program.add_pool(&start.pool);
        if !start.demands.is_empty() && Technique::WarmStarts.is_on() {
            program.simplex.start_from(&basic, &states, meter);
        }
        program
    }

    /// Adds what is still of use of each. Gives the columns that were in the basis.
    fn add_pool(&mut self, pool: &[Known]) -> Vec<usize> {
        let mut basic = Vec::new();
        for Known { filling, is_basic } in pool {
            let is_whole = self.residual.can_fill(filling);
            let left = if is_whole { Some(filling.clone()) } else { self.residual.trim(filling).map(Rc::new) };
            if let Some(left) = left.filter(|left| self.allows(left)) {
                if *is_basic && is_whole {
                    basic.push(self.fillings.len());
                }
                self.add(left);
            }
        }
        self.simplex.work += WORK_PER_FILLING * pool.len() as u64;
        basic
    }

    fn allows(&self, filling: &Filling) -> bool {
        let mut load = Load::default();
        for part in &filling.pattern {
            load += self.residual.load_of(part.size).repeated(part.copies);
        }
        let room = self.residual.kinds[filling.kind].room();
        let breaks_up = |size: usize| self.apart_from[size].iter().any(|&other| filling.holds_both([size, other]));
        room.holds(load)
            && (room - load).weight <= self.most_waste
            && !filling.pattern.iter().any(|part| breaks_up(part.size))
    }

    /// What `bins` bins of this cost come to, in the program's terms.
    pub fn cost_of(&self, bins: f64, cost: Cost) -> f64 {
        bins * cost as f64 / self.dearest
    }

    /// What the present mix adds to the residual's cost, in the program's terms.
    pub fn objective(&self) -> f64 {
        self.simplex.objective() - self.cost_of(1.0, self.residual.prepaid_cost())
    }

    /// The same, in the problem's terms.
    pub fn cost_of_mix(&self) -> f64 {
        self.objective() * self.dearest
    }

    /// What each size earns a filling, and then what each cut takes from it.
    pub fn prices(&self) -> Vec<f64> {
        let (of_sizes, others) = self.simplex.prices.split_at(self.wanted.len());
        let of_cuts = others[..self.cuts.len()].iter().map(|price| (-price).max(0.0));
        of_sizes.iter().map(|price| price.max(-self.excess)).chain(of_cuts).collect()
    }

    /// What a filling of this kind must be worth to make the mix cheaper.
    pub fn threshold(&self, kind: usize) -> f64 {
        self.reduced_cost(&Filling { kind, pattern: Vec::new() })
    }

    fn entries(&self, filling: &Filling) -> Vec<Entry> {
        let mut entries = Vec::with_capacity(filling.pattern.len() + 2);
        for (place, part) in filling.pattern.iter().enumerate() {
            entries.push(Entry { row: self.row_of_size[part.size], value: part.copies as f64 });
            for row in &self.cut_rows_of_size[part.size] {
                let before =
                    filling.pattern[..place].iter().filter(|own| self.cut_rows_of_size[own.size].contains(row));
                if before.count() == 1 {
                    entries.push(Entry { row: *row, value: 1.0 });
                }
            }
        }
        let KindRows { stock, prepaid } = self.rows_of_kind[filling.kind];
        entries.extend(stock.into_iter().chain(prepaid).map(|row| Entry { row: row as u32, value: 1.0 }));
        entries
    }

    fn cost_of_bin(&self, filling: &Filling) -> f64 {
        self.cost_of(1.0, self.residual.kinds[filling.kind].cost)
    }

    fn reduced_cost(&self, filling: &Filling) -> f64 {
        self.simplex.reduced_cost(self.cost_of_bin(filling), &self.entries(filling))
    }

    fn add(&mut self, filling: Rc<Filling>) {
        self.simplex.add(self.cost_of_bin(&filling), &self.entries(&filling));
        self.fillings.push(filling);
    }

    /// Adds those that would make the mix cheaper, and gives their number.
    pub fn add_the_gainful(&mut self, fillings: Vec<Filling>) -> usize {
        let before = self.fillings.len();
        for filling in fillings {
            if self.reduced_cost(&filling) < -LEAST_SAVING && self.allows(&filling) {
                self.add(Rc::new(filling));
            }
        }
        self.fillings.len() - before
    }

    /// The fillings in use, the most used first.
    pub fn mix(&self) -> Vec<Pooled> {
        let in_use = self.simplex.solution().filter(|used| used.amount > LEAST_AMOUNT);
        let mut mix: Vec<Pooled> =
            in_use.map(|used| Pooled { filling: self.fillings[used.column].clone(), amount: used.amount }).collect();
        mix.sort_by(|a, b| b.amount.total_cmp(&a.amount));
        mix
    }

    fn pool_size(&self) -> usize {
        POOL_PER_ROW * self.wanted.len() + self.cuts.len() + self.rows_of_kind.len() + LEAST_POOL
    }

    /// Whether so many fillings have come in that each pivot is slow.
    pub fn is_crowded(&self) -> bool {
        self.fillings.len() > 2 * self.pool_size()
    }

    /// Without the cuts that have long been idle.
    pub fn start(&self) -> Start {
        let mut start = self.start_with_every_cut();
        for (cut, state) in &mut start.cuts {
            cut.idle = if state.is_tight { 0 } else { cut.idle + 1 };
        }
        start.cuts.retain(|(cut, _)| cut.idle <= MOST_IDLE);
        start
    }

    /// With the fillings of the basis, and those nearest to it.
    pub fn start_with_every_cut(&self) -> Start {
        let mut demerits = self.simplex.reduced_costs().to_vec();
        for used in self.simplex.solution() {
            demerits[used.column] = f64::MIN;
        }
        let mut columns: Vec<usize> = (0..demerits.len()).collect();
        if columns.len() > self.pool_size() {
            columns.sort_by(|&a, &b| demerits[a].total_cmp(&demerits[b]));
            columns.truncate(self.pool_size());
        }
        let known =
            |column: usize| Known { filling: self.fillings[column].clone(), is_basic: demerits[column] == f64::MIN };

        let states = self.simplex.row_states();
        let mut demands = vec![RowState::default(); self.residual.sizes.len()];
        for (&size, &state) in self.wanted.iter().zip(&states) {
            demands[size] = state;
        }
        let state_of = |row: Option<usize>| row.map(|row| states[row]).unwrap_or_default();
        let cuts = self.cuts.iter().copied().zip(states[self.wanted.len()..].iter().copied());
        Start {
            pool: columns.into_iter().map(known).collect(),
            demands,
            stocks: self.rows_of_kind.iter().map(|rows| state_of(rows.stock)).collect(),
            prepaid: self.rows_of_kind.iter().map(|rows| state_of(rows.prepaid)).collect(),
            cuts: cuts.collect(),
        }
    }
}
