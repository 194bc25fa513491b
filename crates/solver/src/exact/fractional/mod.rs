//! Decides k-BFBP, and the cases of BMBP that Theorem 2 does not cover, by backtracking with an LP feasibility test.
//!
//! A slot is one bin in one stage, and has one fraction α. Each object chooses slots whose fractions must add up to 1.
//! The choices so far give a linear system in the fractions, which is solved exactly at every node.

mod simplex;
mod slots;
mod system;

use evenkeel_model::{Deadline, Fraction, deadline::OutOfTime, problem::fractional::Splitting, solution::Share};
use num_traits::Signed;
use slots::{Choices, Layout, Slots};
use system::System;

use crate::{
    exact::work_limit::WorkLimit,
    fractional::{Capacity, Object, Packing, objects_of},
};

/// Beyond these the search could not finish, and is not begun.
const MOST_OBJECTS: usize = 40;
pub const MOST_SLOTS: usize = 48;
/// The work of finding a choice and setting up its system, before any pivot.
const WORK_OF_A_STEP: u64 = 1000;

pub enum Decision {
    Yes(Packing),
    No,
    /// More work may decide it.
    Unfinished,
    /// The only packings have fractions too long to report.
    Undecidable,
}

/// A depth-first search that keeps its own stack, so that it can pause and go on.
pub struct Search {
    objects: Vec<Object>,
    /// For each object that has chosen, and the next, the choices that it has yet to try.
    untried: Vec<Choices>,
    system: System,
    passed_over_a_packing: bool,
}

impl Search {
    /// `None` if the problem is beyond the search's reach.
    pub fn new(sizes: &[u64], capacity: Capacity, splitting: Splitting, bins: usize) -> Option<Self> {
        let layout = Layout::new(splitting, bins);
        if sizes.len() > MOST_OBJECTS || bins.saturating_mul(layout.stages) > MOST_SLOTS {
            return None;
        }
        Some(Self {
            objects: objects_of(sizes),
            untried: vec![Choices::new(layout, 0)],
            system: System::new(layout, capacity),
            passed_over_a_packing: false,
        })
    }

    /// Resumes the search for about `work` units, each of about a nanosecond.
    pub fn advance(&mut self, work: u64, deadline: Deadline) -> Decision {
        let mut limit = WorkLimit::new(work, deadline);
        while !limit.is_spent() {
            match self.step(&mut limit) {
                Ok(Decision::Unfinished) => {}
                Ok(decision) => return decision,
                Err(OutOfTime) => break,
            }
        }
        Decision::Unfinished
    }

    /// Tries the next choice of the next object, or backs up if it has none.
    fn step(&mut self, limit: &mut WorkLimit) -> Result<Decision, OutOfTime> {
        limit.overspend(WORK_OF_A_STEP)?;
        let Some(untried) = self.untried.last_mut() else {
            return Ok(if self.passed_over_a_packing { Decision::Undecidable } else { Decision::No });
        };
        let Some(choice) = untried.next(&self.system.chosen) else {
            self.untried.pop();
            self.system.pop();
            return Ok(Decision::Unfinished);
        };
        // Fractions can be assumed positive and each object's sum to 1, so no set lies strictly within another.
        if self.system.chosen.iter().any(|other| other.strictly_includes(choice.slots)) {
            return Ok(Decision::Unfinished);
        }

        self.system.push(choice.slots, self.objects[self.untried.len() - 1].size);
        match self.system.solve(limit)? {
            Some(_) if self.untried.len() < self.objects.len() => {
                self.untried.push(Choices::new(self.system.layout, choice.bins_used));
                return Ok(Decision::Unfinished);
            }
            Some(fractions) => match fractions.reduced() {
                Some(fractions) => return Ok(Decision::Yes(self.packing(&fractions))),
                None => self.passed_over_a_packing = true,
            },
            None => {}
        }
        self.system.pop();
        Ok(Decision::Unfinished)
    }

    /// Builds the packing, leaving out slots whose fraction is 0 and bins that are then empty.
    fn packing(&self, fractions: &[Fraction]) -> Packing {
        let layout = self.system.layout;
        let used = |slots: Slots| slots.members().filter(|&slot| fractions[slot].is_positive());
        let used_slots = self.system.chosen.iter().flat_map(|&slots| used(slots));
        let mut bins: Vec<usize> = used_slots.map(|slot| layout.bin_of(slot)).collect();
        bins.sort_unstable();
        bins.dedup();

        let mut shares = Vec::new();
        for (object, &slots) in self.objects.iter().zip(&self.system.chosen) {
            for slot in used(slots) {
                let bin = bins.partition_point(|&bin| bin < layout.bin_of(slot));
                let stage = layout.stage_of(slot);
                shares.push(Share { item: object.item as usize, bin, stage, fraction: fractions[slot] });
            }
        }
        Packing { shares, bins: bins.len() }
    }
}
