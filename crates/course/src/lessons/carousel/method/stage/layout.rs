//! Where everything goes, with a lens on the time axis.
//!
//! ```text
//! title                                rules
//!           | waiting groups |   | later flights     fair share
//! belt  past|  the window    | c |                   load
//! belt      |                | h |                   load
//!       times                                        MAE
//! ```
//!
//! The lens is one column. Its right edge (`ch`) is an empty channel, by which flights reach the lanes.

use evenkeel_scene::{Area, View, motion::mix, timeline::Span};

use super::rows::Seat;

/// The share of the lens that the channel takes.
const CHANNEL: f64 = 0.21;
const TALLEST_BAR: f64 = 28.0;
/// Without a lens the bars are short, and look best when nearly all are equally thick.
const TALLEST_SHORT_BAR: f64 = 16.0;
const AXIS_HEIGHT: f64 = 18.0;
const LEGEND_HEIGHT: f64 = 16.0;
const LEAST_HEIGHT_FOR_LEGEND: f64 = 290.0;
/// Room for the name of the fair share's line, above the waiting groups.
const CAPTION_HEIGHT: f64 = 15.0;

/// A stretch of time that is drawn wide. Times are in seconds.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Lens {
    pub start: f64,
    /// When its window ends. The lens goes on until the window's bags are gone, and then for the channel.
    pub closes: f64,
    pub length: f64,
    /// From 0, for an even axis, to 1.
    pub strength: f64,
}

impl Lens {
    pub fn over(window: Span, cleared: i64) -> Self {
        let length = (cleared - window.start) as f64 / (1.0 - CHANNEL);
        Self { start: window.start as f64, closes: window.end() as f64, length, strength: 1.0 }
    }

    /// It slides from one window to another, and opens or closes where it is.
    pub fn towards(self, other: Self, share: f64) -> Self {
        let from = if self.strength == 0.0 { other } else { self };
        let to = if other.strength == 0.0 { self } else { other };
        // Unlike `mix`, this leaves a value that does not change exactly as it is.
        let moved = |from: f64, to: f64| from + (to - from) * share;
        Self {
            start: moved(from.start, to.start),
            closes: moved(from.closes, to.closes),
            length: moved(from.length, to.length),
            strength: moved(self.strength, other.strength),
        }
    }
}

pub struct Layout {
    pub is_narrow: bool,
    pub header: Area,
    /// Where flights wait, above the lanes.
    pub apron: Area,
    pub lanes: Area,
    /// To the left and the right of the lanes.
    pub names: Area,
    pub gauges: Area,
    pub legend: Option<Area>,
    pub lens: Lens,
    day: Span,
    lane_count: usize,
}

impl Layout {
    pub fn new(view: View, day: Span, lane_count: usize, name_width: f64, lens: Lens) -> Self {
        let is_narrow = view.is_narrow();
        let whole = view.area().inset(0.0, -6.0, 0.0, -4.0);
        let legend_height = if view.height >= LEAST_HEIGHT_FOR_LEGEND { LEGEND_HEIGHT } else { 0.0 };
        let (header, body) = whole.split_top(if is_narrow { 42.0 } else { 28.0 }, 2.0);
        let body = body.inset(0.0, 0.0, 0.0, AXIS_HEIGHT + legend_height);
        let (names, rest) = body.split_left(name_width, if is_narrow { 3.0 } else { 6.0 });
        let (gauge_width, gap) = if is_narrow { (54.0, 6.0) } else { ((0.17 * whole.width).min(200.0), 14.0) };
        let (plot, gauges) = rest.split_left(rest.width - gauge_width - gap, gap);
        let (apron, lanes) = plot.split_top(0.33 * plot.height, 4.0);
        let beside = |area: Area| Area { y: lanes.y, height: lanes.height, ..area };
        let legend = (legend_height > 0.0).then(|| Area::standing(whole.x, whole.bottom(), whole.width, legend_height));
        let (names, gauges) = (beside(names), beside(gauges));
        Self { is_narrow, header, apron, lanes, names, gauges, legend, lens, day, lane_count }
    }

    /// The size of the words on the stage.
    pub fn lettering(&self) -> f64 {
        if self.is_narrow { 10.5 } else { 13.0 }
    }

    /// The width that a lens takes from the rest of the day.
    fn widening(&self, lens: Lens) -> f64 {
        self.lanes.width * lens.strength * if self.is_narrow { 0.72 } else { 0.62 }
    }

    /// The width of a second outside a lens.
    pub fn scale_with(&self, lens: Lens) -> f64 {
        (self.lanes.width - self.widening(lens)) / self.day.length as f64
    }

    pub fn x(&self, time: f64) -> f64 {
        let into_day = (time - self.day.start as f64).clamp(0.0, self.day.length as f64);
        let into_lens = ((time - self.lens.start) / self.lens.length.max(1.0)).clamp(0.0, 1.0);
        self.lanes.x + into_day * self.scale_with(self.lens) + into_lens * self.widening(self.lens)
    }

    /// Like [`Self::x`], but for a later window's waiting flights, which keep to the right of the lens.
    pub fn x_waiting(&self, time: f64) -> f64 {
        let share = (time - self.lens.closes) / (self.day.end() as f64 - self.lens.closes);
        let aside = mix(self.column().right() + 3.0, self.lanes.right(), share);
        let even = self.lanes.x + (time - self.day.start as f64) * self.scale_with(Lens::default());
        mix(even, aside, self.lens.strength)
    }

    /// The part of a strip that a span covers.
    pub fn stretch(&self, strip: Area, span: Span) -> Area {
        let x = self.x(span.start as f64);
        Area { x, width: self.x(span.end() as f64) - x, ..strip }
    }

    /// The lens, from the top of the apron to the foot of the lanes.
    pub fn column(&self) -> Area {
        let (x, right) = (self.x(self.lens.start), self.x(self.lens.start + self.lens.length));
        Area::new(x, self.apron.y, right - x, self.lanes.bottom() - self.apron.y)
    }

    pub fn channel(&self) -> Area {
        let column = self.column();
        column.inset(column.width * (1.0 - CHANNEL), 0.0, 0.0, 0.0)
    }

    /// Where the window's groups wait.
    pub fn sidings(&self) -> Area {
        let x = self.column().x + 4.0;
        Area::new(x, self.apron.y, self.channel().x - x, self.apron.height).inset(0.0, CAPTION_HEIGHT, 2.0, 0.0)
    }

    /// The row in which this group waits.
    pub fn siding(&self, group: usize) -> Area {
        let row = self.sidings().cell(group, 1, self.lane_count, 0.0);
        Area::around(row.centre(), row.width, (0.92 * row.height).min(TALLEST_BAR))
    }

    /// One lane's part of `lanes`, `names` or `gauges`.
    pub fn lane_of(&self, strip: Area, lane: usize) -> Area {
        strip.cell(lane, 1, self.lane_count, 0.0)
    }

    pub fn bar(&self, seat: Seat, span: Span) -> Area {
        let lane = self.lane_of(self.lanes, seat.lane);
        let tallest = mix(TALLEST_SHORT_BAR, TALLEST_BAR, self.lens.strength);
        let height = (0.9 * lane.height / seat.rows as f64).min(tallest);
        let y = lane.centre().1 + height * (seat.row as f64 - seat.rows as f64 / 2.0);
        self.stretch(Area { y, height, ..lane }, span)
    }
}
