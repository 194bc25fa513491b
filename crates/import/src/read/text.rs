//! Helpers for text that has already been decoded.

/// Each line that has something on it, with its number.
pub fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    let lines = text.split('\n').flat_map(|line| line.strip_suffix('\r').unwrap_or(line).split('\r'));
    (1..).zip(lines.map(str::trim)).filter(|(_, line)| !line.is_empty())
}

/// Without the Markdown fence that text copied from a chat may have round it.
pub fn unfenced(text: &str) -> &str {
    const FENCE: &str = "```";
    let inside = text.trim().strip_prefix(FENCE).and_then(|rest| rest.strip_suffix(FENCE));
    // The first line's end stays, so that rows keep their numbers.
    inside.and_then(|inside| Some(&inside[inside.find('\n')?..])).unwrap_or(text)
}
