use web_time::{Duration, Instant};

/// The moment at which a search must hand back what it has.
#[derive(Clone, Copy, Debug)]
pub struct Deadline(Instant);

impl Deadline {
    pub fn after_ms(milliseconds: u64) -> Self {
        Self(Instant::now() + Duration::from_millis(milliseconds))
    }

    pub fn passed(self) -> bool {
        Instant::now() >= self.0
    }
}
