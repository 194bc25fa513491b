//! Sorts a row of columns on the stage, without passing one through another.

use std::collections::BTreeMap;

use super::{Kind, Writer};
use crate::lessons::folding::tuples::tuple::{Column, Note};

/// Some columns are lifted out, the two rows slide, and the lifted ones drop back. Each row keeps its own order, so
/// nothing collides. Columns are named by their ranks, from 0 for the one that belongs first.
struct Pass {
    lifted: Vec<usize>,
    order: Vec<usize>,
}

/// About log₂ n passes sort any row.
fn passes(mut order: Vec<usize>) -> Vec<Pass> {
    let mut passes = Vec::new();
    while !order.is_sorted() {
        let mut highest = 0;
        let (mut first, mut second): (Vec<usize>, Vec<usize>) = order.iter().partition(|&&rank| {
            highest = highest.max(rank);
            rank == highest
        });
        if second.is_sorted() {
            // The row is two sorted rows, interleaved. One pass merges them.
            order.sort_unstable();
        } else {
            // Split the ranks into runs that already stand in order. Moving every other run to the end joins them in
            // pairs.
            let position = |rank: usize| order.iter().position(|&own| own == rank);
            let mut run = vec![0_usize; order.len()];
            for rank in 1..order.len() {
                run[rank] = run[rank - 1] + usize::from(position(rank) < position(rank - 1));
            }
            (first, second) = order.iter().partition(|&&rank| run[rank].is_multiple_of(2));
            order = [&first[..], &second[..]].concat();
        }
        passes.push(Pass { lifted: if first.len() < second.len() { first } else { second }, order: order.clone() });
    }
    passes
}

impl Writer<'_> {
    /// Puts a row in the order of the solver's `parts`, and says whether anything had to move.
    pub(super) fn sort(&mut self, id: usize, parts: &[Vec<usize>], words: &str) -> bool {
        /// A lifted column is drawn at no less than this share of its height.
        const LEAST_LIFTED: f64 = 0.25;
        let rank_of: BTreeMap<usize, usize> = parts.iter().enumerate().map(|(rank, items)| (items[0], rank)).collect();
        let rank = |column: &Column| rank_of[&column.items[0]];
        let order: Vec<usize> = self.board.tuple(id).columns.iter().map(rank).collect();
        if order.is_sorted() {
            return false;
        }
        self.announce(words);
        if !self.numbers.are_bars() {
            self.board.tuple_mut(id).columns_mut().sort_by_key(rank);
            self.travel(1.1);
            return true;
        }

        self.need(self.board.tuple(id).most() as f64 * (1.0 + LEAST_LIFTED));
        self.board.hides_sums = true;
        let passes = passes(order);
        let seconds = if passes.len() > 1 { 0.25 } else { 0.35 };
        for pass in passes {
            let columns = self.board.tuple_mut(id).columns_mut();
            columns.iter_mut().for_each(|column| column.is_lifted = pass.lifted.contains(&rank(column)));
            self.travel(seconds);
            let columns = self.board.tuple_mut(id).columns_mut();
            columns.sort_by_cached_key(|column| pass.order.iter().position(|&own| own == rank(column)));
            self.travel(1.3 * seconds);
            self.board.tuple_mut(id).columns_mut().iter_mut().for_each(|column| column.is_lifted = false);
            self.travel(seconds);
        }
        self.board.hides_sums = false;
        true
    }

    /// Ends a fold or LRM: the new tuple is sorted, and waits with the others.
    pub(super) fn sort_and_wait(&mut self, kind: Kind, id: usize, parts: &[Vec<usize>]) {
        self.ask(self.ask_for_order(self.board.tuple(id)));
        let has_moved = self.sort(id, parts, "sort the stacks");
        self.board.tuple_mut(id).note = Note::Spread;
        self.board.clear();
        // A fold has shown its new spread already.
        if has_moved || kind != Kind::Resort {
            self.announce(format!("new spread: {}", self.show(self.board.tuple(id).spread())));
            self.point(0.4);
        }
        // With nothing to sort, the move before this one ends by showing the new spread.
        if !has_moved && let Some(before) = self.moves.last_mut() {
            before.shots.append(&mut self.next.shots);
        }
        let made = self.board.tuple(id);
        let verb = if has_moved { "Sort the stacks, largest first" } else { "The stacks are in order already" };
        let what = format!("{verb}: {} = {}.", made.name, self.entries(made));
        let why = match self.board.tuples.len() {
            1 => String::new(),
            _ => format!("It waits with the others, with δ = {}.", self.show(made.spread())),
        };
        self.end(kind, what, why);
    }
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::*;

    #[test]
    fn each_pass_keeps_the_order_of_both_rows_and_a_few_sort_any_row() {
        for mut order in (0..6).permutations(6) {
            let passes = passes(order.clone());
            assert!(passes.len() <= 3);
            for pass in passes {
                let rows = |order: &[usize]| -> (Vec<usize>, Vec<usize>) {
                    order.iter().partition(|rank| pass.lifted.contains(rank))
                };
                assert_eq!(rows(&order), rows(&pass.order));
                order = pass.order;
            }
            assert!(order.is_sorted());
        }
    }
}
