//! The trade-off between balance and overlap: plans of which none beats another on both, a Pareto front.

use evenkeel_model::{
    error::Error,
    fraction::to_f64,
    observer::Unwatched,
    problem::{
        Request,
        carousel::{Carousel, Objective},
    },
};
use serde::{Deserialize, Serialize};

use super::{search_from, start};
use crate::{
    carousel::{
        Outcome,
        goal::Goal,
        instance::{Instance, Plan},
        overlap::minutes,
        timer::Timer,
    },
    classic::rule_based,
    exact::carousel as best,
    partition::score::Score,
};

/// One short round comes within a few percent of a full search, and a curve needs several.
const ROUNDS: &[usize] = &[2000];
/// The plan that is offered first may have this much more MAE than the least found, which buys most of the overlap off.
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
    /// The plan of least MAE, found with no eye on overlap.
    pub balanced: Plan,
    /// Good on both measures.
    pub offered: Point,
    /// From the least MAE to the least overlap.
    pub points: Vec<Point>,
    pub in_turn: Point,
    /// `None` where the day is past its limits.
    pub paper: Option<Point>,
    /// No plan breaks the rules less than the one offered.
    pub fewest_violations: bool,
    /// No such plan has less.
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

/// Shows `watch` the curve as soon as it has the plan to offer, and again as each point is added.
pub fn trace(problem: &Carousel, timer: &Timer, watch: &mut dyn FnMut(&Curve)) -> Result<Curve, Error> {
    let instance = &Instance::new(problem)?;
    let request = Request::new(problem.clone())?;
    let checked = |plan: Plan| -> Result<Point, Error> {
        let outcome = Outcome::unproven(instance, plan);
        evenkeel_check::passed(&request, outcome.solution(problem, instance)?)?;
        Ok(Point::of(instance, outcome.plan))
    };
    let balanced = best::search(instance, 0, timer);
    let least = instance.total_deviation(&balanced.plan, &instance.windows);
    let offered = good_on_both(instance, &balanced.plan, timer);
    let mut plans = vec![balanced.plan.clone(), offered.clone(), start::least_overlap(instance, 0, timer)];
    let mut curve = Curve {
        points: vec![checked(offered.clone())?],
        offered: checked(offered)?,
        balanced: balanced.plan,
        in_turn: Point::of(instance, instance.in_turn()),
        paper: rule_based::plan(instance, timer, &mut Unwatched).ok().map(|plan| Point::of(instance, plan)),
        fewest_violations: balanced.fewest_violations,
        least_mae: to_f64(instance.mae_of(balanced.least_deviation.score, instance.windows.len())),
        least_overlap_minutes: to_f64(minutes(instance.least_overlap())),
    };
    watch(&curve);

    let spread = least_overlap_within(instance, None, &mut plans, timer);
    let way = instance.total_deviation(&spread, &instance.windows).saturating_sub(least);
    curve.add(checked(spread)?);
    for percent in PERCENTS_OF_THE_WAY {
        watch(&curve);
        curve.add(checked(least_overlap_within(instance, Some(least + way * percent / 100), &mut plans, timer))?);
    }
    Ok(curve)
}

/// The least overlap for a little more MAE than the balanced plan has.
pub fn good_on_both(instance: &Instance, balanced: &Plan, timer: &Timer) -> Plan {
    let least = instance.total_deviation(balanced, &instance.windows);
    let mut plans = vec![balanced.clone(), start::least_overlap(instance, 0, timer)];
    least_overlap_within(instance, Some(least + least * OFFERED_PERCENT / 100), &mut plans, timer)
}

/// The first of the plans is within every limit. What is found joins them, as a start for the next search.
fn least_overlap_within(
    instance: &Instance,
    most_deviation: Option<Score>,
    plans: &mut Vec<Plan>,
    timer: &Timer,
) -> Plan {
    let goal = Goal { objective: Objective::Overlap, most_deviation, most_moves: None };
    let plan =
        search_from(instance, goal, plans, ROUNDS, 0, timer).map_or_else(|_| plans[0].clone(), |found| found.plan);
    plans.push(plan.clone());
    plan
}

impl Curve {
    /// The plan on offer keeps its place, even if a later one beats it.
    fn add(&mut self, new: Point) {
        let covers = |one: &Point, other: &Point| one.mae <= other.mae && one.overlap_minutes <= other.overlap_minutes;
        if self.points.iter().any(|point| covers(point, &new)) {
            return;
        }
        self.points.retain(|point| *point == self.offered || !covers(&new, point));
        let place = self.points.partition_point(|point| point.mae < new.mae);
        self.points.insert(place, new);
    }
}
