//! Exercises can be done, and stay the same from release to release.

use std::fmt::Write;

use evenkeel_import::values::Values;
use evenkeel_scene::View;
use itertools::Itertools;

use super::{assert_fits, guessing::Guesser};
use crate::{
    LESSONS, Lesson,
    exercise::{SeededRng, Size, Task},
    question::Reply,
};

/// A phone and a laptop.
pub const VIEWS: [View; 2] =
    [View { width: 330.0, height: 300.0, pointer: None }, View { width: 900.0, height: 360.0, pointer: None }];
const SEEDS: [&str; 4] = ["1", "2", "3", "Zoë"];
/// With at most this many tasks, the moves of a whole assignment fit in what a course system stores.
pub const MOST_TASKS: usize = 30;

pub fn are_sound(lesson: &Lesson) {
    for exercise in lesson.exercises {
        let id = exercise.id;
        assert!(id.bytes().all(|byte| byte.is_ascii_lowercase() || byte.is_ascii_digit() || byte == b'-'), "{id}");
        assert_eq!(LESSONS.iter().flat_map(|own| own.exercises).filter(|own| own.id == id).count(), 1, "{id}");
        for size in Size::ALL {
            for seed in SEEDS {
                let place = format!("{id}, {size:?}, seed {seed}");
                let drill = exercise.drill(size, seed).expect(&place);
                assert!(!drill.statement.is_empty() && (1..=MOST_TASKS).contains(&drill.tasks.len()), "{place}");
                assert!(drill.input.is_empty() || lesson.record_any(&Values::parse(&drill.input)).is_ok(), "{place}");
                for (index, task) in drill.tasks.iter().enumerate() {
                    assert_can_be_done(task, &format!("task {index} of {place}"));
                }
            }
        }
    }
}

fn assert_can_be_done(task: &Task, place: &str) {
    let question = &task.question;
    assert_eq!(question.fault(&question.model), None, "the model answer is wrong at {place}");
    assert!(!question.prompt.is_empty() && !task.working.is_empty() && !task.skill.is_empty(), "{place}");
    for view in VIEWS {
        let before = (task.before)(view);
        assert_fits(&before, view, place);
        assert_fits(&(task.after)(view), view, place);
        for choice in question.choices() {
            let is_drawn = choice.piece.is_none_or(|key| before.pieces.iter().any(|piece| piece.key == key));
            assert!(is_drawn, "{} is not in the picture at {place}", choice.label);
        }
    }
    let mut rng = SeededRng::of(&[place]);
    for _ in 0..8 {
        let guess = Guesser::Random.reply(question, &mut rng);
        assert_ne!(question.fault(&guess), Some(String::new()), "{guess:?} is given no reason at {place}");
    }
}

/// Compares inputs, right moves and marks with the lesson's `pinned.txt`. With `PIN=1` it rewrites that file, which
/// is right only for an exercise that has not been released.
pub fn are_pinned(lesson: &Lesson, folder: &str, pinned: &str) {
    let mut now = String::new();
    for exercise in lesson.exercises {
        for size in Size::ALL {
            for seed in SEEDS {
                let drill = exercise.drill(size, seed).unwrap();
                let mut rng = SeededRng::of(&[seed]);
                let marks = [Guesser::First, Guesser::Last, Guesser::Random].map(|guesser| {
                    drill.marks(&drill.tasks.iter().map(|task| guesser.reply(&task.question, &mut rng)).collect_vec())
                });
                let moves = Reply::write_all(&drill.model_answer());
                writeln!(now, "{}\t{}\t{seed}\t{}\t{moves}\t{marks:?}", exercise.id, size.name(), drill.input).unwrap();
            }
        }
    }
    if std::env::var_os("PIN").is_some() {
        return std::fs::write(format!("src/lessons/{folder}/pinned.txt"), now).unwrap();
    }
    for (now, pinned) in now.lines().zip(pinned.lines()) {
        assert_eq!(now, pinned, "handed-in work would be marked differently");
    }
    assert_eq!(now.lines().count(), pinned.lines().count(), "an exercise is not pinned, or has gone");
}
