//! Helpers for text that has already been decoded.

/// Each line that is not blank, trimmed, with its number. Unlike `str::lines`, a lone carriage return also ends a line.
pub fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    let lines = text.split('\n').flat_map(|line| line.strip_suffix('\r').unwrap_or(line).split('\r'));
    (1..).zip(lines.map(str::trim)).filter(|(_, line)| !line.is_empty())
}

/// Removes the Markdown code fence that may surround text copied from a chat.
pub fn unfenced(text: &str) -> &str {
    const FENCE: &str = "```";
    let inside = text.trim().strip_prefix(FENCE).and_then(|rest| rest.strip_suffix(FENCE));
    // The first line's end stays, so that rows keep their numbers.
    inside.and_then(|inside| Some(&inside[inside.find('\n')?..])).unwrap_or(text)
}
