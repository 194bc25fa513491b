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

#[derive(Deserialize)]
struct Released {
    link: String,
    narration: String,
}

/// For each line of the fixture, phrases that tell its step from the others: as it was narrated, and as it is.
const PHRASES: [(&str, &str); 14] = [
    ("With the 13 added, can we make 13?", "With the 13 added, can we make 13?"),
    ("With the 7 added, can we make 20?", "With the 7 added, can we make 20?"),
    ("With the 11 added, can we make 11?", "With the 11 added, can we make 11?"),
    ("Cut the row into 3 tuples", "Cut the row into 3 tuples"),
    ("BLDM: Stack it on top. Slopes of 6 and 4", "BLDM: Stack it on top: 20 + 1"),
    ("combine p1, p3 and p2 at once", "combine p1, p3 and p2 at once"),
    ("BLDM: Take the two widest tuples, p2", "BLDM: Take the two widest tuples, p2"),
    ("A = 30 + 30 and B = 3 + 2", "A = 30 + 30 and B = 3 + 2"),
    ("The largest object left is 8", "The largest object left is 8"),
    ("λ = 7/8", "= 7/8"),
    ("groups of 254, 0, 0, 0, 0 and 821", "groups of 254, 0, 0, 0, 0 and 821"),
    ("leaves 1 conflict to mend", "leaves 1 conflict to mend"),
    ("Put the 4 into box 1", "Put the 4 into box 1"),
    ("Box 1 has room for only 1, so the 2", "Box 1 has room for only 1, so the 2"),
];

fn released_links() -> Vec<Released> {
    let lines = include_str!("../../../../tests/fixtures/links-v1.jsonl").lines();
    lines.map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn each_link_opens_at_the_step_that_it_narrated() {
    let links = released_links();
    assert_eq!(links.len(), PHRASES.len());
    for (Released { link, narration }, (then, now)) in links.iter().zip(PHRASES) {
        assert!(narration.contains(then), "{link}");
        let (story, step) = open(link);
        let narration = story.caption(step).narration;
        assert!(narration.contains(now), "{link}: {narration}");
    }
}

#[test]
fn each_link_of_format_2_narrates_what_it_did() {
    for line in include_str!("../../../../tests/fixtures/links-v2.jsonl").lines() {
        let Released { link, narration } = serde_json::from_str(line).unwrap();
        let (story, step) = open(&link);
        assert_eq!(story.caption(step).narration, narration, "{link}");
    }
}

#[test]
fn a_range_and_a_saved_step_are_renumbered_as_a_link_is_and_only_once() {
    for Released { link: hash, .. } in released_links() {
        let (story, step) = open(&hash);
        let old = Link::parse(&hash).0;
        let new = story.up_to_date(&Link { from: Some(old.step), to: Some(LAST_STEP), ..old.clone() });
        assert_eq!((new.format, new.step, new.from, new.to), (Format::Two, step, Some(step), Some(LAST_STEP)));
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
