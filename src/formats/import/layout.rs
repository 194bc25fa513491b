//! Text with weights comes as a table, as a run of numbers, or as lines such as `Shelf 1200 × 4`.

use super::{
    Reading,
    cells::{self, Cells},
    numbers::looks_like_number,
};
use crate::formats::number_list;

const TIMES: [char; 4] = ['×', 'x', 'X', '*'];
const LINES_SAMPLED: usize = 200;

/// Each line that has something on it, with its number.
pub fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    let lines = text.split('\n').flat_map(|line| line.strip_suffix('\r').unwrap_or(line).split('\r'));
    (1..).zip(lines.map(str::trim)).filter(|(_, line)| !line.is_empty())
}

/// What comes before a closing `× count`, and the count.
fn split_count(text: &str) -> (&str, &str) {
    let counted = text.rsplit_once(TIMES).map(|(before, count)| (before.trim_end(), count.trim_start()));
    counted
        .filter(|(before, count)| {
            !count.is_empty()
                && count.bytes().all(|byte| byte.is_ascii_digit())
                && before.rsplit(' ').take(2).any(looks_like_number)
        })
        .unwrap_or((text, ""))
}

/// The name and the number that ends the text, with any unit.
fn split_name(text: &str) -> (&str, &str) {
    let starts = std::iter::once(0).chain(text.match_indices([' ', ':', '=']).map(|(at, _)| at + 1));
    let start = starts.into_iter().find(|&start| {
        looks_like_number(text[start..].trim())
            && (start == 0 || !text[start..].trim().contains(' ') || !text.ends_with(|c: char| c.is_ascii_digit()))
    });
    start.map_or(("", text), |start| (text[..start].trim_end_matches([' ', ':', '=', ',']), text[start..].trim()))
}

fn is_bare_numbers(line: &str) -> bool {
    line.chars().all(|c| c.is_ascii_digit() || c.is_whitespace() || ".,;+-−eE[]".contains(c) || TIMES.contains(&c))
        && line.contains(|c: char| c.is_ascii_digit())
}

impl Reading<'_> {
    pub(super) fn lay_out(&mut self, text: &str) -> Result<Cells, String> {
        let sample: Vec<&str> = lines(text).take(LINES_SAMPLED).map(|(_, line)| line).collect();
        let separator = cells::separator(text);
        let widths: Vec<usize> = sample.iter().map(|line| line.matches(char::from(separator)).count()).collect();
        let split_lines = widths.iter().filter(|&&width| width > 0).count();
        let all_bare = sample.iter().all(|line| is_bare_numbers(line));
        let numbers = sample.iter().filter(|line| line.contains(|c: char| c.is_ascii_digit()));
        let one_number_a_line = numbers.clone().count() > 0
            && numbers.into_iter().all(|line| looks_like_number(split_count(line.trim_matches('"')).0));
        let is_rectangular = sample.len() > 1 && widths.iter().all(|&width| width > 0 && width == widths[0]);

        let guess = match () {
            // A lone "100,200,300" is a list, though it could be read as one number.
            _ if all_bare && sample.len() == 1 => "list",
            _ if all_bare && is_rectangular && !sample[0].contains(TIMES) => "",
            _ if one_number_a_line && !(is_rectangular && !all_bare) => {
                if all_bare && sample.iter().all(|line| line.matches(' ').count() > 0 && !line.contains(TIMES)) {
                    ""
                } else {
                    "lines"
                }
            }
            _ if all_bare => "list",
            _ if 2 * split_lines > sample.len()
                && (separator != b','
                    || widths[0] > 0
                    || sample.iter().any(|line| {
                        line.split(',')
                            .next()
                            .is_some_and(|first| !first.ends_with(|c: char| c.is_ascii_digit()) && first != *line)
                    })) =>
            {
                "table"
            }
            _ => "lines",
        };
        let options =
            [("lines", "One item a line"), ("list", "Every number is an item"), ("table", "A table with columns")];
        let layout = match guess {
            "" => self.ask_between("layout", "Layout", &options),
            _ => self.ask("layout", "Layout", options.map(|(value, label)| (value.into(), label.into())).into(), guess),
        };
        match layout.as_str() {
            "lines" => by_lines(text),
            "list" => as_list(text),
            "table" => cells::split(text, separator),
            _ => Err(format!(
                "Lines such as {} could each be one number, several items, or a row of a table. Say which layout this is",
                crate::model::error::quoted(sample[0])
            )),
        }
    }
}

/// Headed, on line 0, so that a name is never taken for a heading.
pub fn table_of<'a>(headings: &[&'a str], rows: impl Iterator<Item = (usize, [&'a str; 3])>) -> Result<Cells, String> {
    let mut cells = Cells::default();
    cells.push(0, headings.iter().copied())?;
    rows.into_iter().try_for_each(|(line, row)| cells.push(line, row.into_iter()))?;
    Ok(cells.with_own_headings())
}

fn by_lines<'a>(text: &'a str) -> Result<Cells, String> {
    let parts = |(number, line): (usize, &'a str)| {
        let (rest, count) = split_count(line.trim_matches('"'));
        let (name, weight) = if rest.bytes().all(|byte| byte.is_ascii_digit()) { ("", rest) } else { split_name(rest) };
        (number, [weight, count, name])
    };
    let rows = lines(text).map(parts);
    // With no names or counts it is a one-column table, which may have a title and a heading of its own.
    let first_number = rows
        .clone()
        .take(LINES_SAMPLED)
        .position(|(_, [weight, _, name])| name.is_empty() && looks_like_number(weight));
    if first_number.is_some_and(|first| {
        rows.clone()
            .skip(first)
            .all(|(_, [_, count, name])| count.is_empty() && (name.is_empty() || super::columns::is_total_label(name)))
    }) && first_number != Some(0)
    {
        let mut cells = Cells::default();
        let first = first_number.unwrap_or(0);
        for (index, (number, line)) in lines(text).enumerate() {
            let [weight, _, label] =
                if index < first { [line.trim_matches('"'), "", ""] } else { parts((number, line)).1 };
            cells.push(number, [weight, label].into_iter())?;
        }
        return Ok(cells);
    }
    let named = rows.clone().any(|(_, [.., name])| !name.is_empty());
    table_of(&["weight", "quantity", "name"][..2 + usize::from(named)], rows)
}

fn as_list(text: &str) -> Result<Cells, String> {
    // Closing up round the sign keeps "12 × 3" one word.
    let text = text.split(TIMES).map(|part| part.trim_matches(' ')).collect::<Vec<_>>().join("×");
    let mut rows = Vec::new();
    for (number, line) in lines(&text) {
        let words = number_list::split(line).map_err(|why| format!("Row {number}: {why}"))?;
        rows.extend(
            words
                .into_iter()
                .map(|word| word.split_once('×').unwrap_or((word, "")))
                .map(|(weight, count)| (number, [weight, count, ""])),
        );
    }
    table_of(&["weight", "quantity"], rows.into_iter())
}
