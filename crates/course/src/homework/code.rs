//! Work as a code, which survives being pasted into a form or wrapped by e-mail. It holds moves and no score.

use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use evenkeel_model::Error;
use itertools::Itertools;

use super::{Assignment, Item, Work, assignment::short_digest, file_stem};
use crate::question::Reply;

/// A code is this, its version, a point, the work in base 64, a point, and a check.
const MARK: &str = "EVENKEEL";
const VERSION: &str = "1";
const CHECK_LENGTH: usize = 8;
const BETWEEN_ATTEMPTS: &str = "~";

impl Work {
    pub fn to_code(&self) -> String {
        let Assignment { title, salt, attempts, items } = &self.assignment;
        let mut lines =
            vec![title.clone(), salt.clone(), attempts.to_string(), Item::write_all(items), self.student.clone()];
        for attempts in &self.moves {
            lines.push(attempts.iter().map(|replies| Reply::write_all(replies)).join(BETWEEN_ATTEMPTS));
        }
        let body = URL_SAFE_NO_PAD.encode(lines.join("\n"));
        format!("{MARK}{VERSION}.{body}.{}", short_digest(&[&body]))
    }

    pub fn file_name(&self) -> String {
        format!("{}-{}.txt", file_stem(&self.assignment.title), file_stem(&self.student))
    }

    /// The file to hand in: the code, under a few words for whoever opens it.
    pub fn to_file(&self) -> String {
        format!("Homework to be marked on Evenkeel’s Marking page. Hand in this file as it is.\n\n{}\n", self.to_code())
    }

    /// Finds every code in a text, and ignores what is around them.
    pub fn find_all(text: &str) -> Vec<Result<Self, Error>> {
        let after_marks = text.split(MARK).skip(1);
        after_marks.filter(|rest| rest.starts_with(|next: char| next.is_ascii_digit())).map(read_code).collect()
    }
}

fn read_code(text: &str) -> Result<Work, Error> {
    let damaged = || Error::new("it is damaged or cut short");
    // E-mail breaks long lines, and quotes them in a reply.
    let unbroken: String = text.chars().filter(|&letter| !letter.is_whitespace() && letter != '>').collect();
    let (version, rest) = unbroken.split_once('.').ok_or_else(damaged)?;
    if version != VERSION {
        let number: u32 = version.parse().map_err(|_| damaged())?;
        return Err(Error::new(format!("it is in format {number}, which needs a newer Evenkeel")));
    }
    let (body, rest) = rest.split_once('.').ok_or_else(damaged)?;
    if rest.get(..CHECK_LENGTH) != Some(&short_digest(&[body])) {
        return Err(damaged());
    }
    let text = URL_SAFE_NO_PAD.decode(body).ok().and_then(|bytes| String::from_utf8(bytes).ok()).ok_or_else(damaged)?;
    let lines: Vec<&str> = text.split('\n').collect();
    let [title, salt, attempts, items, student, moves @ ..] = lines.as_slice() else { return Err(damaged()) };
    let assignment = Assignment::new(title, salt, attempts.parse().map_err(|_| damaged())?, Item::read_all(items)?)?;
    let read_attempts = |line: &&str| line.split(BETWEEN_ATTEMPTS).map(Reply::read_all).collect();
    let moves = moves.iter().map(read_attempts).collect::<Option<_>>().ok_or_else(damaged)?;
    Work::new(assignment, student)?.with_moves(moves)
}
