//! How a solver tells a lesson what it is doing.

/// Receives a solver's events. Each is passed as a closure, so a run with [`Unwatched`] never builds one.
pub trait Observer<Event> {
    fn see(&mut self, event: impl FnOnce() -> Event);
}

/// Ignores every event.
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
