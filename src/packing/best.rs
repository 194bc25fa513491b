use super::{Outcome, hung_brown::Settings, instance::Instance, run};
use crate::model::{deadline::Deadline, request::pack::Algorithm};

/// The best result of the named methods, quickest first, stopping at a proof.
pub fn best(instance: &Instance, seed: u64, deadline: Deadline) -> Outcome {
    let mut best = Outcome { packing: None, bound: 0 };
    for algorithm in [Algorithm::Ffd, Algorithm::Bfd, Algorithm::EilonChristofides, Algorithm::HungBrown] {
        let outcome = run(algorithm, instance, Settings::without(&[]), seed, deadline);
        best.packing = best.packing.into_iter().chain(outcome.packing).min_by_key(|packing| instance.cost(packing));
        best.bound = best.bound.max(outcome.bound);
        if best.packing.as_ref().is_some_and(|packing| instance.cost(packing) == best.bound) || deadline.passed() {
            break;
        }
    }
    best
}
