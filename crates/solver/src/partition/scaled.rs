//! From a problem's decimals to the solvers' whole numbers, and from their groups back to a solution.

use evenkeel_model::{
    Answer, Error, Fraction, Proof, Solution, Weights,
    problem::partition::{Objective, Partition},
};

use super::{Groups, Instance, score::Score};

pub struct ScaledProblem<'a> {
    problem: &'a Partition,
    /// The problem's weights in whole units, followed by its [pads](Partition::pad_count).
    pub weights: Weights,
}

impl<'a> ScaledProblem<'a> {
    pub fn new(problem: &'a Partition) -> Result<Self, Error> {
        let weights = match problem.pad_count() {
            0 => Weights::new(&problem.weights),
            pads => Weights::new(&[&problem.weights[..], &vec![problem.raised_by; pads]].concat()),
        }?;
        Ok(Self { problem, weights })
    }

    pub fn instance(&self) -> Instance<'_> {
        let &Partition { k, objective, equal_counts, .. } = self.problem;
        Instance { weights: &self.weights.units, k, objective, equal_counts }
    }

    pub fn solution(&self, mut groups: Groups, bound: Score, proof: Proof) -> Solution {
        let value = self.amount(self.instance().score(&groups));
        for group in &mut groups {
            group.sort_unstable();
            group.truncate(group.partition_point(|&item| item < self.problem.weights.len()));
        }
        // If some weights were negative, all were raised by one amount. A proof that speaks of their sizes would then
        // be untrue of the user's own numbers.
        let depends_on_sizes = !matches!(proof, Proof::NotNegative | Proof::EvenSplit | Proof::Search | Proof::Pairs);
        let proof = if self.problem.has_negatives() && depends_on_sizes { Proof::Raised } else { proof };
        Solution::new(Answer::Partition { groups }, value, self.amount(bound), proof)
    }

    fn amount(&self, score: Score) -> Fraction {
        let &Partition { k, objective, raised_by, .. } = self.problem;
        let amount = self.weights.scale.amount(objective.value(score, k));
        // Raising every weight adds the same to every group, which changes only the makespan.
        let group_size = self.weights.units.len() / k;
        if objective == Objective::Makespan { amount - raised_by.to_fraction() * group_size as i128 } else { amount }
    }
}
