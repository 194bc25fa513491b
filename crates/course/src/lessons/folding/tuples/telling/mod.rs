//! Puts the moves of one method, or of BLDM and a rival, in the order of a story.

mod ending;
mod in_step;
mod rewind;
mod steps;
mod tasks;

use std::rc::Rc;

use evenkeel_solver::classic::folding::Event;

use super::{
    Trace,
    board::Numbers,
    draw::{Needs, Stage},
    name_of,
    script::{Combination, Script},
};

/// A trace, made ready to tell.
pub struct Runs {
    stage: Rc<Stage>,
    /// One method's, or BLDM's and then its rival's.
    scripts: Vec<Script>,
    download: Option<String>,
}

impl Runs {
    pub fn new(Trace { weights, k, runs, download }: Trace) -> Self {
        let mut first_tuple = vec![0; weights.units.len().next_multiple_of(k)];
        for (number, event) in runs[0].events[..first_tuple.len() / k].iter().enumerate() {
            if let Event::Made { parts } = event {
                parts.iter().for_each(|part| first_tuple[part[0]] = number);
            }
        }
        let numbers = Rc::new(Numbers { weights, k, first_tuple });
        // The methods share one scale, so that their results can be compared by eye.
        let mut needs = Needs::default();
        let scripts: Vec<Script> =
            runs.iter().map(|run| Script::new(&numbers, run.method, &run.events, &mut needs)).collect();
        let mut operations = scripts.iter().flat_map(|script| &script.operations);
        needs.first_slot = operations.all(|operation| operation.kind == Combination::Fold).into();
        Self { stage: Rc::new(Stage::new(numbers, needs)), scripts, download }
    }

    fn name(&self, side: usize) -> &'static str {
        name_of(self.scripts[side].method)
    }

    fn show(&self, units: u64) -> String {
        self.stage.numbers.weights.show(units)
    }
}
