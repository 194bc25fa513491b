//! The words on the stage, and the marks that measure a spread.

use evenkeel_scene::{Area, Colour, Fill, Path, Stroke, Text};

use super::Painter;
use crate::lessons::folding::tuples::tuple::{Landing, Note, Place, Pose, Tuple};

impl Painter<'_> {
    pub(super) fn type_size(&self) -> f64 {
        if self.layout.is_low || self.layout.panel.width < 500.0 { 12.0 } else { 15.0 }
    }

    /// The y of the first of the two lines of text under the floor.
    pub(super) fn first_line(&self) -> f64 {
        self.layout.room.bottom() + if self.layout.is_low { 9.0 } else { 13.0 }
    }

    pub(super) fn header(&mut self, title: &str) {
        let panel = self.layout.panel;
        let size = self.type_size() * 1.35;
        let (title_style, y) = (Text::TITLE.sized(size + 2.0).start(), panel.y + size / 2.0 - 2.0);
        self.picture.under.text((panel.x, y), title, title_style);
        let left = panel.x + title_style.width(title) + size;
        let words = &self.board.words;
        let mut styles =
            [1.0, 0.85, 0.7].map(|share| Text::BODY.sized(size * share).strong().focus().start()).into_iter();
        if let Some(style) = styles.find(|style| left + style.width(words) <= panel.right()) {
            self.picture.under.text((left, y), words, style);
        }
        let y = y + 1.3 * size;
        if self.board.spells_out && title == "BLDM" && self.layout.y(self.board.tallest()) > y + 24.0 {
            let style = Text::BODY.sized(self.type_size()).muted().start();
            self.picture.under.text_within(
                panel.width,
                (panel.x, y),
                "balanced largest differencing method".into(),
                style,
            );
        }
    }

    /// Where a word goes above something this high, with a line left free for sums, if the room is tall enough.
    pub(super) fn line_above(&self, height: f64) -> Option<f64> {
        Some(self.layout.y(height) - 1.8 * self.type_size()).filter(|&y| y > self.layout.room.y + 6.0)
    }

    pub(super) fn tag(&mut self, tag: &str, column: Area) {
        let at = (column.centre().0, self.first_line());
        let style = Text::BODY.sized(self.type_size()).strong().focus();
        self.picture.over.text_within(column.width + 1.0, at, tag.into(), style);
    }

    pub(super) fn note(&mut self, tuple: &Tuple, body: Area) {
        let name = &tuple.name;
        let room = if matches!(tuple.place, Place::Slot(_)) { self.layout.slot_width() } else { body.width + 6.0 };
        let style = Text::BODY.sized(self.type_size()).strong();
        let mut wordings = vec![name.clone()];
        let mut measured = None;
        match (&tuple.note, &tuple.pose) {
            (_, Pose::Aloft { .. } | Pose::Raised(_)) => return,
            (_, Pose::Landing(landing)) => self.largest_gap(tuple, landing, body),
            (Note::Result(method, colour), _) => return self.result(tuple, method, *colour, body),
            (Note::Spread, _) if tuple.present().next().is_some() => measured = Some([tuple.least(), tuple.most()]),
            (Note::Ranked(rank, ends), _) => {
                measured = Some(*ends);
                // While the gap is tried here, its size is written in the same place.
                if let (None, Some(y)) = (self.board.open_gap(tuple.place), self.line_above(tuple.tallest() as f64)) {
                    let style = style.sized(style.size - 1.0).focus();
                    self.picture.under.text_within(room, (body.centre().0, y), (*rank).into(), style);
                }
            }
            (Note::Target(height, label, division), _) => {
                self.picture.over.level(body.inset(-4.0, 0.0, -4.0, 0.0), self.layout.y(*height), Stroke::TARGET);
                let (at, divisions) =
                    ((body.centre().0, self.first_line()), [format!("total {division}"), division.clone()]);
                self.picture.over.first_that_fits(room, at, divisions, Text::BODY.sized(style.size));
                wordings = vec![format!("target {label}"), label.clone()];
            }
            (Note::Spread | Note::Name, _) => {}
        }
        if let Some([least, most]) = measured {
            self.band(tuple, [least, most], body, Colour::Focus);
            let spread = self.numbers.weights.show(most - least);
            let longer = [format!("{name}: spread {spread}"), format!("{name}: δ {spread}"), format!("δ {spread}")];
            wordings.splice(..0, longer);
        }
        let at = (body.centre().0, self.first_line() + if self.layout.is_low { 14.0 } else { 19.0 });
        let Some(wording) = wordings.into_iter().find(|wording| style.width(wording) <= room) else { return };
        // A name that had to be left out goes on the line above, if that is free.
        let is_free = tuple.place.slot() > 0
            && !matches!(tuple.note, Note::Target(..))
            && tuple.columns.iter().all(|column| column.tag.is_empty());
        let name_at = (is_free && !wording.starts_with(name.as_str())).then_some((at.0, self.first_line()));
        self.picture.over.dimmed_if(tuple.is_dimmed, |layer| {
            name_at.into_iter().for_each(|at| layer.text_within(room, at, name.clone(), style));
            layer.text(at, wording, style);
        });
    }

    fn result(&mut self, tuple: &Tuple, method: &str, colour: Colour, body: Area) {
        self.band(tuple, [tuple.least(), tuple.most()], body, colour);
        if let Some(culprit) = self.board.culprit {
            self.trace_slope(tuple, culprit, body);
        }
        let spread = self.numbers.weights.show(tuple.spread());
        let wordings = [format!("{method}: spread {spread}"), format!("{method}: {spread}"), spread];
        let style = Text::BODY.sized(self.type_size() * 1.4).strong().coloured(colour);
        let at = (body.centre().0, self.first_line() + 8.0);
        self.picture.over.first_that_fits(self.layout.room.width * 0.48, at, wordings, style);
    }

    /// Draws the top edge of the lowest layer, and the top edge of the whole, which has kept its slope.
    fn trace_slope(&mut self, tuple: &Tuple, culprit: usize, body: Area) {
        const MOST_STEPS: usize = 125;
        let columns = tuple.columns.iter().step_by(tuple.columns.len().div_ceil(MOST_STEPS));
        let pitch = body.width / columns.len() as f64;
        let style = Text::BODY.sized(self.type_size()).strong().bad().start();
        let mut label_y = self.layout.room.bottom() + style.size / 2.0;
        for (is_top, label) in [(false, format!("p{}’s slope", culprit + 1)), (true, "still there".into())] {
            let mut edge = Vec::new();
            for (position, column) in columns.clone().enumerate() {
                let height = if is_top { column.sum } else { self.numbers.weight(column.bottom_up[0]) };
                edge.extend(
                    [position, position + 1].map(|side| (body.x + pitch * side as f64, self.layout.y(height as f64))),
                );
            }
            label_y = edge[edge.len() - 1].1.min(label_y - 1.3 * style.size);
            self.picture.over.path(Path::through(edge), Stroke::new(Colour::Bad, 3.5));
            let x = body.right() + 14.0;
            self.picture.over.text_within(self.layout.panel.right() - x, (x, label_y), label, style);
        }
    }

    /// Shades the heights between a tuple's least and its largest column.
    fn band(&mut self, tuple: &Tuple, [least, most]: [u64; 2], body: Area, colour: Colour) {
        let height = (most - least) as f64 * self.layout.scale;
        let band = Area::standing(body.x, self.layout.y(least as f64), body.width, height);
        let bracket = self.bracket(tuple, band);
        self.picture.over.dimmed_if(tuple.is_dimmed, |layer| layer.path(bracket, Stroke::new(colour, 2.0)));
        // A result travels to its place, and marks in the upper layer wait until it is there.
        let layer =
            if matches!(tuple.note, Note::Result(..)) { &mut self.picture.over } else { &mut self.picture.under };
        layer.dimmed_if(tuple.is_dimmed, |layer| layer.rect(band, Fill::solid(colour).translucent(0.14)));
    }

    /// Measures the largest gap of a fold, which is the spread of the new tuple.
    fn largest_gap(&mut self, tuple: &Tuple, landing: &Landing, body: Area) {
        let Some((position, column)) = tuple.columns.iter().enumerate().min_by_key(|(_, column)| column.sum) else {
            return;
        };
        if !landing.marks_gaps || tuple.spread() == 0 {
            return;
        }
        let below: u64 = column.bottom_up[..landing.seam].iter().map(|&item| self.numbers.weight(item)).sum();
        let height = tuple.spread() as f64 * self.layout.scale;
        let gap = Area::standing(body.x, self.layout.y(below as f64), body.width, height);
        let bracket = self.bracket(tuple, gap);
        let pitch = body.width / tuple.columns.len() as f64;
        let own = Area { x: body.x + pitch * position as f64, width: pitch, ..gap };
        let spread = self.numbers.weights.show(tuple.spread());
        let style = Text::BODY.sized((height - 1.0).min(pitch / 3.8).min(self.type_size())).strong().focus();
        // The marks go as soon as the columns start to drop.
        self.picture.over.faded((20.0 * landing.openness - 19.0).max(0.0), |layer| {
            layer.path(bracket, Stroke::new(Colour::Focus, 2.0));
            layer.rect(own, Fill::NONE.outlined(Stroke::new(Colour::Focus, 1.5)));
            if style.size >= 9.0 {
                layer.text_within(pitch, own.centre(), format!("gap {spread}"), style);
            }
        });
    }

    /// A bracket as tall as `area`, in the space to its right.
    fn bracket(&self, tuple: &Tuple, area: Area) -> Path {
        let space = match tuple.place {
            Place::Slot(_) => self.layout.slot_width() - area.width,
            _ => 14.0,
        };
        let [near, far] = [0.15, 0.5].map(|share| area.right() + space.min(20.0) * share);
        Path::through([(near, area.y), (far, area.y), (far, area.bottom()), (near, area.bottom())])
    }
}
