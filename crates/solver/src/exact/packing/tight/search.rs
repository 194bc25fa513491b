//! A depth-first search that follows the beliefs, and strays from them only so far (limited discrepancy).

use evenkeel_model::deadline::Meter;
use fastrand::Rng;

use super::{beliefs::Beliefs, cover::Cover, list::Listed};
use crate::{
    exact::{
        incumbent::Incumbent,
        packing::{
            offer,
            residual::{Filling, Residual},
        },
    },
    packing::{
        instance::{Instance, Packing},
        knapsack::pattern_of,
    },
};

/// With fewer items left than this, trying everything is quicker than working out beliefs.
const FEWEST_ITEMS_FOR_BELIEFS: usize = 75;
const FIRST_SWEEPS: u64 = 50;
const SWEEPS: u64 = 5;
/// The odds of a path are cut by this much for each choice but the likeliest, even if they tie.
const STRAYING: f64 = 0.5;
// In about a nanosecond's worth.
const WORK_PER_BID: u64 = 15;
const WORK_PER_FILLING_SEEN: u64 = 8;
const WORK_PER_ITEM_PACKED: u64 = 60;

pub enum Ending {
    /// By the work allowed, the time or a proof.
    Stopped,
    LeftSome,
    Exhausted,
}

struct Stopped;

pub struct Search<'a> {
    instance: &'a Instance,
    residual: &'a Residual,
    cover: Cover<'a>,
    beliefs: Beliefs,
    has_left_some: bool,
    fewest_items_left: usize,
    work_left: u64,
    next_pause: u64,
}

impl<'a> Search<'a> {
    pub fn new(
        instance: &'a Instance,
        residual: &'a Residual,
        fillings: &'a [Listed],
        slack: u64,
        bins: usize,
        rng: &mut Rng,
        work: u64,
    ) -> Self {
        let cover = Cover::new(residual, fillings, slack);
        let beliefs = Beliefs::new(&cover, bins, rng);
        let fewest_items_left = cover.items_left;
        Self {
            instance,
            residual,
            cover,
            beliefs,
            has_left_some: false,
            fewest_items_left,
            work_left: work,
            next_pause: work,
        }
    }

    pub fn run(&mut self, least_odds: f64, incumbent: &mut Incumbent<Packing>) -> Ending {
        self.has_left_some = false;
        match self.descend(1.0 / least_odds, FIRST_SWEEPS, incumbent) {
            Err(Stopped) => Ending::Stopped,
            Ok(()) if self.has_left_some => Ending::LeftSome,
            Ok(()) => Ending::Exhausted,
        }
    }

    /// `allowance` is how many times less likely than the likeliest path this one may still become.
    fn descend(&mut self, allowance: f64, sweeps: u64, incumbent: &mut Incumbent<Packing>) -> Result<(), Stopped> {
        self.spend(self.cover.left.len() as u64, incumbent)?;
        let Some(hardest) = self.cover.hardest_size().filter(|&size| self.cover.choices[size] > 0) else {
            self.offer_if_deepest(incumbent);
            return Ok(());
        };
        let options = if self.cover.choices[hardest] == 1 || self.cover.items_left < FEWEST_ITEMS_FOR_BELIEFS {
            self.cover.possible_with(hardest).into_iter().map(|index| (index, 1.0)).collect()
        } else {
            let possible = self.beliefs.update(&self.cover, sweeps);
            self.spend(WORK_PER_BID * sweeps * possible.len() as u64, incumbent)?;
            self.likeliest_options(&possible)
        };
        for (index, odds) in options {
            if allowance * odds < 1.0 {
                self.has_left_some = true;
                break;
            }
            let seen = self.cover.fill(index);
            self.spend(WORK_PER_FILLING_SEEN * seen as u64, incumbent)?;
            self.descend(allowance * odds, SWEEPS, incumbent)?;
            self.cover.empty_last();
        }
        Ok(())
    }

    /// The likeliest filling of all and its rivals for one item, each with its odds beside the first.
    fn likeliest_options(&self, possible: &[usize]) -> Vec<(usize, f64)> {
        let chances = &self.beliefs.chances;
        let likeliest = possible.iter().max_by(|&&a, &&b| chances[a].total_cmp(&chances[b]));
        let sizes = likeliest.into_iter().flat_map(|&index| &self.cover.fillings[index].sizes);
        let Some(&size) = sizes.min_by_key(|&&size| self.cover.choices[size]) else { return Vec::new() };
        let mut rivals = self.cover.possible_with(size);
        rivals.sort_by(|&a, &b| chances[b].total_cmp(&chances[a]));
        let odds = |index: usize| if index == rivals[0] { 1.0 } else { STRAYING * chances[index] / chances[rivals[0]] };
        rivals.iter().map(|&index| (index, odds(index))).collect()
    }

    /// A dead end that leaves few items is still a good packing, once those are added.
    fn offer_if_deepest(&mut self, incumbent: &mut Incumbent<Packing>) {
        if self.cover.items_left < self.fewest_items_left {
            self.fewest_items_left = self.cover.items_left;
            let mut rest = self.residual.clone();
            for listed in self.cover.filled() {
                rest.fill(&Filling { kind: 0, pattern: pattern_of(listed.sizes.clone()) }, 1);
            }
            offer(self.instance, incumbent, rest.completed(self.instance));
            self.work_left = self.work_left.saturating_sub(WORK_PER_ITEM_PACKED * self.instance.weights.len() as u64);
        }
    }

    fn spend(&mut self, work: u64, incumbent: &mut Incumbent<Packing>) -> Result<(), Stopped> {
        self.work_left = self.work_left.saturating_sub(work);
        if self.work_left <= self.next_pause || incumbent.is_proven() {
            if self.work_left == 0 || incumbent.is_over() {
                return Err(Stopped);
            }
            self.next_pause = self.work_left.saturating_sub(Meter::STRETCH);
        }
        Ok(())
    }
}
