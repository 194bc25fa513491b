//! Time limits. The clock may stop a search but never steers it, so a run that ends in time is the same everywhere.

use std::{
    cell::RefCell,
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering},
    },
};

use web_time::{Duration, Instant};

use crate::limits;

/// The moment at which a search must hand back what it has.
#[derive(Clone, Copy, Debug)]
pub struct Deadline {
    instant: Instant,
    /// Whether it also counts as passed once this thread's [`Signal`] is given.
    heeds_signal: bool,
}

impl Deadline {
    pub fn after_ms(milliseconds: u64) -> Self {
        Self { instant: Instant::now() + Duration::from_millis(milliseconds), heeds_signal: false }
    }

    /// Makes the deadline pass early if a search on another thread gives the [`Signal`] to stop.
    pub fn or_signal(self) -> Self {
        Self { heeds_signal: true, ..self }
    }

    /// For work that is known to be short.
    pub fn never() -> Self {
        Self::after_ms(limits::TIME_LIMIT_MS)
    }

    pub fn earlier(self, milliseconds: f64) -> Self {
        let now = Instant::now();
        let left = self.instant.saturating_duration_since(now);
        Self { instant: now + left.saturating_sub(Duration::from_secs_f64(milliseconds / 1000.0)), ..self }
    }

    pub fn passed(self) -> bool {
        Instant::now() >= self.instant
            || (self.heeds_signal && THREAD_SIGNAL.with_borrow(|own| own.as_ref().is_some_and(Signal::is_given)))
    }
}

/// Tells the searches on other threads to stop.
#[derive(Clone, Default)]
pub struct Signal(Arc<AtomicBool>);

thread_local!(static THREAD_SIGNAL: RefCell<Option<Signal>> = const { RefCell::new(None) });

impl Signal {
    pub fn is_given(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }

    pub fn give(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Runs `work` on this thread. Meanwhile, giving this signal ends every deadline made by [`Deadline::or_signal`].
    pub fn heeding<T>(&self, work: impl FnOnce() -> T) -> T {
        THREAD_SIGNAL.set(Some(self.clone()));
        let result = work();
        THREAD_SIGNAL.take();
        result
    }
}

/// Watches a deadline from an inner loop, where reading the clock each time round would cost more than the work.
///
/// A unit of work is about a nanosecond. A job that needs less than [`Meter::STRETCH`] units is never stopped.
#[derive(Clone, Debug)]
pub struct Meter {
    deadline: Deadline,
    work_since_reading: u64,
}

impl Meter {
    /// The work between two readings of the clock. A millisecond is long enough to hide their cost, and short enough
    /// to stop on time.
    pub const STRETCH: u64 = 1_000_000;

    pub fn new(deadline: Deadline) -> Self {
        Self { deadline, work_since_reading: 0 }
    }

    /// Counts work that is about to be done.
    ///
    /// # Errors
    /// On every call from the first one that finds the deadline passed.
    pub fn spend(&mut self, work: u64) -> Result<(), OutOfTime> {
        self.work_since_reading = self.work_since_reading.saturating_add(work);
        if self.work_since_reading >= Self::STRETCH {
            if self.deadline.passed() {
                return Err(OutOfTime);
            }
            self.work_since_reading = 0;
        }
        Ok(())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OutOfTime;

/// The result, and the milliseconds that it took.
pub fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = Instant::now();
    let result = std::hint::black_box(work());
    (result, start.elapsed().as_secs_f64() * 1000.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_signal_ends_only_the_deadlines_that_heed_it() {
        let signal = Signal::default();
        let heeding = Deadline::never().or_signal().earlier(1.0);
        assert!(!signal.heeding(|| heeding.passed()));
        signal.give();
        assert!(signal.heeding(|| heeding.passed() && !Deadline::never().passed()));
        assert!(!heeding.passed());
    }

    #[test]
    fn a_meter_notices_a_passed_deadline_after_one_stretch_of_work() {
        let mut late = Meter::new(Deadline::after_ms(0));
        assert_eq!(late.spend(Meter::STRETCH - 1), Ok(()));
        assert_eq!(late.spend(1), Err(OutOfTime));
        assert_eq!(late.spend(0), Err(OutOfTime));
        assert_eq!(Meter::new(Deadline::never()).spend(u64::MAX), Ok(()));
    }
}
