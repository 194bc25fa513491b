//! Progress as a course system keeps it. SCORM 1.2 promises only 4,096 characters, so a move is kept as one letter:
//! whether it was right. That is all that resuming and scoring need.

use evenkeel_model::Error;

use super::Work;
use crate::question::Reply;

const VERSION: &str = "1";
const RIGHT: char = 'r';
const WRONG: char = 'w';
const BETWEEN_ITEMS: &str = "/";
const BETWEEN_ATTEMPTS: &str = "-";

impl Work {
    pub fn suspend(&self) -> Result<String, Error> {
        let mut items = vec![Vec::new(); self.moves.len()];
        self.replay(|item, drill, replies| {
            let faults = drill.tasks.iter().zip(replies).map(|(task, reply)| task.question.fault(reply));
            items[item].push(faults.map(|fault| if fault.is_none() { RIGHT } else { WRONG }).collect::<String>());
        })?;
        let items: Vec<String> = items.iter().map(|attempts| attempts.join(BETWEEN_ATTEMPTS)).collect();
        Ok(format!("{VERSION}:{}:{}", self.assignment.id(), items.join(BETWEEN_ITEMS)))
    }

    /// This work with that progress. What was stored for another assignment, or nothing, leaves it as it is.
    pub fn resume(self, suspended: &str) -> Result<Self, Error> {
        let [version, id, items] = suspended.splitn(3, ':').collect::<Vec<_>>()[..] else { return Ok(self) };
        if version != VERSION {
            return Err(Error::new("your progress was stored by a newer Evenkeel"));
        }
        if id != self.assignment.id() {
            return Ok(self);
        }
        let mut moves = Vec::new();
        for (item, attempts) in items.split(BETWEEN_ITEMS).take(self.moves.len()).enumerate() {
            let mut replies = Vec::new();
            for (attempt, letters) in attempts.split(BETWEEN_ATTEMPTS).enumerate() {
                let steps = self.drill(item, attempt)?.model_answer().into_iter().zip(letters.chars());
                replies
                    .push(steps.map(|(model, letter)| if letter == RIGHT { model } else { Reply::Skipped }).collect());
            }
            moves.push(replies);
        }
        self.with_moves(moves)
    }
}
