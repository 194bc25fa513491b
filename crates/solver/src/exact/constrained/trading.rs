//! Local search under rules: two groups trade a few blocks, first to mend violations and then to even out their loads.

use evenkeel_model::deadline::Meter;
use fastrand::Rng;

use super::{Goal, seating::Seating};
use crate::{exact::incumbent::Incumbent, partition::Groups};

// What each step costs, in about a nanosecond's worth, as measured.
const WORK_PER_PROPOSAL: u64 = 60;
const WORK_PER_SHARE_MOVED: u64 = 20;
const WORK_PER_LOAD_READ: u64 = 2;

/// A wave has this many proposals for each block. It begins loose and ends strict.
const WAVE_PER_BLOCK: u64 = 400;
/// The slack is halved this many times in a wave, before it goes altogether.
const STAGES: u64 = 8;
/// Blocks drawn in search of one that is part of a violation.
const DRAWS_FOR_A_CULPRIT: usize = 8;
/// While there are violations, one trade in this many is made though it adds to them, to get out of a corner.
const ODDS_OF_A_RASH_TRADE: u32 = 300;
/// Enough single items to pay for a large block.
const MOST_RETURNED: usize = 12;

pub struct Trading<'a> {
    seating: Seating<'a>,
    rng: Rng,
    work: u64,
    proposals: u64,
    /// At the start of this wave, a trade may leave its groups this far apart even if they were closer.
    first_slack: u64,
    out: Vec<usize>,
    back: Vec<usize>,
}

impl<'a> Trading<'a> {
    /// Starts from these seats, and offers the incumbent the result at once if it keeps the rules.
    pub fn new(mut seating: Seating<'a>, goal: &Goal, incumbent: &mut Incumbent<Groups>, seed: u64) -> Self {
        seating.seat_the_rest();
        let rng = Rng::with_seed(seed);
        let mut trading =
            Self { seating, rng, work: 0, proposals: 0, first_slack: 0, out: Vec::new(), back: Vec::new() };
        trading.offer(goal, incumbent);
        trading
    }

    pub fn run(&mut self, goal: &Goal, incumbent: &mut Incumbent<Groups>, work: u64) {
        // With one group there is no one to trade with.
        if self.seating.puzzle.k == 1 {
            return;
        }
        let limit = self.work + work;
        while self.work < limit && !incumbent.is_over() {
            let pause = limit.min(self.work + Meter::STRETCH);
            while self.work < pause {
                if self.try_trade() {
                    self.offer(goal, incumbent);
                }
            }
        }
    }

    fn offer(&mut self, goal: &Goal, incumbent: &mut Incumbent<Groups>) {
        if self.seating.violations == 0 {
            self.work += WORK_PER_LOAD_READ * self.seating.loads.len() as u64;
            self.work += goal.offer(incumbent, &self.seating.loads, &self.seating.group_of);
        }
    }

    /// Proposes a trade, and makes it if it is good enough.
    fn try_trade(&mut self) -> bool {
        self.work += WORK_PER_PROPOSAL;
        let slack = self.next_slack();
        let culprit = self.culprit();
        let first = culprit.unwrap_or_else(|| self.any_block());
        let k = self.seating.puzzle.k;
        let from = self.seating.group_of[first];
        let to = (from + 1 + self.below(k - 1)) % k;
        self.propose(first, to);

        let blocks = &self.seating.puzzle.blocks;
        let weight = |chosen: &[usize]| chosen.iter().map(|&block| blocks[block].weight).sum::<u64>() as i64;
        let gap = self.seating.loads[from] as i64 - self.seating.loads[to] as i64;
        let new_gap = gap - 2 * (weight(&self.out) - weight(&self.back));
        let is_even_enough = new_gap.unsigned_abs() <= gap.unsigned_abs().max(slack);
        if !is_even_enough && culprit.is_none() {
            return false;
        }

        let before = self.seating.violations;
        self.send(to, from);
        let is_kept =
            self.seating.violations <= before || (culprit.is_some() && self.rng.u32(..ODDS_OF_A_RASH_TRADE) == 0);
        if !is_kept {
            self.send(from, to);
        }
        is_kept
    }

    fn next_slack(&mut self) -> u64 {
        let wave = WAVE_PER_BLOCK * self.seating.group_of.len() as u64;
        let in_wave = self.proposals % wave;
        self.proposals += 1;
        if in_wave == 0 {
            // Anything from a touch to a shake, since no one scale suits every input.
            let block = self.any_block();
            let weight = self.seating.puzzle.blocks[block].weight.max(1);
            self.first_slack = (4 * weight) >> self.rng.u32(..=weight.ilog2() + 2);
        }
        let stage = in_wave * (STAGES + 2) / wave;
        if stage < STAGES { self.first_slack >> stage } else { 0 }
    }

    /// A block that is part of a violation, if one turns up.
    fn culprit(&mut self) -> Option<usize> {
        if self.seating.violations == 0 {
            return None;
        }
        for _ in 0..DRAWS_FOR_A_CULPRIT {
            let block = self.any_block();
            let mended = self.seating.lift(block);
            self.seating.seat(block, self.seating.group_of[block]);
            self.work += self.work_to_move(block);
            if mended > 0 {
                return Some(block);
            }
        }
        None
    }

    /// Chooses what goes with `first` to the other group, and what comes back: usually as many items.
    fn propose(&mut self, first: usize, to: usize) {
        let blocks = &self.seating.puzzle.blocks;
        self.out.clear();
        self.out.push(first);
        if self.rng.bool() {
            let second = self.any_member(self.seating.group_of[first]);
            self.out.extend(second.filter(|&second| second != first));
        }
        let sent: usize = self.out.iter().map(|&block| blocks[block].items.len()).sum();
        let mut wanted = match self.rng.u32(..6) {
            0 => sent - 1,
            1 => sent + 1,
            _ => sent,
        };
        self.back.clear();
        for _ in 0..MOST_RETURNED {
            if wanted == 0 {
                break;
            }
            if let Some(block) = self.any_member(to).filter(|block| !self.back.contains(block)) {
                self.back.push(block);
                wanted = wanted.saturating_sub(blocks[block].items.len());
            }
        }
    }

    fn send(&mut self, out_to: usize, back_to: usize) {
        for (blocks, group) in [(&self.out, out_to), (&self.back, back_to)] {
            for &block in blocks {
                self.seating.lift(block);
                self.seating.seat(block, group);
                self.work += self.work_to_move(block);
            }
        }
    }

    fn work_to_move(&self, block: usize) -> u64 {
        WORK_PER_SHARE_MOVED * (1 + self.seating.puzzle.blocks[block].shares.len() as u64)
    }

    fn below(&mut self, limit: usize) -> usize {
        self.rng.u32(..limit as u32) as usize
    }

    fn any_block(&mut self) -> usize {
        self.below(self.seating.group_of.len())
    }

    fn any_member(&mut self, group: usize) -> Option<usize> {
        let place = self.below(self.seating.members[group].len().max(1));
        self.seating.members[group].get(place).copied()
    }
}
