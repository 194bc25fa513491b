//! Links and saved work as their releases wrote them. The words may change since; the step may not.

use evenkeel_import::{
    link::{Format, LAST_STEP, Link},
    route::Route,
    saved,
    sheet::Sheet,
};
use evenkeel_jobs::{day::Day, list::Task};
use serde::Deserialize;

use super::{open, story};
use crate::{Lesson, story::Story};

#[derive(Deserialize)]
struct Released {
    link: String,
    narration: String,
}

/// Each link with its narration, or with a phrase of it.
fn released_links() -> Vec<Released> {
    let told = [
        include_str!("../../../../tests/fixtures/links-v1.jsonl"),
        include_str!("../../../../tests/fixtures/links-v2.jsonl"),
    ];
    let told = told.into_iter().flat_map(str::lines).map(|line| serde_json::from_str(line).unwrap());
    let phrased = pairs(include_str!("../../../../tests/fixtures/links-v1.tsv"));
    told.chain(phrased.map(|(link, phrase)| Released { link: link.into(), narration: phrase.into() })).collect()
}

/// The step that a link in this format opens, when it names `step`.
pub fn step_of(story: &Story, format: Format, step: usize) -> usize {
    story.up_to_date(&Link { format, step, ..Link::default() }).step
}

fn pairs(lines: &str) -> impl Iterator<Item = (&str, &str)> {
    lines.lines().map(|line| line.split_once('\t').unwrap())
}

/// Each line of `reworded` has two phrases that tell one step from the others: as it was narrated, and as it is.
pub fn open_at_their_moments(lesson: &Lesson, reworded: &str) {
    let mut faults = Vec::new();
    for Released { link, narration: then } in released_links() {
        if Link::parse(&link).0.route.name() != lesson.route {
            continue;
        }
        let (story, step) = open(&link);
        let now = story.step(step).narration;
        if !now.contains(&then) && !pairs(reworded).any(|(old, new)| then.contains(old) && now.contains(new)) {
            faults.push(format!("{link}\n  then: {then}\n  now:  {now}"));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn a_range_and_a_saved_step_are_renumbered_as_a_link_is_and_only_once() {
    for Released { link: hash, .. } in released_links() {
        let (story, step) = open(&hash);
        let old = Link::parse(&hash).0;
        let values = crate::at(old.route.name()).unwrap().input_of(&old);
        let new = story.up_to_date(&Link { values, from: Some(old.step), to: Some(LAST_STEP), ..old.clone() });
        assert_eq!((new.format, new.step, new.from, new.to), (Format::Three, step, Some(step), Some(LAST_STEP)));
        assert_eq!(open(&new.to_hash().unwrap()).1, step, "{hash}");
        assert_eq!(story.up_to_date(&saved::read(&saved::write(&old)).unwrap()).step, step, "{hash}");
    }
}

#[test]
fn a_saved_list_is_solved() {
    let link = saved::read(include_str!("../../../../tests/fixtures/saved-v1-solve.json")).unwrap();
    assert_eq!(link.route, Route::Solve);
    let task = Task::new(&link.values).ok().unwrap();
    assert_eq!([task.items.name(0), task.items.name(1)], ["Anvil", "Ωmega"]);
    assert!(evenkeel_solver::solve(&task.request).unwrap().found.is_some());

    let link = saved::read(include_str!("../../../../tests/fixtures/saved-v1.json")).unwrap();
    assert_eq!(Task::new(&link.values).ok().unwrap().items.name(1), "=1+1");
}

#[test]
fn a_saved_day_keeps_its_flights_its_rule_and_its_plan() {
    let link = saved::read(include_str!("../../../../tests/fixtures/saved-v1-carousel.json")).unwrap();
    assert_eq!(link.route, Route::Carousel);
    let sheet = Sheet::load(&link.values);
    let day = Day::new(&sheet).unwrap();
    assert_eq!(day.instance.bags, [100, 90]);
    assert_eq!(day.problem.rules.len(), 1);
    assert_eq!(day.plan_in(&sheet, "carousel"), [0, 1]);
    assert!(story(crate::at(link.route.name()).unwrap(), &link.values).steps() > 1);
}
