//! The chapter's numbers, old links, and the pictures at every size.

use evenkeel_import::{link::Format, sheet::Example};
use evenkeel_model::{Deadline, fraction::to_f64};
use evenkeel_scene::{
    View,
    motion::Reel,
    timeline::HEAVY_BAGS,
    words::{joined, list},
};
use evenkeel_solver::{
    carousel::{budget::Budget, comparison::compare, run},
    classic::rule_based,
    exact::carousel::tradeoff::curve,
};
use fastrand::Rng;

use super::{
    baselines::Baselines,
    method::{Act, Method},
    *,
};
use crate::{
    chapter::prose::Prose,
    checks::{self, motion::assert_moves_well, released::step_of},
    story::Pacer,
};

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

    let checked = method.run.after(7);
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
    assert_eq!(method.run.acts[16], Act::Chose { leader: 7, carousel: 2 });
    prose.says(format!("lands {} minutes after the heavy KA7", (instance.arrivals[7].0 - instance.arrivals[6].0) / 60));
    let best = run(Algorithm::Best, instance, 0, &Budget::new(Deadline::never())).unwrap().plan;
    assert!(instance.keeps_rules(&best, instance.all_flights()));
    let [own, best] = [&method.run.finished, &best].map(|plan| day.mae(plan, &instance.windows[..1]));
    prose.says(format!("an MAE of {own}, though a plan with no breach and an MAE of {best} exists"));
}

fn the_swaps(prose: &mut Prose, method: &Method) {
    let day = &method.day;
    for act in [9, 11] {
        let after = method.run.after(act);
        let Act::Swapped(_, made) = after.act else { panic!("act {act} is no swap") };
        let before = method.run.after(act - 1).plan;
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
    let method = Method::of(&Example::Day.sheet()).unwrap();
    let plain = method.run.without_rules(&day.instance);
    assert_eq!(plain, Baselines::of(day).unwrap().rbksp);
    let is_a380 = |&flight: &usize| day.flight(flight).aircraft == "A380";
    let forced: u64 = day.instance.all_flights().filter(is_a380).map(|flight| day.instance.bags[flight]).sum();
    let busiest = day.carousel(day.instance.k - 1);
    prose.says(format!("belt {busiest} ends up by far the busiest: the A380s alone bring it {forced} bags"));
    let story = checks::story(&LESSON, &LESSON.example());
    assert!(
        story
            .step(story.steps() - 2)
            .narration
            .contains(&format!("{busiest} is the busiest: rule 1 sends it {forced} bags"))
    );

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
        let narration = story.step(step_of(&story, Format::One, old_step)).narration;
        assert!(narration.starts_with(opening), "{old_step}: {narration}");
    }
    let (story, _) = checks::open("#/carousel?v=1&example=day");
    let narration = story.step(step_of(&story, Format::One, 15)).narration;
    assert!(narration.contains("254, 0, 0, 0, 0 and 821. That is far from even"), "{narration}");
}

#[test]
fn a_step_of_format_2_opens_at_the_same_step() {
    let (story, _) = checks::open("#/carousel?v=2&example=hours");
    let first = "window cut elect turns choose choose choose check breach swap breach swap";
    let second = "window cut elect turns choose choose choose check";
    let lines: Vec<&str> = (1..=20).map(|old| story.step(step_of(&story, Format::Two, old)).line.name).collect();
    assert_eq!(lines.join(" "), format!("{first} {second}"));
    for (old, opening) in [(0, "A synthetic day"), (21, "The day is planned"), (22, "The day is planned")] {
        assert!(story.step(step_of(&story, Format::Two, old)).narration.starts_with(opening), "{old}");
    }
    for (show, steps) in [("method", 179), ("baselines", 17), ("plans", 4)] {
        let (story, _) = checks::open(&format!("#/carousel?v=2&example=day&show={show}"));
        assert!((0..steps).all(|old| step_of(&story, Format::Two, old) == old), "{show}");
        assert_eq!(step_of(&story, Format::Two, steps), steps - 1, "{show}");
    }
}

#[test]
fn the_day_opens_on_a_window_with_a_breach_and_plays_in_little_over_a_minute() {
    let story = checks::story(&LESSON, &LESSON.example());
    let next_window = story.phases[1].0;
    assert_eq!(story.phases[0], (1, "08:00".into()));
    assert_eq!(story.step(next_window - 1).line.name, "swap");
    let mut pacer = Pacer::default();
    let seconds: f64 = story.iter().map(|step| pacer.timing(&step).seconds()).sum();
    assert!(seconds < 75.0, "{seconds}");

    let (_, full) = story.step(0).aside.unwrap();
    assert_eq!(checks::open(&full).0.phases[0], (1, "06:00".into()));
}

/// A few windows with ties, zeros, pins, long stays, a closed belt and rules that cannot all be kept.
fn awkward_day(rng: &mut Rng) -> Sheet {
    let belts = &["A", "B", "C", "North hall", "E"][..rng.usize(1..=5)];
    let mut sheet = Sheet::synthetic(&format!("{},", belts.join(", ")));
    sheet.settings.set("window_minutes", [20, 60, 180][rng.usize(..3)].to_string());
    sheet.settings.set("dwell_minutes", [0, 30, 90][rng.usize(..3)].to_string());
    for row in 0..rng.usize(1..10) {
        sheet.flights.set(row, "flight", format!("{}{row}", ["KA", "EK", "QF"][rng.usize(..3)]));
        sheet.flights.set(row, "arrival", format!("2026-01-09T{}:{:02}", rng.usize(10..12), 5 * rng.usize(..12)));
        sheet.flights.set(row, "bags", (90 * rng.u64(..6)).to_string());
        if rng.usize(..6) == 0 {
            sheet.flights.set(row, "pinned", "true".into());
            sheet.flights.set(row, "carousel", belts[rng.usize(..belts.len())].into());
        }
    }
    let period = [("start", "2026-01-09T11:30"), ("end", "2026-01-09T12:00")];
    sheet.rules.insert(0, &[("kind", "never"), ("airline", "KA"), ("carousels", "A")]);
    sheet.rules.insert(1, &[("kind", "apart"), ("min_bags", "350"), ("other_min_bags", "350")]);
    sheet.rules.insert(2, &[("kind", "closed"), ("carousels", "A"), period[0], period[1]]);
    sheet
}

#[test]
fn awkward_days_keep_the_rules_of_motion() {
    let mut rng = Rng::with_seed(1);
    for show in ["highlights", "method", "highlights", "baselines"].repeat(3) {
        let mut values = awkward_day(&mut rng).store();
        values.set("show", show.into());
        let story = checks::story(&LESSON, &values);
        checks::assert_sound(&story, &query(&values));
        assert_moves_well(&story, &query(&values));
    }
}

#[test]
fn no_beat_starts_with_a_jump() {
    let story = checks::story(&LESSON, &Values::parse("example=hours"));
    let view = checks::motion::STAGES[0];
    let mut before = story.picture(0, view);
    for step in 1..story.steps() {
        let reel = Reel::new(story.clip(step), view);
        for beat in 0..reel.clip.beats.len() {
            assert!(reel.frame_of(beat, 0.0).looks_like(&before), "step {step}, beat {beat}");
            before = reel.frame_of(beat, 1.0);
        }
    }
}

#[test]
fn overlapping_flights_add_up_when_the_day_is_run() {
    // The second flight is at its fullest 5 minutes after the first, which has then lost a quarter of its bags.
    let story = checks::story(&LESSON, &one_window(1, &[400, 200]).store());
    let picture = story.picture(story.steps() - 1, checks::motion::STAGES[0]);
    assert!(picture.over.labels().any(|label| label.text == "500"));
}

#[test]
fn no_label_is_clipped_or_overprinted() {
    for query in ["example=hours&show=method", "example=hall", "example=day&show=baselines"] {
        let story = checks::story(&LESSON, &Values::parse(query));
        for (width, height) in [(330.0, 460.0), (330.0, 300.0), (680.0, 220.0), (700.0, 270.0), (960.0, 420.0)] {
            let view = View { width, height, pointer: None };
            for step in 0..story.steps().min(60) {
                assert_eq!(story.picture(step, view).flaws(view), [""; 0], "{query}, step {step}, {view:?}");
                assert_eq!(story.asking_picture(step, view).flaws(view), [""; 0], "{query}, before {step}, {view:?}");
            }
        }
    }
}
