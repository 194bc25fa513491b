//! The chapter's numbers, the released step numbers, and pictures that stay legible.

use evenkeel_import::{link::Format, values::Values};
use evenkeel_model::{Fraction, Unwatched, problem::partition::Objective};
use evenkeel_scene::{View, words};
use evenkeel_solver::{
    classic::trimming::nearly_fill,
    partition::{Groups, score::loads},
};
use fastrand::Rng;
use itertools::Itertools;

use super::{
    growth::grouped,
    input::rbksp_on,
    table::{Round, Trace},
    *,
};
use crate::{
    chapter::prose::Prose,
    checks::{self, assert_sound, motion::assert_moves_well, released::step_of},
    question::Reply,
};

fn open(query: &str) -> Rc<Story> {
    checks::story(&LESSON, &Values::parse(query))
}

fn run(numbers: &[u64], k: usize) -> Trace {
    Trace::watch(&rbksp_on(numbers, k), Deadline::never()).unwrap().unwrap()
}

fn listed(numbers: impl IntoIterator<Item = u64>) -> String {
    words::list(numbers.into_iter().map(|number| number.to_string()))
}

fn sums(trace: &Trace, groups: &Groups) -> Vec<u64> {
    loads(&trace.weights.units, groups)
}

fn probes(round: &Round) -> String {
    listed(round.probes.iter().map(|probe| probe.sum))
}

fn check_the_first_example(prose: &mut Prose) {
    let numbers = [3, 5, 4, 8, 6];
    let trace = run(&numbers, 2);
    let round = &trace.rounds[0];
    let lpt = sums(&trace, trace.lpt.as_ref().unwrap());
    prose.says(format!("with {} trolleys", listed(numbers)));
    prose.says(format!("ends with {} against {}", lpt[0], lpt[1]));
    prose.says(format!("The total is {}", trace.weights.total()));
    prose.says(format!("add up to {}", trace.target()));
    assert_eq!(sums(&trace, &trace.groups), [13, 13]);
    prose.says(format!("only {} here", 1 << numbers.len()));
    let [first, second, ..] = numbers;
    prose.says(format!("{first} + {second} makes {0}, and so does the {0} alone", first + second));

    let row = |row| listed((0..=round.table.last_column()).filter(|&sum| round.table.reaches(row, sum)));
    prose.says(format!("the only sum is {}. Bring in the {first}, and we can make {}", row(0), row(1)));
    prose.says(format!("Bring in the {second}, and each of those either stays as it is or grows by it: {}", row(2)));
    let cell = open("weights=3+5+4+8+6&k=2&detail=cells").step(54).narration;
    assert!(cell.starts_with("With the 4 added, can we make 7? Yes: the row above has 7 − 4 = 3"), "{cell}");
    prose.says("In the row for 4, the sum 7 is ticked because 7 − 4 = 3");

    let mut moves = round.walk.iter().map(|traceback| {
        format!("{} the {}", if traceback.taken { "take" } else { "leave" }, round.weight_of(traceback.row))
    });
    prose.says(format!("From {}: {}.", round.walk[0].sum, moves.join(", ")));

    let cells = |factor: u64| {
        let last = evenkeel_solver::classic::rbksp::last_column(&numbers.map(|own| own * factor), 13 * factor);
        grouped((numbers.len() as u128 + 1) * u128::from(last + 1))
    };
    prose.says(format!("multiplied by 1,000 takes {} cells instead of {}", cells(1000), cells(1)));
    assert!(open("weights=3+5+4+8+6&k=2&show=growth").step(3).narration.contains(&cells(1000)));
}

fn check_the_worked_example(prose: &mut Prose) {
    let numbers = [8, 5, 4, 9, 3, 2];
    let trace = run(&numbers, 3);
    prose.says(format!("Take {}, with k = 3", listed(numbers)));
    prose.says(format!("⌊{} / 3⌋ = {}", trace.weights.total(), trace.target()));
    for round in &trace.rounds {
        let largest = round.items.iter().map(|&item| numbers[item]).max().unwrap();
        prose.says(format!("the largest number, {} + {largest} = {}", trace.target(), round.table.last_column()));
    }
    for (item, number) in numbers.into_iter().enumerate() {
        let new_sums = |round: &Round| {
            let row = round.items.iter().position(|&own| own == item).map(|index| index + 1);
            row.into_iter().flat_map(|row| round.new_sums(row)).join(", ")
        };
        prose.says(format!("{number} | {} | {} |", new_sums(&trace.rounds[0]), new_sums(&trace.rounds[1])));
    }
    let taken = |group: usize| trace.groups[group].iter().rev().map(|&item| numbers[item]).join(", then ");
    prose.says(format!("the probe finds {} at once. The walk takes {}.", probes(&trace.rounds[0]), taken(0)));
    prose.says(format!("the probe tries {}. The walk takes {}.", probes(&trace.rounds[1]), taken(1)));
    prose.says(format!("leaves {} for the last group", listed(trace.groups[2].iter().map(|&item| numbers[item]))));
    prose.says(format!("the sums are {}", listed(sums(&trace, &trace.groups))));
}

fn check_trimming(prose: &mut Prose) {
    let numbers = [20, 21, 23, 26];
    let weights = Weights::whole(&numbers);
    let target = weights.total() / 2;
    let trace = Trimming::watch(weights.clone(), target, Fraction::new(2, 5)).unwrap();
    let delta = words::exact(trace.delta());
    prose.says(format!(
        "Take {}, with k = 2 and ε = 0.4. The target is {} / 2 = {target}, and δ = 0.4 / 4 = {delta}",
        listed(numbers),
        weights.total()
    ));
    for (number, row) in numbers.iter().zip(&trace.rows) {
        let lists = [row.merged.clone(), row.dropped.clone(), row.kept.clone()];
        prose.says(format!("{number} | {} |", lists.map(|sums| words::joined(&sums, ", ")).join(" | ")));
    }
    let taken = nearly_fill(&numbers, target, trace.epsilon, &mut Unwatched);
    let left: Vec<usize> = (0..numbers.len()).filter(|item| !taken.contains(item)).collect();
    prose.says(format!("the groups are {} and {}", weights.set(&taken), weights.set(&left)));
    let dropped = listed(trace.rows[1].dropped.clone());
    let [answer, best] = [trace.answer(), trace.best()];
    prose.says(format!("The answer is {answer}. The best, {best}, was lost when the {dropped} was"));
    assert_eq!(best, numbers[1] + numbers[2]);
    prose.says(format!("Since {dropped} is not over {}", trace.reach_of(numbers[0])));
    for formula in ["1 − ε", "1 + δ", "(1 − δ)ⁿ", "1 − nδ", "1/ε", "Set ε to 0.2"] {
        prose.cites(formula);
    }
}

#[test]
fn every_number_in_the_chapter_is_the_solvers() {
    let mut prose = Prose::of(&LESSON);
    check_the_first_example(&mut prose);
    check_the_worked_example(&mut prose);
    check_trimming(&mut prose);

    let paper = run(&[1, 2, 3, 10], 2);
    let tried = probes(&paper.rounds[0]);
    prose.says(format!("With 1, 2, 3 and 10 the target is {}. The probe tries {tried}.", paper.target()));

    let miss = run(&[2, 3, 6, 5, 9, 8], 3);
    let own = sums(&miss, &miss.groups);
    assert_eq!(own[0], miss.target());
    assert_eq!(sums(&miss, miss.optimum.as_ref().unwrap()), [own[0]; 3]);
    prose.says("On 2, 3, 6, 5, 9 and 8");
    let ends = listed(own.clone());
    prose.says(format!("end as {ends}"));
    let mean = miss.weights.total() / 3;
    let distances = own.iter().map(|sum| sum.abs_diff(mean)).join(" + ");
    let mae = Objective::Mae.value_of(&own);
    prose.says(format!("Sums of {ends} have a mean of {mean}, so their MAE is ({distances}) / 3 = {mae}"));
    prose.says(format!("every group {}", own[0]));
    prose.assert_all_numbers_checked();
}

/// These are the released program's counts of steps, and what it showed at one of them.
#[test]
fn the_steps_are_those_of_link_format_1() {
    let flights = LESSON.presets.iter().find(|preset| preset.label.starts_with("Twenty")).unwrap().query;
    for (query, steps, step, phrase) in [
        ("weights=1+2+3+10&k=2", 30, 12, "With the 3 added, can we make 0?"),
        ("weights=3+5+4+8+6&k=2&detail=cells", 120, 70, "With the 8 added, can we make 2?"),
        ("weights=8+5+4+9+3+2&k=3&detail=rows", 31, 21, "The probe starts at the target, 10. It has no tick"),
        ("weights=1+2+3+10&k=2&probe_limit=1", 27, 25, "this round fails"),
        ("weights=0.5+40+1.5&k=4", 60, 22, "the probe tries 10.3"),
        (flights, 118, 25, "The row for 389 keeps"),
    ] {
        for format in [1, 2] {
            let (story, opened) = checks::open(&format!("#/subset-sum?v={format}&{query}&step={step}"));
            assert_eq!(story.steps(), steps + 1, "only LPT’s step is new: {query}");
            assert!(story.step(opened).narration.contains(phrase), "{query}");
        }
    }
}

#[test]
fn every_old_step_opens_at_its_moment() {
    for (query, lines) in [
        ("weights=2+9+3&k=2&detail=rows", "target start row row row probe probe probe probe leave take cut rest -"),
        ("weights=1+1&k=2&detail=auto", "target start cell cell cell cell cell cell probe leave take cut rest -"),
        ("weights=4+5&k=1", "target rest -"),
        ("weights=4+5&k=2&show=trimming", "start merge trim merge trim answer"),
        ("weights=4+5&k=2&show=growth", "cells cells cells cells"),
    ] {
        let story = open(query);
        let line_of =
            |old| Some(story.step(step_of(&story, Format::Two, old)).line.name).filter(|name| !name.is_empty());
        let count = lines.split(' ').count();
        assert_eq!((0..count).map(|old| line_of(old).unwrap_or("-")).join(" "), lines, "{query}");
        assert_eq!(step_of(&story, Format::One, count + 5), story.steps() - 1, "{query}");
    }
}

#[test]
fn the_first_example_needs_the_table_and_both_sides_of_the_probe() {
    let trace = run(&[7, 9, 7, 7, 9, 9, 9], 3);
    assert_eq!(LESSON.example(), Values::parse("weights=7+9+7+7+9+9+9&k=3"));
    assert!(2 * trace.gap(&trace.groups) < trace.gap(trace.lpt.as_ref().unwrap()));
    assert_eq!(probes(&trace.rounds[0]), "19, 20 and 18");
}

#[test]
fn random_lists_keep_the_rules_of_motion() {
    let mut rng = Rng::with_seed(2);
    for view in ["detail=rows", "detail=auto", "probe_limit=1", "show=trimming&epsilon=0.5", "show=growth"] {
        for most in [2, 14, 700] {
            let weights = (0..rng.u32(1..7)).map(|_| rng.u64(..=most)).join("+");
            let query = format!("weights={weights}&k={}&{view}", rng.u32(1..5));
            assert_moves_well(&open(&query), &query);
        }
    }
}

#[test]
fn no_label_is_cut_off_or_overprinted() {
    let largest: Vec<String> = (0..24).map(|index| (499 + 29 * index).to_string()).collect();
    let mut queries: Vec<String> = LESSON.presets.iter().map(|preset| preset.query.into()).collect();
    queries.push(format!("weights={}&k=2", largest.join("+")));
    queries.push(format!("weights={}&k=14&detail=rows", largest.join("+")));
    queries.push(format!("weights={}&k=2&show=trimming", largest[..16].join("+")));
    queries.push("weights=0.25+1.5+0.07+2&k=2".into());
    for query in queries {
        let story = open(&query);
        for step in (0..story.steps()).step_by(story.steps().div_ceil(25)).chain([story.steps() - 1]) {
            for (width, height) in [(330.0, 460.0), (330.0, 300.0), (680.0, 220.0), (960.0, 420.0)] {
                let view = View { width, height, pointer: None };
                let mut flaws = story.picture(step, view).flaws(view);
                if story.step(step).question().is_some() {
                    flaws.extend(story.asking_picture(step, view).flaws(view));
                }
                assert!(flaws.is_empty(), "{flaws:?} at step {step} of {query}, {width} by {height}");
            }
        }
    }
}

#[test]
fn the_other_views_take_awkward_input() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..40 {
        let most = rng.choice([0, 3, 900]).unwrap();
        let unit = rng.choice(["", "e-6", "e11"]).unwrap();
        let weights: Vec<String> = (0..rng.u32(1..9)).map(|_| format!("{}{unit}", rng.u64(..=most))).collect();
        let epsilon = rng.choice(["0", "0.000001", "0.3", "1"]).unwrap();
        for show in ["growth", "trimming"] {
            let query = format!("weights={}&k={}&epsilon={epsilon}&show={show}", weights.join("+"), rng.u32(1..5));
            assert_sound(&open(&query), &query);
        }
    }
    for (query, field) in [("weights=1+2&epsilon=1.5", "epsilon"), (&format!("weights={}", "1+".repeat(17)), "weights")]
    {
        let refusal = LESSON.record_light(&Values::parse(&format!("{query}&k=2&show=trimming"))).err().unwrap();
        assert_eq!(refusal.field(), Some(field));
    }
}

/// What is said to a learner who picks the choices with these labels.
fn fault(query: &str, step: usize, labels: &[&str]) -> String {
    let question = open(query).step(step).question().unwrap();
    let picks = labels.iter().map(|label| question.choices().iter().position(|choice| choice.label == *label).unwrap());
    question.fault(&Reply::Picked(picks.collect())).unwrap_or_default()
}

#[test]
fn wrong_ideas_are_answered_by_name() {
    let rows = "weights=3+5+4+8+6&k=2&detail=rows";
    assert_eq!(fault(rows, 4, &["5", "8"]), "");
    assert!(fault(rows, 4, &["5", "8", "10"]).contains("use the 5 twice"));
    assert!(fault(rows, 4, &["8"]).contains("alone is a subset too"));
    assert!(fault(rows, 10, &["13"]).contains("cannot be left out"));

    let trim = "weights=20+21+23+26&k=2&epsilon=0.4&show=trimming";
    assert_eq!(fault(trim, 4, &["21"]), "");
    assert!(fault(trim, 4, &["20"]).contains("the smaller stays"));
}

#[test]
fn a_corrupted_run_is_refused() {
    let problem = rbksp_on([3u64, 5, 4, 8, 6], 2);
    let mut trace = run(&[3, 5, 4, 8, 6], 2);
    assert_eq!(trace.check(&problem), Ok(()));
    trace.groups[0].pop();
    assert!(trace.check(&problem).is_err());
}
