//! The lesson's words and pictures, and every number in its chapter.

use evenkeel_import::{link::Format, values::Values};
use evenkeel_model::{Weights, limits::animated::SCHEDULED_MACHINES};
use evenkeel_scene::{View, words, words::joined};
use evenkeel_solver::classic::list_scheduling::Order;

use super::{
    LESSON,
    input::{Show, worst_case},
    narration::guarantee,
    trace::Scheduling,
};
use crate::{
    chapter::prose::Prose,
    checks::{self, narration, released::step_of},
    control::Action,
    exercise::{SeededRng, Size},
    question::Reply,
};

const JOBS: [u64; 8] = [7, 3, 2, 2, 9, 8, 6, 8];
const SIZES: [(f64, f64); 5] = [(330.0, 460.0), (330.0, 220.0), (680.0, 220.0), (700.0, 270.0), (960.0, 420.0)];

fn run(jobs: &[u64], k: usize, order: Order) -> Scheduling {
    Scheduling::new(Weights::whole(jobs), k, Show::Run, &[order]).with_best()
}

#[test]
fn the_worst_cases_reach_the_guarantees_for_every_k() {
    for k in 1..=SCHEDULED_MACHINES {
        for order in [Order::AsGiven, Order::HeaviestFirst] {
            let story = run(&worst_case(order, k as u64), k, order);
            assert_eq!(story.ratio(&story.runs[0]), Some(guarantee(order, k)), "{order:?}, {k}");
        }
    }
}

#[test]
fn narration_shows_the_arithmetic_and_the_ties() {
    let told = narration("#/scheduling?v=2&weights=0.9+0.8+0.8+0.7&k=3&algorithm=lpt");
    assert!(told.contains("2 machines tie for the least, and M2 is the lowest-numbered"), "{told}");
    assert!(told.contains("It takes the 0.7: 0.8 + 0.7 = 1.5."), "{told}");
}

#[test]
fn every_view_is_clean_on_awkward_inputs() {
    let most = format!("weights={}&k=8", ["97", "3", "41", "0.5"].repeat(16).join("+"));
    let inputs =
        ["weights=0+0&k=3", "weights=5&k=1", "weights=1+90+2&k=8", "weights=99999999999.999999+0.000001+7&k=2", &most];
    for input in inputs {
        for show in Show::ALL {
            let query = format!("{input}&show={}", show.name());
            let story = checks::story(&LESSON, &Values::parse(&query));
            assert!(story.steps() > 1, "{query}");
            checks::assert_sound(&story, &query);
            for step in [0, 1, story.steps() / 2, story.steps() - 1] {
                checks::assert_legible(&story, step, &SIZES, &query);
            }
        }
    }
}

#[test]
fn every_view_moves_well_on_random_and_awkward_inputs() {
    let mut rng = SeededRng::of(&["scheduling"]);
    let random = [(6, 2), (7, 4), (10, 8)].map(|(count, k)| (joined(&rng.numbers(count, 0..=40), "+"), k));
    let awkward = [("0+0", 3), ("5", 1), ("90+2+0.5", 5)].map(|(jobs, k)| (jobs.to_owned(), k));
    for (jobs, k) in random.into_iter().chain(awkward) {
        for show in ["run", "bounds", "proof"] {
            let query = format!("weights={jobs}&k={k}&show={show}");
            checks::motion::assert_moves_well(&checks::story(&LESSON, &Values::parse(&query)), &query);
        }
    }
}

#[test]
fn old_links_open_at_the_same_steps() {
    let views: [(&str, &[&str]); 5] = [
        ("run", &["3 jobs", "first sorts", "the 2 to M1", "the 5 to M2", "the 3 to M1", "ends at"]),
        ("bounds", &["3 jobs", "could be cut", "cannot be cut", "is the lower bound"]),
        ("proof", &["ends last", "this rectangle", "twice the best"]),
        ("worst-list", &["built from k", "are 0 and 0", "are 1 and 0", "are 1 and 1", "the guarantee"]),
        ("run&algorithm=lpt", &["3 jobs", "first sorts", "takes the 5", "takes the 3", "takes the 2", "ends at"]),
    ];
    for (show, phrases) in views {
        let story = checks::story(&LESSON, &Values::parse(&format!("weights=2+5+3&k=2&show={show}")));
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
    for (query, field) in [("weights=&k=2", "weights"), ("weights=1&k=0", "k"), ("k=9000&show=worst-list", "k")] {
        let Err(error) = LESSON.record_any(&Values::parse(query)) else { panic!("{query} was accepted") };
        assert!(error.to_string().starts_with(field), "{error}");
    }
}

#[test]
fn dragging_a_job_moves_it_in_the_list() {
    let story = checks::story(&LESSON, &Values::parse("weights=1+2.5+3&k=2"));
    let controls = story.step(0).controls(View { width: 900.0, height: 400.0, pointer: None });
    let Action::Drag { places, at: 2 } = &controls[2].action else { panic!("the last job is not in the last place") };
    let lists: Vec<&str> = places.iter().map(|place| place.edit.fields[0].1.as_str()).collect();
    assert_eq!(lists, ["3 1 2.5", "1 3 2.5", "1 2.5 3"]);
}

#[test]
fn beating_lpt_needs_both_the_ratio_and_the_longest_job() {
    let drill = super::exercises::BEAT_LPT.drill(Size::Medium, "1").unwrap();
    let question = &drill.tasks[0].question;
    let longest = question.spoken(&question.model).split(' ').next().unwrap().to_owned();
    let fault = |text: &str| question.fault(&Reply::Typed(text.into())).unwrap();
    assert!(fault(&longest).ends_with("= 0%. You need 20%."));
    assert!(fault("99 99 79 79 59 59 59").contains("The longest job must be"));
}

#[test]
fn the_chapters_numbers_are_the_solvers() {
    let mut prose = Prose::of(&LESSON);
    let list = run(&JOBS, 3, Order::AsGiven);
    let lpt = run(&JOBS, 3, Order::HeaviestFirst);
    let loads =
        |story: &Scheduling, placed| words::list(story.runs[0].schedule.loads(placed).iter().map(u64::to_string));
    let makespan = |story: &Scheduling| story.runs[0].schedule.makespan();
    let best = |story: &Scheduling| story.best.as_ref().unwrap().makespan();

    let total = list.weights.total();
    prose.says(format!("The jobs add up to {total}. Even if"));
    prose.says(format!("need {total} / {} = {}", list.k, list.average()));
    prose.says(format!("spends {} on the longest", list.longest()));
    prose.says(format!("Here that is {}", list.lower_bound()));
    let gap = run(&[6, 5, 5, 4], 3, Order::AsGiven);
    let bound = gap.lower_bound();
    prose.says(format!("for 6, 5, 5 and 4 on three machines the bound is {bound}, but two jobs must share a machine"));
    prose.says(format!("and the best is {}", best(&gap)));

    let slots = &list.runs[0].schedule.slots;
    prose.says(format!("making loads of {}. The least is M{}'s", loads(&list, 3), slots[3].machine + 1));
    prose.says(format!("too: {} + {} = {}", slots[3].start, JOBS[3], slots[3].end));
    prose.says(format!("Then M{} takes the {}", slots[4].machine + 1, JOBS[4]));
    prose.says(format!("The loads end at {}", loads(&list, JOBS.len())));
    prose.says(format!("A makespan of {} is poor when {} is possible", makespan(&list), best(&list)));
    let mut by_start = list.best_known().slots.clone();
    by_start.sort_by_key(|slot| slot.start);
    let best_order: Vec<u64> = by_start.iter().map(|slot| JOBS[slot.job]).collect();
    prose.says(format!("Some order reaches {}", makespan(&run(&best_order, 3, Order::AsGiven))));

    let slots = &lpt.runs[0].schedule.slots;
    prose.says(format!("The {} take a machine each", loads(&lpt, 3)));
    let [fourth, fifth] = [slots[3], slots[4]].map(|slot| (JOBS[slot.job], slot.machine + 1));
    prose.says(format!("the {} goes to M{}, and the {} to M{}", fourth.0, fourth.1, fifth.0, fifth.1));
    prose.says(format!("the loads end at {}. That is far better than {}", loads(&lpt, JOBS.len()), makespan(&list)));

    let worst_list = run(&worst_case(Order::AsGiven, 3), 3, Order::AsGiven);
    let against = |story: &Scheduling| format!("{} against {}", makespan(story), best(story));
    prose.says(format!("that is {}. Slide k up from {}", against(&worst_list), worst_list.k));
    let worst_lpt = run(&worst_case(Order::HeaviestFirst, 3), 3, Order::HeaviestFirst);
    prose.says(format!("On {}, LPT makes", joined(&worst_lpt.weights.units, ", ")));
    prose.says(format!("{}. Here it is for k = {}", against(&worst_lpt), worst_lpt.k));
    prose.says(format!("2 − 1/k | {} |", worst_list.ratio(&worst_list.runs[0]).unwrap()));
    prose.says(format!("4/3 − 1/(3k) | {} |", worst_lpt.ratio(&worst_lpt.runs[0]).unwrap()));
    for formula in ["2 − 1/k", "4/3 − 1/(3k)", "the 1/k comes", "(1 − 1/k)", "(k − 1) jobs of length 1", "1966", "1969"]
    {
        prose.cites(formula);
    }
    prose.assert_all_numbers_checked();
}

#[test]
fn a_corrupted_run_is_refused() {
    let input = super::Input { weights: crate::form::decimals(&[3, 2, 2]), k: Some(2), ..Default::default() };
    let record = || Scheduling::new(Weights::whole(&[3, 2, 2]), 2, Show::Run, &input.orders()).with_best();
    let problem = input.clone().problem().unwrap();
    assert_eq!(record().check(&problem), Ok(()));
    let corruptions: [fn(&mut Scheduling); 3] = [
        |trace| trace.runs[0].schedule.slots[2].machine = 0,
        |trace| trace.runs[1].schedule.slots[2].end += 1,
        |trace| trace.best.as_mut().unwrap().slots.truncate(2),
    ];
    for corrupt in corruptions {
        let mut trace = record();
        corrupt(&mut trace);
        assert!(trace.check(&problem).is_err());
    }
}
