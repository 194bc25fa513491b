//! Approximates the Pareto front by the ε-constraint method: the least overlap under each of several limits on the MAE.

use evenkeel_model::{
    Error, Request, Unwatched,
    fraction::to_f64,
    problem::carousel::{Carousel, Objective},
};
use serde::{Deserialize, Serialize};

use super::{search_from, start};
use crate::{
    carousel::{
        Outcome,
        budget::Budget,
        goal::Goal,
        instance::{Instance, Plan},
        overlap::minutes,
    },
    classic::rule_based,
    exact::carousel as best,
    partition::score::Score,
};

/// One short round comes within a few percent of a full search, and a curve needs several.
const ROUNDS: &[usize] = &[2000];
/// The recommended plan may exceed the least MAE found by this percentage, which removes most of the overlap.
pub const OFFERED_PERCENT: Score = 10;
/// The other limits on the MAE, in percent of the way from the least found to that of the plan with least overlap.
const PERCENTS_OF_THE_WAY: [Score; 5] = [0, 6, 14, 40, 65];

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Point {
    pub plan: Plan,
    pub mae: f64,
    pub overlap_minutes: f64,
    pub violations: usize,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Curve {
    /// The plan of least MAE, ignoring overlap.
    pub balanced: Plan,
    /// The recommended plan: see [`OFFERED_PERCENT`].
    pub offered: Point,
    /// From the least MAE to the least overlap.
    pub points: Vec<Point>,
    pub in_turn: Point,
    /// The plan of the paper's rule-based method, or `None` if the day is too large for it.
    pub paper: Option<Point>,
    /// Whether it is proven that no plan has fewer violations than the offered one.
    pub fewest_violations: bool,
    /// Lower bounds on the MAE and the overlap of plans with as few violations.
    pub least_mae: f64,
    pub least_overlap_minutes: f64,
}

impl Point {
    pub fn of(instance: &Instance, plan: Plan) -> Self {
        Self {
            mae: to_f64(instance.mae(&plan, &instance.windows)),
            overlap_minutes: to_f64(minutes(instance.crowding(&plan).overlap)),
            violations: instance.each_violation(&plan, instance.all_flights()).count(),
            plan,
        }
    }
}

/// Computes the curve. Calls `watch` once the offered plan is known, and again as points are added.
pub fn trace(problem: &Carousel, budget: &Budget, watch: &mut dyn FnMut(&Curve)) -> Result<Curve, Error> {
    let instance = &Instance::new(problem)?;
    let request = Request::new(problem.clone())?;
    let checked = |plan: Plan| -> Result<Point, Error> {
        let outcome = Outcome::unproven(instance, plan);
        evenkeel_check::passed(&request, outcome.solution(problem, instance)?)?;
        Ok(Point::of(instance, outcome.plan))
    };
    let balanced = best::search(instance, 0, budget);
    let least = instance.total_deviation(&balanced.plan, &instance.windows);
    let offered = good_on_both(instance, &balanced.plan, budget);
    let mut plans = vec![balanced.plan.clone(), offered.clone(), start::least_overlap(instance, 0, budget)];
    let mut curve = Curve {
        points: vec![checked(offered.clone())?],
        offered: checked(offered)?,
        balanced: balanced.plan,
        in_turn: Point::of(instance, instance.in_turn()),
        paper: rule_based::plan(instance, budget, &mut Unwatched).ok().map(|plan| Point::of(instance, plan)),
        fewest_violations: balanced.fewest_violations,
        least_mae: to_f64(instance.mae_of(balanced.least_deviation.score, instance.windows.len())),
        least_overlap_minutes: to_f64(minutes(instance.least_overlap())),
    };
    watch(&curve);

    let spread = least_overlap_within(instance, None, &mut plans, budget);
    let way = instance.total_deviation(&spread, &instance.windows).saturating_sub(least);
    curve.add(checked(spread)?);
    for percent in PERCENTS_OF_THE_WAY {
        watch(&curve);
        curve.add(checked(least_overlap_within(instance, Some(least + way * percent / 100), &mut plans, budget))?);
    }
    Ok(curve)
}

/// The least overlap for a little more MAE than the balanced plan has.
pub fn good_on_both(instance: &Instance, balanced: &Plan, budget: &Budget) -> Plan {
    let least = instance.total_deviation(balanced, &instance.windows);
    let mut plans = vec![balanced.clone(), start::least_overlap(instance, 0, budget)];
    least_overlap_within(instance, Some(least + least * OFFERED_PERCENT / 100), &mut plans, budget)
}

/// Searches from `plans`, whose first must meet the limit, and adds the result to them as a later starting point.
fn least_overlap_within(instance: &Instance, limit: Option<Score>, plans: &mut Vec<Plan>, budget: &Budget) -> Plan {
    let goal = Goal { objective: Objective::Overlap, most_deviation: limit, most_moves: None };
    let plan =
        search_from(instance, goal, plans, ROUNDS, 0, budget).map_or_else(|_| plans[0].clone(), |found| found.plan);
    plans.push(plan.clone());
    plan
}

impl Curve {
    /// Adds a point unless it is dominated, and removes those that it dominates, except the offered one.
    fn add(&mut self, new: Point) {
        let dominates =
            |one: &Point, other: &Point| one.mae <= other.mae && one.overlap_minutes <= other.overlap_minutes;
        if self.points.iter().any(|point| dominates(point, &new)) {
            return;
        }
        self.points.retain(|point| *point == self.offered || !dominates(&new, point));
        let place = self.points.partition_point(|point| point.mae < new.mae);
        self.points.insert(place, new);
    }
}
