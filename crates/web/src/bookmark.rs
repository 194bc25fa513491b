//! Keeps the reader's place in the course. Where storage is blocked, the course simply has no bookmark.

use evenkeel_course::progress::{Progress, STORAGE_KEY};

use crate::dom::{read_stored, write_stored};

pub fn load() -> Progress {
    read_stored(STORAGE_KEY).map(|json| Progress::read(&json)).unwrap_or_default()
}

/// Reloads before each change, so that one tab does not erase the chapters finished in another.
pub fn update(change: impl FnOnce(&mut Progress)) {
    let mut progress = load();
    change(&mut progress);
    write_stored(STORAGE_KEY, &progress.write());
}
