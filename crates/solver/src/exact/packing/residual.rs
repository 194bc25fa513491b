//! What is left to pack once some bins are filled. Equal items are only counted.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use crate::{
    classic::first_fit,
    packing::{
        instance::{Cost, Instance, Kind, Packing, Size},
        knapsack::{Part, Pattern},
        room::Load,
    },
};

/// A way to fill a bin of some kind.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Filling {
    pub kind: usize,
    pub pattern: Pattern,
}

impl Filling {
    /// With two copies, if the sizes are the same.
    pub fn holds_both(&self, [a, b]: [usize; 2]) -> bool {
        let copies = |size: usize| self.pattern.iter().find(|part| part.size == size).map_or(0, |part| part.copies);
        copies(a) > usize::from(a == b) && copies(b) > 0
    }
}

/// Two items that a branch has put in one bin.
#[derive(Clone, Copy)]
struct Glued {
    pair: [usize; 2],
    /// Of the instance's own.
    items: usize,
}

/// So many bins, filled alike.
#[derive(Clone, Debug)]
pub struct Batch {
    pub filling: Filling,
    pub times: usize,
}

#[derive(Clone)]
pub struct Residual {
    /// With the items still to pack: the instance's sizes, heaviest first, and then one for each of `glued`.
    pub sizes: Vec<Size>,
    /// With the bins still in stock.
    pub kinds: Vec<Kind>,
    /// For each kind, how many bins of its stock a branch has decided to buy.
    pub prepaid: Vec<usize>,
    /// Pairs of sizes that share no bin.
    pub apart: Vec<[usize; 2]>,
    /// Of the bins filled or prepaid.
    pub cost: Cost,
    glued: Vec<Glued>,
    filled: Vec<Rc<Batch>>,
}

impl Residual {
    pub fn whole(sizes: &[Size], kinds: &[Kind]) -> Self {
        Self {
            sizes: sizes.to_vec(),
            kinds: kinds.to_vec(),
            prepaid: vec![0; kinds.len()],
            apart: Vec::new(),
            cost: 0,
            glued: Vec::new(),
            filled: Vec::new(),
        }
    }

    /// The bins filled.
    pub fn batches(&self) -> impl Iterator<Item = &Batch> {
        self.filled.iter().map(Rc::as_ref)
    }

    pub fn item_count(&self) -> usize {
        self.sizes.iter().map(|size| size.count).sum()
    }

    /// The sizes of which some are still to pack.
    pub fn wanted(&self) -> impl DoubleEndedIterator<Item = usize> {
        (0..self.sizes.len()).filter(|&size| self.sizes[size].count > 0)
    }

    pub fn can_fill(&self, filling: &Filling) -> bool {
        self.kinds[filling.kind].stock > 0
            && filling.pattern.iter().all(|part| part.copies <= self.sizes[part.size].count)
    }

    /// The filling without the items that are no longer wanted; `None` if that is nothing, or its kind has run out.
    pub fn trim(&self, filling: &Filling) -> Option<Filling> {
        let wanted = |part: &Part| Part { copies: part.copies.min(self.sizes[part.size].count), ..*part };
        let pattern: Pattern = filling.pattern.iter().map(wanted).filter(|part| part.copies > 0).collect();
        let is_possible = !pattern.is_empty() && self.kinds[filling.kind].stock > 0;
        is_possible.then_some(Filling { kind: filling.kind, pattern })
    }

    /// How many bins the items that are left would fill this way.
    pub fn times_wanted(&self, pattern: &Pattern) -> usize {
        pattern.iter().map(|part| self.sizes[part.size].count / part.copies).min().unwrap_or(0)
    }

    /// Fills up to this many bins that way, or with as much of it as is still wanted.
    pub fn fill(&mut self, filling: &Filling, mut bins: usize) {
        while bins > 0
            && let Some(filling) = self.trim(filling)
        {
            let times = self.times_wanted(&filling.pattern).min(self.kinds[filling.kind].stock).min(bins);
            for part in &filling.pattern {
                self.sizes[part.size].count -= part.copies * times;
            }
            self.kinds[filling.kind].stock -= times;
            let paid_for = times.min(self.prepaid[filling.kind]);
            self.prepaid[filling.kind] -= paid_for;
            self.cost += self.kinds[filling.kind].cost * (times - paid_for) as Cost;
            self.filled.push(Rc::new(Batch { filling, times }));
            bins -= times;
        }
    }

    /// Pays now for this many bins of the kind, beyond those filled.
    pub fn prepay(&mut self, kind: usize, bins: usize) {
        self.cost += self.kinds[kind].cost * (bins - self.prepaid[kind]) as Cost;
        self.prepaid[kind] = bins;
    }

    pub fn prepaid_cost(&self) -> Cost {
        self.kinds.iter().zip(&self.prepaid).map(|(kind, &bins)| kind.cost * bins as Cost).sum()
    }

    /// Makes one item of each of the two sizes into a single item, of a new size.
    pub fn glue(&mut self, pair: [usize; 2]) {
        let glued = self.sizes.len();
        let mut load = Load::default();
        for size in pair {
            load += self.load_of(size);
            self.sizes[size].count -= 1;
        }
        self.sizes.push(Size { weight: load.weight, count: 1 });
        self.glued.push(Glued { pair, items: load.items });
        for index in 0..self.apart.len() {
            match self.apart[index] {
                [own, other] | [other, own] if pair.contains(&own) => self.apart.push([other, glued]),
                _ => {}
            }
        }
        self.apart.retain(|pair| pair.iter().all(|&size| self.sizes[size].count > 0));
    }

    /// Whether any branch on a pair has led here.
    pub fn has_pairs(&self) -> bool {
        !self.glued.is_empty() || !self.apart.is_empty()
    }

    fn as_glued(&self, size: usize) -> Option<Glued> {
        (size + self.glued.len()).checked_sub(self.sizes.len()).map(|index| self.glued[index])
    }

    /// Of one item of this size.
    pub fn load_of(&self, size: usize) -> Load {
        Load { weight: self.sizes[size].weight, items: self.as_glued(size).map_or(1, |glued| glued.items) }
    }

    pub fn apart_by_size(&self) -> Vec<Vec<usize>> {
        let mut apart_from = vec![Vec::new(); self.sizes.len()];
        for &[a, b] in &self.apart {
            apart_from[a].push(b);
            apart_from[b].push(a);
        }
        apart_from
    }

    /// Calls `visit` with the size of each of the instance's own items that an item of this size is made of.
    fn unglue(&self, size: usize, visit: &mut impl FnMut(usize)) {
        let mut next = vec![size];
        while let Some(size) = next.pop() {
            match self.as_glued(size) {
                Some(glued) => next.extend(glued.pair),
                None => visit(size),
            }
        }
    }

    /// The filled bins, and first fit decreasing on the rest.
    pub fn completed(&self, instance: &Instance) -> Option<Packing> {
        const UNPACKED: u32 = u32::MAX;
        let first_rank = |size: &Size| instance.weights.partition_point(|&weight| weight > size.weight);
        let mut next_rank: Vec<usize> = self.sizes.iter().map(first_rank).collect();
        let mut packing = Packing { bin_of: vec![UNPACKED; instance.weights.len()], kinds: Vec::new() };
        for Batch { filling, times } in self.batches() {
            for _ in 0..*times {
                for part in &filling.pattern {
                    self.unglue(part.size, &mut |size| {
                        packing.bin_of[next_rank[size]..][..part.copies].fill(packing.kinds.len() as u32);
                        next_rank[size] += part.copies;
                    });
                }
                packing.kinds.push(filling.kind);
            }
        }
        let ranks_left: Vec<usize> =
            (0..instance.weights.len()).filter(|&rank| packing.bin_of[rank] == UNPACKED).collect();
        let rest = first_fit::decreasing(&instance.part(&ranks_left, self.kinds.clone()), None)?;
        for (rank, index) in ranks_left.into_iter().zip(rest.bin_of) {
            packing.bin_of[rank] = packing.kinds.len() as u32 + index;
        }
        packing.kinds.extend(rest.kinds);
        Some(packing)
    }
}
