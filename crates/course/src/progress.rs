//! How far a reader has come through the course, as the browser stores it. `docs/formats.md` describes it.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

/// The format's version is part of the key.
pub const STORAGE_KEY: &str = "evenkeel.v1.reading";

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Progress {
    pub stopped_at: Option<Place>,
    /// The routes of the chapters that were read to their end.
    pub finished: BTreeSet<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Place {
    pub chapter: String,
    /// The section's heading; `None` before the first.
    pub section: Option<String>,
}

impl Progress {
    /// Unreadable JSON gives empty progress rather than an error: the reader just starts afresh.
    pub fn read(json: &str) -> Self {
        serde_json::from_str(json).unwrap_or_default()
    }

    pub fn write(&self) -> String {
        serde_json::to_string(self).unwrap_or_default()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn version_1_opens_whole() {
        let progress = Progress::read(include_str!("../../../tests/fixtures/reading-v1.json"));
        assert_eq!(progress.stopped_at, Some(Place { chapter: "folding".into(), section: Some("The idea".into()) }));
        assert_eq!(Vec::from_iter(&progress.finished), ["scheduling", "subset-sum"]);
        assert_eq!(Progress::read(&progress.write()), progress);
        assert_eq!(Progress::read("[1"), Progress::default());
    }
}
