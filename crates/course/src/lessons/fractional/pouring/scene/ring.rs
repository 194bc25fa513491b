//! The boxes over the ring of bins, with arrows for the one that is being poured.

use evenkeel_model::fraction::to_f64;
use evenkeel_scene::{Area, Fill, Path, Stroke, Text};
use num_traits::Zero;

use super::{Action, LABEL_HEIGHT, Reveal, Row, Scene, Stage, WIDEST_PITCH, WIDTH_OF_A_BIN};

/// The gap between the boxes and the bins, in which the arrows are drawn.
const CORRIDOR: f64 = 40.0;

impl Scene<'_> {
    /// Each box stands between the two bins that share it.
    pub(super) fn draw_ring(&mut self, all: Area, heaviest: f64) {
        let state = self.state;
        let plot = all.inset(2.0, 2.0 * LABEL_HEIGHT, 2.0, 2.0 * LABEL_HEIGHT);
        self.per_unit = (plot.height - CORRIDOR) / (heaviest + self.bin_size);
        let places = Row::new(plot, state.bins() as f64 + 0.5, WIDEST_PITCH);
        let boxes = Row { floor: plot.y + heaviest * self.per_unit, ..places };
        let bins = Row { left: places.left + places.pitch / 2.0, ..places };
        let ring = state.first_in_ring()..state.bins();

        let mut order: Vec<usize> = state.order.iter().map(|chosen| chosen.index).collect();
        order.extend((0..state.boxes.len()).filter(|&index| state.order.iter().all(|chosen| chosen.index != index)));
        for (place, index) in ring.clone().zip(order) {
            self.draw_box(index, boxes.base(place, WIDTH_OF_A_BIN));
            let size = self.story.weights.show(state.box_size(index));
            let names =
                [format!("box {}: {size}", index + 1), format!("{}: {size}", index + 1), (index + 1).to_string()];
            let style = if self.is_current(index) { Text::SMALL.strong().focus() } else { Text::SMALL.strong() };
            self.picture.over.first_that_fits(boxes.room(), (boxes.middle(place), plot.y - 12.0), names, style);
        }
        for bin in 0..state.bins() {
            self.draw_bin(bin, bins);
        }
        for row in [boxes, bins] {
            self.dashed_line(row.span(ring.clone()), to_f64(state.mean()));
        }
        self.legend(bins.span(ring).right(), all.y, self.mean_in_words());

        if self.reveal == Reveal::All && matches!(self.action, Action::Slice | Action::Pour) {
            self.draw_arrows(boxes, bins);
        }
        if self.reveal == Reveal::All && matches!(self.action, Action::Choose | Action::Slice) && state.current() > 0 {
            let place = state.current();
            let base = bins.base(state.bin_for(place, Stage::Second), WIDTH_OF_A_BIN);
            let full = self.standing(base, to_f64(state.mean()));
            let lacking = to_f64(state.slice(place, Stage::Second)) * self.per_unit;
            self.picture.over.rect(Area { height: lacking, ..full }, Fill::BAND);
        }
    }

    /// From the current box to its two bins, each with its fraction beside the box.
    fn draw_arrows(&mut self, boxes: Row, bins: Row) {
        let state = self.state;
        let place = state.current();
        let chosen = state.order[place];
        let middle = boxes.middle(state.bin_for(place, Stage::First));
        let rim = boxes.floor + CORRIDOR - 5.0;
        for (stage, name, side) in [(Stage::First, "λ", 1.0), (Stage::Second, "1 − λ", -1.0)] {
            let fraction = chosen.fraction(stage);
            if fraction.is_zero() {
                continue;
            }
            let start = (middle + side * boxes.pitch * 0.06, boxes.floor + 5.0);
            let end = bins.middle(state.bin_for(place, stage));
            let goes_round = stage == Stage::Second && place == 0;
            // The arrow from the first box to the last bin runs lower, so that it passes under the other arrow's label.
            let lane = if goes_round { rim - 11.0 } else { boxes.floor + 20.0 };
            let mut path = Path::new();
            path.move_to(start).bend_to((start.0, lane), (start.0 + (end - start.0).clamp(-10.0, 10.0), lane));
            path.line_to((end - (end - start.0).clamp(-10.0, 10.0) * 0.8, lane)).bend_to((end, lane), (end, rim));
            path.head((end, lane), (end, rim));
            self.picture.over.path(path, Stroke::ARROW);

            let style = Text::SMALL.strong().focus().halo();
            let at = (start.0 + side * 8.0, boxes.floor + 11.0);
            let (style, room) = match stage {
                Stage::First => (style.start(), bins.span(0..state.bins()).right() - at.0),
                Stage::Second => (style.end(), at.0),
            };
            self.picture.over.first_that_fits(room, at, [format!("{name} = {fraction}"), fraction.to_string()], style);
        }
    }
}
