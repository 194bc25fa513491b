//! The lesson's words and pictures, and every number in its chapter.

use evenkeel_import::{link::Format, values::Values};
use evenkeel_model::{Deadline, Unwatched, Weights};
use evenkeel_scene::{View, words, words::joined};
use evenkeel_solver::{
    classic::{list_scheduling::Counts, lpt::lpt},
    partition::score::loads,
};
use itertools::Itertools;

use super::{
    LESSON,
    input::{Input, Show},
    multifit::Multifit,
    packing::Method,
    trace::{Best, Fitting, Run},
    trials,
};
use crate::{
    chapter::prose::Prose,
    checks::{self, narration, released::step_of},
    control::Action,
    exercise::SeededRng,
    form::decimals,
    question::Reply,
};

const ITEMS: [u64; 9] = [5, 3, 6, 7, 4, 2, 8, 2, 3];
const ANOMALY: [u64; 10] = [44, 24, 24, 22, 21, 17, 8, 8, 6, 6];
const SIZES: [(f64, f64); 5] = [(330.0, 460.0), (330.0, 220.0), (680.0, 220.0), (700.0, 270.0), (960.0, 420.0)];

fn used(method: Method, sizes: &[u64], capacity: u64) -> usize {
    method.fill(sizes, capacity).bins()
}

fn fewest(sizes: &[u64], capacity: u64) -> usize {
    let best = Best::find(sizes, capacity, Deadline::never());
    assert!(best.is_proven);
    best.packing.bins()
}

#[test]
fn narration_shows_the_arithmetic_and_where_two_methods_part() {
    let alone = narration("#/fitting?v=2&weights=0.6+0.6+0.3&capacity=1.05&algorithm=best-fit");
    assert!(alone.contains("is box 1, the earliest of its equals: 0.45 − 0.3 = 0.15 left."), "{alone}");
    let both = narration("#/fitting?v=2&weights=5+7+3+5&capacity=10&against=best-fit");
    assert!(both.contains("Here they part. First fit puts the 3 in box 1"), "{both}");
    assert!(both.contains("First fit uses 3 boxes. Best fit uses 2. An optimal packing needs 2."), "{both}");
}

#[test]
fn every_view_is_clean_on_awkward_inputs() {
    let most = format!("weights={}&capacity=100&k=8", ["61", "3", "41.5"].repeat(10).join("+"));
    let inputs = [
        "weights=0+0&capacity=0&k=2",
        "weights=5&capacity=5&k=1",
        "weights=1+9+2&capacity=1000&k=8",
        "weights=99999999.999999+0.000001+7&capacity=1e8&k=2",
        &most,
    ];
    for input in inputs {
        for show in Show::ALL {
            let query = format!("{input}&against=nfd&show={}", show.name());
            let story = checks::story(&LESSON, &Values::parse(&query));
            checks::assert_sound(&story, &query);
            for step in [0, story.steps() / 2, story.steps() - 1] {
                checks::assert_legible(&story, step, &SIZES, &query);
            }
        }
    }
}

#[test]
fn every_view_moves_well_on_random_and_awkward_inputs() {
    let mut rng = SeededRng::of(&["fitting"]);
    let mut random =
        |count, methods| format!("weights={}&capacity=12&k=3&{methods}", joined(&rng.numbers(count, 0..=12), "+"));
    let inputs = [
        random(6, "algorithm=best-fit&against=nfd"),
        random(7, "algorithm=bfd&against=ffd"),
        random(8, "algorithm=next-fit"),
        "weights=0+0&capacity=0&k=2".into(),
        "weights=1+0.5+2&capacity=90&k=1".into(),
    ];
    for (input, show) in inputs.iter().cartesian_product(Show::ALL) {
        let query = format!("{input}&show={}", show.name());
        checks::motion::assert_moves_well(&checks::story(&LESSON, &Values::parse(&query)), &query);
    }
}

#[test]
fn each_rule_tries_the_boxes_that_it_looks_at() {
    let weights = Weights::whole(&[9, 6, 7, 8, 3]);
    let tries = |method| {
        let trials = trials::of_turn(&weights, &Run::new(method, &weights.units, 10), 4);
        trials.iter().map(|trial| format!("{} {}", trial.placement.into + 1, trial.verdict)).join(", ")
    };
    assert_eq!(tries(Method::NextFit), "4 too big, 5 new box");
    assert_eq!(tries(Method::FirstFit), "1 too big, 2 fits");
    assert_eq!(tries(Method::BestFit), "1 too big, 2 1 left, 3 0 left, 4 too big, 3 tightest");
}

#[test]
fn old_links_open_at_the_same_steps() {
    let views: [(&str, &[&str]); 5] = [
        (
            "run&against=ffd",
            &["3 items", "sorting first", "box 1 for the 2", "box 2 for the 4", "puts the 3", "uses 2"],
        ),
        ("larger", &["3 items", "the 2", "the 4", "the 3", "uses 2"]),
        ("pairs", &["uses 2", "Tip every second box"]),
        ("adversary", &["You are", "The 2 opens", "the 4 opens", "holds the 3"]),
        ("multifit", &["How small", "⌋ = 7", "high = 7", "⌋ = 6", "high = 6", "⌋ = 5", "high = 5", "meet at 5"]),
    ];
    for (show, phrases) in views {
        let story = checks::story(&LESSON, &Values::parse(&format!("weights=2+4+3&capacity=5&k=2&show={show}")));
        assert_eq!(story.steps(), phrases.len(), "{show}");
        for (old, phrase) in phrases.iter().enumerate() {
            for format in [Format::One, Format::Two] {
                assert!(story.step(step_of(&story, format, old)).narration.contains(phrase), "{show}: {phrase}");
            }
        }
    }
}

#[test]
fn bad_input_names_its_field() {
    let cases = [
        ("weights=3+12&capacity=10", "weights: 12 fits no box"),
        ("weights=&capacity=10", "weights"),
        ("weights=3&capacity=", "capacity"),
        ("weights=3&k=0&show=multifit", "k"),
    ];
    for (query, start) in cases {
        let Err(error) = LESSON.record_any(&Values::parse(query)) else { panic!("{query} was accepted") };
        assert!(error.to_string().starts_with(start), "{error}");
    }
}

#[test]
fn the_adversary_builds_a_list_from_nothing_and_takes_it_back() {
    let mut values = Values::parse("weights=&capacity=10&show=adversary");
    let mut press = |label: &str| {
        let story = checks::story(&LESSON, &values);
        let controls = story.step(story.steps() - 1).controls(View { width: 900.0, height: 400.0, pointer: None });
        let control = controls.into_iter().find(|control| control.label == label).unwrap();
        let Action::Click(edit) = control.action else { panic!("{label} is not a button") };
        edit.apply(&mut values);
        let story = checks::story(&LESSON, &values);
        story.step(story.steps() - 1).narration
    };
    for label in ["Send 4", "Send 4", "Send 9", "Undo", "Send 6"] {
        press(label);
    }
    assert!(press("Send 6").ends_with("the ratio is 3 / 2 = 1.5."));
    assert!(press("Clear").starts_with("You are the adversary."));
}

#[test]
fn wrong_ideas_are_answered_by_name() {
    let fault = |method: &str, index: usize| {
        let query = format!("weights=5+7+3&capacity=10&algorithm={method}");
        let question = checks::story(&LESSON, &Values::parse(&query)).step(3).question().unwrap();
        question.fault(&Reply::Picked(vec![index])).unwrap()
    };
    assert!(fault("next-fit", 0).starts_with("Next fit never goes back."));
    assert!(fault("first-fit", 1).contains("as best fit likes"));
    assert!(fault("best-fit", 0).contains("as first fit likes"));
    assert!(fault("best-fit", 2).starts_with("An exact fit is a fit"));
}

#[test]
fn the_chapters_numbers_are_the_solvers() {
    let mut prose = Prose::of(&LESSON);
    says_of_the_running_example(&mut prose);
    says_of_the_bad_inputs(&mut prose);
    says_of_multifit(&mut prose);
    for formula in ["⌊1.7 · OPT⌋", "11/9 · OPT + 6/9", "under 2 · OPT", "13/11"] {
        prose.cites(formula);
    }
    prose.assert_all_numbers_checked();
}

fn says_of_the_running_example(prose: &mut Prose) {
    let [next, first, best] =
        [Method::NextFit, Method::FirstFit, Method::BestFit].map(|method| method.fill(&ITEMS, 10));
    let total: u64 = ITEMS.iter().sum();
    prose.says(format!("a box holds {} kilograms", next.capacity));
    let optimum = fewest(&ITEMS, 10);
    prose.says(format!("add up to {total}, and no packing can use fewer than {total} / 10 = {optimum} boxes"));
    let exact = next.rooms_after(4).iter().position(|&room| room == ITEMS[4]).unwrap();
    prose.says(format!("it uses {} boxes. The {} would have filled box {} exactly", next.bins(), ITEMS[4], exact + 1));

    let turn = (0..ITEMS.len()).find(|&turn| first.placements[turn].into != best.placements[turn].into).unwrap();
    let listed = |numbers: &[u64]| words::list(numbers.iter().map(u64::to_string));
    prose.says(format!("After {}, the rooms are {}", listed(&ITEMS[..turn]), listed(&first.rooms_after(turn))));
    let [by_first, by_best] = [&first, &best].map(|packing| packing.placements[turn].into + 1);
    prose.says(format!("the next item is a {}. First fit puts it in box {by_first}", ITEMS[turn]));
    prose.says(format!("Best fit puts it in box {by_best}"));
    prose.says(format!("the last {} comes", ITEMS[turn + 1]));
    prose.says(format!("a place for it: {} boxes against {}", best.bins(), first.bins()));
}

fn says_of_the_bad_inputs(prose: &mut Prose) {
    let crumbs = [5, 1].repeat(8);
    let [own, best] = [used(Method::NextFit, &crumbs, 10), fewest(&crumbs, 10)];
    prose.says(format!("On 5, 1, repeated eight times, it uses {own} boxes where {best} would do"));
    let list = [5, 6, 2, 3, 7, 4];
    let [first, best] = [Method::FirstFit, Method::BestFit].map(|method| used(method, &list, 10));
    prose.says(format!("On {}, first fit uses {first} boxes and best fit uses {best}", joined(&list, ", ")));

    let trap = [4, 4, 6, 6];
    prose.says(format!("sent a {}, and another", trap[0]));
    prose.says(format!("Two 6s do it: {} boxes against {}", used(Method::FirstFit, &trap, 10), fewest(&trap, 10)));
    prose.says(format!("kept the {}s apart", trap[0]));
    prose.says(format!("with 2 boxes against {}", fewest(&trap[..2], 10)));

    let rising = [[15; 6], [34; 6], [51; 6]].concat();
    prose.says(format!("In boxes of {}, a 15, a 34 and a 51 fit together exactly", 15 + 34 + 51));
    let [own, best] = [used(Method::FirstFit, &rising, 100), fewest(&rising, 100)];
    prose.says(format!("first fit uses {own} boxes where {best} would do"));
    assert_eq!(own, 17 * best / 10);
    prose.says(format!("⌊1.7 · {best}⌋ = {own}"));
    let falling = [[51; 4], [27; 4], [26; 4], [23; 4], [23; 4]].concat();
    let [own, best] = [used(Method::Ffd, &falling, 100), fewest(&falling, 100)];
    assert_eq!(9 * own, 11 * best + 6);
    prose.says(format!(
        "four each of 51, 27 and 26, with eight of 23, take it {own} boxes of 100, where {best} would do"
    ));

    let [tight, roomy] = [60, 61].map(|capacity| Method::Ffd.fill(&ANOMALY, capacity));
    prose.says(format!("take {} boxes of 60, but {} boxes of 61", tight.bins(), roomy.bins()));
    let [before, after] = [&tight, &roomy].map(|packing| packing.contents(0, ANOMALY.len()));
    let [large, intruder, small] = [after[0], after[1], before[1]].map(|item| ANOMALY[item]);
    prose.says(format!("lets the {intruder} in beside the {large}, where two {small}s fitted better"));
    prose.says(format!("capacity away from {}", tight.capacity));
}

fn says_of_multifit(prose: &mut Prose) {
    let jobs = [14, 13, 12, 11, 11, 10, 9, 4];
    let weights = Weights::whole(&jobs);
    let search = Multifit::new(weights.clone(), 3);
    let start = &search.rounds[0];
    prose.says(format!("add up to {}, so with three machines low is {}", weights.total(), start.low));
    prose.says(format!("high is {} + {} = {}", start.low, jobs[0], start.high));
    prose.says(format!(
        "No job is over {}, so one that fitted none of three boxes of {} would find more than {} in each",
        jobs[0], start.high, start.low
    ));
    prose.says(format!("more than the {} that there is", weights.total()));
    for round in &search.rounds {
        let capacity = round.packing.capacity;
        let bins = round.packing.groups().iter().map(|group| weights.set(group)).join(" ");
        let next = if search.fits(round) { format!("high = {capacity}") } else { format!("low = {}", capacity + 1) };
        prose.says(format!("{} | {} | {capacity} | {bins} | {next} |", round.low, round.high));
    }
    let lpt = loads(&jobs, &lpt(&jobs, 3, Counts::Any, &mut Unwatched)).into_iter().max().unwrap();
    prose.says(format!("the largest load, {}, where LPT ends at {lpt}", search.makespan()));

    let misled = Multifit::new(Weights::whole(&ANOMALY), 3);
    let failed = misled.rounds.iter().find(|round| !misled.fits(round)).unwrap().packing.capacity;
    let least = (misled.rounds[0].low..).find(|&capacity| used(Method::Ffd, &ANOMALY, capacity) <= 3).unwrap();
    prose.says(format!("sees {failed} fail and settles for {}, though {least} works", misled.makespan()));
}

#[test]
fn a_corrupted_run_is_refused() {
    const SIZES: [u64; 3] = [6, 5, 4];
    for side in 0..2 {
        let runs = [Method::FirstFit, Method::NextFit].map(|method| Run::new(method, &SIZES, 10)).into();
        let best = Best::find(&SIZES, 10, Deadline::never());
        let mut bins = Fitting { weights: Weights::whole(&SIZES), show: Show::Run, runs, best };
        assert_eq!(bins.check(&decimals(&SIZES), 10.into()), Ok(()));
        bins.runs[side].packing.placements[1].into = 0;
        assert!(bins.check(&decimals(&SIZES), 10.into()).is_err());
    }

    let problem = Input { weights: decimals(&SIZES), k: Some(2), ..Input::default() }.multifit_problem().unwrap();
    let mut search = Multifit::new(Weights::whole(&SIZES), 2);
    assert_eq!(search.check(&problem), Ok(()));
    search.answer.placements.pop();
    assert!(search.check(&problem).is_err());
}
