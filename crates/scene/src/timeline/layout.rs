//! Where a timeline's lanes and bars go.

use super::{Span, Timeline};
use crate::picture::{Area, Point, Text};

const COMFORTABLE_ROW: f64 = 18.0;
/// The most height that a bar gets, however tall its lane is.
const TALLEST_ROW: f64 = 26.0;
/// The space round a lane's bars, as a share of a row.
const LANE_PADDING: f64 = 0.45;
const AXIS_HEIGHT: f64 = 18.0;
const MAE_HEIGHT: f64 = 20.0;
const LEGEND_HEIGHT: f64 = 20.0;
/// Below this height, the legend is left out to make room for the lanes.
const LEAST_HEIGHT_FOR_LEGEND: f64 = 230.0;
const WIDEST_NAME: f64 = 90.0;
const GAP: f64 = 6.0;

pub(super) const NAME: Text = Text::BODY.sized(12.0).strong().end();
pub(super) const TOTAL: Text = Text::SMALL.muted().end();

pub struct Layout<'a> {
    pub(super) timeline: &'a Timeline,
    pub(super) area: Area,
    pub(super) plot: Area,
    pub(super) lanes: Vec<Area>,
    /// The area of each of the timeline's bars.
    pub(super) bars: Vec<Area>,
    pub(super) has_legend: bool,
}

/// Each bar's row and each lane's number of rows. Flights that overlap on a belt get different rows.
struct Rows {
    of_bar: Vec<usize>,
    in_lane: Vec<usize>,
}

impl Timeline {
    fn rows(&self) -> Rows {
        let mut free_from: Vec<Vec<i64>> = vec![Vec::new(); self.lanes.len()];
        let mut of_bar = Vec::new();
        for bar in &self.bars {
            let rows = &mut free_from[bar.lane];
            let row = rows.iter().position(|&free| free <= bar.span.start).unwrap_or(rows.len());
            rows.resize(rows.len().max(row + 1), 0);
            rows[row] = bar.span.end();
            of_bar.push(row);
        }
        Rows { of_bar, in_lane: free_from.iter().map(|rows| rows.len().max(1)).collect() }
    }

    /// The height at which every bar can be read.
    pub fn comfortable_height(&self) -> f64 {
        self.rows().height_in_rows() * COMFORTABLE_ROW + AXIS_HEIGHT + MAE_HEIGHT + LEGEND_HEIGHT
    }

    pub fn laid_out(&self, area: Area) -> Layout<'_> {
        let widest = |style: Text, texts: &mut dyn Iterator<Item = &String>, heading: &str| {
            texts.map(|text| style.width(text)).fold(Text::SMALL.width(heading), f64::max)
        };
        let names = widest(NAME, &mut self.lanes.iter().map(|lane| &lane.name), "MAE").min(WIDEST_NAME);
        let totals = widest(TOTAL, &mut self.lanes.iter().map(|lane| &lane.total), "bags");
        let has_legend = area.height >= LEAST_HEIGHT_FOR_LEGEND;
        let below = MAE_HEIGHT + if has_legend { LEGEND_HEIGHT } else { 0.0 };
        let plot = area.inset(names + GAP, AXIS_HEIGHT, totals + GAP, below);

        let rows = self.rows();
        let row_height = plot.height / rows.height_in_rows();
        let mut layout = Layout { timeline: self, area, plot, lanes: Vec::new(), bars: Vec::new(), has_legend };
        for &count in &rows.in_lane {
            let y = layout.lanes.last().map_or(plot.y, |above| above.bottom());
            layout.lanes.push(Area { y, height: (count as f64 + LANE_PADDING) * row_height, ..plot });
        }
        let height = row_height.min(TALLEST_ROW);
        for (bar, &row) in self.bars.iter().zip(&rows.of_bar) {
            let top = layout.lanes[bar.lane].centre().1 - height * rows.in_lane[bar.lane] as f64 / 2.0;
            let strip = Area { y: top + height * row as f64, height, ..plot };
            layout.bars.push(layout.stretch(strip, bar.span));
        }
        layout
    }
}

impl Rows {
    fn height_in_rows(&self) -> f64 {
        self.in_lane.iter().map(|&count| count as f64 + LANE_PADDING).sum()
    }
}

impl Layout<'_> {
    pub(super) fn x_at(&self, seconds: i64) -> f64 {
        let span = self.timeline.span;
        self.plot.x + self.plot.width * (seconds - span.start).clamp(0, span.length) as f64 / span.length as f64
    }

    /// The part of a strip that a span covers.
    pub(super) fn stretch(&self, strip: Area, span: Span) -> Area {
        let x = self.x_at(span.start);
        Area { x, width: self.x_at(span.end()) - x, ..strip }
    }

    pub fn flight_at(&self, point: Point) -> Option<usize> {
        self.bars.iter().position(|area| area.contains(point)).map(|bar| self.timeline.bars[bar].flight)
    }

    pub fn lane_at(&self, y: f64) -> usize {
        self.lanes.iter().position(|lane| y < lane.bottom()).unwrap_or(self.lanes.len() - 1)
    }
}
