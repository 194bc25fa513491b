//! Checks of what particular inputs show, across the lessons.

use evenkeel_import::values::Values;
use fastrand::Rng;

use super::{assert_sound, narration, open, questions, story};
use crate::LESSONS;

#[test]
fn awkward_input_plays_to_its_end_or_is_refused() {
    let mut rng = Rng::with_seed(1);
    let mut played = 0;
    for _ in 0..120 {
        let most = [0, 3, 30, 900][rng.usize(..4)];
        let unit = ["", "", "e-2", "e13"][rng.usize(..4)];
        let weights: Vec<String> = (0..rng.usize(1..12)).map(|_| format!("{}{unit}", rng.u64(0..=most))).collect();
        let k = rng.usize(1..6);
        let capacity = format!("{}{unit}", rng.u64(1..=2 * most + 1));
        let method = ["lrm", "meld", "hybrid"][rng.usize(..3)];
        let limit = ["", "", "0", "2"][rng.usize(..4)];
        let query = format!(
            "weights={}&k={k}&capacity={capacity}&as_printed={}&probe_limit={limit}&\
             boxes={capacity}+{capacity}+{capacity}+9",
            weights.join("+"),
            rng.bool()
        );
        for lesson in LESSONS.iter().filter(|lesson| !lesson.fields.is_empty()) {
            // Not every lesson offers the method.
            let inputs = [format!("{query}&algorithm={method}"), query.clone()].map(|query| Values::parse(&query));
            let is_recorded = |values: &&Values| {
                let refusal = lesson.record_light(values).err().map(|error| error.to_string());
                assert!(refusal.iter().all(|why| !why.contains("has a bug")), "{}?{query}: {refusal:?}", lesson.route);
                refusal.is_none()
            };
            // The runs of these other views must pass the checker too.
            for show in ["kk", "multifit", "larger", "adversary"] {
                is_recorded(&&Values::parse(&format!("{query}&show={show}")));
            }
            if let Some(values) = inputs.iter().find(is_recorded) {
                assert_sound(&story(lesson, values), &format!("{}?{query}&algorithm={method}", lesson.route));
                played += 1;
            }
        }
    }
    assert!(played >= 400, "only {played} were played");
}

#[test]
fn the_failures_that_the_presets_promise_happen() {
    for (hash, promised) in [
        ("#/subset-sum?weights=1+1+1+2&k=3", "RBkSP gets 0.89 but brute force finds 0.44"),
        ("#/subset-sum?weights=1+2+3+10&k=2&probe_limit=1", "this round fails"),
        ("#/folding?weights=30+30+15+13+3+2&k=2&algorithm=meld&as_printed=true", "BLDM wins here"),
        ("#/folding?weights=24+23+20+18+17+14+12+11+2&k=3&algorithm=lrm", "BLDM wins here"),
        ("#/fractional?weights=6+4+1&capacity=5", "raise 1 to 2"),
        ("#/fractional?weights=17+6+3+2&capacity=10", "more than C = 10"),
        ("#/fractional?weights=12+11&capacity=10", "needs an object for each bin"),
    ] {
        assert!(narration(hash).contains(promised), "{hash}");
    }
}

#[test]
fn past_the_animated_size_the_answer_is_still_given() {
    let (story, _) = open(&format!("#/folding?k=2&weights={}", "5+".repeat(200)));
    let narration = story.step(0).narration;
    assert!(narration.contains("too large to animate") && narration.contains("spread is 0"));
    assert_eq!(story.step(0).table().rows[1][1], "500");
}

#[test]
fn every_answer_that_a_tie_allows_is_right() {
    for (hash, right) in [
        ("#/subset-sum?weights=1+2+3+10&k=2", "7 or 9"),
        ("#/folding?weights=1+2+3+4+5+6+7+8+9+10+11+12&k=4", "3 in p3 or 2 in p3"),
        ("#/fractional?weights=8+7+6+5+4&capacity=10", "Box 2 or Box 3"),
        ("#/loading?weights=4+4+4+4+4+4+4&boxes=10+10+10+10+10", "R2 or R3"),
    ] {
        assert!(questions(&open(hash).0).any(|question| question.solution == right), "{hash}");
    }
}
