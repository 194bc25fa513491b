//! A run of RBkSP, gathered round by round.

use std::cell::OnceCell;

use evenkeel_model::{
    Answer, Deadline, Error, Fraction, Weights,
    limits::animated,
    problem::partition::{Algorithm, Objective, Partition},
};
use evenkeel_solver::{
    classic::{rbksp, rbksp::Event},
    partition::{Groups, Instance, Outcome, Tuning, brute_force::brute_force, run, score::loads},
    structures::sum_table::{SumTable, TracebackStep},
};
use itertools::Itertools;
use serde::{Deserialize, Serialize};

use crate::recording::{Recorded, check};

/// A long search shows this many probes at its start and at its end.
const PROBES_AT_EACH_END: usize = 5;

#[derive(Serialize, Deserialize)]
pub struct Trace {
    pub weights: Weights,
    pub k: usize,
    pub probe_limit: Option<u64>,
    pub rounds: Vec<Round>,
    /// A group for each round that succeeded, and a last one for the remaining items.
    pub groups: Groups,
    pub greedy: Option<Groups>,
    pub lpt: Option<Groups>,
    /// `None` when brute force has too much to try.
    pub optimum: Option<Groups>,
}

#[derive(Serialize, Deserialize)]
pub struct Round {
    /// Row i is for the i-th of these; row 0 is for none.
    pub items: Vec<usize>,
    pub weights: Vec<u64>,
    pub table: SumTable,
    /// Read from the table when it is first drawn.
    #[serde(skip)]
    rows: OnceCell<Vec<Row>>,
    pub probes: Vec<Probe>,
    pub walk: Vec<TracebackStep>,
}

/// The sums that a row ticks, in ascending order.
struct Row {
    all: Vec<u64>,
    /// Those that the row above lacks.
    new: Vec<u64>,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Probe {
    /// How many probes came before this one, including those that are not shown.
    pub number: usize,
    pub sum: u64,
}

impl Trace {
    pub fn watch(problem: &Partition, deadline: Deadline) -> Result<Recorded<Self>, Error> {
        let weights = Weights::new(&problem.weights)?;
        let k = problem.k;
        if let Some(why) = too_large(&weights, k) {
            return Ok(Err(why));
        }
        let tuning = Tuning::of(problem, &weights);
        let mut events = Vec::new();
        rbksp::cut_one_out(&weights.units, k, tuning.probe_limit, Deadline::never(), &mut events)?;

        let instance = Instance { weights: &weights.units, k, objective: Objective::Mae, equal_counts: false };
        let rival = |algorithm| match run(algorithm, instance, tuning, deadline) {
            Ok(Outcome::Found { groups, .. }) => Some(groups),
            _ => None,
        };
        let optimum = match brute_force(instance, deadline) {
            Ok(Outcome::Found { groups, proven: true }) => Some(groups),
            _ => None,
        };
        let (rounds, groups) = gather(events, &weights);
        let [greedy, lpt] = [Algorithm::Greedy, Algorithm::Lpt].map(rival);
        Ok(Ok(Self { weights, k, probe_limit: tuning.probe_limit, rounds, groups, greedy, lpt, optimum }))
    }

    /// Checks every split that is shown.
    pub fn check(&self, problem: &Partition) -> Result<(), Error> {
        for groups in self.own_groups().into_iter().chain(self.rivals()) {
            check(problem, Answer::Partition { groups: groups.clone() }, self.weights.scale.amount(self.mae(groups)))?;
        }
        Ok(())
    }

    /// RBkSP's split, or `None` if a round failed and left it short of k groups.
    pub fn own_groups(&self) -> Option<&Groups> {
        Some(&self.groups).filter(|groups| groups.len() >= self.k)
    }

    pub fn rivals(&self) -> impl Iterator<Item = &Groups> {
        [&self.greedy, &self.lpt, &self.optimum].into_iter().flatten()
    }

    pub fn mae(&self, groups: &Groups) -> Fraction {
        Objective::Mae.value_of(&loads(&self.weights.units, groups))
    }

    /// The least and the greatest of the groups' sums.
    pub fn extremes(&self, groups: &Groups) -> (u64, u64) {
        loads(&self.weights.units, groups).into_iter().minmax().into_option().unwrap_or_default()
    }

    pub fn gap(&self, groups: &Groups) -> u64 {
        let (least, most) = self.extremes(groups);
        most - least
    }

    pub fn show(&self, units: u64) -> String {
        self.weights.show(units)
    }

    pub fn target(&self) -> u64 {
        self.weights.total() / self.k as u64
    }
}

fn gather(events: Vec<Event>, weights: &Weights) -> (Vec<Round>, Groups) {
    let mut rounds = Vec::new();
    let mut groups = Groups::new();
    for event in events {
        match (event, rounds.last_mut()) {
            (Event::Filled { items, table }, _) => rounds.push(Round::new(items, table, weights)),
            (Event::Probed { sum, .. }, Some(round)) => round.probes.push(Probe { number: round.probes.len(), sum }),
            (Event::Walked(traceback), Some(round)) => round.walk.push(traceback),
            (Event::Cut { items } | Event::Rest { items }, _) => groups.push(items),
            _ => {}
        }
    }
    for Round { probes, .. } in &mut rounds {
        let count = probes.len();
        probes.retain(|probe| probe.number < PROBES_AT_EACH_END || probe.number + PROBES_AT_EACH_END >= count);
    }
    (rounds, groups)
}

fn too_large(weights: &Weights, k: usize) -> Option<String> {
    use animated::{TABLE_GROUPS, TABLE_ITEMS, TABLE_TOTAL};
    let fits = weights.units.len() <= TABLE_ITEMS && weights.total() <= TABLE_TOTAL && k <= TABLE_GROUPS;
    (!fits).then(|| {
        format!(
            "This is too large to animate: the lesson draws up to {TABLE_ITEMS} numbers with a total of {}, in \
             {TABLE_GROUPS} groups.",
            weights.show(TABLE_TOTAL)
        )
    })
}

impl Round {
    fn new(items: Vec<usize>, table: SumTable, weights: &Weights) -> Self {
        Self {
            rows: OnceCell::new(),
            weights: items.iter().map(|&item| weights.units[item]).collect(),
            items,
            table,
            probes: Vec::new(),
            walk: Vec::new(),
        }
    }

    pub fn last_row(&self) -> usize {
        self.items.len()
    }

    pub fn weight_of(&self, row: usize) -> u64 {
        self.weights[row - 1]
    }

    fn row(&self, row: usize) -> &Row {
        let read = |row: usize| {
            let all: Vec<u64> = (0..=self.table.last_column()).filter(|&sum| self.table.reaches(row, sum)).collect();
            let new = all.iter().copied().filter(|&sum| row == 0 || !self.table.reaches(row - 1, sum)).collect();
            Row { all, new }
        };
        &self.rows.get_or_init(|| (0..=self.last_row()).map(read).collect())[row]
    }

    pub fn sums(&self, row: usize) -> &[u64] {
        &self.row(row).all
    }

    /// The sums that a row is the first to reach.
    pub fn new_sums(&self, row: usize) -> &[u64] {
        &self.row(row).new
    }

    /// The walk back from a ticked cell.
    pub fn walk_from(&self, row: usize, sum: u64) -> Vec<TracebackStep> {
        self.table.walk_back(&self.weights, row, sum).collect()
    }

    /// The items that a walk takes, in their given order.
    pub fn taken_by(&self, walk: &[TracebackStep]) -> Vec<usize> {
        walk.iter().rev().filter(|step| step.taken).map(|step| self.items[step.row - 1]).collect()
    }

    /// The probe may look past the table, where nothing is ticked.
    pub fn last_shown(&self) -> u64 {
        self.probes.iter().map(|probe| probe.sum).fold(self.table.last_column(), u64::max)
    }

    /// The sum at which the traceback continues, in the row above.
    pub fn after(&self, traceback: TracebackStep) -> u64 {
        if traceback.taken { traceback.sum - self.weight_of(traceback.row) } else { traceback.sum }
    }
}
