//! What the model leaves out: one day's rush under several plans, with the overlap that each one causes.

use evenkeel_jobs::day::Day;
use evenkeel_model::{Deadline, Error, problem::carousel::Algorithm};
use evenkeel_scene::{
    Picture, Table, View,
    timeline::{HOUR, Span},
};
use evenkeel_solver::{
    carousel::{budget::Budget, instance::Plan, run},
    exact::carousel::tradeoff::curve,
};

use super::checked;
use crate::story::legacy::{Caption, Listing, Story};

/// This is far more than a day needs, so that slow and fast machines show the same plans.
const TIME_LIMIT_MS: u64 = 60_000;

const LISTING: Listing = Listing {
    title: "Plans of one day",
    lines: &["the paper’s method", "the least MAE found", "belts in turn", "least overlap, for 10% more MAE"],
};

/// What is said of each plan, in the order of the listing.
const OPENINGS: [&str; 4] = [
    "The paper’s method evens out each window’s bags, and does not look at overlap.",
    "A search for the least MAE evens out the bags, and is just as blind to time.",
    "Taking the belts in turn looks at nothing but time, not even at the rules.",
    "Asked for both, a search gives up a little balance and takes most of the overlap away.",
];

/// The plans, in the order of the listing.
pub fn all(day: &Day) -> Result<Vec<Plan>, Error> {
    let budget = Budget::new(Deadline::after_ms(TIME_LIMIT_MS));
    let instance = &day.instance;
    let least_mae = run(Algorithm::Best, instance, 0, &budget)?.plan;
    let both = curve::good_on_both(instance, &least_mae, &budget);
    let paper = run(Algorithm::RuleBased, instance, 0, &budget)?.plan;
    [paper, least_mae, instance.in_turn(), both].into_iter().map(|plan| checked(day, plan)).collect()
}

pub struct Plans {
    pub day: Day,
    pub plans: Vec<Plan>,
}

impl Story for Plans {
    fn steps(&self) -> usize {
        self.plans.len()
    }

    fn phases(&self) -> Vec<(usize, String)> {
        LISTING.lines.iter().map(|&line| line.to_owned()).enumerate().collect()
    }

    fn caption(&self, step: usize) -> Caption {
        let (opening, plan) = (OPENINGS[step], &self.plans[step]);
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
        let busiest = self.day.instance.windows.iter().rev().max_by_key(|window| window.len());
        let rush = self.day.instance.period(busiest.map_or(0, |window| window.start)).start;
        let span = Span { start: rush.0 - HOUR, length: hours * HOUR };
        let mut timeline = self.day.timeline(&self.plans[step], span);
        timeline.shows_overlap = true;
        self.day.picture(&timeline, view)
    }

    fn table(&self, step: usize) -> Table {
        self.day.plan_table(&self.plans[step], self.day.instance.all_flights())
    }
}
