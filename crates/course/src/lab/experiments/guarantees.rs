//! The classic methods on random inputs, against the proven optimum and against their worst-case guarantees.

use evenkeel_model::{
    Error, Problem,
    problem::{
        pack,
        pack::{BinType, Pack},
        partition,
        partition::{Objective, Partition},
    },
    seeded::numbers::Distribution,
};
use evenkeel_scene::ratios::{Ratios, Spread};

use super::{AMPLE_MS, Lab, solve};
use crate::lab::{
    Figure, Panel, Results,
    finding::{Finding, Verdict},
};

const MACHINES: usize = 4;
const CAPACITY: u64 = 100;

/// A method never gives more than `factor` · best + `slack`.
struct Guarantee<A> {
    algorithm: A,
    name: &'static str,
    factor: f64,
    slack: f64,
    formula: &'static str,
}

impl<A> Guarantee<A> {
    const fn new(algorithm: A, name: &'static str, factor: f64, formula: &'static str) -> Self {
        Self { algorithm, name, factor, slack: 0.0, formula }
    }

    const fn plus(mut self, slack: f64) -> Self {
        self.slack = slack;
        self
    }

    fn allows(&self, value: f64, best: f64) -> bool {
        /// A tolerance, because a factor such as 13/11 has no exact float.
        const ROUNDING: f64 = 1e-9;
        value <= self.factor * best + self.slack + ROUNDING
    }
}

/// Methods that solve one problem, and the random inputs to try them on.
struct Family<A: 'static> {
    title: &'static str,
    axis_label: &'static str,
    claim: &'static str,
    methods: &'static [Guarantee<A>],
    exact: A,
    count: usize,
    distribution: Distribution,
    problem: fn(&[u64], A) -> Problem,
}

const SCHEDULING: Family<partition::Algorithm> = {
    use partition::Algorithm::{Best, Greedy, Kk, Lpt, Multifit};
    const K: f64 = MACHINES as f64;
    Family {
        title: "Scheduling 12 jobs on k = 4 machines",
        axis_label: "makespan ÷ the optimum",
        claim: "No input takes a method past its line. The proofs are by Graham (1966, 1969), Michiels, Korst, Aarts and \
                van Leeuwen (2007), and Yue (1990).",
        methods: &[
            Guarantee::new(Greedy, "List scheduling", 2.0 - 1.0 / K, "2 − 1/k"),
            Guarantee::new(Lpt, "LPT", 4.0 / 3.0 - 1.0 / (3.0 * K), "4/3 − 1/(3k)"),
            Guarantee::new(Kk, "Karmarkar-Karp", 4.0 / 3.0 - 1.0 / (3.0 * K), "4/3 − 1/(3k)"),
            Guarantee::new(Multifit, "MULTIFIT", 13.0 / 11.0, "13/11"),
        ],
        exact: Best,
        count: 12,
        distribution: Distribution::Uniform { least: 1, most: 100 },
        problem: |jobs, algorithm| {
            Partition { algorithm, objective: Objective::Makespan, ..Partition::new(jobs, MACHINES) }.into()
        },
    }
};

const PACKING: Family<pack::Algorithm> = {
    use pack::Algorithm::{Best, BestFit, Bfd, Ffd, FirstFit, NextFit};
    Family {
        title: "Packing 50 items in boxes of 100",
        axis_label: "boxes ÷ the optimum",
        claim: "No input takes a method past its line, but for the few boxes that two of the formulae add. The proofs are \
                by Johnson and others (1974), Dósa (2007), and Dósa and Sgall (2013, 2014).",
        methods: &[
            Guarantee::new(NextFit, "Next fit", 2.0, "2"),
            Guarantee::new(FirstFit, "First fit", 1.7, "1.7"),
            Guarantee::new(BestFit, "Best fit", 1.7, "1.7"),
            Guarantee::new(Ffd, "First fit decreasing", 11.0 / 9.0, "11/9, plus 6/9 of a box").plus(6.0 / 9.0),
            Guarantee::new(Bfd, "Best fit decreasing", 11.0 / 9.0, "11/9, plus 4 boxes").plus(4.0),
        ],
        exact: Best,
        count: 50,
        distribution: Distribution::Uniform { least: 10, most: 70 },
        problem: |items, algorithm| {
            Pack { algorithm, ..Pack::new(items, vec![BinType::unlimited(CAPACITY.into())]) }.into()
        },
    }
};

pub fn scheduling(lab: &mut Lab) -> Result<Results, Error> {
    SCHEDULING.run(lab, lab.by_size(300, 5000))
}

pub fn packing(lab: &mut Lab) -> Result<Results, Error> {
    PACKING.run(lab, lab.by_size(200, 5000))
}

impl<A: Copy> Family<A> {
    fn run(&self, lab: &mut Lab, inputs: u32) -> Result<Results, Error> {
        let mut spreads: Vec<Spread> =
            self.methods.iter().map(|method| Spread::new(method.name, method.factor, method.formula)).collect();
        let mut violations = 0;
        let mut results = Results::default();
        for done in 1..=inputs {
            violations += self.try_on(&self.distribution.sample(self.count, &mut lab.rng), &mut spreads)?;
            let ratios =
                Ratios { title: self.title.into(), axis_label: self.axis_label.into(), methods: spreads.clone() };
            let finding = finding(&spreads, done, violations);
            let panel = Panel { figure: Figure::Ratios(ratios), claim: self.claim.into(), finding };
            results = Results { panels: vec![panel], progress: f64::from(done) / f64::from(inputs) };
            (lab.report)(&results);
        }
        Ok(results)
    }

    /// Returns how many methods broke their guarantees. An input whose optimum is not proven is skipped.
    fn try_on(&self, numbers: &[u64], spreads: &mut [Spread]) -> Result<u32, Error> {
        let by = |algorithm| solve((self.problem)(numbers, algorithm), AMPLE_MS);
        let Some(best) = by(self.exact)?.filter(|best| best.is_optimal) else { return Ok(0) };
        let mut violations = 0;
        for (method, spread) in self.methods.iter().zip(spreads) {
            if let Some(run) = by(method.algorithm)? {
                spread.record(run.value / best.value);
                violations += u32::from(!method.allows(run.value, best.value));
            }
        }
        Ok(violations)
    }
}

fn finding(spreads: &[Spread], inputs: u32, violations: u32) -> Option<Finding> {
    let Spread { name, worst, guarantee, .. } =
        spreads.iter().max_by(|one, other| one.worst.total_cmp(&other.worst))?;
    let best = spreads.iter().min_by(|one, other| one.mean().total_cmp(&other.mean()))?;
    let sentences = vec![
        format!("The optimum was proven for {} of {inputs} inputs.", best.inputs()),
        format!("{} came nearest on average, {:.1}% above it.", best.name, 100.0 * (best.mean() - 1.0)),
        format!("{name} had the worst ratio, {worst:.2}, where its guarantee is {guarantee:.2}."),
        if violations == 0 { "Every guarantee held.".into() } else { format!("Guarantees broken: {violations}.") },
    ];
    Some(Finding { sentences, verdict: if violations == 0 { Verdict::Agrees } else { Verdict::Differs } })
}

#[cfg(test)]
mod tests {
    use evenkeel_scene::View;
    use fastrand::Rng;

    use super::*;
    use crate::lab::Size;

    fn tried<A: Copy>(family: &Family<A>) -> Panel {
        let mut lab = Lab { size: Size::Quick, rng: Rng::with_seed(1), report: &mut |_| {} };
        family.run(&mut lab, 6).unwrap().panels.remove(0)
    }

    #[test]
    fn the_first_method_of_each_family_is_the_weakest_and_all_keep_their_guarantees() {
        for Panel { figure, finding, .. } in [tried(&SCHEDULING), tried(&PACKING)] {
            assert_eq!(finding.unwrap().verdict, Verdict::Agrees);
            for width in [330.0, 640.0] {
                let view = View { width, height: 320.0, pointer: None };
                assert_eq!(figure.picture(view).flaws(view), Vec::<String>::new());
            }
            let Figure::Ratios(Ratios { methods, .. }) = figure else { panic!("ratios were expected") };
            assert!(methods.iter().all(|method| method.inputs() == 6 && method.mean() >= 1.0));
            assert!(methods[1..].iter().all(|method| method.mean() < methods[0].mean()));
        }
    }

    #[test]
    fn a_false_guarantee_is_caught() {
        const BOAST: &[Guarantee<pack::Algorithm>] = &[Guarantee::new(pack::Algorithm::NextFit, "Next fit", 1.0, "1")];
        assert_eq!(tried(&Family { methods: BOAST, ..PACKING }).finding.unwrap().verdict, Verdict::Differs);
    }
}
