//! Where a student's progress is kept: in the browser, or by the course system that launched the page.

use evenkeel_course::homework::{Assignment, Grade, Work};
use evenkeel_model::Error;
use wasm_bindgen::prelude::*;

use crate::dom::{local_storage, read_stored, write_stored};

const KEY: &str = "evenkeel.v1.homework";

#[wasm_bindgen(module = "/js/homework.js")]
extern "C" {
    /// A SCORM 1.2 session.
    pub type Course;

    #[wasm_bindgen(js_name = joinCourse)]
    fn join_course() -> Option<Course>;
    #[wasm_bindgen(method, getter)]
    fn student(this: &Course) -> String;
    #[wasm_bindgen(method, getter)]
    fn suspended(this: &Course) -> String;
    #[wasm_bindgen(method)]
    fn report(this: &Course, suspended: &str, percent: &str, is_complete: bool) -> bool;
}

pub enum Store {
    Browser,
    Course(Course),
}

impl Store {
    pub fn find() -> Self {
        join_course().map_or(Self::Browser, Self::Course)
    }

    /// The work of whoever is known to be here.
    pub fn open(&self, assignment: &Assignment) -> Result<Option<Work>, Error> {
        match self {
            Self::Browser => {
                read_stored(&student_key(assignment)).map(|student| work_of(assignment, &student)).transpose()
            }
            Self::Course(course) => {
                Work::new(assignment.clone(), &course.student())?.resume(&course.suspended()).map(Some)
            }
        }
    }

    /// Gives a warning when the work could not be kept.
    pub fn keep(&self, work: &Work, grade: &Grade) -> Option<&'static str> {
        match self {
            Self::Browser => {
                let is_kept = write_stored(&work_key(work), &work.to_code())
                    && write_stored(&student_key(&work.assignment), &work.student);
                (!is_kept).then_some("This browser’s storage is blocked or full. Hand in before you reload or leave.")
            }
            Self::Course(course) => {
                let report = |suspended: String| course.report(&suspended, &grade.percent(), grade.is_complete());
                (!work.suspend().is_ok_and(report))
                    .then_some("The course system did not take your last move. It is sent again with your next.")
            }
        }
    }
}

/// What this browser holds of the student's work, or a fresh start.
pub fn work_of(assignment: &Assignment, student: &str) -> Result<Work, Error> {
    let fresh = Work::new(assignment.clone(), student)?;
    let kept = read_stored(&work_key(&fresh)).and_then(|code| Work::find_all(&code).pop()?.ok());
    Ok(kept.filter(|kept| kept.assignment == *assignment).unwrap_or(fresh))
}

/// So that the next person at this computer is asked for their name.
pub fn forget_student(assignment: &Assignment) {
    if let Some(storage) = local_storage() {
        let _ = storage.remove_item(&student_key(assignment));
    }
}

fn student_key(assignment: &Assignment) -> String {
    format!("{KEY}.{}", assignment.id())
}

fn work_key(work: &Work) -> String {
    format!("{KEY}.{}.{}", work.assignment.id(), work.student_key())
}
