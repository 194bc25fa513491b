//! The proof as a picture: a frame of fixed length, which “ahead” and “back” share between them.
//!
//! “Ahead” runs from the frame's left end to a needle, and “back” from the needle to the right end. When we are behind,
//! the needle is to the left of the frame, and “back” is longer than the frame by just that much.

use evenkeel_model::{Fraction, fraction::to_f64};
use evenkeel_scene::{
    Area, Colour, Fill, Piece, Stroke,
    motion::{eased, mix},
};
use num_traits::{Signed, Zero};

use super::{AHEAD, BACK, BEHIND, EXCESS, Painter};

#[derive(Clone, Copy)]
pub struct Gauge {
    pub surplus: Fraction,
    /// The needle is on its way to this surplus, with this progress.
    next: Fraction,
    progress: f64,
    /// The box whose distance from the mean is laid on the gauge, starting at the needle.
    source: Option<usize>,
}

impl Gauge {
    pub fn at(surplus: Fraction) -> Self {
        Self { surplus, next: surplus, progress: 0.0, source: None }
    }

    /// It is as long as the largest box is above the mean.
    pub fn new(largest_box: usize) -> Self {
        Self::at(Fraction::zero()).moved_by(largest_box)
    }

    pub fn moved_by(self, index: usize) -> Self {
        Self { source: Some(index), ..self }
    }

    pub fn moving(self, next: Fraction, progress: f64) -> Self {
        Self { next, progress, ..self }
    }
}

impl Painter<'_> {
    pub(super) fn draw_gauge(&mut self, gauge: Gauge) {
        let layout = self.layout;
        let area = Area { width: layout.right.x - layout.band.x - 6.0, ..layout.band };
        let line = self.small_text().size + 6.0;
        let has_title = area.height >= 3.0 * line;
        let bar = area.inset(0.0, if has_title { line } else { 0.0 }, 0.0, line + 3.0);

        // The scale leaves room for the furthest that this run falls behind.
        let reserve = to_f64(self.state.reserve());
        let lowest = self.scene.end.order.iter().map(|chosen| to_f64(chosen.surplus)).fold(0.0, f64::min);
        let x_of = |amount: f64| {
            if reserve == 0.0 { bar.centre().0 } else { bar.x + bar.width * (amount - lowest) / (reserve - lowest) }
        };
        let span =
            |one: f64, other: f64| Area { x: x_of(one.min(other)), width: (x_of(one) - x_of(other)).abs(), ..bar };
        let needle = mix(to_f64(gauge.surplus), to_f64(gauge.next), eased(gauge.progress));

        let under = &mut self.picture.under;
        under.rect(span(0.0, needle.max(0.0)), Fill::solid(AHEAD).translucent(0.65));
        under.rect(span(needle, reserve), Fill::solid(BACK).translucent(0.55).hatched());
        under.rect(Area { y: bar.bottom(), height: 5.0, ..span(needle.min(0.0), 0.0) }, BEHIND);
        under.rect(span(0.0, reserve), Stroke::new(Colour::Ink, 2.5));
        under.line((x_of(needle), bar.y - 3.0), (x_of(needle), bar.bottom() + 5.0), Stroke::new(Colour::Ink, 1.5));
        self.label_gauge(gauge, area, has_title, x_of);

        if let Some(index) = gauge.source.filter(|_| gauge.progress < 1.0 && reserve > 0.0) {
            let (words, colour) = self.excess_in_words(index);
            let start = to_f64(gauge.surplus);
            let laid = span(start, start + to_f64(self.state.excess(index)));
            let fill = Fill::solid(colour).translucent(0.5).outlined(Stroke::new(colour, 2.0));
            let copy = Piece::new((EXCESS, index), laid, fill, words).coming_from(self.excess_area(index));
            self.picture.pieces.push(Piece { opacity: 1.0 - gauge.progress, ..copy });
        }
    }

    fn label_gauge(&mut self, gauge: Gauge, area: Area, has_title: bool, x_of: impl Fn(f64) -> f64) {
        let run = &self.scene.run;
        let style = self.small_text().strong();
        let reserve = self.state.reserve();
        // The old numbers fade out as the needle sets off, and the new ones fade in as it arrives.
        let surplus = if gauge.progress < 0.5 { gauge.surplus } else { gauge.next };
        let opacity = if gauge.surplus == gauge.next { 1.0 } else { (2.0 * gauge.progress - 1.0).abs() };
        let (side, colour, sum) = match surplus.is_negative() {
            true => ("behind", BEHIND, "back − behind"),
            false => ("ahead", AHEAD, "ahead + back"),
        };
        let ahead = format!("{side} {}", run.briefly(surplus.abs()));
        let back =
            format!("{}back {}", if self.layout.is_narrow { "" } else { "send " }, run.briefly(reserve - surplus));
        let sums = [format!("{sum} = {}", run.briefly(reserve)), sum.into()];
        let needed = style.width(&ahead) + style.width(&back) + 6.0;
        let style = style.sized(style.size * (area.width / needed).min(1.0));

        let y = area.bottom() - 0.6 * style.size;
        let half = style.width(&ahead) / 2.0;
        let x = x_of(to_f64(surplus) / 2.0).min(area.right() - style.width(&back) - 6.0 - half).max(area.x + half);
        self.picture.under.faded(opacity, |layer| {
            layer.text((x, y), ahead, style.coloured(colour));
            layer.text((area.right(), y), back, style.coloured(BACK).end());
            if has_title {
                layer.first_that_fits(area.width, (area.right(), area.y + 0.5 * style.size), sums, style.end());
            }
        });
    }
}
