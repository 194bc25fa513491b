//! The student deals the objects into boxes, orders and slices the boxes and works out each λ.

use std::rc::Rc;

use evenkeel_model::{
    Deadline, Error,
    problem::partition::{Algorithm, Objective, Partition},
};
use evenkeel_scene::words::{count, joined};
use evenkeel_solver::partition::solve_named;

use super::{
    input::Input,
    pouring::{Action, PouringStory, Reveal},
};
use crate::{
    exercise::{Drill, Exercise, SeededRng, Size, Task},
    form::LessonInput,
    question::{Drawing, Entry, Trial},
    story::legacy::Story,
};

pub const ALL: &[Exercise] = &[
    Exercise { id: "bmbp", title: "Slice and pour in two stages", set: pour },
    Exercise { id: "beat-whole", title: "Make splitting pay", set: beat_whole },
];

fn drawing(story: &Rc<PouringStory>, step: usize, reveal: Reveal) -> Drawing {
    let story = story.clone();
    Rc::new(move |view| story.draw(step, reveal, view))
}

fn pour(size: Size, rng: &mut SeededRng) -> Result<Drill, Error> {
    let bins = size.of([3, 4, 5]);
    let (sizes, capacity, story) = rng.until(|rng| {
        let capacity = rng.between(10..=20);
        let mut sizes = rng.numbers(size.of([5, 6, 7]), capacity / 3..=capacity);
        if size == Size::Large {
            // Make two sizes so far apart that the smallest may need raising.
            sizes[0] = capacity;
            sizes[1] = 1;
            rng.shuffle(&mut sizes);
        }
        if sizes.iter().sum::<u64>().div_ceil(capacity) != bins {
            return None;
        }
        let story = PouringStory::of(&sizes, capacity);
        let is_raised = story.steps.iter().any(|step| matches!(step.action, Action::Raise(_)));
        let poured = story.poured()?;
        let uncut = poured.order.iter().filter(|chosen| chosen.lambda.is_integer()).count();
        // A whole mean keeps the arithmetic fit for paper.
        let suits = poured.mean().is_integer() && uncut <= 1 && is_raised == (size == Size::Large);
        suits.then_some((sizes, capacity, story))
    })?;
    let story = Rc::new(story);
    Ok(Drill {
        input: Input::new(&sizes, capacity).to_query(),
        statement: format!("Pack {} into bins of {capacity}, in two stages.", joined(&sizes, ", ")),
        tasks: (0..story.steps.len()).flat_map(|step| tasks_at(&story, step)).collect(),
    })
}

fn tasks_at(story: &Rc<PouringStory>, step: usize) -> Vec<Task> {
    let told: Rc<dyn Story> = story.clone();
    let as_in_predict =
        |skill| Task::at_step(&crate::story::legacy::adapt(told.clone()), step, skill).into_iter().collect();
    let task = |skill, question, working, [before, after]: [usize; 2]| Task {
        skill,
        question,
        working,
        before: drawing(story, before, Reveal::NoArithmetic),
        after: drawing(story, after, Reveal::NoArithmetic),
    };
    match story.steps[step].action {
        Action::Check(_) => {
            vec![task("Work out the mean", story.ask_for_mean(step), story.caption(step).narration, [step - 1, step])]
        }
        Action::Raise(_) => as_in_predict("Raise the smallest"),
        Action::Drop { .. } => as_in_predict("Deal to the lightest box"),
        Action::Choose => as_in_predict("Choose the next box"),
        Action::Slice => {
            let state = &story.steps[step].state;
            let mut tasks = Vec::new();
            if let Some(question) = story.ask_for_bin_before(step).filter(|_| state.current() == 0) {
                let working = "The bins stand in a ring, so the last comes before the first.".into();
                tasks.push(task("Find the bin before", question, working, [step - 1, step - 1]));
            }
            tasks.push(task("Slice the box", story.ask_for_back(step), story.why_back(state), [step - 1, step]));
            if let Some(lambda) = Task::at_step(&crate::story::legacy::adapt(told.clone()), step, "Work out λ") {
                let before = drawing(story, step, Reveal::NoArithmetic);
                tasks.push(Task { before, after: drawing(story, step + 1, Reveal::All), ..lambda });
            }
            tasks
        }
        _ => Vec::new(),
    }
}

fn beat_whole(size: Size, rng: &mut SeededRng) -> Result<Drill, Error> {
    const MOST_OBJECTS: usize = 8;
    let largest = rng.between(12..=60);
    let capacity = 2 * largest - rng.between(1..=2);
    let saved = size.of([1, 2, 3]);
    let goal = format!(
        "two stages save at least {} of {capacity} over any packing of whole objects",
        count(saved, "bin", "bins")
    );
    let entry = Entry { counts: 1..=MOST_OBJECTS, numbers: 1..=largest };
    Ok(Drill::beat_it(&goal, entry, vec![largest; MOST_OBJECTS], move |sizes| {
        let story = Rc::new(PouringStory::of(sizes, capacity));
        let fewest = story.fewest_bins();
        let tried = fewest + saved - 1;
        let won = !fit_whole(sizes, capacity, tried);
        let verdict = if won { "do not fit" } else { "also fit" };
        let words = format!("Two stages take {}. Whole objects {verdict} in {tried}.", count(fewest, "bin", "bins"));
        Trial { won, words, drawing: drawing(&story, story.steps.len() - 1, Reveal::All) }
    }))
}

fn fit_whole(sizes: &[u64], capacity: u64, bins: usize) -> bool {
    let problem =
        Partition { algorithm: Algorithm::BruteForce, objective: Objective::Makespan, ..Partition::new(sizes, bins) };
    let found = solve_named(&problem, Deadline::never()).ok().and_then(|solution| solution.found);
    found.is_none_or(|found| found.value <= i128::from(capacity).into())
}
