use web_time::{Duration, Instant};

/// The moment at which a search must hand back what it has.
#[derive(Clone, Copy, Debug)]
pub struct Deadline(Instant);

impl Deadline {
    pub fn after_ms(milliseconds: u64) -> Self {
        Self(Instant::now() + Duration::from_millis(milliseconds))
    }

    pub fn earlier(self, milliseconds: f64) -> Self {
        let now = Instant::now();
        Self(now + self.0.saturating_duration_since(now).saturating_sub(Duration::from_secs_f64(milliseconds / 1000.0)))
    }

    /// Half of the time that is left.
    pub fn halfway(self) -> Self {
        let now = Instant::now();
        Self(now + self.0.saturating_duration_since(now) / 2)
    }

    pub fn passed(self) -> bool {
        Instant::now() >= self.0
    }
}

/// The result, and the milliseconds that it took.
pub fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = Instant::now();
    (std::hint::black_box(work()), start.elapsed().as_secs_f64() * 1000.0)
}
