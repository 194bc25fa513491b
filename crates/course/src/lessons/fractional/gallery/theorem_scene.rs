//! Draws the reduction. The objects go from a row on the right to two piles on the left. The piles are sliced, and the
//! slices go to bins that stand where the row was.

use std::rc::Rc;

use evenkeel_model::{fraction::to_f64, weights::sum_of};
use evenkeel_scene::{Area, Fill, Picture, Piece, Stroke, Text, View, colour, text_width};

use super::theorem::Proof;

/// The kind of piece for a whole object. Each slice has one of the kinds after it.
const WHOLE: u8 = 0;
/// The space that opens between the slices of a pile.
const CUT: f64 = 5.0;
const PILES: [&str; 2] = ["subset", "the rest"];

#[derive(Clone)]
pub struct Scene {
    proof: Rc<Proof>,
    pub title: String,
    /// How many of the objects are on the stage, and how many of those have gone to their piles.
    pub shown: usize,
    pub piled: usize,
    pub has_bins: bool,
    /// Once the piles are sliced, how many slices are in their bins.
    pub poured: Option<usize>,
}

struct Layout {
    left: Area,
    right: Area,
    unit: f64,
    /// The foot of whatever travels.
    lane: f64,
    text: Text,
}

impl Layout {
    /// One of `count` places side by side on the floor of `area`, as an area of no height.
    fn base(area: Area, place: usize, count: usize) -> Area {
        let cell = area.narrowed(150.0 * count as f64).cell(place, count, 1, 0.0);
        Area::around((cell.centre().0, area.bottom()), 0.78 * cell.width, 0.0)
    }

    fn standing(&self, base: Area, amount: f64) -> Area {
        Area::standing(base.x, base.y, base.width, amount * self.unit)
    }

    fn caption(&self, picture: &mut Picture, base: Area, words: String) {
        picture.over.text_within(1.25 * base.width, (base.centre().0, base.y + 13.0), words, self.text);
    }
}

impl Scene {
    pub fn new(proof: Rc<Proof>, title: String) -> Self {
        Self { shown: proof.given(), proof, title, piled: 0, has_bins: false, poured: None }
    }

    pub fn picture(&self, view: View) -> Picture {
        let layout = self.layout(view);
        let mut picture = Picture::default();
        let all = view.area();
        let size = (all.width / text_width(&self.title, 1.0)).min(20.0).floor();
        picture.under.text((all.centre().0, all.y + 8.0), &self.title, Text::TITLE.sized(size));
        self.draw_row(&mut picture, &layout);
        if self.has_bins {
            self.draw_bins(&mut picture, &layout);
        }
        if let Some(poured) = self.poured {
            self.draw_slices(&mut picture, &layout, poured);
        } else if !self.has_bins || !self.proof.piles.is_empty() {
            self.draw_piles(&mut picture, &layout);
        }
        picture
    }

    fn layout(&self, view: View) -> Layout {
        let proof = &self.proof;
        let plot = view.area().inset(0.0, 28.0, 0.0, 20.0);
        let (left, right) = plot.split_left(0.34 * plot.width, 0.04 * plot.width);
        let piles = proof.piles.iter().map(|items| sum_of(&proof.sizes, items));
        let tallest = piles.chain(proof.sizes.iter().copied()).fold(1, u64::max) as f64;
        let tallest = tallest.max(to_f64(proof.capacity));
        // A slice of the tallest pile must be able to pass over that pile. Without a subset, nothing travels.
        let storeys = if proof.piles.is_empty() { 1.0 } else { 2.0 };
        let unit = (plot.height - 6.0) / (storeys * tallest);
        let text = Text::BODY.sized(if view.is_narrow() { 11.0 } else { 14.0 });
        Layout { left, right, unit, lane: plot.bottom() - tallest * unit - 5.0, text }
    }

    fn object(&self, item: usize, area: Area) -> Piece {
        Piece::new((WHOLE, item), area, colour(item), self.proof.sizes[item].to_string())
    }

    fn draw_row(&self, picture: &mut Picture, layout: &Layout) {
        let sizes = &self.proof.sizes;
        for item in self.piled..self.shown {
            let base = Layout::base(layout.right, item, sizes.len());
            picture.pieces.push(self.object(item, layout.standing(base, sizes[item] as f64)).coming_from(base));
            if item >= self.proof.given() {
                layout.caption(picture, base, "new".into());
            }
        }
    }

    fn draw_piles(&self, picture: &mut Picture, layout: &Layout) {
        let proof = &self.proof;
        let first = Layout::base(layout.left, 0, 2);
        let wanted = layout.standing(first, proof.wanted as f64).shrunk(-2.0);
        picture.under.rect(wanted, Stroke::TARGET);
        if self.piled == 0 {
            picture.under.text_within(first.width, wanted.centre(), format!("{}?", proof.wanted), layout.text.strong());
        }
        layout.caption(picture, first, PILES[0].into());
        for (pile, items) in proof.piles.iter().enumerate().filter(|_| self.piled > 0) {
            let mut base = Layout::base(layout.left, pile, 2);
            if pile > 0 {
                layout.caption(picture, base, PILES[pile].into());
            }
            for &item in items.iter().filter(|&&item| item < self.piled) {
                let area = layout.standing(base, proof.sizes[item] as f64);
                picture.pieces.push(self.object(item, area).over(layout.lane));
                base.y = area.y;
            }
        }
    }

    fn base_of_bin(&self, layout: &Layout, bin: usize) -> Area {
        // Without a subset the row stays, so the bins take the place of the piles.
        Layout::base(if self.proof.piles.is_empty() { layout.left } else { layout.right }, bin, self.proof.k + 1)
    }

    fn draw_bins(&self, picture: &mut Picture, layout: &Layout) {
        let proof = &self.proof;
        for bin in 0..=proof.k {
            let base = self.base_of_bin(layout, bin);
            picture.under.rect(layout.standing(base, to_f64(proof.capacity)).shrunk(-2.0), Fill::BOX);
            if let Some(slice) = proof.slices.iter().find(|slice| slice.bin == bin) {
                layout.caption(picture, base, format!("takes {}", slice.fraction));
            }
        }
    }

    fn draw_slices(&self, picture: &mut Picture, layout: &Layout, poured: usize) {
        let proof = &self.proof;
        let mut loads = vec![0.0; proof.k + 1];
        // How much of each pile's width its earlier slices take.
        let mut taken = [0.0; 2];
        for (pile, name) in PILES.into_iter().enumerate() {
            layout.caption(picture, Layout::base(layout.left, pile, 2), name.into());
        }
        for (number, slice) in proof.slices.iter().enumerate() {
            let (items, fraction) = (&proof.piles[slice.pile], to_f64(slice.fraction));
            let pile = Layout::base(layout.left, slice.pile, 2);
            let uncut = Area { x: pile.x + pile.width * taken[slice.pile], width: pile.width * fraction, ..pile };
            let parted = uncut.moved(2.0 * CUT * (taken[slice.pile] + fraction / 2.0 - 0.5), 0.0);
            taken[slice.pile] += fraction;
            let mut below = 0.0;
            for &item in items {
                let size = proof.sizes[item] as f64;
                let in_pile = |base: Area| layout.standing(base.moved(0.0, -below * layout.unit), size);
                let mut area = in_pile(parted);
                if number < poured {
                    // A faint copy stays, so that the last picture still shows where each slice came from.
                    picture.under.rect(area.shrunk(0.5), Fill::solid(colour(item)).translucent(0.25));
                    let base = self.base_of_bin(layout, slice.bin).moved(0.0, -loads[slice.bin] * layout.unit);
                    area = layout.standing(base, size * fraction);
                    loads[slice.bin] += size * fraction;
                }
                let long = format!("{} of {size}", slice.fraction);
                let label = if text_width(&long, 8.0) <= area.width { long } else { String::new() };
                let piece = Piece::new((WHOLE + 1 + number as u8, item), area, colour(item), label);
                let piece = piece.coming_from(in_pile(uncut));
                picture.pieces.push(if number < poured { piece.in_group(number).over(layout.lane) } else { piece });
                below += size;
            }
        }
    }
}
