//! Encodes replies as short text, for handed-in work and a course system's limited storage. See `docs/formats.md`.

use itertools::Itertools;

use super::Reply;

const BETWEEN_REPLIES: &str = "|";
const TYPED: char = '=';
const SKIPPED: &str = "?";
const NONE_PICKED: &str = "-";

impl Reply {
    /// Nothing needs escaping, because no question accepts a reply that contains the separator.
    pub fn write_all(replies: &[Self]) -> String {
        replies.iter().map(Self::write).join(BETWEEN_REPLIES)
    }

    pub fn read_all(text: &str) -> Option<Vec<Self>> {
        text.split_terminator(BETWEEN_REPLIES).map(Self::read).collect()
    }

    fn write(&self) -> String {
        match self {
            Self::Picked(picks) if picks.is_empty() => NONE_PICKED.into(),
            Self::Picked(picks) => picks.iter().join("."),
            Self::Typed(text) => format!("{TYPED}{}", text.split_whitespace().join(" ")),
            Self::Skipped => SKIPPED.into(),
        }
    }

    fn read(text: &str) -> Option<Self> {
        if let Some(typed) = text.strip_prefix(TYPED) {
            return Some(Self::Typed(typed.into()));
        }
        match text {
            SKIPPED => Some(Self::Skipped),
            NONE_PICKED => Some(Self::Picked(Vec::new())),
            _ => text.split('.').map(|pick| pick.parse().ok()).collect::<Option<_>>().map(Self::Picked),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_kind_of_reply_survives() {
        let replies = [Reply::Picked(vec![3, 10]), Reply::Picked(vec![]), Reply::Typed("-9/11".into()), Reply::Skipped];
        assert_eq!(Reply::write_all(&replies), "3.10|-|=-9/11|?");
        assert_eq!(Reply::read_all("3.10|-|=-9/11|?").unwrap(), replies);
        assert_eq!(Reply::read_all(""), Some(Vec::new()));
        assert_eq!(Reply::read_all("1||x"), None);
    }
}
