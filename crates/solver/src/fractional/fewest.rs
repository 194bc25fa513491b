//! The fewest bins, or the fewest stages, under any rule of splitting.
//!
//! Quick packings come first. Then each count between the bound and the best packing has a search of its own, and they
//! take turns. A turn is an amount of work, never of time, so a run that ends by itself is the same everywhere.

use evenkeel_model::{
    deadline::{Deadline, timed},
    problem::fractional::{Objective, Splitting},
    proof::Proof,
};

use super::{
    Bound, Capacity, Outcome,
    even_split::EvenSplit,
    quick,
    quick::{Candidate, Pass},
};
use crate::{
    exact,
    exact::{fractional::Decision, incumbent::Incumbent},
    packing::instance::{IMPOSSIBLE, Instance},
};

/// The lowest count's first turn, in about a nanosecond's worth of work. Each round doubles it.
const FIRST_TURN: u64 = 20_000_000;
/// By then a turn outlasts the longest time limit.
const MOST_DOUBLINGS: u32 = 24;
/// Listing and checking an answer takes up to this long for each share, and must fit within the time limit too.
const FINISHING_MS_PER_SHARE: f64 = 0.000_8;

/// What is asked. Every object must fit its splits, and the total must fit the allowed bins.
#[derive(Clone, Copy)]
pub struct Question<'a> {
    pub sizes: &'a [u64],
    pub capacity: Capacity,
    pub splitting: Splitting,
    pub objective: Objective,
    /// When bins are counted, the search stops as soon as it knows whether this many suffice.
    pub allowed_bins: Option<usize>,
    pub seed: u64,
}

pub fn search(question: Question, deadline: Deadline) -> Outcome {
    if question.objective == Objective::Bins && question.splitting.most_parts() == 1 {
        let finishing_ms = FINISHING_MS_PER_SHARE * question.sizes.len() as f64;
        return question.pack_whole(u32::MAX, deadline.earlier(finishing_ms));
    }
    let mut search = Search { question, best: None, bound: question.first_bound(), deadline };
    search.try_quick_packings();
    search.take_turns();
    Outcome { packing: search.best.map(|best| best.into_packing(question.splitting)), bound: search.bound }
}

impl Question<'_> {
    fn first_bound(self) -> Bound {
        match self.objective {
            Objective::Bins => Bound::by_total(self.sizes, self.capacity),
            Objective::Stages => Bound::by_largest(self.sizes, self.capacity),
        }
    }

    /// Classical bin packing, for so many turns of its own search.
    fn pack_whole(self, turns: u32, deadline: Deadline) -> Outcome {
        let instance = Instance::with_equal_bins(self.sizes, self.capacity.whole());
        let mut unheard = |_: &_| true;
        let mut record = Incumbent::new(deadline, &mut unheard);
        crate::exact::packing::search(&instance, &mut record, self.seed, turns, IMPOSSIBLE);
        let standing = record.standing;
        let split = standing.best.map(|best| EvenSplit::new(self.sizes, instance.groups(&best), self.capacity));

        // That search knows the capacity only rounded down, so the total may prove less than it says.
        let by_total = Bound::by_total(self.sizes, self.capacity);
        let proof = if standing.proof == Proof::Total { Proof::WholeSizes } else { standing.proof };
        let searched = Bound { least: standing.bound as usize, proof };
        let bound = if searched.least > by_total.least { searched } else { by_total };
        Outcome { packing: split.map(|split| split.packing(self.splitting)), bound }
    }
}

struct Search<'a> {
    question: Question<'a>,
    best: Option<Candidate>,
    bound: Bound,
    deadline: Deadline,
}

/// Whether a packing with this count of bins, or of stages, exists.
struct Trial {
    count: usize,
    method: Method,
}

enum Method {
    /// One stage splits nothing.
    Whole,
    Complete(Box<exact::fractional::Search>),
}

impl Search<'_> {
    fn count_of(&self, candidate: &Candidate) -> usize {
        match self.question.objective {
            Objective::Bins => candidate.bins(),
            Objective::Stages => candidate.stages(),
        }
    }

    /// What a new packing must beat.
    fn best_count(&self) -> usize {
        self.best.as_ref().map_or(usize::MAX, |best| self.count_of(best))
    }

    /// Of two packings with equally many stages, the one with fewer bins is the better.
    fn is_better(&self, candidate: &Candidate) -> bool {
        let too_many_bins = self.question.allowed_bins.is_some_and(|allowed| candidate.bins() > allowed);
        if self.question.objective == Objective::Stages && too_many_bins {
            return false;
        }
        let rank = |candidate: &Candidate| (self.count_of(candidate), candidate.bins());
        self.best.as_ref().is_none_or(|best| rank(candidate) < rank(best))
    }

    fn try_quick_packings(&mut self) {
        let Question { sizes, capacity, splitting, objective, .. } = self.question;
        let fewest_bins = Bound::by_total(sizes, capacity).least;
        let mut passes = quick::passes(splitting, fewest_bins);
        if objective == Objective::Stages {
            passes.push(Pass::Even { width: self.bound.least });
        }
        let limit = self.deadline;
        let mut longest_pass_ms: f64 = 0.0;
        for pass in passes {
            if let Some(best) = &self.best {
                let is_unbeatable = self.count_of(best) == self.bound.least && best.bins() == fewest_bins;
                if is_unbeatable || self.deadline.passed() {
                    return;
                }
            }
            let (candidate, pass_ms) = timed(|| pass.run(sizes, capacity));
            longest_pass_ms = longest_pass_ms.max(pass_ms);
            let Some(candidate) = candidate.filter(|candidate| self.is_better(candidate)) else { continue };

            let time_to_finish = limit.earlier(FINISHING_MS_PER_SHARE * candidate.shares() as f64);
            // A pass cannot be interrupted, so none may start too late.
            self.deadline = time_to_finish.earlier(longest_pass_ms);
            if self.best.is_none() || !time_to_finish.passed() {
                self.best = Some(candidate);
            }
        }
    }

    /// One for each open count that a search can reach, lowest first.
    fn trials(&self) -> Vec<Trial> {
        let Question { sizes, capacity, splitting, objective, allowed_bins, .. } = self.question;
        let complete = |count, splitting, bins| {
            let search = exact::fractional::Search::new(sizes, capacity, splitting, bins)?;
            Some(Trial { count, method: Method::Complete(Box::new(search)) })
        };
        let open = self.bound.least..self.best_count().min(exact::fractional::MOST_SLOTS + 1);
        match (objective, allowed_bins) {
            (_, None) => open.filter_map(|bins| complete(bins, splitting, bins)).collect(),
            (Objective::Bins, Some(bins)) => complete(bins, splitting, bins).into_iter().collect(),
            (Objective::Stages, Some(bins)) => open
                .filter(|&stages| stages <= splitting.most_parts())
                .filter_map(|stages| match stages {
                    1 => Some(Trial { count: 1, method: Method::Whole }),
                    _ => complete(stages, Splitting::Stages(stages), bins),
                })
                .collect(),
        }
    }

    /// In each round the lowest count gets half of the work, the next a quarter, and so on.
    fn take_turns(&mut self) {
        let mut trials = self.trials();
        let mut round = 0;
        while !trials.is_empty() {
            let mut work = FIRST_TURN << round.min(MOST_DOUBLINGS);
            let mut unfinished = Vec::new();
            for mut trial in trials {
                if !(self.bound.least..self.best_count()).contains(&trial.count) {
                    continue;
                }
                if self.deadline.passed() {
                    return;
                }
                match self.take_turn(&mut trial.method, round, work) {
                    Decision::Yes(packing) => self.best = Some(Candidate::Listed(packing)),
                    Decision::No => self.bound = Bound { least: trial.count + 1, proof: trial.method.proof() },
                    Decision::Undecidable => {}
                    Decision::Unfinished => {
                        unfinished.push(trial);
                        work = work.div_ceil(2);
                    }
                }
            }
            trials = unfinished;
            round += 1;
        }
    }

    fn take_turn(&self, method: &mut Method, round: u32, work: u64) -> Decision {
        if let Method::Complete(search) = method {
            return search.advance(work, self.deadline);
        }
        let allowed = self.question.allowed_bins.unwrap_or(usize::MAX);
        let outcome = self.question.pack_whole(round + 1, self.deadline);
        match outcome.packing {
            Some(packing) if packing.bins <= allowed => Decision::Yes(packing),
            _ if outcome.bound.least > allowed => Decision::No,
            _ => Decision::Unfinished,
        }
    }
}

impl Method {
    /// Why a count that this method has ruled out is too low.
    fn proof(&self) -> Proof {
        match self {
            Self::Whole => Proof::NeedsSplitting,
            Self::Complete(_) => Proof::Search,
        }
    }
}
