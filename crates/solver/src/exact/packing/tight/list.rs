//! Lists the fillings of few items that waste little.

use crate::exact::packing::residual::Residual;

/// With more fillings for each size than this, other methods find a packing sooner.
const MOST_PER_SIZE: usize = 60;
/// Some milliseconds' worth.
const MOST_STEPS: u64 = 1_000_000;
/// A bin rarely wastes more than this many times its share of the slack.
const MOST_SHARES: u64 = 8;

pub struct Listed {
    /// One for each item, ascending.
    pub sizes: Vec<usize>,
    pub waste: u64,
}

/// `None` if they are too many. Nothing in the residual is glued, so its sizes are heaviest first.
pub fn tight_fillings(residual: &Residual, most_items: usize, slack: u64, bins: usize) -> Option<Vec<Listed>> {
    let most_waste = slack.min(slack.div_ceil(bins as u64).saturating_mul(MOST_SHARES));
    let fewest_items = residual.item_count().saturating_sub((bins - 1) * most_items).max(1);
    let wanted = residual.wanted().collect();
    let mut lister = Lister {
        residual,
        wanted,
        fewest_items,
        most_items,
        most_waste,
        taken: Vec::new(),
        found: Vec::new(),
        steps: 0,
    };
    lister.extend(0, residual.kinds[0].capacity)?;
    Some(lister.found)
}

struct Lister<'a> {
    residual: &'a Residual,
    wanted: Vec<usize>,
    /// With fewer in one bin, the others could not hold the rest.
    fewest_items: usize,
    most_items: usize,
    most_waste: u64,
    taken: Vec<usize>,
    found: Vec<Listed>,
    steps: u64,
}

impl Lister<'_> {
    fn extend(&mut self, from: usize, room: u64) -> Option<()> {
        self.steps += 1;
        if self.steps > MOST_STEPS || self.found.len() > MOST_PER_SIZE * self.wanted.len() {
            return None;
        }
        if room <= self.most_waste && self.taken.len() >= self.fewest_items {
            self.found.push(Listed { sizes: self.taken.clone(), waste: room });
        }
        let places = (self.most_items - self.taken.len()) as u64;
        if places == 0 {
            return Some(());
        }
        let sizes = &self.residual.sizes;
        let first = from + self.wanted[from..].partition_point(|&size| sizes[size].weight > room);
        for place in first..self.wanted.len() {
            let size = self.wanted[place];
            if room.saturating_sub(places * sizes[size].weight) > self.most_waste {
                break;
            }
            self.taken.push(size);
            let has_more = self.taken.iter().filter(|&&own| own == size).count() < sizes[size].count;
            self.extend(if has_more { place } else { place + 1 }, room - sizes[size].weight)?;
            self.taken.pop();
        }
        Some(())
    }
}
