//! Enumerates the patterns that have few items and little waste.

use crate::exact::packing::residual::Residual;

/// With more patterns per size than this, other methods find a packing sooner.
const MAX_PER_SIZE: usize = 60;
/// A few milliseconds.
const MAX_STEPS: u64 = 1_000_000;
/// A bin rarely wastes more than this many times the mean.
const MAX_WASTE_OVER_MEAN: u64 = 8;

pub struct EnumeratedPattern {
    /// The size of each item, ascending.
    pub sizes: Vec<usize>,
    pub waste: u64,
}

/// `None` if there are too many. The residual problem must have no merged items, so that its sizes are heaviest first.
pub fn low_waste_patterns(
    residual: &Residual,
    max_items: usize,
    slack: u64,
    bins: usize,
) -> Option<Vec<EnumeratedPattern>> {
    let max_waste = slack.min(slack.div_ceil(bins as u64).saturating_mul(MAX_WASTE_OVER_MEAN));
    let fewest_items = residual.item_count().saturating_sub((bins - 1) * max_items).max(1);
    let remaining = residual.remaining().collect();
    let mut enumerator = Enumerator {
        residual,
        remaining,
        fewest_items,
        max_items,
        max_waste,
        taken: Vec::new(),
        found: Vec::new(),
        steps: 0,
    };
    enumerator.extend(0, residual.bin_types[0].capacity)?;
    Some(enumerator.found)
}

struct Enumerator<'a> {
    residual: &'a Residual,
    remaining: Vec<usize>,
    /// If one bin had fewer items, the other bins could not hold the rest.
    fewest_items: usize,
    max_items: usize,
    max_waste: u64,
    taken: Vec<usize>,
    found: Vec<EnumeratedPattern>,
    steps: u64,
}

impl Enumerator<'_> {
    fn extend(&mut self, from: usize, room: u64) -> Option<()> {
        self.steps += 1;
        if self.steps > MAX_STEPS || self.found.len() > MAX_PER_SIZE * self.remaining.len() {
            return None;
        }
        if room <= self.max_waste && self.taken.len() >= self.fewest_items {
            self.found.push(EnumeratedPattern { sizes: self.taken.clone(), waste: room });
        }
        let places = (self.max_items - self.taken.len()) as u64;
        if places == 0 {
            return Some(());
        }
        let sizes = &self.residual.sizes;
        let first = from + self.remaining[from..].partition_point(|&size| sizes[size].weight > room);
        for position in first..self.remaining.len() {
            let size = self.remaining[position];
            if room.saturating_sub(places * sizes[size].weight) > self.max_waste {
                break;
            }
            self.taken.push(size);
            let has_more = self.taken.iter().filter(|&&entry| entry == size).count() < sizes[size].count;
            self.extend(if has_more { position } else { position + 1 }, room - sizes[size].weight)?;
            self.taken.pop();
        }
        Some(())
    }
}
