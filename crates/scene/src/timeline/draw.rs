//! Draws a timeline that has been laid out.

use evenkeel_model::{DateTime, date_time::DAY};

use super::{
    BAR, Bar, HOUR, Layout, Span, flight_fill,
    layout::{NAME, TOTAL},
    legend,
};
use crate::picture::{Area, Colour, Dash, Fill, Layer, Path, Picture, Piece, Stroke, Text, text_width};

const TICK_SECONDS: [i64; 8] = [600, 900, 1800, HOUR, 2 * HOUR, 3 * HOUR, 6 * HOUR, 12 * HOUR];
/// Room for "00:00" and a gap.
const LEAST_TICK_WIDTH: f64 = 46.0;
const LONGEST_NAME: usize = 12;
const CLOSED: Fill = Fill::solid(Colour::Edge).translucent(0.4).hatched();
const NOW: Stroke = Stroke::new(Colour::Ink, 1.5);
const OVERLAP: Fill = Fill::solid(Colour::Series(0)).translucent(0.55);

impl Layout<'_> {
    pub fn draw(&self, picture: &mut Picture) {
        self.draw_lanes(&mut picture.under);
        self.draw_times(&mut picture.under);
        self.draw_windows(&mut picture.under);
        if self.timeline.shows_overlap {
            self.draw_overlaps(&mut picture.under);
        }
        for closure in &self.timeline.closures {
            let closed = self.stretch(self.lanes[closure.lane], closure.span);
            picture.under.rect(closed, CLOSED);
            picture.under.text_within(closed.width, closed.centre(), "closed".into(), Text::SMALL.halo());
        }
        let first_bar = picture.pieces.len();
        for (bar, &place) in self.timeline.bars.iter().zip(&self.bars) {
            let mut area = place;
            if let Some(lane) = bar.dragged_to.filter(|&lane| lane != bar.lane) {
                picture.under.rect(place, Fill::VACANT);
                area.y = self.lanes[lane].centre().1 - area.height / 2.0;
            }
            if let Some(lane) = bar.moved_from {
                draw_move(&mut picture.over, Area { y: self.lanes[lane].centre().1 - area.height / 2.0, ..area }, area);
            }
            picture.pieces.push(piece(bar, area));
        }
        equalise_label_sizes(&mut picture.pieces[first_bar..]);
        self.draw_now(&mut picture.over);
        if self.has_legend {
            self.draw_legend(&mut picture.under);
        }
    }

    fn draw_lanes(&self, layer: &mut Layer) {
        layer.text((self.area.right(), self.plot.y - 10.0), "bags", TOTAL);
        for (index, (lane, &area)) in self.timeline.lanes.iter().zip(&self.lanes).enumerate() {
            layer.rect(area, Fill::WASH.translucent(if index % 2 == 0 { 0.8 } else { 0.25 }));
            // Where lanes are too thin for their names, the names shrink, and then are left out.
            let size = area.height.min(NAME.size);
            if size >= 7.0 {
                let name: String = lane.name.chars().take(LONGEST_NAME).collect();
                layer.text((area.x - 6.0, area.centre().1), name, NAME.sized(size));
                layer.text((self.area.right(), area.centre().1), &lane.total, TOTAL.sized(size.min(TOTAL.size)));
            }
        }
    }

    fn draw_overlaps(&self, layer: &mut Layer) {
        let mut shared = Path::new();
        let mut busy_until = vec![i64::MIN; self.lanes.len()];
        for bar in &self.timeline.bars {
            let until = busy_until[bar.lane].min(bar.span.end());
            let is_past = self.timeline.now.is_some_and(|now| bar.span.start <= now.0);
            if until > bar.span.start && !is_past {
                shared.rect(self.stretch(self.lanes[bar.lane], Span { length: until - bar.span.start, ..bar.span }));
            }
            busy_until[bar.lane] = busy_until[bar.lane].max(bar.span.end());
        }
        layer.path(shared, OVERLAP);
    }

    fn draw_now(&self, layer: &mut Layer) {
        let span = self.timeline.span;
        if let Some(now) = self.timeline.now.filter(|now| (span.start..span.end()).contains(&now.0)) {
            let x = self.x_at(now.0);
            layer.line((x, self.plot.y - 3.0), (x, self.plot.bottom()), NOW);
            layer.circle((x, self.plot.y - 1.0), 3.0, NOW.colour);
        }
    }

    fn draw_times(&self, layer: &mut Layer) {
        let span = self.timeline.span;
        let is_roomy = |step: &i64| self.plot.width * *step as f64 / span.length as f64 >= LEAST_TICK_WIDTH;
        let step = TICK_SECONDS.into_iter().find(is_roomy).unwrap_or(DAY);
        for count in (span.start + step - 1) / step..=span.end() / step {
            let tick = DateTime(count * step);
            let x = self.x_at(tick.0);
            if x + LEAST_TICK_WIDTH / 3.0 > self.plot.right() {
                break;
            }
            let at = (x, self.plot.y - 10.0);
            if tick.0 % DAY == 0 {
                layer.text(at, &tick.date()["2026-".len()..], Text::SMALL.strong());
            } else {
                layer.text(at, tick.clock(), Text::SMALL.muted());
            }
        }
    }

    fn draw_windows(&self, layer: &mut Layer) {
        let y = self.plot.bottom() + 11.0;
        layer.text((self.plot.x - 4.0, y), "MAE", Text::SMALL.muted().end());
        let mut edges = Path::new();
        for window in &self.timeline.windows {
            let column = self.stretch(self.plot, window.span);
            for x in [column.x, column.right()] {
                edges.lines([(x, column.y), (x, y + 7.0)]);
            }
            if let Some(mae) = &window.mae {
                let whole = mae.split('.').next().unwrap_or(mae);
                let at = (column.centre().0, y);
                layer.first_that_fits(column.width - 2.0, at, [mae.clone(), whole.into()], Text::SMALL);
            }
        }
        layer.path(edges, Stroke::DIVIDER);
    }

    fn draw_legend(&self, layer: &mut Layer) {
        const STYLE: Text = Text::SMALL.muted().start();
        let y = self.area.bottom() - 6.0;
        let mut x = self.area.x;
        let overlap = self.timeline.shows_overlap.then_some((OVERLAP, "overlap"));
        for (fill, words) in legend().chain(overlap) {
            layer.rect(Area::new(x, y - 5.0, 12.0, 10.0), fill);
            layer.text((x + 15.0, y), words, STYLE);
            x += 24.0 + STYLE.width(words);
        }
        let has_pins = self.timeline.bars.iter().any(|bar| bar.is_pinned);
        let signs = if has_pins { "! breaks a rule   ◆ pinned" } else { "! breaks a rule" };
        layer.text_within(self.area.right() - x, (x, y), signs.into(), STYLE);
    }
}

/// Outlines the place that a bar would leave, with a curved arrow to its new place.
fn draw_move(layer: &mut Layer, from: Area, to: Area) {
    const BOW: f64 = 22.0;
    layer.rect(from, Stroke::ARROW.dashed(Dash::Dots));
    let start = (from.x, from.centre().1);
    let end = (to.x - 2.0, to.centre().1);
    layer.arrow(start, (from.x - BOW, start.1.midpoint(end.1)), end, Stroke::ARROW);
}

fn piece(bar: &Bar, area: Area) -> Piece {
    let signs = format!("{}{}", if bar.is_in_violation { "!" } else { "" }, if bar.is_pinned { "◆" } else { "" });
    let size = (area.height - 2.0).clamp(8.3, 10.0);
    let mut labels = bar.wordings.iter().map(|wording| format!("{signs}{wording}"));
    let label = labels.find(|label| text_width(label, size) + 3.0 <= area.width).unwrap_or_else(|| signs.clone());
    Piece::new((BAR, bar.flight), area, flight_fill(bar.bags), label).emphasised(bar.emphasis)
}

/// Caps label sizes at the median. Otherwise a short label would be larger, and its flight would seem to matter more.
fn equalise_label_sizes(bars: &mut [Piece]) {
    let mut sizes: Vec<f64> = bars.iter().filter_map(|bar| Some(bar.lettering()?.size)).collect();
    sizes.sort_by(f64::total_cmp);
    let Some(&median) = sizes.get(sizes.len() / 2) else { return };
    for bar in bars {
        bar.largest_lettering = median;
    }
}
