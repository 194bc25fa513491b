//! What the builders share.

use std::fmt::Display;

use evenkeel_model::{Error, Problem, Request};

/// Something that is being built, or the first mistake that was made in it.
#[derive(Clone, Debug)]
pub struct Draft<T>(pub Result<T, Error>);

impl<T> Draft<T> {
    pub fn edit(self, change: impl FnOnce(&mut T)) -> Self {
        self.edit_with(Ok(()), |value, ()| change(value))
    }

    /// Makes the change with `given`, unless that is a mistake.
    pub fn edit_with<G>(self, given: Result<G, Error>, change: impl FnOnce(&mut T, G)) -> Self {
        Self(self.0.and_then(|mut value| {
            change(&mut value, given?);
            Ok(value)
        }))
    }
}

/// The list, or an error that names its first faulty entry.
pub fn entries<T>(field: &str, mut list: impl Iterator<Item = Result<T, impl Display>>) -> Result<Vec<T>, Error> {
    let mut valid = Vec::new();
    while let Some(entry) = list.next() {
        match entry {
            Ok(entry) => valid.push(entry),
            Err(why) => return Err(Error::in_entry(field, valid.len(), valid.len() + 1 + list.count(), why)),
        }
    }
    Ok(valid)
}

/// The settings that every kind of problem has.
#[derive(Clone, Copy, Debug, Default)]
pub struct RunSettings {
    pub time_limit_ms: Option<u64>,
    pub seed: Option<u64>,
    pub threads: Option<usize>,
}

impl RunSettings {
    pub fn request(self, problem: impl Into<Problem>) -> Result<Request, Error> {
        Request::new(problem)?.with_limits(self.time_limit_ms, self.seed)?.with_threads(self.threads)
    }
}

/// The methods that every builder has. It needs the fields `problem` and `run`, and a method `request`.
macro_rules! running_methods {
    ($problem:ty) => {
        fn edit(self, change: impl FnOnce(&mut $problem)) -> Self {
            Self { problem: self.problem.edit(change), ..self }
        }

        /// How long a search may take before it gives the best that it has. The default is 5 seconds.
        pub fn time_limit(mut self, limit: std::time::Duration) -> Self {
            self.run.time_limit_ms = Some(limit.as_millis().try_into().unwrap_or(u64::MAX));
            self
        }

        /// Seeds the searches. A run that ends in time gives the same answer for a seed on every machine.
        pub fn seed(mut self, seed: u64) -> Self {
            self.run.seed = Some(seed);
            self
        }

        /// Lets `best` search a partition or a packing on this many threads. The default is 1. With more, a long run may
        /// give another answer each time. In wasm it has no effect.
        pub fn threads(mut self, threads: usize) -> Self {
            self.run.threads = Some(threads);
            self
        }

        /// Solves the problem, and returns when that is done. Having no answer is a [`Status`](crate::Status), not an error.
        ///
        /// # Errors
        /// Names the first mistake in the problem, or the limit that it is past.
        pub fn solve(self) -> Result<$crate::library::Solved<Self>, $crate::Error> {
            $crate::solve(&self.request()?).map($crate::library::Solved::new)
        }
    };
}
pub(super) use running_methods;
