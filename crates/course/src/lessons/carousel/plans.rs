//! What the model leaves out: one day's rush under several plans, with the overlap that each one causes.

use evenkeel_jobs::day::Day;
use evenkeel_model::{deadline::Deadline, error::Error, problem::carousel::Algorithm};
use evenkeel_scene::{
    picture::{Picture, View},
    table::Table,
    timeline::{HOUR, Span},
};
use evenkeel_solver::{
    carousel::{budget::Budget, instance::Plan, run},
    exact::carousel::tradeoff::curve,
};
use serde::{Deserialize, Serialize};

use crate::story::{Caption, Listing, Story};

/// This is far more than a day needs, so that slow and fast machines show the same plans.
const TIME_LIMIT_MS: u64 = 60_000;

const LISTING: Listing = Listing {
    title: "Plans of one day",
    lines: &["the paper’s method", "the least MAE found", "belts in turn", "least overlap, for 10% more MAE"],
};

#[derive(Clone, Copy, Serialize, Deserialize)]
pub enum Way {
    Paper,
    LeastMae,
    InTurn,
    Both,
}

#[derive(Serialize, Deserialize)]
pub struct Planned {
    way: Way,
    pub plan: Plan,
}

pub fn all(day: &Day) -> Result<Vec<Planned>, Error> {
    let budget = Budget::new(Deadline::after_ms(TIME_LIMIT_MS));
    let instance = &day.instance;
    let least_mae = run(Algorithm::Best, instance, 0, &budget)?.plan;
    let both = curve::good_on_both(instance, &least_mae, &budget);
    Ok(vec![
        Planned { way: Way::Paper, plan: run(Algorithm::RuleBased, instance, 0, &budget)?.plan },
        Planned { way: Way::LeastMae, plan: least_mae },
        Planned { way: Way::InTurn, plan: instance.in_turn() },
        Planned { way: Way::Both, plan: both },
    ])
}

pub struct Plans {
    day: Day,
    plans: Vec<Planned>,
    /// Where the busiest window begins.
    rush: i64,
}

impl Plans {
    pub fn new(day: Day, plans: Vec<Planned>) -> Self {
        let busiest =
            day.instance.windows.iter().rev().max_by_key(|window| window.len()).map_or(0, |window| window.start);
        Self { rush: day.instance.period(busiest).start.0, day, plans }
    }
}

impl Story for Plans {
    fn steps(&self) -> usize {
        self.plans.len()
    }

    fn phases(&self) -> Vec<(usize, String)> {
        LISTING.lines.iter().map(|&line| line.to_owned()).enumerate().collect()
    }

    fn caption(&self, step: usize) -> Caption {
        let Planned { way, plan } = &self.plans[step];
        let opening = match way {
            Way::Paper => "The paper’s method evens out each window’s bags, and does not look at overlap.",
            Way::LeastMae => "A search for the least MAE evens out the bags, and is just as blind to time.",
            Way::InTurn => "Taking the belts in turn looks at nothing but time, not even at the rules.",
            Way::Both => "Asked for both, a search gives up a little balance and takes most of the overlap away.",
        };
        let narration = format!(
            "{opening} Over the whole day: MAE {}, overlap {} minutes, breaches {}.",
            self.day.mae(plan, &self.day.instance.windows),
            self.day.overlap(plan),
            self.day.violation_count(plan, self.day.instance.all_flights())
        );
        Caption { narration, listing: &LISTING, line: Some(step), figures: self.day.all_figures(plan) }
    }

    fn picture(&self, step: usize, view: View) -> Picture {
        let hours = if view.is_narrow() { 3 } else { 4 };
        let span = Span { start: self.rush - HOUR, length: hours * HOUR };
        let mut timeline = self.day.timeline(&self.plans[step].plan, span);
        timeline.shows_overlap = true;
        self.day.picture(&timeline, view)
    }

    fn table(&self, step: usize) -> Table {
        self.day.plan_table(&self.plans[step].plan, self.day.instance.all_flights())
    }
}
