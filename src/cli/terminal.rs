//! Messages, progress, tables, and what goes where.

use std::io::{self, IsTerminal, Write};

use evenkeel_import::{export::BYTE_ORDER_MARK, measure::Notation, read::Preview};
use evenkeel_jobs::list::summary::figure;
use evenkeel_model::Deadline;
use evenkeel_scene::Table;

use super::arguments::Common;
use crate::{Error, Request, Solution};

const PROGRESS_EVERY_MS: u64 = 250;
const CLEAR_LINE: &str = "\r\x1b[K";
/// One very long cell must not push all the others off the screen.
const WIDEST_COLUMN: usize = 60;

/// Blanks out control characters, so that a name from a file cannot send escape codes to the terminal.
pub fn printable(text: &str) -> String {
    text.chars().map(|c| if c.is_control() { ' ' } else { c }).collect()
}

/// Nothing more can be said if standard error is closed.
fn write_to_standard_error(text: &str) {
    io::stderr().write_all(text.as_bytes()).ok();
}

pub fn say(message: &str) {
    write_to_standard_error(&format!("evenkeel: {}\n", printable(message)));
}

impl Common {
    /// What was read, to begin a table with. Beside JSON or CSV it goes to standard error, and this is empty.
    pub fn opening(&self, reading: &Preview) -> String {
        if reading.opening.is_empty() {
            return String::new();
        }
        if self.json || self.csv {
            say(&format!("{}.", reading.opening));
            return String::new();
        }
        format!("{}.\n\n", printable(&reading.opening))
    }

    /// A file needs a byte-order mark for Excel to read its accents. A pipe gets none, since programs trip over it.
    pub fn for_a_spreadsheet(&self, csv: String) -> String {
        let needs_mark = self.bom || (!self.no_bom && !csv.is_ascii() && output_is_a_new_file().unwrap_or(false));
        if needs_mark { format!("{BYTE_ORDER_MARK}{csv}") } else { csv }
    }
}

fn output_is_a_new_file() -> io::Result<bool> {
    #[cfg(not(windows))]
    let output = std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned()?;
    #[cfg(windows)]
    let output = std::os::windows::io::AsHandle::as_handle(&io::stdout()).try_clone_to_owned()?;
    let metadata = std::fs::File::from(output).metadata()?;
    Ok(metadata.is_file() && metadata.len() == 0)
}

/// Shows the search's progress when standard error is a terminal.
pub fn solve(request: &Request) -> Result<Solution, Error> {
    if !io::stderr().is_terminal() || request.threads > 1 {
        return crate::solve(request);
    }
    let mut quiet_until = Deadline::after_ms(PROGRESS_EVERY_MS);
    write_to_standard_error("Solving…");
    let solution = evenkeel_solver::solve_from(request, None, &mut |build| {
        let is_due = quiet_until.passed();
        if is_due && let Some(found) = build().found {
            let [value, bound] = [found.value, found.bound].map(|amount| figure(amount, &Notation::default()));
            write_to_standard_error(&format!("{CLEAR_LINE}Best so far {value}; nothing can beat {bound}"));
            quiet_until = Deadline::after_ms(PROGRESS_EVERY_MS);
        }
        is_due
    });
    write_to_standard_error(CLEAR_LINE);
    solution
}

pub fn aligned(table: &Table) -> String {
    let rows = || std::iter::once(&table.headers).chain(&table.rows);
    let width = |column: usize| rows().map(|row| row[column].chars().count()).max().unwrap_or(0).min(WIDEST_COLUMN);
    let widths: Vec<usize> = (0..table.headers.len()).map(width).collect();
    let mut text = String::new();
    for row in rows() {
        let line: String =
            row.iter().zip(&widths).map(|(cell, &width)| format!("{:width$}  ", printable(cell))).collect();
        text.extend([line.trim_end(), "\n"]);
    }
    text
}
