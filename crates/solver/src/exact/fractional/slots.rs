//! The sets of slots that an object may choose.

use evenkeel_model::problem::fractional::Splitting;

/// Slot `stage × bins + bin` is one bin in one stage.
#[derive(Clone, Copy)]
pub struct Layout {
    pub bins: usize,
    pub stages: usize,
    /// The most slots that one object may choose.
    pub most_splits: usize,
}

impl Layout {
    pub fn new(splitting: Splitting, bins: usize) -> Self {
        match splitting {
            Splitting::Stages(stages) => Self { bins, stages, most_splits: stages },
            Splitting::AtMost(most_splits) => Self { bins, stages: 1, most_splits },
            Splitting::Free => Self { bins, stages: 1, most_splits: bins },
        }
    }

    pub fn slots(self) -> usize {
        self.bins * self.stages
    }

    pub fn bin_of(self, slot: usize) -> usize {
        slot % self.bins
    }

    pub fn stage_of(self, slot: usize) -> usize {
        slot / self.bins
    }

    pub fn slots_of(self, bin: usize) -> impl Iterator<Item = usize> {
        (bin..self.slots()).step_by(self.bins)
    }
}

/// A set of slots, a bit for each.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Slots(u64);

impl Slots {
    pub fn members(self) -> impl Iterator<Item = usize> {
        let end = u64::BITS - self.0.leading_zeros();
        (0..end as usize).filter(move |&slot| self.0 >> slot & 1 == 1)
    }

    pub fn strictly_includes(self, other: Self) -> bool {
        self.0 & other.0 == other.0 && self != other
    }

    fn with(self, slot: usize) -> Self {
        Self(self.0 | 1 << slot)
    }

    fn len(self) -> usize {
        self.0.count_ones() as usize
    }
}

#[derive(Clone, Copy)]
pub struct Choice {
    pub slots: Slots,
    /// The number of bins used by this object and the earlier ones. They are always the lowest-numbered bins.
    pub bins_used: usize,
}

/// Enumerates one object's sets of slots depth first: each set, and then its extensions by later slots.
pub struct Choices {
    layout: Layout,
    growing: Vec<Growing>,
}

struct Growing {
    choice: Choice,
    next_slot: usize,
}

impl Choices {
    pub fn new(layout: Layout, bins_used: usize) -> Self {
        Self { layout, growing: vec![Growing { choice: Choice { slots: Slots(0), bins_used }, next_slot: 0 }] }
    }

    /// `earlier` holds the choices of the objects before this one.
    pub fn next(&mut self, earlier: &[Slots]) -> Option<Choice> {
        let layout = self.layout;
        while let Some(Growing { choice: base, next_slot }) = self.growing.last_mut() {
            let slot = *next_slot;
            if slot == layout.slots() {
                self.growing.pop();
                continue;
            }
            *next_slot += 1;

            // Symmetry breaking: unused bins are interchangeable, and so are stages until the first object chooses.
            let skips_a_bin = layout.bin_of(slot) > base.bins_used;
            let skips_a_stage = earlier.is_empty() && layout.stage_of(slot) > base.slots.len();
            // Fractions can be assumed positive and each object's sum to 1, so no set strictly includes another.
            let slots = base.slots.with(slot);
            if skips_a_bin || skips_a_stage || earlier.iter().any(|&other| slots.strictly_includes(other)) {
                continue;
            }

            let choice = Choice { slots, bins_used: base.bins_used.max(layout.bin_of(slot) + 1) };
            if slots.len() < layout.most_splits {
                // With stages, an object takes at most one slot from each.
                let next_slot = if layout.stages > 1 { (layout.stage_of(slot) + 1) * layout.bins } else { slot + 1 };
                self.growing.push(Growing { choice, next_slot });
            }
            return Some(choice);
        }
        None
    }
}
