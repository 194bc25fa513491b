//! The chapter's numbers, old links, and the pictures at every size.

use evenkeel_import::{sheet::Example, values::Values};
use evenkeel_model::{Deadline, fraction::to_f64};
use evenkeel_scene::{
    View,
    timeline::HEAVY_BAGS,
    words::{joined, list},
};
use evenkeel_solver::{
    carousel::{budget::Budget, comparison::compare, run},
    classic::rule_based,
    exact::carousel::tradeoff::curve,
};

use super::{
    baselines::Baselines,
    method::{Act, Method},
    *,
};
use crate::{chapter::prose::Prose, checks};

#[test]
fn the_chapter_says_what_the_solver_does() {
    let mut prose = Prose::of(&LESSON);
    let method = Method::of(&Example::Hours.sheet()).unwrap();
    the_first_hour(&mut prose, &method);
    the_swaps(&mut prose, &method);
    let day = Day::new(&Example::Day.sheet()).unwrap();
    the_quiet_hour(&mut prose, &day);
    the_plans(&mut prose, &day);
    prose.assert_all_numbers_checked();
}

fn the_first_hour(prose: &mut Prose, method: &Method) {
    let day = &method.day;
    let instance = &day.instance;
    for rule in 0..day.problem.rules.len() {
        prose.says(day.sentence(rule));
    }
    prose.says(format!("a flight of {HEAVY_BAGS} bags or more heavy"));
    prose.says(format!("the {} minutes for which", day.problem.dwell_minutes));
    let total = instance.total_bags(instance.windows[0].clone());
    let share = total / instance.k as u64;
    prose.says(format!("bring {total} bags, so a fair share is {total} / {} = {share}", instance.k));

    let checked = method.step(8).unwrap();
    assert_eq!(checked.act, Act::Checked);
    let loads = instance.loads(&checked.plan, checked.flights());
    prose.says(format!("Loads of {}", list(loads.iter().map(u64::to_string))));
    prose.says(method.mae_working(&checked).split(": ").last().unwrap());
    for group in &checked.window.groups {
        let bags: Vec<u64> = group.iter().map(|&flight| instance.bags[flight]).collect();
        prose.says(format!("{} = {}", joined(&bags, " + "), bags.iter().sum::<u64>()));
    }

    let today = &method.run.windows[1].bags_today;
    prose.says(format!("it takes C, which has had {} bags against {}", today[2], today[0]));
    assert_eq!(method.step(17).unwrap().act, Act::Chose { leader: 7, carousel: 2 });
    prose.says(format!("lands {} minutes after the heavy KA7", (instance.arrivals[7].0 - instance.arrivals[6].0) / 60));
    let best = run(Algorithm::Best, instance, 0, &Budget::new(Deadline::never())).unwrap().plan;
    assert!(instance.keeps_rules(&best, instance.all_flights()));
    let [own, best] = [&method.run.finished, &best].map(|plan| day.mae(plan, &instance.windows[..1]));
    prose.says(format!("an MAE of {own}, though a plan with no breach and an MAE of {best} exists"));
}

fn the_swaps(prose: &mut Prose, method: &Method) {
    let day = &method.day;
    for step in [10, 12] {
        let after = method.step(step).unwrap();
        let Act::Swapped(_, made) = after.act else { panic!("step {step} is no swap") };
        let before = method.step(step - 1).unwrap().plan;
        for swap in rule_based::swaps(&day.instance, &before, &after.flights(), made.flight) {
            let flights = [swap.flight, swap.partner.unwrap()];
            let [mover, partner] = flights.map(|flight| &day.flight(flight).name);
            let [one, other] = flights.map(|flight| day.instance.bags[flight]);
            let row =
                format!("{mover} | {partner} | {} − {} = {}", one.max(other), one.min(other), one.abs_diff(other));
            if swap == made {
                let loads = joined(&day.instance.loads(&after.plan, after.flights()), ", ");
                prose.says(format!("{row} | yes | {loads} | {}", day.mae(&after.plan, &[after.flights()])));
                break;
            }
            prose.says(format!("{row} | no"));
        }
    }
}

fn the_quiet_hour(prose: &mut Prose, day: &Day) {
    let window = day.instance.windows[4].clone();
    let loads = day.instance.loads(&Baselines::of(day).unwrap().rbksp, window.clone());
    let target = day.instance.total_bags(window.clone()) / day.instance.k as u64;
    let &[one, other, first] = &day.instance.bags[window.clone()] else { panic!("there are not three flights") };
    assert_eq!(loads, [first, 0, 0, 0, 0, one + other]);
    prose.says(format!("At {}, three flights", window_opens(day, window.start)));
    prose.says(format!("The target is {target}. The first cut takes the flight of {first} bags"));
    prose.says(format!("leaves {one} and {other}, and both are further from {target}"));
    prose.says(format!("the last group gets {} bags", one + other));

    let comparison = compare(&day.problem).unwrap();
    let [busy, idle] = [comparison.busy.methods, comparison.idle.methods];
    prose.says(format!("wins, with an MAE of {:.0} against greedy's {:.0}", busy[1].mae, busy[0].mae));
    prose.says(format!("loses, with {:.0} against {:.0}", idle[1].mae, idle[0].mae));
}

fn the_plans(prose: &mut Prose, day: &Day) {
    prose.says(format!("within {}% of the least MAE", curve::OFFERED_PERCENT));
    prose.says(format!("numbered {} to {}", day.carousel(0), day.carousel(day.instance.k - 1)));
    prose.says(format!("{}; {}; and heavy", day.sentence(0), day.sentence(1)));
    let names = ["The paper's method", "The least MAE found", "Belts in turn", "Both at once"];
    for (name, plan) in names.into_iter().zip(plans::all(day).unwrap()) {
        let mae = to_f64(day.instance.mae(&plan, &day.instance.windows));
        let violations = day.violation_count(&plan, day.instance.all_flights());
        prose.says(format!("{name} | {mae:.0} | {} | {violations}", day.overlap(&plan)));
    }
}

#[test]
fn a_step_of_format_1_opens_at_the_same_step() {
    let (story, _) = checks::open("#/carousel?v=1&example=hours");
    let openings = [
        "A synthetic day",
        "From 10:00, ignoring",
        "Each group’s leader",
        "Every group is placed",
        "KA5 (10:30",
        "KA5 must move",
        "EK3 (10:15",
        "SQ6 ranks lower",
        "From 11:00, ignoring",
        "Each group’s leader",
        "Every group is placed",
        "The day is planned",
        "The day is planned",
    ];
    for (old_step, opening) in openings.into_iter().enumerate() {
        let narration = story
            .step(crate::checks::released::step_of(&story, evenkeel_import::link::Format::One, old_step))
            .narration;
        assert!(narration.starts_with(opening), "{old_step}: {narration}");
    }
    let (story, _) = checks::open("#/carousel?v=1&example=day");
    let narration =
        story.step(crate::checks::released::step_of(&story, evenkeel_import::link::Format::One, 15)).narration;
    assert!(narration.contains("254, 0, 0, 0, 0 and 821. That is far from even"), "{narration}");
}

#[test]
fn no_label_is_clipped_or_overprinted() {
    for query in ["example=hours", "example=hall", "example=day&show=baselines"] {
        let story = checks::story(&LESSON, &Values::parse(query));
        for (width, height) in [(330.0, 460.0), (330.0, 300.0), (680.0, 220.0), (700.0, 270.0), (960.0, 420.0)] {
            let view = View { width, height, pointer: None };
            for step in 0..story.steps().min(60) {
                assert_eq!(story.picture(step, view).flaws(view), [""; 0], "{query}, step {step}, {view:?}");
            }
        }
    }
}
