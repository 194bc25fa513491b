//! What a worker sends back for a lesson to show.

use evenkeel_check::Checkable;
use evenkeel_model::{Answer, Error, Fraction, Problem, Proof, Solution};
use serde::{Deserialize, Serialize, de::DeserializeOwned};
use serde_bytes::ByteBuf;

use crate::too_large;

/// A trace, or why this input is not animated.
pub type Recorded<T> = Result<T, String>;

#[derive(Serialize, Deserialize)]
pub enum Recording {
    Trace(Encoded),
    AnswerAlone(too_large::Answer),
}

/// A trace as bytes. Only the lesson that recorded it knows its type.
#[derive(Serialize, Deserialize)]
pub struct Encoded(ByteBuf);

impl Recording {
    pub fn of(trace: &impl Serialize) -> Result<Self, Error> {
        let bytes = postcard::to_allocvec(trace).map_err(|_| Error::new("the run could not be recorded"))?;
        Ok(Self::Trace(Encoded(bytes.into())))
    }

    /// For an input that is not animated: the reason, and the solution once it has passed the checker.
    pub fn answer_alone(
        why: String,
        problem: impl Checkable + Into<Problem>,
        solution: Solution,
    ) -> Result<Self, Error> {
        let solution = evenkeel_check::passed(&problem, solution)?;
        Ok(Self::AnswerAlone(too_large::Answer::new(why, &problem.into(), &solution)))
    }
}

/// Passes the end of a recorded run through the checker: `answer` must solve the problem, and have the `value` that
/// the lesson will show for it.
pub fn check(problem: &impl Checkable, answer: Answer, value: Fraction) -> Result<(), Error> {
    evenkeel_check::passed(problem, Solution::new(answer, value, 0.into(), Proof::NotNegative)).map(drop)
}

impl Encoded {
    pub fn decode<Trace: DeserializeOwned>(&self) -> Result<Trace, Error> {
        postcard::from_bytes(&self.0).map_err(|_| Error::new("the recording of the run could not be read"))
    }
}
