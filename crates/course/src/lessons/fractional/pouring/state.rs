//! Where every object is at one step.

use evenkeel_model::{Fraction, weights::sum_of};
use num_traits::{CheckedAdd, Zero};

/// An object that is set aside fills a bin in each of the two stages.
pub const BINS_FOR_ONE_ASIDE: usize = 2;

#[derive(Clone, Default)]
pub struct State {
    /// The sizes as the algorithm sees them. Small ones may be raised until the final step shrinks them again.
    pub sizes: Vec<u64>,
    pub waiting: Vec<usize>,
    /// Objects that have bins of their own, which come before the ring's.
    pub aside: Vec<usize>,
    pub boxes: Vec<Vec<usize>>,
    pub is_in_ring: bool,
    /// The order σ in which the boxes are poured, as far as it has been chosen.
    pub order: Vec<Chosen>,
    pub sliced: usize,
    pub poured: usize,
}

#[derive(Clone, Copy)]
pub struct Chosen {
    pub index: usize,
    /// How far the boxes before it together exceed the mean.
    pub surplus: Fraction,
    /// The fraction that goes into the bin whose turn it is.
    pub lambda: Fraction,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stage {
    First,
    Second,
}

/// The same fraction of every object of one box, in one bin.
pub struct Portion<'a> {
    pub items: &'a [usize],
    pub stage: Stage,
    pub fraction: Fraction,
}

impl Chosen {
    pub fn fraction(self, stage: Stage) -> Fraction {
        match stage {
            Stage::First => self.lambda,
            Stage::Second => Fraction::from(1) - self.lambda,
        }
    }
}

impl State {
    pub fn box_size(&self, index: usize) -> u64 {
        sum_of(&self.sizes, &self.boxes[index])
    }

    pub fn box_sizes(&self) -> impl Iterator<Item = u64> {
        (0..self.boxes.len()).map(|index| self.box_size(index))
    }

    pub fn largest_box(&self) -> u64 {
        self.box_sizes().max().unwrap_or(0)
    }

    /// The total size of the objects that are not set aside.
    pub fn total(&self) -> u64 {
        sum_of(&self.sizes, &self.waiting) + self.box_sizes().sum::<u64>()
    }

    /// The load that every bin of the ring is to get.
    pub fn mean(&self) -> Fraction {
        Fraction::new(self.total().into(), self.boxes.len().max(1) as i128)
    }

    /// The largest and the smallest of the waiting objects.
    pub fn extremes(&self) -> [u64; 2] {
        [0, self.waiting.len() - 1].map(|place| self.sizes[self.waiting[place]])
    }

    pub fn first_in_ring(&self) -> usize {
        BINS_FOR_ONE_ASIDE * self.aside.len()
    }

    pub fn bins(&self) -> usize {
        self.first_in_ring() + self.boxes.len()
    }

    /// The place in σ of the box that was chosen last.
    pub fn current(&self) -> usize {
        self.order.len() - 1
    }

    /// The bin into which the box at this place of σ is poured.
    pub fn bin_for(&self, place: usize, stage: Stage) -> usize {
        let count = self.boxes.len();
        self.first_in_ring() + if stage == Stage::First { place } else { (place + count - 1) % count }
    }

    /// How much of the box at this place of σ is poured in that stage.
    pub fn slice(&self, place: usize, stage: Stage) -> Fraction {
        let chosen = self.order[place];
        chosen.fraction(stage) * i128::from(self.box_size(chosen.index))
    }

    /// What a bin holds so far, in the order in which it arrived.
    pub fn portions(&self, bin: usize) -> Vec<Portion<'_>> {
        if bin < self.first_in_ring() {
            let items = std::slice::from_ref(&self.aside[bin / BINS_FOR_ONE_ASIDE]);
            let stage = [Stage::First, Stage::Second][bin % BINS_FOR_ONE_ASIDE];
            return vec![Portion { items, stage, fraction: Fraction::new(1, BINS_FOR_ONE_ASIDE as i128) }];
        }
        let mut portions = Vec::new();
        for (place, chosen) in self.order[..self.poured].iter().enumerate() {
            for stage in [Stage::First, Stage::Second] {
                let fraction = chosen.fraction(stage);
                if self.bin_for(place, stage) == bin && !fraction.is_zero() {
                    portions.push(Portion { items: &self.boxes[chosen.index], stage, fraction });
                }
            }
        }
        portions
    }

    pub fn amount(&self, portion: &Portion) -> Fraction {
        portion.fraction * i128::from(sum_of(&self.sizes, portion.items))
    }

    /// `None` if the fraction overflows.
    pub fn load(&self, bin: usize) -> Option<Fraction> {
        self.portions(bin).iter().try_fold(Fraction::zero(), |load, portion| load.checked_add(&self.amount(portion)))
    }
}
