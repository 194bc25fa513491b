//! The objects that wait, beside the boxes into which they are dealt.

use evenkeel_model::fraction::to_f64;
use evenkeel_scene::{Stroke, Text, View};

use super::{LABEL_HEIGHT, Row, Scene, Stage, WIDTH_OF_A_BIN};

impl Scene<'_> {
    pub(super) fn draw_dealing(&mut self, view: View, ceiling: f64) {
        let state = self.state;
        let all = view.area();
        let (objects, places) = if state.bins() == 0 {
            (all, all)
        } else if view.is_narrow() {
            all.split_top(all.height / 2.0 - 4.0, 8.0)
        } else {
            all.split_left(all.width * 0.44, 30.0)
        };
        let [objects, places] = [objects, places].map(|area| area.inset(0.0, 0.0, 0.0, 2.0 * LABEL_HEIGHT));
        self.per_unit = (objects.height - LABEL_HEIGHT - 4.0) / ceiling;

        let count = state.sizes.len();
        let row = Row::new(objects, count as f64, 76.0);
        for (place, &item) in (count - state.waiting.len()..).zip(&state.waiting) {
            self.stack(&[item], row.base(place, 0.86), 1.into(), Stage::First);
        }
        self.picture.under.level(row.span(0..count), row.floor + 0.5, Stroke::AXIS);
        self.picture.under.text((objects.centre().0, row.floor + 13.0), "objects", Text::SMALL.muted());
        self.dashed_line(row.span(0..count), self.bin_size);
        self.legend(objects.right(), objects.y, format!("C = {}", self.story.capacity_in_words()));

        let row = Row::new(places, state.bins() as f64, 130.0);
        for bin in 0..state.first_in_ring() {
            self.draw_bin(bin, row);
        }
        for index in 0..state.boxes.len() {
            let place = state.first_in_ring() + index;
            self.draw_box(index, row.base(place, WIDTH_OF_A_BIN));
            let names = [format!("box {}", index + 1), (index + 1).to_string()];
            self.picture.over.first_that_fits(row.room(), row.caption(place, 0), names, Text::SMALL.muted());
            let size = self.story.weights.show(state.box_size(index));
            self.picture.over.text_within(row.pitch, row.caption(place, 1), size, Text::SMALL.strong());
        }
        if !state.boxes.is_empty() {
            self.dashed_line(row.span(state.first_in_ring()..state.bins()), to_f64(state.mean()));
            self.legend(places.right(), places.y, self.mean_in_words());
        }
    }
}
