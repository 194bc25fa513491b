//! The independent changes that a re-split may combine.

use fastrand::Rng;

use super::exchange::Pair;

/// Of every four random levers, from none to three are coarse.
const COARSENESS_LEVELS: u32 = 4;
/// A random lever may clash with an earlier one, so more are drawn than are wanted.
const DRAWS_PER_LEVER: usize = 3;

/// Something that can change sides: one item, or two that trade places.
pub struct Lever {
    /// What pulling it shifts from the first group to the second.
    pub shifts: i64,
    /// The place of its item in each group.
    pub places: [Option<usize>; 2],
}

/// Up to `most` levers, no two of which share an item.
///
/// For few items without equal counts they are the items themselves, and a re-split is exact. Otherwise they are
/// random: neighbours in weight, for fine steps, or not, for coarse ones.
pub fn choose(pair: Pair, most: usize, rng: &mut Rng) -> Vec<Lever> {
    let mut chosen = Chosen { pair, levers: Vec::with_capacity(most) };
    if !pair.equal_counts && pair.item_count() <= most {
        chosen.add_every_item();
    } else {
        chosen.add_at_random(most, rng);
    }
    chosen.levers
}

struct Chosen<'a> {
    pair: Pair<'a>,
    levers: Vec<Lever>,
}

impl Chosen<'_> {
    fn add_every_item(&mut self) {
        for (side, group) in self.pair.groups.into_iter().enumerate() {
            for place in 0..group.len() {
                self.add(side, place, None);
            }
        }
    }

    fn add_at_random(&mut self, most: usize, rng: &mut Rng) {
        let Pair { groups, equal_counts } = self.pair;
        let coarseness = rng.u32(..COARSENESS_LEVELS);
        let mut any_place = |side: usize| rng.u32(..groups[side].len() as u32) as usize;
        // Even with equal counts, the larger group can spare one item.
        if groups[0].len() != groups[1].len() {
            let larger = usize::from(groups[1].len() > groups[0].len());
            self.add(larger, any_place(larger), None);
        }
        for draw in 0..DRAWS_PER_LEVER * most {
            let side = draw % 2;
            if groups[side].is_empty() || self.levers.len() == most {
                continue;
            }
            let place = any_place(side);
            let other = groups[1 - side];
            let is_coarse = draw as u32 / 2 % COARSENESS_LEVELS < coarseness;
            let partner = if other.is_empty() {
                None
            } else if is_coarse {
                equal_counts.then(|| any_place(1 - side))
            } else {
                Some(other.partition_point(|&item| item < groups[side][place]).min(other.len() - 1))
            };
            if partner.is_some() || !equal_counts {
                self.add(side, place, partner);
            }
        }
    }

    /// Adds the lever of an item and its partner on the other side, unless either is in a lever already.
    fn add(&mut self, side: usize, place: usize, partner: Option<usize>) {
        let mut places = [partner; 2];
        places[side] = Some(place);
        let is_taken =
            |side: usize| places[side].is_some() && self.levers.iter().any(|lever| lever.places[side] == places[side]);
        if is_taken(0) || is_taken(1) {
            return;
        }
        let weight = |side: usize| places[side].map_or(0, |place| self.pair.groups[side][place].weight as i64);
        self.levers.push(Lever { shifts: weight(0) - weight(1), places });
    }
}
