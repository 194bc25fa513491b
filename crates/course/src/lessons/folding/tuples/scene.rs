//! Draws each method's board in a panel of its own.

use evenkeel_model::Weights;
use evenkeel_scene::{Area, Colour, Dash, Emphasis, Fill, Key, Picture, Piece, Stroke, Text, View, colour};

use super::board::{Board, Column, Note, Offer, Tuple, tallest};

/// The key kind of the clickable areas. An item's piece has its panel's number as its kind.
const TARGET: u8 = 2;
const PAD: Fill = Fill::solid(Colour::Card).outlined(Stroke::new(Colour::Muted, 1.0).dashed(Dash::Dots));
const SPREAD_BAND: Fill = Fill::solid(Colour::Focus).translucent(0.13);

const TITLE_HEIGHT: f64 = 22.0;
/// A panel that is lower than this leaves out the waiting tuples.
const LOWEST_WITH_WAITING: f64 = 190.0;
/// The work area wraps so that each column is wide enough to tap, as long as its rows stay high enough.
const COMFORTABLE_PITCH: f64 = 24.0;
/// With two panels, a column need only be wide enough for two digits.
const LEGIBLE_PITCH: f64 = 15.0;
const LOWEST_ROW: f64 = 96.0;

pub fn tuple_key(tuple: &Tuple) -> Key {
    column_key(&tuple.columns[0])
}

pub fn column_key(column: &Column) -> Key {
    (TARGET, column.items[0])
}

pub struct Panel<'a> {
    pub title: &'static str,
    /// A few words after the title.
    pub remark: Option<(&'static str, Text)>,
    pub board: &'a Board,
}

pub struct Scene<'a> {
    pub weights: &'a Weights,
    /// For each item and pad, the first tuple that held it, which gives it its colour.
    pub first_tuple: &'a [usize],
}

/// The margins around a line of tuples.
#[derive(Clone, Copy, PartialEq)]
struct Spacing {
    above: f64,
    below: f64,
    widest_pitch: f64,
}

const ACTIVE: Spacing = Spacing { above: 16.0, below: 31.0, widest_pitch: 62.0 };
const WAITING: Spacing = Spacing { above: 2.0, below: 16.0, widest_pitch: 22.0 };

/// The tuples on one line of the panel.
struct Row<'a> {
    tuples: &'a [Tuple],
    /// What the columns may fill.
    area: Area,
    pitch: f64,
    gap: f64,
}

/// How one panel's rows are drawn.
#[derive(Clone, Copy)]
struct Pen {
    side: u8,
    per_unit: f64,
    spacing: Spacing,
    offer: Offer,
}

impl Scene<'_> {
    pub fn draw(&self, panels: &[Panel], view: View) -> Picture {
        let mut picture = Picture::default();
        let all = view.area();
        let area_of = |side: usize| match view.is_narrow() {
            true => all.cell(side, 1, panels.len(), 12.0),
            false => all.cell(side, panels.len(), 1, 32.0),
        };
        if panels.len() > 1 {
            let (x, y) = all.centre();
            match view.is_narrow() {
                true => picture.under.level(all, y, Stroke::DIVIDER),
                false => picture.under.line((x, all.y), (x, all.bottom()), Stroke::DIVIDER),
            }
        }

        // The panels share their scales, so that heights can be compared across them.
        let waiting_ceiling = tallest(panels.iter().flat_map(|panel| &panel.board.waiting));
        let has_waiting = panels.iter().any(|panel| !panel.board.waiting.is_empty());
        let least_pitch = if panels.len() == 1 { COMFORTABLE_PITCH } else { LEGIBLE_PITCH };
        let mut work_areas = Vec::new();
        let mut per_unit = f64::MAX;
        for (side, panel) in panels.iter().enumerate() {
            let area = area_of(side);
            draw_title(&mut picture, panel, area);
            let mut active = area.inset(0.0, TITLE_HEIGHT, 0.0, 0.0);
            if has_waiting && area.height >= LOWEST_WITH_WAITING && panel.board.offer == Offer::Nothing {
                let waiting;
                (waiting, active) = active.split_top((area.height * 0.22).min(76.0), 6.0);
                self.draw_waiting(&mut picture, &panel.board.waiting, waiting, side as u8, waiting_ceiling);
            }
            let rows = wrapped(&panel.board.active, active, least_pitch);
            per_unit = per_unit.min(rows[0].area.height / panel.board.ceiling.max(1) as f64);
            work_areas.push(rows);
        }
        for (side, rows) in work_areas.iter().enumerate() {
            let pen = Pen { side: side as u8, per_unit, spacing: ACTIVE, offer: panels[side].board.offer };
            for row in rows {
                self.draw_row(&mut picture, row, pen);
            }
        }
        picture
    }

    fn draw_waiting(&self, picture: &mut Picture, tuples: &[Tuple], area: Area, side: u8, ceiling: u64) {
        const LABEL: &str = "waiting";
        if tuples.is_empty() {
            return;
        }
        let (label, rest) = area.split_left(Text::SMALL.width(LABEL), 6.0);
        let row = rows(tuples, rest, 1, WAITING).remove(0);
        picture.under.text((label.x, row.area.bottom() - 6.0), LABEL, Text::SMALL.muted().start());
        let per_unit = row.area.height / ceiling.max(1) as f64;
        let width = row.width();
        let row = Row { area: Area { width, ..row.area }, ..row };
        self.draw_row(picture, &row, Pen { side, per_unit, spacing: WAITING, offer: Offer::Nothing });
    }

    fn draw_row(&self, picture: &mut Picture, row: &Row, pen: Pen) {
        let mut x = row.area.narrowed(row.width()).x + row.gap / 2.0;
        for tuple in row.tuples {
            let area = Area { x, width: row.pitch * tuple.columns.len() as f64, ..row.area };
            picture.under.level(area, area.bottom() + 0.5, Stroke::AXIS);
            self.draw_note(picture, tuple, area, row.gap, pen);
            for (place, column) in tuple.columns.iter().enumerate() {
                let slot = Area { x: x + row.pitch * place as f64, width: row.pitch, ..area };
                self.draw_column(picture, column, slot, pen);
            }
            if pen.offer == Offer::Tuples {
                picture.pieces.push(Piece::target(tuple_key(tuple), area.inset(-2.0, -ACTIVE.above, -2.0, -3.0)));
            }
            x += area.width + row.gap;
        }
    }

    fn draw_note(&self, picture: &mut Picture, tuple: &Tuple, area: Area, gap: f64, pen: Pen) {
        let level = |sum: f64| area.bottom() - sum * pen.per_unit;
        let note = match &tuple.note {
            Note::Spread if tuple.present().next().is_some() => {
                let height = tuple.spread() as f64 * pen.per_unit;
                let band = Area::standing(area.x, level(tuple.least() as f64), area.width, height);
                let reach = (gap / 4.0).min(5.0);
                picture.under.rect(band.inset(-reach, 0.0, -reach, 0.0), SPREAD_BAND);
                Some(format!("δ {}", self.weights.show(tuple.spread())))
            }
            Note::Target(height, label) => {
                picture.under.level(area.inset(-gap / 2.0, 0.0, -gap / 2.0, 0.0), level(*height), Stroke::TARGET);
                Some(label.clone())
            }
            Note::Spread | Note::Nothing => None,
        };
        let mut wordings = vec![tuple.name.clone()];
        if let Some(note) = note {
            wordings.splice(..0, [format!("{} · {note}", tuple.name), note]);
        }
        let style = if pen.spacing == ACTIVE { Text::SMALL.strong() } else { Text::SMALL.muted() };
        let at = (area.centre().0, area.bottom() + pen.spacing.below - 7.0);
        picture.over.first_that_fits(area.width + gap, at, wordings, style);
    }

    fn draw_column(&self, picture: &mut Picture, column: &Column, slot: Area, pen: Pen) {
        let inset = (slot.width * 0.04).min(2.0);
        let block = |floor: f64, height: f64| Area::standing(slot.x + inset, floor, slot.width - 2.0 * inset, height);
        let middle = slot.centre().0;
        if !column.tag.is_empty() {
            let below = (middle, slot.bottom() + 10.0);
            picture.over.text_within(slot.width + 1.0, below, column.tag.into(), Text::SMALL.strong().focus());
        }
        if !column.is_there() {
            picture.under.rect(block(slot.bottom(), column.sum as f64 * pen.per_unit), Fill::VACANT);
            return;
        }

        let mut top = slot.bottom();
        let mut needs_its_sum = column.items.len() > 1;
        for &item in &column.items {
            let key = (pen.side, item);
            let piece = match self.weights.units.get(item) {
                Some(&weight) => {
                    let area = block(top, weight as f64 * pen.per_unit);
                    top = area.y;
                    Piece::new(key, area, colour(self.first_tuple[item]), self.weights.label(item))
                }
                None => Piece::new(key, block(top + 2.0, 4.0), PAD, String::new()),
            };
            needs_its_sum |= piece.lettering().is_none();
            picture.pieces.push(piece.emphasised(Emphasis::lit_if(!column.tag.is_empty())));
        }
        if pen.spacing == ACTIVE && needs_its_sum {
            let sum = self.weights.show(column.sum);
            picture.over.text_within(slot.width + 1.0, (middle, top - 9.0), sum, Text::SMALL.strong().halo());
        }
        if pen.offer == Offer::Columns {
            let height = (slot.bottom() - top + ACTIVE.above).max(COMFORTABLE_PITCH);
            picture.pieces.push(Piece::target(column_key(column), block(slot.bottom() + 2.0, height + 2.0)));
        }
    }
}

fn draw_title(picture: &mut Picture, panel: &Panel, area: Area) {
    let y = area.y + 8.0;
    picture.under.text((area.x, y), panel.title, Text::TITLE.start());
    if let Some((remark, style)) = panel.remark {
        picture.over.text((area.right(), y), remark, style.end());
    }
}

impl Row<'_> {
    fn width(&self) -> f64 {
        self.pitch * columns_of(self.tuples) as f64 + self.gap * self.tuples.len() as f64
    }
}

fn columns_of(tuples: &[Tuple]) -> usize {
    tuples.iter().map(|tuple| tuple.columns.len()).sum()
}

/// The fewest rows that give the columns room, or as many as fit.
fn wrapped(tuples: &[Tuple], area: Area, least_pitch: f64) -> Vec<Row<'_>> {
    let most = ((area.height / LOWEST_ROW) as usize).clamp(1, tuples.len());
    let mut layouts = (1..most).map(|count| rows(tuples, area, count, ACTIVE));
    layouts.find(|rows| rows[0].pitch >= least_pitch).unwrap_or_else(|| rows(tuples, area, most, ACTIVE))
}

/// At most `count` rows, with the same distance between columns in each.
fn rows(tuples: &[Tuple], area: Area, count: usize, spacing: Spacing) -> Vec<Row<'_>> {
    let columns_in_each = columns_of(tuples).div_ceil(count);
    let mut runs = Vec::new();
    let mut rest = tuples;
    while !rest.is_empty() {
        let length = (1..rest.len()).find(|&length| columns_of(&rest[..length]) >= columns_in_each);
        let run;
        (run, rest) = rest.split_at(length.unwrap_or(rest.len()));
        runs.push(run);
    }

    let most_tuples = runs.iter().map(|run| run.len()).max().unwrap_or(1) as f64;
    // Before the list is cut into tuples its parts have no names, and are drawn without gaps.
    let gap = if tuples[0].name.is_empty() { 0.0 } else { (area.width * 0.16 / most_tuples).min(26.0) };
    let pitch_of = |run: &&[Tuple]| (area.width - gap * run.len() as f64) / columns_of(run) as f64;
    let pitch = runs.iter().map(pitch_of).fold(spacing.widest_pitch, f64::min);
    let row = |(place, tuples)| {
        let area = area.cell(place, 1, runs.len(), 8.0).inset(0.0, spacing.above, 0.0, spacing.below);
        Row { tuples, area, pitch, gap }
    };
    runs.iter().copied().enumerate().map(row).collect()
}
