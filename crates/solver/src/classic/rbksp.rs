//! RBkSP, recursive balanced k-subset sum partition: cut out the subset whose sum is nearest to total / k, and repeat.
//!
//! Each round fills a [subset-sum table](SumTable) for the items left, probes its last row outwards from the target for
//! a sum that can be made, and walks back up the table to find the items. It is optimal for two groups. Beyond that it
//! is a heuristic: 1, 1, 1, 2 in three groups misses the optimum.
//!
//! **Source:** Li, Cao, Yao, Li, Yang and Wang, "Recursive Balanced k-Subset Sum Partition for Rule-constrained
//! Resource Allocation", CIKM 2020.
//!
//! **Cost:** O(n · total) time, for k tables of about total / k columns. A machine word holds 64 cells.
//!
//! ```
//! use evenkeel_model::{deadline::Deadline, observer::Unwatched};
//! use evenkeel_solver::{classic::rbksp::cut_one_out, partition::{Outcome, score::loads}};
//!
//! let weights = [3, 1, 4, 2, 2, 6];
//! let outcome = cut_one_out(&weights, 3, None, Deadline::never(), &mut Unwatched);
//! let Ok(Outcome::Found { groups, .. }) = outcome else { panic!("no limit was set") };
//! assert_eq!(loads(&weights, &groups), [6, 6, 6]);
//! ```

use evenkeel_model::{Deadline, Error, Meter, Observer, deadline::OutOfTime};
use serde::{Deserialize, Serialize};

use crate::{
    partition::Outcome,
    structures::sum_table::{SumTable, TracebackStep},
};

/// Roughly in nanoseconds.
const WORK_PER_PROBE: u64 = 2;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Event {
    /// A round begins with the table filled for the items that are left, a row for each.
    Filled {
        items: Vec<usize>,
        table: SumTable,
    },
    Probed {
        sum: u64,
        reachable: bool,
    },
    /// The probe went `probe_limit` (the paper's threshold L) from the target without finding a sum.
    GaveUp,
    Walked(TracebackStep),
    Cut {
        items: Vec<usize>,
    },
    /// The last group takes what is left.
    Rest {
        items: Vec<usize>,
    },
}

/// Cuts one subset of about `total / k` from the rest, `k - 1` times.
///
/// Gives up when a round finds no sum within `probe_limit` of the target, or when time runs out.
///
/// # Errors
/// Refuses an instance whose table would be too large.
pub fn cut_one_out(
    weights: &[u64],
    k: usize,
    probe_limit: Option<u64>,
    deadline: Deadline,
    watch: &mut impl Observer<Event>,
) -> Result<Outcome, Error> {
    let target = weights.iter().sum::<u64>() / k as u64;
    let mut cutter = Cutter { weights, target, probe_limit, meter: Meter::new(deadline), watch };
    let mut items: Vec<usize> = (0..weights.len()).collect();
    let mut groups = Vec::with_capacity(k);
    for round in 1..k {
        let cut = match cutter.choose_subset(&items) {
            Ok(cut) => cut,
            Err(Stop::Refused(error)) => return Err(error),
            Err(Stop::OutOfTime) => return Ok(Outcome::GaveUp(format!("time ran out in round {round} of {}", k - 1))),
            Err(Stop::NothingNear) => {
                return Ok(Outcome::GaveUp(format!("round {round} found no subset within probe_limit of the target")));
            }
        };
        items.retain(|item| cut.binary_search(item).is_err());
        groups.push(cut);
    }
    watch.see(|| Event::Rest { items: items.clone() });
    groups.push(items);
    Ok(Outcome::Found { groups, proven: k <= 2 })
}

/// The largest sum that a round's table needs. Reachable sums start at 0 and are at most one weight apart, so the
/// nearest to the target is never further above it than this.
pub fn last_column(weights: &[u64], target: u64) -> u64 {
    target + weights.iter().max().map_or(0, |&heaviest| heaviest.min(target))
}

/// Why a round ended without a subset.
enum Stop {
    Refused(Error),
    OutOfTime,
    NothingNear,
}

impl From<OutOfTime> for Stop {
    fn from(_: OutOfTime) -> Self {
        Self::OutOfTime
    }
}

struct Cutter<'a, W> {
    weights: &'a [u64],
    target: u64,
    probe_limit: Option<u64>,
    meter: Meter,
    watch: &'a mut W,
}

impl<W: Observer<Event>> Cutter<'_, W> {
    /// One round: fill the table, probe its last row, and walk back. Gives the items in ascending order.
    fn choose_subset(&mut self, items: &[usize]) -> Result<Vec<usize>, Stop> {
        let weights: Vec<u64> = items.iter().map(|&item| self.weights[item]).collect();
        let mut table = SumTable::reserve(weights.len(), last_column(&weights, self.target)).map_err(Stop::Refused)?;
        table.fill(&weights, &mut self.meter)?;
        self.watch.see(|| Event::Filled { items: items.to_vec(), table: table.clone() });

        let sum = self.probe(&table, weights.len())?;
        let mut cut = Vec::new();
        for step in table.walk_back(&weights, weights.len(), sum) {
            self.watch.see(|| Event::Walked(step));
            if step.taken {
                cut.push(items[step.row - 1]);
            }
        }
        cut.reverse();
        self.watch.see(|| Event::Cut { items: cut.clone() });
        Ok(cut)
    }

    /// The sum nearest to the target that the row reaches. Of two that are as near, the larger.
    fn probe(&mut self, table: &SumTable, row: usize) -> Result<u64, Stop> {
        let furthest = self.probe_limit.map_or(self.target, |limit| limit.min(self.target));
        for sum in zig_zag(self.target, furthest) {
            self.meter.spend(WORK_PER_PROBE)?;
            let reachable = table.reaches(row, sum);
            self.watch.see(|| Event::Probed { sum, reachable });
            if reachable {
                return Ok(sum);
            }
        }
        self.watch.see(|| Event::GaveUp);
        Err(Stop::NothingNear)
    }
}

/// The target, then one above, one below, two above, and so on.
fn zig_zag(target: u64, furthest: u64) -> impl Iterator<Item = u64> {
    (0..2 * furthest + 1).map(move |probe| if probe % 2 == 1 { target + probe.div_ceil(2) } else { target - probe / 2 })
}
