//! The picture of column generation: price tags, a bar for each pattern, and a gauge on which the bound rises.

use evenkeel_scene::{Area, Colour, Emphasis, Fill, Path, Picture, Piece, Stroke, Text, View, colour, words::rounded};
use evenkeel_solver::packing::knapsack::Pattern;

use super::{Act, PatternStory, State, pieces};

const TAG: u8 = 0;
const CUT: u8 = 1;
const GAUGE: u8 = 2;
const CURSOR: u8 = 3;
/// This is more than the pieces on any bar, so that no two pieces share a key.
const KEYS_PER_PATTERN: usize = 100;
const WIDEST: f64 = 760.0;
const TAGS_HEIGHT: f64 = 40.0;
const GAUGE_HEIGHT: f64 = 48.0;
const HEADING_HEIGHT: f64 = 14.0;
const TALLEST_ROW: f64 = 68.0;
const LOWEST_LETTERED_ROW: f64 = 10.0;
/// For the number of bars on the left of a pattern, and its worth on the right.
const MARGIN: f64 = 54.0;
/// The gauge shows this many bars below the plan's.
const GAUGE_SPAN: f64 = 2.0;

impl PatternStory {
    pub(super) fn draw(&self, state: &State, view: View) -> Picture {
        let mut picture = Picture::default();
        let all = view.area().narrowed(WIDEST);
        let gap = (all.height * 0.035).min(16.0);
        let (tags, rest) = all.split_top(TAGS_HEIGHT, gap);
        let (bars, gauge) = rest.split_top(rest.height - GAUGE_HEIGHT - gap, gap);
        self.draw_tags(&mut picture, tags, state);
        self.draw_bars(&mut picture, bars, state);
        self.draw_gauge(&mut picture, gauge.inset(MARGIN, 0.0, MARGIN, 0.0), state);
        picture
    }

    fn draw_tags(&self, picture: &mut Picture, area: Area, state: &State) {
        let price_y = area.bottom() - 7.0;
        let heading = Text::SMALL.muted().end();
        picture.under.text((area.x + MARGIN - 8.0, area.y + 11.0), "wanted", heading);
        picture.under.text((area.x + MARGIN - 8.0, price_y), "price", heading);
        let count = self.trace.sizes.len();
        let row = area.inset(MARGIN, 0.0, 0.0, 0.0);
        let row = Area { width: row.width.min(110.0 * count as f64), height: 22.0, ..row };
        for (index, size) in self.trace.sizes.iter().enumerate() {
            let tag = row.cell(index, count, 1, 4.0 + row.width * 0.01);
            let label = format!("{} × {}", size.count, self.trace.show(size.weight));
            picture.pieces.push(Piece::new((TAG, index), tag, colour(index), label).round());
            let price = state.prices.get(index).map_or("?".into(), |&price| rounded(price));
            let style = if state.act == Act::Price { Text::BODY.strong().focus() } else { Text::BODY.strong() };
            picture.under.text((tag.centre().0, price_y), price, style);
        }
    }

    fn draw_bars(&self, picture: &mut Picture, area: Area, state: &State) {
        let (heading, area) = area.split_top(HEADING_HEIGHT, 0.0);
        picture.under.text((area.x + MARGIN - 8.0, heading.centre().1), "bars", Text::SMALL.muted().end());
        picture.under.text((area.right() - MARGIN + 8.0, heading.centre().1), "worth", Text::SMALL.muted().start());
        // The last row is kept for the knapsack's pattern.
        let rows = self.states.iter().map(|state| state.mix.len()).max().unwrap_or(0) + 1;
        let area = Area { height: area.height.min(TALLEST_ROW * rows as f64), ..area };
        let row = |index: usize| area.cell(index, 1, rows, (area.height / rows as f64 * 0.25).min(18.0));

        let mut mix: Vec<_> = state.mix.iter().collect();
        mix.sort_by_key(|used| self.number_of(&used.column.pattern));
        for (index, used) in mix.into_iter().enumerate() {
            let pattern = &used.column.pattern;
            let bar = Bar { pattern, number: self.number_of(pattern), note: format!("{} ×", rounded(used.amount)) };
            let is_news = matches!(state.act, Act::Mix { .. });
            self.draw_bar(picture, row(index), bar, state, if is_news { Colour::Focus } else { Colour::Ink });
        }
        let last = row(rows - 1);
        let Some(pattern) = &state.richest else { return };
        // A pattern that is in the mix already needs other keys for its second showing.
        let is_known = state.mix.iter().any(|used| used.column.pattern == *pattern);
        let number = if is_known { self.patterns.len() } else { self.number_of(pattern) };
        self.draw_bar(picture, last, Bar { pattern, number, note: "richest".into() }, state, Colour::Focus);
        picture.pieces.push(Piece::cursor((CURSOR, 0), last.inset(MARGIN, 0.0, MARGIN, 0.0).shrunk(-1.5)));
    }

    fn number_of(&self, pattern: &Pattern) -> usize {
        self.patterns.iter().position(|known| known == pattern).unwrap_or(0)
    }

    fn draw_bar(&self, picture: &mut Picture, row: Area, bar: Bar, state: &State, lettering: Colour) {
        let stock = row.inset(MARGIN, 0.0, MARGIN, 0.0);
        picture.under.rect(stock.shrunk(-1.0), Fill::BOX);
        let mut x = stock.x;
        for (place, size) in pieces(bar.pattern).enumerate() {
            let length = self.trace.sizes[size].weight;
            let area = Area { x, width: stock.width * length as f64 / self.trace.bar as f64, ..stock };
            let key = (CUT, bar.number * KEYS_PER_PATTERN + place);
            picture.pieces.push(Piece::new(key, area, colour(size), self.trace.show(length)));
            x = area.right();
        }
        if row.height < LOWEST_LETTERED_ROW {
            return;
        }
        let y = row.centre().1;
        let style = Text::BODY.strong().coloured(lettering);
        let note_size = (13.0 * (MARGIN - 6.0) / style.width(&bar.note)).min(13.0);
        picture.under.text((stock.x - 8.0, y), bar.note, style.sized(note_size).end());
        // A new mix has not been priced yet.
        if !state.prices.is_empty() && !matches!(state.act, Act::Mix { .. }) {
            picture.under.text((stock.right() + 8.0, y), rounded(state.worth(bar.pattern)), style.start());
        }
    }

    /// Draws the bound on a scale. It proves the plan optimal once it is above the plan's bars less one.
    fn draw_gauge(&self, picture: &mut Picture, area: Area, state: &State) {
        let plan = self.trace.bars as f64;
        let first = self.states.iter().map(|state| state.quotient).find(|&quotient| quotient > 0.0).unwrap_or(plan);
        let least = (plan - GAUGE_SPAN).min(first.floor()).max(0.0);
        let track = Area::new(area.x, area.y + 17.0, area.width, 14.0);
        let x_of = |bars: f64| track.x + track.width * ((bars - least) / (plan - least)).clamp(0.0, 1.0);
        picture.under.rect(track, Fill::WASH);
        let goal = Area::new(x_of(plan - 1.0), track.y, x_of(plan) - x_of(plan - 1.0), track.height);
        picture.under.rect(goal, Fill::GOOD.translucent(0.5));
        let hint = format!("anywhere here proves {plan}");
        let below = (goal.centre().0, goal.bottom() + 11.0);
        picture.under.text_within(goal.width - 30.0, below, hint, Text::SMALL.muted());

        let stride = ((plan - least) / 5.0).ceil() as usize;
        let mut ticks = Path::new();
        for bars in (least as usize..=plan as usize).rev().step_by(stride) {
            let x = x_of(bars as f64);
            ticks.lines([(x, track.y), (x, track.bottom() + 3.0)]);
            picture.under.text((x, track.bottom() + 11.0), bars.to_string(), Text::SMALL.muted());
        }
        picture.over.path(ticks, Stroke::BRACKET);
        let y = track.centre().1;
        picture.under.text((track.x - 8.0, y), "bound", Text::SMALL.muted().end());
        picture.under.text((track.right() + 8.0, y), "plan", Text::SMALL.strong().start());

        let reach = x_of(state.quotient);
        let risen = Area::new(track.x, track.y + 2.0, reach - track.x, track.height - 4.0);
        let emphasis = Emphasis::lit_if(state.act == Act::Bound);
        picture.pieces.push(Piece::new((GAUGE, 0), risen, Colour::Good, String::new()).emphasised(emphasis));
        if state.quotient > 0.0 {
            let verdict = if state.bound >= self.trace.bars { ": proven" } else { "" };
            let words = format!("{} → {}{verdict}", rounded(state.quotient), state.bound);
            let style = Text::BODY.strong().good();
            let half = style.width(&words) / 2.0;
            let x = reach.min(area.right() + MARGIN - half).max(area.x - MARGIN + half);
            picture.over.text((x, track.y - 10.0), words, style);
        }
    }
}

/// One row of the picture.
struct Bar<'a> {
    pattern: &'a Pattern,
    /// The pattern's number, from which its pieces' keys are made.
    number: usize,
    note: String,
}
