//! Numbers as people type or paste them.

use evenkeel_model::{
    Decimal,
    error::{entry_fault, quoted},
};

/// Splits text at spaces, line ends, semicolons and commas.
///
/// # Errors
/// When a comma might be a decimal mark or a thousands separator.
pub fn split(text: &str) -> Result<Vec<&str>, String> {
    let text = text.trim().trim_start_matches('[').trim_end_matches(']');
    let words = text.split(|c: char| c.is_whitespace() || c == ';').map(|word| word.trim_matches(','));
    let words: Vec<&str> = words.filter(|word| !word.is_empty()).collect();
    if let Some(word) = words.iter().find(|word| is_ambiguous(word, words.len() > 1)) {
        return Err(format!(
            "{} could be one number or several. Write decimals with a point, leave out thousands separators, and put \
             a space after a comma that separates numbers",
            quoted(word)
        ));
    }
    Ok(words.into_iter().flat_map(|word| word.split(',')).filter(|number| !number.is_empty()).collect())
}

fn is_ambiguous(word: &str, among_others: bool) -> bool {
    let after_commas = || word.split(',').skip(1).map(|piece| piece.split('.').next().unwrap_or(piece));
    let has_leading_zero = after_commas().any(|piece| piece.len() > 1 && piece.starts_with('0'));
    let like_one_number = match after_commas().count() {
        0 => false,
        1 => true,
        _ => after_commas().all(|piece| piece.len() == 3),
    };
    has_leading_zero || (among_others && like_one_number)
}

/// The numbers, or the first one that cannot be read.
pub fn parse(text: &str) -> Result<Vec<Decimal>, String> {
    let words = split(text)?;
    let number = |(index, word): (usize, &&str)| word.parse().map_err(|why| entry_fault(index, words.len(), why));
    words.iter().enumerate().map(number).collect()
}

#[cfg(test)]
mod tests {
    use super::split;

    #[test]
    fn takes_any_usual_separator() {
        for text in ["1 2.5 3", "1,2.5,3", "[1, 2.5, 3]", "1;2.5;3;", "1\r\n2.5\r\n\r\n3\r\n", "1\t2.5\u{a0}3"] {
            assert_eq!(split(text).unwrap(), ["1", "2.5", "3"], "{text}");
        }
        assert_eq!(split("1,2,3\n4,5,6").unwrap().len(), 6);
    }

    #[test]
    fn does_not_guess_what_a_comma_means() {
        for text in ["1,5 2,5", "1,234\n17", "1,234,567 8", "1,000"] {
            assert!(split(text).unwrap_err().contains("one number or several"), "{text}");
        }
    }
}
