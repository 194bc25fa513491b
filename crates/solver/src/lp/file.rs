//! Builds the text of a file in the LP format.

use std::fmt::Write;

use evenkeel_model::{Error, limits};

/// Some readers cut long lines.
const TERMS_PER_LINE: usize = 8;

/// MIP solvers treat a value within 10⁻⁵ of an integer as whole. With coefficients up to this, that error stays well
/// below one unit of weight.
pub const LARGEST_COEFFICIENT: u64 = 10_000;

#[derive(Default)]
pub struct File {
    notes: String,
    rows: String,
    row_count: usize,
    pub binaries: Vec<String>,
    pub integers: Vec<String>,
}

pub fn sum(terms: impl IntoIterator<Item = String>) -> String {
    let terms: Vec<String> = terms.into_iter().collect();
    let lines: Vec<String> = terms.chunks(TERMS_PER_LINE).map(|line| line.join(" + ")).collect();
    lines.join("\n   + ")
}

impl File {
    pub fn for_variables(variables: usize) -> Result<Self, Error> {
        if variables > limits::LP_VARIABLES {
            let message = format!("the model would have over {} variables", limits::LP_VARIABLES);
            return Err(Error::too_large("weights", message));
        }
        Ok(Self::default())
    }

    /// A comment at the head of the file.
    pub fn note(&mut self, note: &str) {
        let _ = writeln!(self.notes, "\\ {note}");
    }

    pub fn row(&mut self, name: &str, row: String) {
        self.row_count += 1;
        let _ = writeln!(self.rows, " {name}{}: {row}", self.row_count);
    }

    pub fn minimising(self, objective: &str) -> String {
        let mut text = format!("{}Minimize\n obj: {objective}\nSubject To\n{}", self.notes, self.rows);
        for (heading, names) in [("General", self.integers), ("Binary", self.binaries)] {
            if !names.is_empty() {
                let _ = writeln!(text, "{heading}\n {}", names.join("\n "));
            }
        }
        text + "End\n"
    }
}
