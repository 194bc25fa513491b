//! The moves between two groups that a re-split chooses from. They share no items, so any set of them can be made.

use fastrand::Rng;

use super::exchange::Pair;

/// Of every four random moves, from none to three are coarse: they shift a large weight.
const COARSENESS_LEVELS: u32 = 4;
/// A random move may share an item with an earlier one, so more are drawn than are wanted.
const DRAWS_PER_MOVE: usize = 3;

/// One item changes groups, or two items are swapped.
pub struct Move {
    /// The weight that it shifts from the first group to the second.
    pub shift: i64,
    /// The position of the item that leaves each group.
    pub positions: [Option<usize>; 2],
}

/// Up to `most` moves, no two of which share an item.
///
/// With few items and no equal counts, each item is a move, and a re-split is exact. Otherwise the moves are random:
/// swaps of near neighbours in weight for fine steps, and any items for coarse ones.
pub fn choose(pair: Pair, most: usize, rng: &mut Rng) -> Vec<Move> {
    let Pair { groups, equal_counts } = pair;
    let mut moves = Vec::with_capacity(most);
    if !equal_counts && pair.item_count() <= most {
        for (side, group) in groups.into_iter().enumerate() {
            for position in 0..group.len() {
                add(&mut moves, pair, side, position, None);
            }
        }
        return moves;
    }

    let coarseness = rng.u32(..COARSENESS_LEVELS);
    let mut any_place = |side: usize| rng.u32(..groups[side].len() as u32) as usize;
    // Even with equal counts, the larger group can spare one item.
    if groups[0].len() != groups[1].len() {
        let larger = usize::from(groups[1].len() > groups[0].len());
        add(&mut moves, pair, larger, any_place(larger), None);
    }
    for draw in 0..DRAWS_PER_MOVE * most {
        let side = draw % 2;
        if groups[side].is_empty() || moves.len() == most {
            continue;
        }
        let position = any_place(side);
        let other = groups[1 - side];
        let is_coarse = draw as u32 / 2 % COARSENESS_LEVELS < coarseness;
        let partner = if other.is_empty() {
            None
        } else if is_coarse {
            equal_counts.then(|| any_place(1 - side))
        } else {
            Some(other.partition_point(|&item| item < groups[side][position]).min(other.len() - 1))
        };
        if partner.is_some() || !equal_counts {
            add(&mut moves, pair, side, position, partner);
        }
    }
    moves
}

/// Adds the move of an item, with its partner from the other group if it has one, unless either is in a move already.
fn add(moves: &mut Vec<Move>, pair: Pair, side: usize, position: usize, partner: Option<usize>) {
    let mut positions = [partner; 2];
    positions[side] = Some(position);
    let is_taken = |side: usize| {
        positions[side].is_some() && moves.iter().any(|earlier| earlier.positions[side] == positions[side])
    };
    if is_taken(0) || is_taken(1) {
        return;
    }
    let weight = |side: usize| positions[side].map_or(0, |position| pair.groups[side][position].weight as i64);
    moves.push(Move { shift: weight(0) - weight(1), positions });
}
