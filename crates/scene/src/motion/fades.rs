//! How the marks of one layer give way to those of the next picture.

use super::{between, mix};
use crate::{Layer, Mark, Shape};

/// The share of a beat in which new marks appear: as it starts, or as the pieces that they describe arrive.
pub const EARLY: (f64, f64) = (0.0, 0.4);
pub const LATE: (f64, f64) = (0.7, 1.0);

pub struct Fades {
    /// For each new mark, the old mark with the same shape.
    twins: Vec<Option<usize>>,
    /// The old marks that have no twin.
    leaving: Vec<Leaving>,
    arrival: (f64, f64),
}

struct Leaving {
    index: usize,
    /// It is drawn just below this new mark, so that it keeps its depth.
    below: usize,
    /// A label whose words change stays until the new ones arrive.
    is_replaced: bool,
}

impl Fades {
    pub fn new(old: &Layer, new: &Layer, arrival: (f64, f64)) -> Self {
        let count = old.marks.len();
        let mut successors = vec![None; count];
        // Marks mostly keep their order, so each search starts after the last match.
        let mut next = 0;
        let mut twins = Vec::new();
        for (place, mark) in new.marks.iter().enumerate() {
            let is_twin = |&index: &usize| successors[index].is_none() && old.marks[index].shape == mark.shape;
            let twin = (next..count).chain(0..next).find(is_twin);
            if let Some(index) = twin {
                successors[index] = Some(place);
                next = index + 1;
            }
            twins.push(twin);
        }

        let arriving = || new.marks.iter().zip(&twins).filter(|(_, twin)| twin.is_none());
        let mut leaving = Vec::new();
        let mut below = 0;
        for (index, successor) in successors.into_iter().enumerate() {
            if let Some(place) = successor {
                below = below.max(place + 1);
                continue;
            }
            let is_replaced = arriving().any(|(mark, _)| match (&mark.shape, &old.marks[index].shape) {
                (Shape::Label(label), Shape::Label(old)) => label.at == old.at,
                _ => false,
            });
            leaving.push(Leaving { index, below, is_replaced });
        }
        Self { twins, leaving, arrival }
    }

    /// Old words are gone before new ones come, so that neither is printed over the other. Old shapes stay until new
    /// ones have come, so that a shape that hardly changes does not flicker.
    pub fn frame(&self, old: &Layer, new: &Layer, progress: f64) -> Layer {
        let early = between(progress, EARLY.0, EARLY.1);
        let arrived = between(progress, self.arrival.0, self.arrival.1);
        let first_half = |share: f64| between(share, 0.0, 0.5);
        let second_half = |share: f64| between(share, 0.5, 1.0);
        let mut layer = Layer::default();
        let mut add = |mark: &Mark, opacity: f64| layer.marks.push(Mark { shape: mark.shape.clone(), opacity });

        let mut leaving = self.leaving.iter().peekable();
        for place in 0..=new.marks.len() {
            while let Some(own) = leaving.next_if(|own| own.below <= place) {
                let mark = &old.marks[own.index];
                let share = if own.is_replaced { arrived } else { early };
                let gone = if mark.label().is_some() { first_half(share) } else { second_half(share) };
                add(mark, mark.opacity * (1.0 - gone));
            }
            let Some(mark) = new.marks.get(place) else { break };
            let opacity = match self.twins[place] {
                Some(twin) => mix(old.marks[twin].opacity, mark.opacity, early),
                None if mark.label().is_some() => mark.opacity * second_half(arrived),
                None => mark.opacity * first_half(arrived),
            };
            add(mark, opacity);
        }
        layer
    }

    /// Fades the marks that are in only one of the two layers. `layer` is a copy of the old one, or else of the new.
    pub fn fade_changes(&self, layer: &mut Layer, is_old: bool, opacity: f64) {
        let changed: Vec<usize> = match is_old {
            true => self.leaving.iter().map(|own| own.index).collect(),
            false => (0..self.twins.len()).filter(|&place| self.twins[place].is_none()).collect(),
        };
        for index in changed {
            layer.marks[index].opacity *= opacity;
        }
    }
}
