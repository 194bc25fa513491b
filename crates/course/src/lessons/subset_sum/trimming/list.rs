//! The present list, written out under the rows.

use evenkeel_model::Weights;
use evenkeel_scene::{Area, Colour, Fill, Layer, Stroke, Text, text_width};

use super::Trimming;
use crate::lessons::subset_sum::grid::heading_width;

/// A sum that can be picked, numbered by its place in the list.
pub const SUM: u8 = 10;
/// A longer list shows only its largest sums.
pub const MOST_CHIPS: usize = 24;
pub const CAPTION: f64 = 18.0;
const CHIP_HEIGHT: f64 = 30.0;
const CHIP_GAP: f64 = 4.0;
const DROPPED: Stroke = Stroke::new(Colour::Bad, 1.2);

/// How the sums of the present list are set out. It is the same at every step.
pub struct Chips {
    columns: usize,
    lines: usize,
    width: f64,
    pub height: f64,
}

impl Chips {
    pub fn fitting(trace: &Trimming, area: Area) -> Self {
        const NARROWEST: f64 = 36.0;
        const WIDEST: f64 = 84.0;
        /// The largest share of the height that the list may take.
        const MOST: f64 = 0.36;
        let count = trace.rows.iter().map(|row| row.merged.len()).max().unwrap_or(1).min(MOST_CHIPS);
        let least_width = (heading_width(&trace.weights, trace.target) + 3.0 * CHIP_GAP).max(NARROWEST);
        let lines = count.div_ceil((area.width / least_width).max(1.0) as usize);
        let columns = count.div_ceil(lines);
        let width = area.width.min(WIDEST.max(least_width) * columns as f64);
        Self { columns, lines, width, height: (CHIP_HEIGHT * lines as f64).min(MOST * area.height) }
    }

    fn slot(&self, shelf: Area, place: usize) -> Area {
        Area { width: self.width, ..shelf }.cell(place, self.columns, self.lines, CHIP_GAP)
    }

    /// The place of each sum that is shown, with its index in the list.
    pub fn slots(&self, area: Area, count: usize) -> impl Iterator<Item = (usize, Area)> {
        let shelf = Area { height: self.height, ..area.inset(0.0, CAPTION, 0.0, 0.0) };
        (count.saturating_sub(MOST_CHIPS)..count)
            .enumerate()
            .map(move |(place, index)| (index, self.slot(shelf, place)))
    }

    /// `look` gives the colour of a sum, or `None` if it has been dropped.
    pub fn draw(
        &self,
        layer: &mut Layer,
        area: Area,
        weights: &Weights,
        sums: &[u64],
        look: impl Fn(u64) -> Option<Colour>,
    ) {
        let caption = if sums.len() <= MOST_CHIPS {
            "the list".into()
        } else {
            format!("the list’s largest {MOST_CHIPS} sums")
        };
        layer.text((area.x, area.y + CAPTION / 2.0), caption, Text::SMALL.muted().start());
        for (index, slot) in self.slots(area, sums.len()) {
            let shade = look(sums[index]);
            layer.rect(slot, shade.map_or(DROPPED.into(), Fill::solid));
            let words = weights.show(sums[index]);
            let size = ((slot.width - 2.0) / text_width(&words, 1.0)).min(slot.height).min(15.0).floor();
            if size >= 8.0 {
                layer.text(
                    slot.centre(),
                    words,
                    Text::BODY.sized(size).coloured(shade.map_or(Colour::Bad, Colour::lettering)),
                );
            }
            if shade.is_none() {
                layer.line((slot.x, slot.bottom()), (slot.right(), slot.y), DROPPED);
            }
        }
    }
}
