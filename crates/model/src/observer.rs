//! How a solver tells a lesson what it is doing.

/// Receives a solver's events. They are built lazily, so an unwatched run pays nothing for them.
pub trait Observer<Event> {
    fn see(&mut self, event: impl FnOnce() -> Event);
}

pub struct Unwatched;

impl<Event> Observer<Event> for Unwatched {
    #[inline(always)]
    fn see(&mut self, _: impl FnOnce() -> Event) {}
}

impl<Event> Observer<Event> for Vec<Event> {
    fn see(&mut self, event: impl FnOnce() -> Event) {
        self.push(event());
    }
}
