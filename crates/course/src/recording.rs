//! What a worker sends back for a lesson to show.

use evenkeel_model::{
    error::Error,
    fraction::Fraction,
    problem::{Problem, Request},
    proof::Proof,
    solution::{Answer, Solution},
};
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
    pub fn answer_alone(why: String, request: &Request, solution: Solution) -> Result<Self, Error> {
        let solution = evenkeel_check::passed(request, solution)?;
        Ok(Self::AnswerAlone(too_large::Answer::new(why, request, &solution)))
    }
}

/// Passes the end of a recorded run through the checker: `answer` must solve the problem, and have the `value` that
/// the lesson will show for it.
pub fn check(problem: impl Into<Problem>, answer: Answer, value: Fraction) -> Result<(), Error> {
    let request = Request { problem: problem.into(), time_limit_ms: 0, seed: 0, threads: 1 };
    evenkeel_check::passed(&request, Solution::new(answer, value, 0.into(), Proof::NotNegative)).map(drop)
}

impl Encoded {
    pub fn decode<Trace: DeserializeOwned>(&self) -> Result<Trace, Error> {
        postcard::from_bytes(&self.0).map_err(|_| Error::new("the recording of the run could not be read"))
    }
}
