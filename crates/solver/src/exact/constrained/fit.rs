//! Whether the rules can hold at all, whatever the loads: backtracking, a block at a time.
//!
//! The next block is the one with the fewest groups open to it, for the dead ends that it has caused (Boussemart and
//! others' "dom/wdeg"). Restarts so bring the few blocks that clash to the top of the tree.

use evenkeel_model::deadline::Deadline;

use super::{Effort, GaveUp, puzzle::Puzzle, seating::Seating};

/// The search recurses once for each block that a rule binds.
const DEEPEST: usize = 1000;
/// In about a nanosecond's worth, as measured.
const WORK_PER_SHARE_TRIED: u64 = 5;
/// The first run ends after this many dead ends, and each later one after twice as many.
const FIRST_RUN: u64 = 50;

pub enum Fit<'a> {
    /// Every block is seated but the free ones, for which there is always room.
    Found(Seating<'a>),
    Impossible,
    Undecided,
}

pub fn decide(puzzle: &Puzzle, work: u64, deadline: Deadline) -> Fit<'_> {
    if puzzle.is_overfull {
        return Fit::Impossible;
    }
    let mut search = Search {
        seating: Seating::empty(puzzle),
        bound: (0..puzzle.blocks.len()).filter(|&block| !puzzle.is_free(block)).collect(),
        blame: vec![1; puzzle.blocks.len()],
        dead_ends_left: 0,
        effort: Effort::new(work, deadline),
    };
    let mut run = FIRST_RUN;
    loop {
        search.dead_ends_left = run;
        match search.extend(0, 0) {
            Ok(Ending::Seated) => return Fit::Found(search.seating),
            Ok(Ending::Exhausted) => return Fit::Impossible,
            Ok(Ending::Restart) => run *= 2,
            Err(GaveUp) => return Fit::Undecided,
        }
    }
}

#[derive(PartialEq, Eq)]
enum Ending {
    Seated,
    Exhausted,
    Restart,
}

struct Search<'a> {
    seating: Seating<'a>,
    /// The blocks that are not free.
    bound: Vec<usize>,
    /// For each block, one more than the dead ends that it has had a part in.
    blame: Vec<u64>,
    dead_ends_left: u64,
    effort: Effort,
}

impl Search<'_> {
    fn extend(&mut self, depth: usize, groups_used: usize) -> Result<Ending, GaveUp> {
        // Empty groups are alike, so only the first of them is tried.
        let groups = self.seating.puzzle.k.min(groups_used + 1);
        let Some(block) = self.tightest(groups)? else { return Ok(Ending::Seated) };
        let mut open: Vec<usize> =
            (0..groups).filter(|&group| self.seating.new_violations(block, group) == 0).collect();
        open.sort_by_key(|&group| self.seating.loads[group]);
        for group in open {
            if depth == DEEPEST {
                return Err(GaveUp);
            }
            self.seating.seat(block, group);
            let ending = self.extend(depth + 1, groups_used.max(group + 1))?;
            if ending != Ending::Seated {
                self.seating.lift(block);
            }
            if ending != Ending::Exhausted {
                return Ok(ending);
            }
        }
        self.blame[block] += 1;
        self.dead_ends_left = self.dead_ends_left.saturating_sub(1);
        Ok(if self.dead_ends_left == 0 && depth > 0 { Ending::Restart } else { Ending::Exhausted })
    }

    fn tightest(&mut self, groups: usize) -> Result<Option<usize>, GaveUp> {
        let mut tightest = None;
        let mut least_freedom = u64::MAX;
        for &block in self.bound.iter().filter(|&&block| !self.seating.is_seated(block)) {
            let shares = &self.seating.puzzle.blocks[block].shares;
            self.effort.spend(WORK_PER_SHARE_TRIED * (groups * shares.len()) as u64)?;
            let open = (0..groups).filter(|&group| self.seating.new_violations(block, group) == 0).count() as u64;
            let ties: usize = shares.iter().map(|share| share.count).sum();
            // A quotient in fixed point, so that every machine chooses alike.
            let freedom = (open << u32::BITS) / (self.blame[block] * ties as u64);
            if freedom < least_freedom {
                tightest = Some(block);
                least_freedom = freedom;
            }
        }
        Ok(tightest)
    }
}
