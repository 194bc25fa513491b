//! Next fit: only the newest bin is open. An item that does not fit it closes it for good.

use crate::packing::fit::{OpenBins, Space};

#[derive(Default)]
pub(crate) struct NextFit {
    newest: Option<Space>,
}

impl OpenBins for NextFit {
    fn choose(&mut self, weight: u64) -> Option<Space> {
        self.newest.take().filter(|space| space.room >= weight)
    }

    fn keep(&mut self, space: Space) {
        self.newest = Some(space);
    }
}
