//! The student fills bins by hand, runs MULTIFIT's search, or makes a list on which first fit does badly.

use std::rc::Rc;

use evenkeel_model::{Deadline, Error, Fraction, Weights};
use evenkeel_scene::{Colour, words, words::joined};
use evenkeel_solver::classic::list_scheduling::Order;

use super::{
    adversary::FEWEST_PLACES,
    bins::{Bins, picture_of},
    input::{Input, Show},
    multifit::{self, Multifit},
    narration::boxes,
    packing::Method,
    shelf::Scale,
    story::story,
    trace::{Best, Fitting, Run},
};
use crate::{
    exercise::{Drill, Exercise, SeededRng, Size, Task},
    form::{LessonInput, decimals},
    question::{Drawing, Entry, Question, Trial},
    queue::Queue,
    story::Story,
};

pub const ALL: &[Exercise] = &[
    Exercise { id: "first-fit", title: "Pack by first fit", set: |size, rng| pack(Method::FirstFit, size, rng) },
    Exercise { id: "next-fit", title: "Pack by next fit", set: |size, rng| pack(Method::NextFit, size, rng) },
    Exercise { id: "best-fit", title: "Pack by best fit", set: |size, rng| pack(Method::BestFit, size, rng) },
    Exercise { id: "ffd", title: "Pack by first fit decreasing", set: |size, rng| pack(Method::Ffd, size, rng) },
    Exercise { id: "multifit", title: "Search as MULTIFIT does", set: search },
    Exercise { id: "beat-first-fit", title: "Beat first fit", set: beat },
];

/// With more bins than this, each would be too narrow to tap on a phone.
const MOST_BINS: usize = 7;
/// The exact search is quick over this many items.
const MOST_TYPED: usize = 10;

fn record(method: Method, sizes: &[u64], capacity: u64) -> Rc<Fitting> {
    let run = Run::new(method, sizes, capacity);
    let best = Best::find(sizes, capacity, Deadline::never());
    Rc::new(Fitting { weights: Weights::whole(sizes), show: Show::Run, runs: vec![run], best })
}

/// Makes a task of every question in a story.
fn tasks(story: &Story, skill: impl Fn(usize) -> &'static str) -> Vec<Task> {
    (0..story.steps()).filter_map(|step| Task::at_step(story, step, skill(step))).collect()
}

fn pack(method: Method, size: Size, rng: &mut SeededRng) -> Result<Drill, Error> {
    let capacity = size.of([12, 20, 30]);
    let sizes = rng.until(|rng| {
        let sizes = rng.numbers(size.of([7, 9, 11]), capacity / 6..=capacity * 3 / 4);
        tells_the_rules_apart(method, &sizes, capacity).then_some(sizes)
    })?;
    let story = story(&record(method, &sizes, capacity));
    let skill = |step: usize| {
        if step == 1 && method.order() == Order::HeaviestFirst { "Sort the items" } else { "Place an item" }
    };
    let chosen = Input { capacity: Some(capacity.into()), algorithm: Some(method), ..Input::default() };
    let name = method.title().to_lowercase();
    Ok(Drill {
        input: Input { weights: decimals(&sizes), ..chosen }.to_query(),
        statement: format!("Pack {} into boxes of {capacity} by {name}.", joined(&sizes, ", ")),
        tasks: tasks(&story, skill),
    })
}

/// Whether every other rule would put some item in a different bin.
fn tells_the_rules_apart(method: Method, sizes: &[u64], capacity: u64) -> bool {
    let choices = |method: Method| {
        method.fill(sizes, capacity).placements.iter().map(|placement| placement.into).collect::<Vec<_>>()
    };
    let own = choices(method);
    let mut others = Method::ALL.iter().filter(|other| other.order() == method.order() && **other != method);
    own.iter().all(|&index| index < MOST_BINS) && others.all(|&other| choices(other) != own)
}

fn search(size: Size, rng: &mut SeededRng) -> Result<Drill, Error> {
    let k = size.of([2, 3, 4]);
    let (sizes, trace) = rng.until(|rng| {
        let sizes = rng.numbers(size.of([5, 8, 11]), size.of([3..=9, 4..=15, 6..=30]));
        let trace = Multifit::new(Weights::whole(&sizes), k);
        let goes_both_ways = trace.rounds.iter().rev().skip(1).any(|round| !trace.fits(round));
        goes_both_ways.then_some((sizes, trace))
    })?;
    let story = multifit::story(&Rc::new(trace));
    let last = story.steps() - 1;
    let skill = |step: usize| match step {
        _ if step == last => "Read off the makespan",
        _ if step % 2 == 1 => "Halve the range",
        _ => "Fill a box",
    };
    let jobs = joined(&sizes, ", ");
    Ok(Drill {
        input: Input { weights: decimals(&sizes), k: Some(k), show: Show::Multifit, ..Input::default() }.to_query(),
        statement: format!("Give jobs of {jobs} to {k} machines by MULTIFIT, with a box for each machine."),
        tasks: tasks(&story, skill),
    })
}

fn beat(size: Size, rng: &mut SeededRng) -> Result<Drill, Error> {
    let capacity = rng.between(size.of([12..=60, 48..=99, 20..=99]));
    let over_half = capacity / 2 + 1;
    let over_a_third = capacity / 3 + 1;
    let under_a_third = (capacity - 1) / 3;
    let (winning, idea) = match size {
        Size::Small => (
            [capacity - over_half, over_half].map(|size| [size; 2]).concat(),
            "Send two items that will share a box, then the two that each of them should have waited for.",
        ),
        Size::Medium => (
            [capacity - over_half - over_a_third, over_a_third, over_half].map(|size| [size; 3]).concat(),
            "Take three boxfuls of a small, a middling and a large item, and send the small ones first.",
        ),
        Size::Large => (
            [vec![capacity - 2 * under_a_third; 2], vec![under_a_third; 4]].concat(),
            "Let the two largest items share a box that then takes no other.",
        ),
    };
    let method = size.of([Method::FirstFit, Method::FirstFit, Method::Ffd]);
    let ratio = size.of([Fraction::new(3, 2), Fraction::new(5, 3), Fraction::new(3, 2)]);
    let trial = move |sizes: &[u64]| trial(&record(method, sizes, capacity), ratio);
    let model = trial(&winning);
    let entry = Entry { counts: 1..=MOST_TYPED, numbers: 1..=capacity };
    let task = Task {
        skill: "Make a bad input",
        working: format!("{idea} With {}: {}", joined(&winning, ", "), model.words),
        before: drawing(&record(method, &[], capacity)),
        after: model.drawing,
        question: Question::beat_it("Type the items, in order.".into(), entry, winning, trial),
    };
    let statement = format!(
        "Make {} use at least {ratio} times as many boxes as the best packing, with boxes of {capacity}.",
        method.title().to_lowercase()
    );
    Ok(Drill { input: String::new(), statement, tasks: vec![task] })
}

/// The method's packing beside the best of the same items, without their lists.
fn drawing(trace: &Fitting) -> Drawing {
    let (run, tokens) = (&trace.runs[0], Rc::new(trace.tokens()));
    let (places, capacity) = (run.packing.bins().max(FEWEST_PLACES), run.packing.capacity);
    let scale = Scale { places, capacity, headroom: 0, listed: 0 };
    let mut shelves = Vec::new();
    for (title, packing) in [(run.method.title(), &run.packing), (trace.best.title(), &trace.best.packing)] {
        let mut bins = Bins::new(title, Queue::new(tokens.clone(), shelves.len()), capacity).showing(packing);
        bins.heading.note(boxes(packing.bins()), Colour::Focus);
        (bins.queue.known, bins.outlined) = (0, places);
        shelves.push(bins);
    }
    Rc::new(move |view| picture_of(&shelves, &scale.shelves(view.area(), 2)))
}

/// The list wins if the method uses at least `wanted` times as many bins as the best packing.
fn trial(trace: &Fitting, wanted: Fraction) -> Trial {
    let (title, used) = (trace.runs[0].method.title(), trace.runs[0].packing.bins());
    let fewest = trace.best.packing.bins();
    let ratio = Fraction::new(used as i128, fewest as i128);
    let won = ratio >= wanted;
    let verdict = if won { String::new() } else { format!(" You need {wanted}.") };
    let working = format!("{used} / {fewest} {}", words::equals(ratio));
    let words = format!("{title} uses {} and the best {fewest}: {working}.{verdict}", boxes(used));
    Trial { won, words, drawing: drawing(trace) }
}
