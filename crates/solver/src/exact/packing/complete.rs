//! Branch, cut and price: a depth-first search through every possibility. It keeps its place from turn to turn.

use std::rc::Rc;

use evenkeel_model::{observer::Unwatched, proof::Proof};

use super::{
    branch::Child,
    cuts, dive,
    pairs::Chooser,
    relaxation::Level,
    simplex::RowState,
    tree::{Node, Solver},
};
use crate::{
    exact::{incumbent::Incumbent, technique::Technique},
    packing::instance::Packing,
};

/// Cuts at the top of the tree serve all of it.
const ROUNDS_OF_CUTS_AT_THE_TOP: usize = 10;
const ROUNDS_OF_CUTS_BELOW: usize = 3;
/// Each is a row of the linear program, and blinds the table of pricing a little more.
const MOST_CUTS: usize = 100;
/// The fillings and sizes of all the open nodes: about 100 MB.
const MOST_ENTRIES_HELD: usize = 3_000_000;

pub struct Complete {
    /// The nodes that are yet to be visited, the next one last.
    open: Vec<Child>,
    /// False once a node has been dropped without a proof.
    has_missed_none: bool,
    chooser: Chooser,
}

impl Complete {
    pub fn under(root: &Node, seed: u64) -> Self {
        let top = Child { residual: root.residual.clone(), start: Rc::new(root.relaxed.start.clone()), pair: None };
        Self { open: vec![top], has_missed_none: true, chooser: Chooser::new(seed) }
    }

    /// Goes on until the work allowed is spent. With no node left, nothing is below the solver's aim.
    pub fn search(&mut self, solver: &mut Solver, incumbent: &mut Incumbent<Packing>) {
        while !solver.relaxer.must_stop(incumbent) {
            let Some(Child { residual, start, pair }) = self.open.pop() else {
                if self.has_missed_none {
                    incumbent.raise(solver.relaxer.to_beat(incumbent), Proof::Search);
                }
                return;
            };
            let node = solver.visit(residual, &start, incumbent, Level::Below);
            match node.and_then(|node| self.cut(node, solver, incumbent)) {
                Some(node) if node.relaxed.is_solved => self.expand(node, solver, incumbent),
                Some(Node { residual, relaxed }) => {
                    self.open.push(Child { residual, start: Rc::new(relaxed.start), pair })
                }
                None => pair.into_iter().for_each(|pair| self.chooser.note_dead_end(pair)),
            }
        }
    }

    /// Adds the cuts that the mix breaks, and solves again. `None` when that shows the node to be too dear.
    fn cut(&self, mut node: Node, solver: &mut Solver, incumbent: &mut Incumbent<Packing>) -> Option<Node> {
        for _ in 0..if self.open.is_empty() { ROUNDS_OF_CUTS_AT_THE_TOP } else { ROUNDS_OF_CUTS_BELOW } {
            if !node.relaxed.is_solved || node.relaxed.start.cuts.len() > MOST_CUTS || !Technique::Cuts.is_on() {
                break;
            }
            let (cuts, work) = cuts::most_broken(&node.residual, &node.relaxed.mix);
            solver.relaxer.work += work;
            if cuts.is_empty() {
                break;
            }
            let mut start = node.relaxed.start;
            start.cuts.extend(cuts.into_iter().map(|cut| (cut, RowState::default())));
            node.relaxed = solver.relaxer.relax(&node.residual, &start, incumbent, Level::Below, &mut Unwatched)?;
        }
        Some(node)
    }

    fn expand(&mut self, node: Node, solver: &mut Solver, incumbent: &mut Incumbent<Packing>) {
        solver.offer_completed(&dive::rounded_down(&node.residual, &node.relaxed.mix, 0), incumbent);
        // Once it is settled how many bins of each kind to buy, a dive fills them far sooner than pairs could.
        let has_bought_bins = !self.open.is_empty() && !node.residual.has_pairs() && node.kind_in_doubt().is_none();
        if has_bought_bins && Technique::Diving.is_on() {
            solver.descend(&node, incumbent);
        }
        if node.relaxed.bound >= solver.relaxer.to_beat(incumbent) {
            return;
        }
        let entries = node.relaxed.start.pool.len() + 2 * node.residual.sizes.len();
        match node.split(&mut self.chooser).filter(|_| self.open.len() * entries < MOST_ENTRIES_HELD) {
            Some([first, second]) => self.open.extend([second, first]),
            None => self.has_missed_none = false,
        }
    }
}
