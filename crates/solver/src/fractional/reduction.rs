//! Theorem 1's reductions, which show that k-BFBP is NP-complete for k = 2 and 3.

use evenkeel_model::{
    Fraction, Solution,
    problem::fractional::{Fractional, Splitting},
    solution::Share,
};

use super::{Bound, Capacity, Packing, found};

/// The k-BFBP instance that packs into k + 1 bins exactly when some of the numbers add up to a k-th of them all.
pub struct Reduction {
    pub k: usize,
    /// The numbers, then k new objects.
    pub sizes: Vec<u64>,
    pub capacity: Fraction,
    pub wanted: u64,
}

/// Which objects a bin takes a fraction of, in the packing built from a subset.
enum Serves {
    All,
    /// The subset and the first new object.
    Inside,
    Outside,
}

impl Reduction {
    /// `k` is 2 or 3, and must divide the total.
    pub fn new(numbers: &[u64], k: usize) -> Self {
        let total: u64 = numbers.iter().sum();
        // The additions make the capacity a fraction, which forces every object to be split.
        let added = if k == 2 { total / 2 + 4 - total % 3 } else { 2 * total / 3 + total % 2 + 1 };
        let sizes = [numbers, &vec![added; k]].concat();
        let capacity = Fraction::new(sizes.iter().sum::<u64>().into(), k as i128 + 1);
        Self { k, sizes, capacity, wanted: total / k as u64 }
    }

    pub fn problem(&self) -> Fractional {
        let unrestricted = Fractional::new(&self.sizes, self.capacity);
        Fractional { splitting: Splitting::AtMost(self.k), bins: Some(self.k + 1), ..unrestricted }
    }

    /// The packing that a subset with the wanted sum gives.
    pub fn packing(&self, subset: &[usize]) -> Vec<Share> {
        use Serves::{All, Inside, Outside};
        let of = Fraction::new;
        let bins = match self.k {
            2 => vec![(Inside, of(2, 3)), (Outside, of(2, 3)), (All, of(1, 3))],
            _ => vec![(All, of(1, 4)), (Inside, of(3, 4)), (Outside, of(3, 8)), (Outside, of(3, 8))],
        };
        let first_added = self.sizes.len() - self.k;
        let mut shares = Vec::new();
        for item in 0..self.sizes.len() {
            let is_inside = subset.contains(&item) || item == first_added;
            for (bin, (serves, fraction)) in bins.iter().enumerate() {
                if matches!((serves, is_inside), (All, _) | (Inside, true) | (Outside, false)) {
                    shares.push(Share { item, bin, stage: 0, fraction: *fraction });
                }
            }
        }
        shares
    }

    /// That packing as an answer to [`Self::problem`], for the checker.
    pub fn solution(&self, subset: &[usize]) -> Solution {
        let bins = self.k + 1;
        let bound = Bound::by_total(&self.sizes, Capacity(self.capacity));
        found(Packing { shares: self.packing(subset), bins }, bins, bound)
    }
}

#[cfg(test)]
mod tests {
    use evenkeel_model::{Request, Status, weights::sum_of};

    use super::*;
    use crate::solve;

    fn subset_with_sum(numbers: &[u64], wanted: u64) -> Option<Vec<usize>> {
        let members = |set: u32| (0..numbers.len()).filter(|item| set >> item & 1 == 1).collect::<Vec<_>>();
        (0..1 << numbers.len()).map(members).find(|subset| sum_of(numbers, subset) == wanted)
    }

    #[test]
    fn the_instance_packs_exactly_when_the_subset_exists() {
        let mut rng = fastrand::Rng::with_seed(1);
        // For each k, how many instances had no subset, and how many had one.
        let mut answers = [[0; 2]; 4];
        while answers[2..].iter().flatten().any(|&count| count < 12) {
            let k = rng.usize(2..=3);
            let numbers: Vec<u64> = (0..rng.usize(3..=4)).map(|_| rng.u64(1..14)).collect();
            let total: u64 = numbers.iter().sum();
            if !total.is_multiple_of(k as u64) || total <= 8 {
                continue;
            }
            let reduction = Reduction::new(&numbers, k);
            let request = Request::new(reduction.problem()).unwrap().with_limits(Some(600_000), None).unwrap();
            let subset = subset_with_sum(&numbers, reduction.wanted);
            let expected = if subset.is_some() { Status::Optimal } else { Status::Infeasible };
            assert_eq!(solve(&request).unwrap().status(), expected, "{numbers:?}, k = {k}");
            answers[k][usize::from(subset.is_some())] += 1;
            if let Some(subset) = subset {
                evenkeel_check::passed(&request, reduction.solution(&subset)).unwrap();
            }
        }
    }
}
