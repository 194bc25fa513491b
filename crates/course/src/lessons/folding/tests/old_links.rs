//! Links of formats 1 and 2 open at the same moment of the same run. Each fixture holds a link, and then what its
//! release said at each step.

use evenkeel_import::link::{Format, LAST_STEP};

use crate::checks::{open, released::step_of};

/// Calls `is_same` with what was said at each step, and with what is said at the step that stands for it.
fn compare(fixture: &str, format: Format, is_same: impl Fn(&str, &str) -> bool) {
    for run in fixture.split("\n\n") {
        let mut lines = run.lines();
        let (story, _) = open(lines.next().unwrap());
        for (step, then) in lines.enumerate() {
            let now = story.step(step_of(&story, format, step)).narration;
            assert!(is_same(then, &now), "step {step} said “{then}”, and now says “{now}”");
        }
        assert_eq!(step_of(&story, format, LAST_STEP - 1), story.steps() - 1);
    }
}

/// A move that showed nothing has no step now, and opens at the step that ends on the same picture.
fn has_gone_into(then: &str, now: &str) -> bool {
    (then.contains("Sort them") && now.contains("The task"))
        || (then.contains("Turn p") && now.contains("is level"))
        || (then.contains("in order already") && (now.contains("Stack it on top") || now.contains("The nearest in")))
}

#[test]
fn format_1_steps_open_at_the_same_moment() {
    let moments = [
        ("The task", "The task"),
        ("Sort them", "Sort them"),
        ("not a multiple", "not a multiple"),
        ("Cut the row", "Cut the row"),
        ("Take the two widest", "Take the"),
        ("Turn p", "a half turn"),
        ("Stack it on top", "Stack it on top"),
        ("An odd number", "An odd number"),
        ("L is", "So L ="),
        ("The nearest that", "The nearest in"),
        ("is wider than", "is steeper than"),
        ("Pool the two", "Pool the two"),
        ("the scan stops", "the scan stops"),
        ("That is short", "That is short"),
        ("at opposite ends", "at opposite ends"),
        ("Only two entries", "The last two entries"),
        ("two pads", "two pads"),
        ("The melded tuple", "melded tuple"),
        ("One tuple is left", "One tuple is left"),
    ];

    compare(include_str!("../../../../../../tests/fixtures/folding-v1.txt"), Format::One, |then, now| {
        let (_, words) = moments.iter().find(|(old, _)| then.contains(old)).expect(then);
        now.contains(words) || has_gone_into(then, now)
    });
}

#[test]
fn format_2_steps_open_at_the_same_moment() {
    compare(include_str!("../../../../../../tests/fixtures/folding-v2.txt"), Format::Two, |then, now| {
        let turned = then.replace("Turn", "Give").replace("round, to", "a half turn. It now reads");
        let in_order = then.replace("Sort the melded tuple", "The melded tuple is in order");
        [then, turned.trim_end_matches('.'), &in_order].iter().any(|words| now.contains(words))
            || has_gone_into(then, now)
    });
}

#[test]
fn a_list_that_had_only_its_answer_opens_at_its_result() {
    for format in [1, 2] {
        let (story, step) = open(&format!("#/folding?v={format}&k=20&weights={}", "5+3+8+".repeat(20)));
        assert!(step > 0 && step == story.steps() - 1 && story.download.is_some());
    }
}
