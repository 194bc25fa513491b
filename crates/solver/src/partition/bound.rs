//! Lower bounds that need no search, each with the simplest argument that gives it.
//!
//! Every argument has one form: the `j` heaviest groups together hold at least so much. No partition can be more even
//! than the loads that just meet this demand and are otherwise equal, so those loads bound all three objectives.

use evenkeel_model::{Proof, problem::partition::Objective};
use num_integer::Integer;

use super::{Instance, score::Score};

#[derive(Clone, Copy)]
pub struct Bounds {
    /// No partition scores less.
    pub score: Score,
    pub proof: Proof,
    /// Some group has at least this load.
    pub heaviest: u64,
    /// Some group has at most this load.
    pub lightest: u64,
}

pub fn lower_bound(instance: Instance) -> Score {
    Bounds::of(instance).score
}

impl Bounds {
    /// # Complexity
    /// O(n log n + k) time.
    pub fn of(instance: Instance) -> Self {
        let Instance { weights, k, objective, equal_counts } = instance;
        let total = weights.iter().sum();
        let mut bounds = Self::of_even_split(total, k, objective);

        let mut demands = Demands::new(weights, k);
        bounds.tighten(Self::of_even_split(total / demands.unit, k, objective), demands.unit, Proof::CommonDivisor);
        let mut argue = |argument: fn(&mut Demands), proof| {
            argument(&mut demands);
            bounds.tighten(demands.bounds(objective), demands.unit, proof);
        };
        if k >= weights.len() {
            argue(Demands::add_largest_items, Proof::GroupForEach);
        } else {
            argue(Demands::add_largest_items, Proof::LargestItems);
            argue(Demands::add_crowding, Proof::Crowding);
            if equal_counts {
                argue(Demands::add_companions, Proof::EqualCounts);
            }
        }
        bounds
    }

    /// The bounds from a perfect split, whose loads differ by at most one.
    fn of_even_split(total: u64, k: usize, objective: Objective) -> Self {
        let (lightest, heavier_groups) = total.div_rem(&(k as u64));
        let heaviest = total.div_ceil(k as u64);
        let score = match objective {
            Objective::Makespan => heaviest.into(),
            Objective::Spread => (heaviest - lightest).into(),
            Objective::Mae => 2 * Score::from(heavier_groups) * Score::from(k as u64 - heavier_groups),
        };
        Self { score, proof: Proof::EvenSplit, heaviest, lightest }
    }

    /// Takes over bounds that are at least as tight and are counted in `unit`s. A tie keeps the simpler proof.
    fn tighten(&mut self, tighter: Self, unit: u64, proof: Proof) {
        let score = tighter.score * Score::from(unit);
        if score > self.score {
            self.score = score;
            self.proof = proof;
        }
        self.heaviest = tighter.heaviest * unit;
        self.lightest = tighter.lightest * unit;
    }
}

/// What the arguments so far demand of the heaviest groups.
struct Demands {
    /// The weights' greatest common divisor, in which everything here is counted.
    unit: u64,
    /// For each m from 0 to n, the total of the m largest weights.
    largest: Vec<u64>,
    /// For each j from 0 to k, a least total for the j heaviest groups.
    held: Vec<u64>,
}

impl Demands {
    fn new(weights: &[u64], k: usize) -> Self {
        let unit = common_divisor(weights);
        let mut largest = vec![0];
        largest.extend(weights.iter().map(|&weight| if unit == 1 { weight } else { weight / unit }));
        largest[1..].sort_unstable_by(|a, b| b.cmp(a));
        for m in 1..largest.len() {
            largest[m] += largest[m - 1];
        }
        let mut held = vec![0; k + 1];
        held[k] = largest[weights.len()];
        Self { unit, largest, held }
    }

    fn n(&self) -> usize {
        self.largest.len() - 1
    }

    fn k(&self) -> usize {
        self.held.len() - 1
    }

    /// The total of the `count` smallest among the m largest weights.
    fn smallest_among(&self, m: usize, count: usize) -> u64 {
        self.largest[m] - self.largest[m - count]
    }

    fn demand(&mut self, j: usize, total: u64) {
        self.held[j] = self.held[j].max(total);
    }

    /// The j largest items lie in at most j groups.
    fn add_largest_items(&mut self) {
        for j in 1..self.k() {
            self.demand(j, self.largest[j.min(self.n())]);
        }
    }

    /// The pigeonhole principle: of the m largest items, the j groups with most of them have at least their share.
    fn add_crowding(&mut self) {
        let n = self.n();
        let k = self.k();
        let share = |m: usize, j: usize| j * (m / k) + j.min(m % k);
        for j in 1..k {
            self.demand(j, self.smallest_among(n, share(n, j)));
        }
        for m in k + 1..=n {
            let j = (m - 1) % k + 1;
            self.demand(j, self.smallest_among(m, share(m, j)));
        }
    }

    /// With equal counts, the groups of the j largest items must be filled up, at best with the smallest.
    fn add_companions(&mut self) {
        let n = self.n();
        for j in 1..self.k() {
            let companions = j * (n / self.k() - 1);
            self.demand(j, self.largest[j] + self.smallest_among(n, companions));
        }
    }

    fn bounds(&self, objective: Objective) -> Bounds {
        let k = self.k();
        let total = self.held[k];
        let mut bounds = Bounds::of_even_split(total, k, objective);
        let mut deviation = Bounds::of_even_split(total, k, Objective::Mae).score;
        for (j, &held) in self.held.iter().enumerate().take(k).skip(1) {
            // The excess over the mean is half of the total deviation, and any j groups' excess is part of it.
            let excess = (k as Score * Score::from(held)).saturating_sub(j as Score * Score::from(total));
            if excess > 0 {
                deviation = deviation.max(2 * excess);
                bounds.heaviest = bounds.heaviest.max(held.div_ceil(j as u64));
                bounds.lightest = bounds.lightest.min((total - held) / (k - j) as u64);
            }
        }
        bounds.score = match objective {
            Objective::Makespan => bounds.heaviest.into(),
            Objective::Spread => (bounds.heaviest - bounds.lightest).into(),
            Objective::Mae => deviation,
        };
        bounds
    }
}

/// 1 if all the weights are zero.
fn common_divisor(weights: &[u64]) -> u64 {
    let mut divisor = 0;
    for &weight in weights {
        // One division is far cheaper than a gcd, and after the first few weights it is all that is needed.
        if !weight.is_multiple_of(divisor) {
            divisor = divisor.gcd(&weight);
        }
        if divisor == 1 {
            break;
        }
    }
    divisor.max(1)
}
