//! How a node is split in two, so that its mix is possible in neither half.
//!
//! With several kinds of bin, first by how many of one kind are used. Then by Ryan and Foster's rule: two items share
//! a bin, or they do not. Equal items are alike, so the second half keeps all the items of those two sizes apart.

use std::rc::Rc;

use super::{
    pairs::{Chooser, PairKey, key_of},
    program::{LEAST_AMOUNT, distance_to_whole},
    residual::Residual,
    start::Start,
    tree::Node,
};

/// Each filling's amount is a little off, and a count of bins adds them up.
const NOISE_IN_A_COUNT: f64 = 10.0 * LEAST_AMOUNT;

/// A node that is yet to be solved.
pub struct Child {
    pub residual: Residual,
    pub start: Rc<Start>,
    /// The pair that its parent branched on.
    pub pair: Option<PairKey>,
}

impl Node {
    /// The halves must be searched in this order. `None` if there is nothing left to decide.
    pub fn split(self, chooser: &mut Chooser) -> Option<[Child; 2]> {
        if let Some(kind) = self.kind_in_doubt() {
            return Some(self.by_count(kind));
        }
        if let Some(pair) = chooser.choose(&self) {
            return Some(self.by_pair(pair));
        }
        let Residual { kinds, prepaid, .. } = &self.residual;
        let kind = (0..kinds.len()).find(|&kind| prepaid[kind] < kinds[kind].stock)?;
        Some(self.by_count(kind))
    }

    fn bins_by_kind(&self) -> Vec<f64> {
        let mut counts = vec![0.0; self.residual.kinds.len()];
        for pooled in &self.relaxed.mix {
            counts[pooled.filling.kind] += pooled.amount;
        }
        counts
    }

    /// Of several kinds, the one whose count in the mix is furthest from a whole number.
    pub fn kind_in_doubt(&self) -> Option<usize> {
        let Residual { kinds, prepaid, .. } = &self.residual;
        let counts = self.bins_by_kind();
        let doubt = |kind: &usize| distance_to_whole(counts[*kind]);
        let is_open = |&kind: &usize| (prepaid[kind] as f64) < counts[kind] && counts[kind] < kinds[kind].stock as f64;
        let in_doubt =
            (0..kinds.len()).filter(is_open).filter(|kind| kinds.len() > 1 && doubt(kind) > NOISE_IN_A_COUNT);
        in_doubt.max_by(|a, b| doubt(a).total_cmp(&doubt(b)))
    }

    /// The half that is nearer to the mix comes first.
    fn by_count(self, kind: usize) -> [Child; 2] {
        let count = self.bins_by_kind()[kind];
        let below = (count as usize).clamp(self.residual.prepaid[kind], self.residual.kinds[kind].stock - 1);
        let mut fewer = self.residual.clone();
        fewer.kinds[kind].stock = below;
        let mut more = self.residual;
        more.prepay(kind, below + 1);
        let start = Rc::new(self.relaxed.start);
        let halves = if count.round() as usize <= below { [fewer, more] } else { [more, fewer] };
        halves.map(|residual| Child { residual, start: start.clone(), pair: None })
    }

    fn by_pair(self, pair: [usize; 2]) -> [Child; 2] {
        let key = Some(key_of(pair, &self.residual));
        let start = self.relaxed.start;
        let mut together = Child { residual: self.residual.clone(), start: Rc::new(start.glued(pair)), pair: key };
        together.residual.glue(pair);
        let mut apart = Child { residual: self.residual, start: Rc::new(start), pair: key };
        apart.residual.apart.push(pair);
        [together, apart]
    }
}
