//! A box under the knife, and its two slices as they part and pour.

use evenkeel_model::{fraction::to_f64, weights::sum_of};
use evenkeel_scene::{
    Area, Colour, Fill, Path, Stroke,
    motion::{between, mix},
};
use num_traits::Zero;

use super::{BACK, OBJECT, POURED, Painter, SLICE, layout::Layout, write_lines, write_to_fit};
use crate::lessons::fractional::pouring::state::{Slice, Stage};

/// The share of a pouring in which the slice falls, before it starts to spread.
const FALL: f64 = 0.3;

/// Each progress runs from 0 to 1.
#[derive(Clone)]
pub struct Cut {
    /// Those that are not yet poured.
    pub slices: Vec<Slice>,
    /// How far the knife has gone down, while it is there.
    pub knife: Option<f64>,
    pub parted: f64,
    pub is_labelled: bool,
    /// For each stage.
    pub poured: [f64; 2],
}

impl Cut {
    pub fn new(slices: [Slice; 2]) -> Self {
        let slices = slices.into_iter().filter(|slice| !slice.fraction.is_zero()).collect();
        Self { slices, knife: None, parted: 0.0, is_labelled: false, poured: [0.0; 2] }
    }
}

impl Painter<'_> {
    pub(super) fn draw_cut(&mut self, cut: &Cut) {
        let Some(first) = cut.slices.first() else { return };
        let whole = self.area_before_the_cut(first);
        if cut.parted == 0.0 {
            let pile = self.pile(OBJECT, &first.items, Area { y: whole.bottom(), ..whole });
            self.picture.pieces.extend(pile.into_iter().map(|piece| piece.in_group(0)));
        } else {
            for slice in &cut.slices {
                let start = self.slice_of(whole, slice);
                let x = mix(start.centre().0, self.spot(slice.bin).area.centre().0, cut.parted);
                let area = Area { x: x - start.width / 2.0, ..start };
                self.draw_slice(slice, area, cut.poured[slice.stage as usize]);
                if cut.is_labelled && self.scene.shows_working {
                    self.label_slice(slice, area);
                }
            }
        }
        if let Some(depth) = cut.knife.filter(|_| cut.parted < 0.5) {
            let area = self.slice_of(whole, first);
            let x = if area.x > whole.x { area.x } else { area.right() };
            self.draw_knife(x, whole, depth, 1.0 - 2.0 * cut.parted);
            if first.items.len() > 1 && cut.parted < 0.1 {
                self.label_knife(whole, 1.0 - 10.0 * cut.parted);
            }
        }
    }

    fn is_aside(&self, slice: &Slice) -> bool {
        slice.bin < self.state.first_in_ring()
    }

    /// On the table, or above its own two bins for an object that is set aside.
    fn area_before_the_cut(&self, slice: &Slice) -> Area {
        let layout = self.layout;
        let (x, width) = match self.is_aside(slice) {
            true => (layout.shelf.span(0..self.state.first_in_ring() - 1).right(), layout.box_width()),
            false => (layout.ring.middle, layout.ring.bin_width),
        };
        layout.standing(Area::around((x, layout.table_top), width, 0.0), sum_of(&self.state.sizes, &slice.items) as f64)
    }

    /// The cut is upright, so that it takes the same fraction of every object. Each slice is on the side of its bin.
    fn slice_of(&self, whole: Area, slice: &Slice) -> Area {
        let width = whole.width * to_f64(slice.fraction);
        let is_left = self.spot(slice.bin).area.centre().0 < whole.centre().0;
        Area { x: if is_left { whole.x } else { whole.right() - width }, width, ..whole }
    }

    /// The slice falls into its bin. Then it sinks, and what has sunk spreads to the bin's width with the same area.
    fn draw_slice(&mut self, slice: &Slice, area: Area, poured: f64) {
        let surface = self.surface(slice.bin);
        let fallen = between(poured, 0.0, FALL).powi(2);
        let sunk = area.height * (1.0 - (1.0 - between(poured, FALL, 1.0)).powi(2));
        let fraction = to_f64(slice.fraction);
        let mut pool_top = surface.y;
        let mut column_top = mix(area.bottom(), surface.y, fallen) - sunk * fraction;
        let mut below = 0.0;
        for &item in &slice.items {
            let height = self.state.sizes[item] as f64 * self.layout.unit;
            let spread = if poured == 1.0 { height } else { (sunk - below).clamp(0.0, height) };
            below += height;
            if spread > 0.0 {
                let pool = Area::standing(surface.x, pool_top, surface.width, spread * fraction);
                self.picture.pieces.push(self.share(POURED, slice, item, pool));
                pool_top = pool.y;
            }
            if spread < height {
                let column = Area::standing(area.x, column_top, area.width, height - spread);
                let mut piece = self.share(SLICE, slice, item, column);
                // An object is named once, in its larger part.
                if let Some(pool) = self.picture.pieces.last_mut().filter(|_| spread > 0.0) {
                    if 2.0 * spread < height { pool.label.clear() } else { piece.label.clear() }
                }
                self.picture.pieces.push(piece);
                column_top = column.y;
            }
        }
    }

    fn label_slice(&mut self, slice: &Slice, area: Area) {
        let layout = self.layout;
        let fraction = if slice.fraction.is_integer() { "all".into() } else { slice.fraction.to_string() };
        let (stage, fate, colour) = match slice.stage {
            Stage::First => ("stage 1", "stays", Colour::Ink),
            Stage::Second => ("stage 2", "back", BACK),
        };
        let style = layout.text.strong().coloured(colour).halo();
        let above = (area.centre().0, area.y - 10.0);
        let is_aside = self.is_aside(slice);
        let over = &mut self.picture.over;
        if is_aside {
            return over.text_within(layout.shelf.pitch, above, fraction, style);
        }
        if layout.is_narrow {
            let wordings = [format!("{fraction} {fate}"), fraction];
            return over.first_that_fits(1.2 * layout.ring.near_pitch, above, wordings, style.sized(12.0));
        }
        let (x, style, room) = match slice.stage {
            Stage::First => (area.right() + 10.0, style.start(), layout.all.right() - area.right() - 10.0),
            Stage::Second => (area.x - 10.0, style.end(), area.x - layout.right.x),
        };
        let y = layout.table_top - 3.0 * style.size;
        write_to_fit(over, room, (x, y), &fraction, style.sized(1.5 * style.size));
        over.text_within(room, (x, y + 1.4 * style.size), fate.into(), style);
        over.text_within(room, (x, y + 2.5 * style.size), stage.into(), style.sized(style.size - 2.0).muted());
    }

    fn label_knife(&mut self, whole: Area, opacity: f64) {
        let Layout { band, right, text, is_narrow, .. } = self.layout;
        let area = match is_narrow {
            true => Area::new(band.x, band.bottom(), right.x - band.x, 0.5 * (whole.bottom() - band.bottom())),
            false => {
                Area::standing(whole.right() + 10.0, whole.bottom(), 0.24 * right.width, whole.bottom() - band.bottom())
            }
        };
        self.picture.over.faded(opacity, |layer| write_lines(layer, area, "same share of each", text.strong()));
    }

    /// The knife points down, with its straight edge on the cut and its back to the nearer side, clear of the numbers.
    fn draw_knife(&mut self, x: f64, whole: Area, depth: f64, opacity: f64) {
        let Layout { table_top, band, .. } = self.layout;
        let length = 0.27 * (table_top - band.bottom());
        let width = if x < whole.centre().0 { -0.26 * length } else { 0.26 * length };
        // Its handle stays below the far side of the ring.
        let tip = mix((whole.y - 2.0).max(band.bottom() + 1.55 * length), whole.bottom(), depth);
        let heel = tip - length;
        let mut blade = Path::through([(x, tip), (x, heel), (x + width, heel), (x + width, tip - 0.5 * length)]);
        blade.bend_to((x + width, tip - 0.15 * length), (x, tip)).close();
        let handle = Area::standing(x.min(x + 0.6 * width), heel, 0.6 * width.abs(), 0.45 * length);
        self.picture.over.faded(opacity, |layer| {
            layer.line((x, whole.y), (x, whole.bottom()), Stroke::TARGET);
            layer.line((x, whole.y), (x, tip.max(whole.y)), Stroke::new(Colour::Card, 3.0));
            layer.path(blade, Fill::WASH.outlined(Stroke::new(Colour::Ink, 1.5)));
            layer.rect(handle, Fill::solid(Colour::OnItem).outlined(Stroke::new(Colour::Ink, 1.5)));
        });
    }
}
