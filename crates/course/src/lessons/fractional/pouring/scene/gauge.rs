//! The proof as a picture: a frame of fixed length, which the surplus so far and “back” share between them.
//!
//! The surplus runs from the frame's left end to a needle, and “back” from the needle to the right end. When the surplus
//! is negative, the needle is to the left of the frame, and “back” is longer than the frame by just that much.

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
        under.rect(span(0.0, needle.max(0.0)), Colour::GoodWash);
        under.rect(span(needle, reserve), Fill::solid(BACK).translucent(0.22).outlined(Stroke::new(BACK, 1.5)));
        under.rect(Area { y: bar.bottom(), height: 5.0, ..span(needle.min(0.0), 0.0) }, BEHIND);
        under.rect(span(0.0, reserve), Stroke::new(Colour::Ink, 2.5));
        under.line((x_of(needle), bar.y - 3.0), (x_of(needle), bar.bottom() + 5.0), Stroke::new(Colour::Ink, 1.5));
        self.label_gauge(gauge, area, has_title, span(0.0, reserve));

        if let Some(index) = gauge.source.filter(|_| gauge.progress < 1.0 && reserve > 0.0) {
            let (words, colour) = self.excess_in_words(index);
            let start = to_f64(gauge.surplus);
            let laid = span(start, start + to_f64(self.state.excess(index)));
            let fill = Fill::solid(colour).translucent(0.5).outlined(Stroke::new(colour, 2.0));
            // It rises first, so that it does not tint the other boxes.
            let origin = self.excess_area(index);
            let clear = (origin.centre().0, layout.table_top - origin.height);
            let copy = Piece::new((EXCESS, index), laid, fill, words).coming_from(origin).via([clear]);
            self.picture.pieces.push(Piece { opacity: 1.0 - gauge.progress, ..copy });
        }
    }

    fn label_gauge(&mut self, gauge: Gauge, area: Area, has_title: bool, frame: Area) {
        let run = &self.scene.run;
        let style = self.small_text().strong();
        let reserve = self.state.reserve();
        // The old numbers fade out as the needle sets off, and the new ones fade in as it arrives.
        let surplus = if gauge.progress < 0.5 { gauge.surplus } else { gauge.next };
        let opacity = if gauge.surplus == gauge.next { 1.0 } else { (2.0 * gauge.progress - 1.0).abs() };
        let (sign, colour) = if surplus.is_negative() { ("−", BEHIND) } else { ("", AHEAD) };
        let [so_far, send] = if self.layout.is_narrow { ["", ""] } else { [" so far", "send "] };
        let length = run.briefly(reserve);
        let terms = [
            (format!("surplus{so_far} {sign}{}", run.briefly(surplus.abs())), colour),
            (format!("+ {send}back {}", run.briefly(reserve - surplus)), BACK),
            (format!("= {length}"), Colour::Ink),
        ];
        let under = &mut self.picture.under;
        if has_title {
            let titles = ["largest box’s surplus", "largest surplus"].map(|name| format!("{name}: {length}"));
            let x = frame.centre().0.min(area.right() - style.width(&titles[0]) / 2.0).max(area.centre().0);
            under.first_that_fits(area.width, (x, area.y + 0.5 * style.size), titles, style);
        }

        let needed: f64 = terms.iter().map(|(words, _)| style.width(words)).sum();
        let style = style.sized(style.size * (area.width / needed).min(1.0));
        let mut x = area.right() - needed.min(area.width);
        under.faded(opacity, |layer| {
            for (words, colour) in terms {
                let width = style.width(&words);
                layer.text((x + width / 2.0, area.bottom() - 0.4 * style.size), words, style.coloured(colour));
                x += width;
            }
        });
    }
}
