//! Simulated annealing, in its threshold-accepting form, to balance one window without adding violations.

use fastrand::Rng;

use crate::{
    carousel::{
        budget::Budget,
        counts::RuleCounts,
        instance::{Flights, Instance},
        violations::Swap,
    },
    partition::score::Score,
};

const STAGES: u64 = 50;
/// The tries in each stage: enough to pair every flight with most others several times in a usual window.
const TRIES_FOR_EACH_FLIGHT: usize = 160;
/// The first threshold is an average flight's bags divided by this.
const FIRST_THRESHOLD_DIVISOR: u64 = 3;

/// A step may worsen the balance by up to a random threshold, whose maximum falls to 0. The search stops early at
/// `bound`. It uses only integers, so every platform takes the same steps.
pub fn balance(instance: &Instance, plan: &mut [usize], window: Flights, bound: Score, rng: &mut Rng, budget: &Budget) {
    let free: Vec<usize> = window.clone().filter(|&flight| instance.pinned[flight].is_none()).collect();
    if free.is_empty() {
        return;
    }
    let average_flight = instance.k as u64 * instance.total_bags(window.clone()) / window.len() as u64;
    let mut balance = Balance::of(instance, plan, window.clone());
    let mut least = balance.deviation;
    let mut best = plan[window.clone()].to_vec();
    let mut change = RuleCounts::default();

    'stages: for stage in (0..STAGES).rev() {
        if least as Score <= bound || budget.is_spent() {
            break;
        }
        let threshold = average_flight * stage * stage / (FIRST_THRESHOLD_DIVISOR * STAGES * STAGES);
        for _ in 0..TRIES_FOR_EACH_FLIGHT * free.len() {
            let swap = random_swap(instance, plan, &free, rng);
            if swap.from == swap.to {
                continue;
            }
            let worsening = balance.worsening(instance, swap);
            if worsening > threshold as i64 || worsening > rng.u64(..=threshold) as i64 {
                continue;
            }
            if budget.runs_out(instance.near[swap.flight].len()) {
                break 'stages;
            }
            instance.swap(&mut change, plan, swap);
            if change.sign().is_gt() {
                swap.undo(plan);
                continue;
            }
            balance.apply(instance, swap);
            if change.sign().is_lt() || balance.deviation < least {
                least = balance.deviation;
                best.copy_from_slice(&plan[window.clone()]);
            }
        }
    }
    plan[window].copy_from_slice(&best);
}

fn random_swap(instance: &Instance, plan: &[usize], free: &[usize], rng: &mut Rng) -> Swap {
    let flight = free[rng.u32(..free.len() as u32) as usize];
    // A pick past the last flight means a move without a partner, to carousel `pick - free.len()`.
    let pick = rng.u32(..(free.len() + instance.k) as u32) as usize;
    let partner = free.get(pick).copied();
    let to = partner.map_or_else(|| pick - free.len(), |partner| plan[partner]);
    Swap { flight, from: plan[flight], to, partner }
}

/// One window's loads, kept so that a swap is judged in constant time.
struct Balance {
    /// Each carousel's bags minus the mean, multiplied by k.
    excess: Vec<i64>,
    deviation: i64,
}

impl Balance {
    fn of(instance: &Instance, plan: &[usize], window: Flights) -> Self {
        let excess = instance.excesses(plan, window);
        Self { deviation: excess.iter().map(|excess| excess.abs()).sum(), excess }
    }

    fn excess_moved(instance: &Instance, swap: Swap) -> i64 {
        let returned = swap.partner.map_or(0, |partner| instance.bags[partner]);
        instance.k as i64 * (instance.bags[swap.flight] as i64 - returned as i64)
    }

    #[inline(always)]
    fn worsening(&self, instance: &Instance, swap: Swap) -> i64 {
        let moved = Self::excess_moved(instance, swap);
        let giver = self.excess[swap.from];
        let taker = self.excess[swap.to];
        (giver - moved).abs() + (taker + moved).abs() - giver.abs() - taker.abs()
    }

    fn apply(&mut self, instance: &Instance, swap: Swap) {
        self.deviation += self.worsening(instance, swap);
        let moved = Self::excess_moved(instance, swap);
        self.excess[swap.from] -= moved;
        self.excess[swap.to] += moved;
    }
}
