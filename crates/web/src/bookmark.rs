//! Keeps the reader's place in the course. Where storage is blocked, the course simply has no bookmark.

use evenkeel_course::progress::{Progress, STORAGE_KEY};
use gloo::utils::window;

pub fn load() -> Progress {
    let json = window().local_storage().ok().flatten().and_then(|storage| storage.get_item(STORAGE_KEY).ok()?);
    json.map(|json| Progress::read(&json)).unwrap_or_default()
}

/// Reads afresh before each change, so that two tabs keep each other's finished chapters.
pub fn update(change: impl FnOnce(&mut Progress)) {
    let mut progress = load();
    change(&mut progress);
    if let Ok(Some(storage)) = window().local_storage() {
        let _ = storage.set_item(STORAGE_KEY, &progress.write());
    }
}
