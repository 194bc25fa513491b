//! Numbers and lists as narration writes them.

pub use evenkeel_model::fraction::{exact, rounded};
use evenkeel_model::{Fraction, fraction::to_f64};

/// The end of a calculation: "= 2.5", or "≈ 6.67" where rounding loses something.
pub fn equals(amount: Fraction) -> String {
    let shown = rounded(to_f64(amount));
    if shown == exact(amount) { format!("= {shown}") } else { format!("≈ {shown}") }
}

pub fn count(number: usize, one: &str, many: &str) -> String {
    format!("{number} {}", if number == 1 { one } else { many })
}

/// "a", "a and b", "a, b and c"; a long list is cut short.
pub fn list(words: impl IntoIterator<Item = String>) -> String {
    const SHOWN: usize = 7;
    let words: Vec<String> = words.into_iter().collect();
    match words.as_slice() {
        [] => "nothing".into(),
        [only] => only.clone(),
        _ if words.len() > SHOWN + 1 => format!("{} and {} more", words[..SHOWN].join(", "), words.len() - SHOWN),
        [most @ .., last] => format!("{} and {last}", most.join(", ")),
    }
}

pub fn joined(numbers: &[u64], between: &str) -> String {
    numbers.iter().map(u64::to_string).collect::<Vec<_>>().join(between)
}
