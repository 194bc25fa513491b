//! Sizes as people write them: `27 1/2"`, `7' 6"`, `1,2 m`, `18m47s`, `00:18:47`, `4.0K`.
//!
//! Files, flags and fields all read them here, and answers are written back in the same [`Notation`].

mod exact;
mod notation;
mod number;
mod size;
mod unit;
mod written;

pub use exact::{Exact, Rounding};
pub use notation::{Notation, Style};
pub use number::{Mark, plainly};
pub use size::Size;
pub use unit::{Dimension, Unit};
pub use written::{Clock, Form, Written};

#[cfg(test)]
mod tests;
