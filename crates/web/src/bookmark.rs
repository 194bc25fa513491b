//! Keeps the reader's place in the course. Where storage is blocked, the course simply has no bookmark.

use evenkeel_course::progress::{Progress, STORAGE_KEY};

use crate::dom::local_storage;

pub fn load() -> Progress {
    let json = local_storage().and_then(|storage| storage.get_item(STORAGE_KEY).ok()?);
    json.map(|json| Progress::read(&json)).unwrap_or_default()
}

/// Reloads before each change, so that one tab does not erase the chapters finished in another.
pub fn update(change: impl FnOnce(&mut Progress)) {
    let mut progress = load();
    change(&mut progress);
    if let Some(storage) = local_storage() {
        let _ = storage.set_item(STORAGE_KEY, &progress.write());
    }
}
