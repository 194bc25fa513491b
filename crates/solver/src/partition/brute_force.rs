//! Trying every partition: the yardstick for the other methods on small inputs.

use evenkeel_model::{Deadline, Error, Meter, Unwatched, deadline::OutOfTime, limits};

use super::{Groups, Instance, Outcome, score::Score};
use crate::classic::{list_scheduling::Counts, lpt::lpt};

/// Roughly in nanoseconds.
const WORK_PER_PARTITION: u64 = 20;

/// The ways to split n items into at most k groups when the groups' order does not matter, or `None` past `most`.
pub fn partition_count(n: usize, k: usize, most: u64) -> Option<u64> {
    // With more items and groups than this, the count has passed any `most` already.
    let groups = k.min(n).min(u64::BITS as usize);
    // ways[j] is the Stirling number for the items so far in exactly j groups.
    let mut ways = vec![0u64; groups + 1];
    ways[0] = 1;
    let mut count = 1;
    for _ in 0..n {
        for j in (1..=groups).rev() {
            ways[j] = ways[j].saturating_mul(j as u64).saturating_add(ways[j - 1]);
        }
        ways[0] = 0;
        count = ways.iter().fold(0, |sum: u64, &way| sum.saturating_add(way));
        if count > most {
            return None;
        }
    }
    Some(count)
}

/// Tries every partition, or as many as there is time for.
///
/// # Errors
/// Refuses an instance with more than [`limits::BRUTE_FORCE_PARTITIONS`].
pub fn brute_force(instance: Instance, deadline: Deadline) -> Result<Outcome, Error> {
    let Instance { weights, k, .. } = instance;
    let n = weights.len();
    if partition_count(n, k, limits::BRUTE_FORCE_PARTITIONS).is_none() {
        let millions = limits::BRUTE_FORCE_PARTITIONS / 1_000_000;
        let message =
            format!("brute force would try over {millions} million ways to put {n} items in {k} groups; use best");
        return Err(Error::too_large("algorithm", message));
    }
    let start = lpt(weights, k, Counts::of(instance), &mut Unwatched);
    // With one group, or a group for each item, there is nothing to choose.
    if k == 1 || k >= n {
        return Ok(Outcome::Found { groups: start, proven: true });
    }
    let mut search = Search {
        instance,
        meter: Meter::new(deadline),
        group_of: vec![0; n],
        loads: vec![0; k],
        sizes: vec![0; k],
        best_score: instance.score(&start),
        best: start,
    };
    let proven = search.place(0, 0).is_ok();
    Ok(Outcome::Found { groups: search.best, proven })
}

struct Search<'a> {
    instance: Instance<'a>,
    meter: Meter,
    group_of: Vec<usize>,
    loads: Vec<u64>,
    sizes: Vec<usize>,
    best_score: Score,
    best: Groups,
}

impl Search<'_> {
    fn place(&mut self, item: usize, groups_used: usize) -> Result<(), OutOfTime> {
        let Some(&weight) = self.instance.weights.get(item) else {
            self.keep_if_best();
            return self.meter.spend(WORK_PER_PARTITION);
        };
        // Empty groups are alike, so only the first of them is tried.
        for group in 0..self.instance.k.min(groups_used + 1) {
            self.group_of[item] = group;
            self.loads[group] += weight;
            self.sizes[group] += 1;
            self.place(item + 1, groups_used.max(group + 1))?;
            self.loads[group] -= weight;
            self.sizes[group] -= 1;
        }
        Ok(())
    }

    fn keep_if_best(&mut self) {
        if self.instance.equal_counts && !self.counts_are_equal() {
            return;
        }
        let score = self.instance.objective.score(&self.loads);
        if score < self.best_score {
            self.best_score = score;
            self.best = vec![Vec::new(); self.instance.k];
            for (item, &group) in self.group_of.iter().enumerate() {
                self.best[group].push(item);
            }
        }
    }

    fn counts_are_equal(&self) -> bool {
        let share = self.group_of.len() / self.instance.k;
        self.sizes.iter().all(|&size| size == share || size == share + 1)
    }
}
