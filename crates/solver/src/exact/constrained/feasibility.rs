//! Decides whether the rules can hold at all, whatever the loads, by backtracking a block at a time.
//!
//! The next block is chosen by Boussemart and others' "dom/wdeg" heuristic: the fewest groups open to it, divided by a
//! weight that grows with each dead end that it causes. With restarts, this brings the few blocks that conflict to the
//! top of the search tree.

use evenkeel_model::Deadline;

use super::{assignment::Assignment, model::Model};
use crate::exact::work_limit::{Stopped, WorkLimit};

/// The search recurses once for each block that a rule binds.
const DEEPEST: usize = 1000;
/// Roughly in nanoseconds.
const WORK_PER_SHARE_TRIED: u64 = 5;
/// The first run ends after this many dead ends, and each later one after twice as many.
const FIRST_RUN: u64 = 50;

pub enum Feasibility<'a> {
    /// Every block is assigned but the unconstrained ones, for which there is always room.
    Found(Assignment<'a>),
    Impossible,
    Undecided,
}

pub fn decide(model: &Model, work: u64, deadline: Deadline) -> Feasibility<'_> {
    if model.is_overfull {
        return Feasibility::Impossible;
    }
    let mut search = Search {
        assignment: Assignment::empty(model),
        constrained: (0..model.blocks.len()).filter(|&block| !model.is_unconstrained(block)).collect(),
        conflict_weights: vec![1; model.blocks.len()],
        dead_ends_left: 0,
        work_limit: WorkLimit::new(work, deadline),
    };
    let mut run = FIRST_RUN;
    loop {
        search.dead_ends_left = run;
        match search.extend(0, 0) {
            Ok(Ending::Assigned) => return Feasibility::Found(search.assignment),
            Ok(Ending::Exhausted) => return Feasibility::Impossible,
            Ok(Ending::Restart) => run *= 2,
            Err(Stopped) => return Feasibility::Undecided,
        }
    }
}

#[derive(PartialEq, Eq)]
enum Ending {
    Assigned,
    Exhausted,
    Restart,
}

struct Search<'a> {
    assignment: Assignment<'a>,
    /// The blocks that some rule binds.
    constrained: Vec<usize>,
    /// For each block, one more than the dead ends that it has had a part in.
    conflict_weights: Vec<u64>,
    dead_ends_left: u64,
    work_limit: WorkLimit,
}

impl Search<'_> {
    fn extend(&mut self, depth: usize, groups_used: usize) -> Result<Ending, Stopped> {
        // Empty groups are alike, so only the first of them is tried.
        let groups = self.assignment.model.k.min(groups_used + 1);
        let Some(block) = self.most_constrained(groups)? else { return Ok(Ending::Assigned) };
        let mut open: Vec<usize> =
            (0..groups).filter(|&group| self.assignment.new_violations(block, group) == 0).collect();
        open.sort_by_key(|&group| self.assignment.loads[group]);
        for group in open {
            if depth == DEEPEST {
                return Err(Stopped);
            }
            self.assignment.assign(block, group);
            let ending = self.extend(depth + 1, groups_used.max(group + 1))?;
            if ending != Ending::Assigned {
                self.assignment.unassign(block);
            }
            if ending != Ending::Exhausted {
                return Ok(ending);
            }
        }
        self.conflict_weights[block] += 1;
        self.dead_ends_left = self.dead_ends_left.saturating_sub(1);
        Ok(if self.dead_ends_left == 0 && depth > 0 { Ending::Restart } else { Ending::Exhausted })
    }

    fn most_constrained(&mut self, groups: usize) -> Result<Option<usize>, Stopped> {
        let mut most_constrained = None;
        let mut least_ratio = u64::MAX;
        for &block in self.constrained.iter().filter(|&&block| !self.assignment.is_assigned(block)) {
            let shares = &self.assignment.model.blocks[block].shares;
            self.work_limit.spend(WORK_PER_SHARE_TRIED * (groups * shares.len()) as u64)?;
            let open = (0..groups).filter(|&group| self.assignment.new_violations(block, group) == 0).count() as u64;
            let degree: usize = shares.iter().map(|share| share.count).sum();
            // A quotient in fixed point, so that every machine chooses alike.
            let ratio = (open << u32::BITS) / (self.conflict_weights[block] * degree as u64);
            if ratio < least_ratio {
                most_constrained = Some(block);
                least_ratio = ratio;
            }
        }
        Ok(most_constrained)
    }
}
