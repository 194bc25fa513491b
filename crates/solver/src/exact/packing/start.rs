//! What one linear program hands on to the next: its fillings, its cuts, its basis and its prices.

use std::rc::Rc;

use super::{cuts::Cut, residual::Filling, simplex::RowState};
use crate::packing::knapsack::Part;

#[derive(Clone)]
pub struct Known {
    pub filling: Rc<Filling>,
    pub is_basic: bool,
}

/// The default is a start from nothing.
#[derive(Clone, Default)]
pub struct Start {
    pub pool: Vec<Known>,
    /// By size.
    pub demands: Vec<RowState>,
    /// By kind.
    pub stocks: Vec<RowState>,
    pub prepaid: Vec<RowState>,
    pub cuts: Vec<(Cut, RowState)>,
}

impl Start {
    /// For when one item of each of two sizes has been glued into the next new size.
    pub fn glued(&self, pair: [usize; 2]) -> Self {
        let glued = self.demands.len();
        let mut start = self.clone();
        start.demands.push(RowState { price: pair.iter().map(|&size| self.demands[size].price).sum(), is_tight: true });
        start.cuts.retain_mut(|(cut, _)| cut.glue(pair, glued));
        for (index, known) in self.pool.iter().enumerate() {
            if let Some(filling) = with_glued(&known.filling, pair, glued) {
                start.pool[index].is_basic = false;
                start.pool.push(Known { filling: Rc::new(filling), ..*known });
            }
        }
        start
    }
}

/// `None` unless the filling holds both.
fn with_glued(filling: &Filling, pair: [usize; 2], glued: usize) -> Option<Filling> {
    if !filling.holds_both(pair) {
        return None;
    }
    let mut pattern = filling.pattern.clone();
    for part in &mut pattern {
        part.copies -= pair.iter().filter(|&&size| size == part.size).count();
    }
    pattern.retain(|part| part.copies > 0);
    pattern.push(Part { size: glued, copies: 1 });
    Some(Filling { kind: filling.kind, pattern })
}
