//! The table of contents. The page always has it, and fetches each lesson's code when it is first needed.

use std::{cell::RefCell, pin::Pin};

use futures_util::future::join_all;

use crate::{Lesson, lazy::NotFetched, lessons::CONTENTS};

type Fetching = Pin<Box<dyn Future<Output = Result<&'static Lesson, NotFetched>>>>;

/// The words of a [`Lesson`] that can be shown without it.
pub struct Entry {
    pub route: &'static str,
    pub title: &'static str,
    pub lede: &'static str,
    pub teaches: &'static str,
    pub(super) code: fn() -> Fetching,
}

thread_local! {
    static FETCHED: RefCell<Vec<&'static Lesson>> = RefCell::default();
}

impl Entry {
    pub fn at(route: &str) -> Option<&'static Self> {
        CONTENTS.iter().find(|entry| entry.route == route)
    }

    pub async fn fetch(&self) -> Result<&'static Lesson, NotFetched> {
        let lesson = (self.code)().await?;
        FETCHED.with_borrow_mut(|fetched| {
            if !fetched.contains(&lesson) {
                fetched.push(lesson);
            }
        });
        Ok(lesson)
    }
}

pub async fn fetch_all() -> Result<(), NotFetched> {
    join_all(CONTENTS.iter().map(Entry::fetch)).await.into_iter().try_for_each(|lesson| lesson.map(drop))
}

/// The lessons whose code is here, in the course's order: all of them, except in a page that is fetched in parts.
pub fn at_hand() -> Vec<&'static Lesson> {
    if !crate::lazy::IS_SPLIT {
        return crate::LESSONS.to_vec();
    }
    FETCHED.with_borrow(|fetched| {
        let lesson = |entry: &Entry| fetched.iter().copied().find(|lesson| lesson.route == entry.route);
        CONTENTS.iter().filter_map(lesson).collect()
    })
}
