//! What a worker sends back for a lesson to show.

use evenkeel_model::{error::Error, problem::Request, solution::Solution};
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

    /// The recording of a run whose solution has passed the checker, as every answer must.
    pub fn checked(request: &Request, solution: Solution, recorded: Recorded<impl Serialize>) -> Result<Self, Error> {
        let solution = evenkeel_check::passed(request, solution)?;
        match recorded {
            Ok(trace) => Self::of(&trace),
            Err(why) => Ok(Self::AnswerAlone(too_large::Answer::new(why, request, &solution))),
        }
    }
}

impl Encoded {
    pub fn decode<Trace: DeserializeOwned>(&self) -> Result<Trace, Error> {
        postcard::from_bytes(&self.0).map_err(|_| Error::new("the recording of the run could not be read"))
    }
}
