use super::{Instance, Outcome, Tuning, bound::lower_bound, greedy, run};
use crate::model::{deadline::Deadline, request::partition::Algorithm};

/// The best result of the named methods, quickest first, stopping at a proof.
pub fn best(instance: Instance, deadline: Deadline) -> Outcome {
    use Algorithm::*;
    let bound = lower_bound(instance);
    let mut best = greedy::heaviest_first(instance.weights, instance.k, instance.equal_counts);
    let mut best_score = instance.score(&best);
    for algorithm in [Kk, Bldm, Lrm, Meld, Hybrid, Greedy, Rbksp, BruteForce] {
        if best_score == bound || deadline.passed() {
            break;
        }
        // A method that refuses the instance is simply left out.
        let Ok(Outcome::Found { groups, proven }) = run(algorithm, instance, Tuning::default(), deadline) else {
            continue;
        };
        if proven {
            return Outcome::Found { groups, proven };
        }
        let score = instance.score(&groups);
        if score < best_score {
            (best, best_score) = (groups, score);
        }
    }
    Outcome::Found { groups: best, proven: best_score == bound }
}
