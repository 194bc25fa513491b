//! The Solve page's two pictures.

use evenkeel_scene::{
    Area, Colour, Dash, Fill, Path, Picture, Piece, Stroke, Text, View, colour, text_width, words::rounded,
};

use super::summary::{Bar, Figures, Segment, Summary};

const ROW_HEIGHT: f64 = 34.0;
const ROW_GAP: f64 = 6.0;
const LABEL_GAP: f64 = 8.0;
/// Under a plot, for its axis or a tooltip.
const FOOT: f64 = 22.0;
/// The smallest type in which a piece is labelled.
const SMALLEST_LABEL: f64 = 9.5;
/// More would slow the page; the table and the saved files have the rest.
const MOST_PIECES: usize = 240;
/// What a bar's own labels cost, counted in pieces.
const LEAST_PIECES_IN_A_BAR: usize = 8;

impl Segment {
    pub fn label(&self) -> String {
        format!("{} {}", self.name, self.size).trim_start().to_owned()
    }
}

impl Bar {
    pub fn length(&self) -> f64 {
        self.capacity.unwrap_or_else(|| self.segments.iter().map(|segment| segment.amount).sum())
    }
}

impl Summary {
    /// How many of the bars are drawn.
    pub fn drawn(&self) -> usize {
        let mut pieces = 0;
        let still_fits = |bar: &&Bar| {
            pieces += bar.segments.len().max(LEAST_PIECES_IN_A_BAR);
            pieces <= MOST_PIECES
        };
        self.bars.iter().take_while(still_fits).count()
    }

    pub fn height(&self) -> f64 {
        self.drawn() as f64 * ROW_HEIGHT + FOOT
    }

    pub fn picture(&self, view: View) -> Picture {
        let bars = &self.bars[..self.drawn()];
        let all = view.area();
        let margin = |text: fn(&Bar) -> &String| {
            let widest = bars.iter().map(|bar| Text::SMALL.strong().width(text(bar))).fold(0.0, f64::max);
            widest.min(all.width / 3.0) + LABEL_GAP
        };
        let plot = all.inset(margin(|bar| &bar.name), 0.0, margin(|bar| &bar.load), 0.0);
        let per_unit = plot.width / bars.iter().map(Bar::length).fold(f64::MIN_POSITIVE, f64::max);

        let mut picture = Picture::default();
        let mut pieces = 0;
        for (row, bar) in bars.iter().enumerate() {
            let top = plot.y + row as f64 * ROW_HEIGHT;
            let strip = Area::new(plot.x, top, bar.length() * per_unit, ROW_HEIGHT - ROW_GAP);
            picture.under.text((all.x, strip.centre().1), bar.name.clone(), Text::SMALL.strong().start());
            picture.under.text((all.right(), strip.centre().1), bar.load.clone(), Text::SMALL.end());
            picture.under.rect(strip, Fill::WASH);
            let mut x = strip.x;
            for segment in &bar.segments {
                let area = Area { x, width: segment.amount * per_unit, ..strip };
                let fits = |label: &String| text_width(label, SMALLEST_LABEL) < area.width;
                let label = [segment.label(), segment.size.clone()].into_iter().find(fits).unwrap_or_default();
                picture.pieces.push(Piece::new((0, pieces), area, colour(segment.colour), label));
                if let Some(point) = view.pointer.filter(|&point| area.contains(point)) {
                    picture.tooltip(view, point, &segment.label());
                }
                pieces += 1;
                x = area.right();
            }
        }
        picture
    }
}

/// The incumbent's value and the lower bound at one moment of a search.
#[derive(Clone, Copy)]
pub struct Sample {
    pub seconds: f64,
    pub figures: Figures,
}

/// A chart over time of the incumbent's value as it falls, and the lower bound as it rises.
pub fn convergence(history: &[Sample], view: View) -> Picture {
    const HALF_A_LINE: f64 = 7.0;
    const SHORTEST_RUN: f64 = 0.001;
    let mut picture = Picture::default();
    let (Some(first), Some(last)) = (history.first(), history.last()) else { return picture };
    let answer_label = format!("answer {}", rounded(last.figures.value));
    let bound_label = format!("bound {}", rounded(last.figures.bound));
    let plot = view.area().inset(0.0, 4.0, Text::SMALL.width(&answer_label) + LABEL_GAP, FOOT);
    let range = first.figures.value - first.figures.bound;
    let y = |amount: f64| {
        if range > 0.0 { plot.bottom() - plot.height * (amount - first.figures.bound) / range } else { plot.centre().1 }
    };
    let steps = |pick: fn(Figures) -> f64| {
        let mut level = y(pick(first.figures));
        let mut path = Path::through([(plot.x, level)]);
        for sample in history {
            let x = plot.x + plot.width * sample.seconds / last.seconds.max(SHORTEST_RUN);
            path.line_to((x, level));
            level = y(pick(sample.figures));
            path.line_to((x, level));
        }
        path.line_to((plot.right(), level));
        path
    };
    picture.under.path(steps(|figures| figures.value), Stroke::new(Colour::Series(0), 1.8));
    picture.under.path(steps(|figures| figures.bound), Stroke::new(Colour::Series(1), 1.8).dashed(Dash::Short));

    let answer_y = y(last.figures.value);
    let bound_y = y(last.figures.bound);
    let middle = answer_y.midpoint(bound_y);
    let beside = plot.right() + ROW_GAP;
    picture.under.text((beside, answer_y.min(middle - HALF_A_LINE)), answer_label, Text::SMALL.start());
    picture.under.text((beside, bound_y.max(middle + HALF_A_LINE)), bound_label, Text::SMALL.start());
    let below = plot.bottom() + FOOT - 2.0;
    picture.under.text((plot.x, below), "0 s", Text::SMALL.muted().start());
    picture.under.text((plot.right(), below), format!("{} s", rounded(last.seconds)), Text::SMALL.muted().end());
    picture
}
