//! A small tuple: each number is a bar of its own.

use evenkeel_scene::{Area, Colour, Dash, Emphasis, Fill, Piece, Stroke, Text, colour};

use super::{CLEARANCE, ITEM, Painter, UNCUT, column_key};
use crate::lessons::folding::tuples::{
    board::{Carry, Offer},
    tuple::{Column, Tuple},
};

/// A pad weighs nothing, so it is only an outline, and takes no height in its stack.
const PAD: Fill = Fill::NONE.outlined(Stroke::new(Colour::Ink, 1.2).dashed(Dash::Dots));
const PAD_HEIGHT: f64 = 5.0;

impl Painter<'_> {
    pub(super) fn bars(&mut self, tuple: &Tuple, body: Area) {
        let pitch = body.width / tuple.columns.len() as f64;
        for (position, column) in tuple.columns.iter().enumerate() {
            let x = body.x + pitch * position as f64;
            let area = Area::standing(x, body.bottom(), pitch, column.sum as f64 * self.layout.scale);
            if !column.tag.is_empty() {
                self.tag(column.tag, area);
            }
            if column.is_vacated {
                self.picture.under.rect(area, Fill::VACANT);
            } else if column.is_lifted {
                self.stack(tuple, column, self.lifted(area, body), None);
            } else if column.is_there() {
                self.stack(tuple, column, area, self.gap(tuple, column, body));
            }
            if self.board.offer == Offer::Columns && column.is_there() && !tuple.is_dimmed {
                let reach = Area::standing(x, area.bottom() + 2.0, pitch, (area.height + 18.0).max(26.0));
                self.picture.pieces.push(Piece::target(column_key(column), reach));
            }
        }
    }

    /// A column above the rest of its tuple. If it is too tall for the room there, it is drawn as if further away.
    fn lifted(&self, column: Area, body: Area) -> Area {
        let foot = body.y - CLEARANCE / 2.0;
        let shrink = ((foot - self.layout.room.y) / column.height.max(1.0)).clamp(0.0, 1.0);
        Area::standing(column.x, foot, column.width, column.height * shrink).narrowed(column.width * shrink.max(0.6))
    }

    fn stack(&mut self, tuple: &Tuple, column: &Column, area: Area, gap: Option<(usize, f64)>) {
        let scale = area.height / column.sum.max(1) as f64;
        let mut top = area.bottom();
        let mut needs_its_sum = column.items.len() > 1;
        for (depth, &item) in column.bottom_up.iter().enumerate() {
            if let Some((_, height)) = gap.filter(|&(seam, _)| seam == depth) {
                top -= height;
            }
            let bar = Area::standing(area.x, top, area.width, self.numbers.weight(item) as f64 * scale);
            top = bar.y;
            let piece = self.bar(tuple, item, bar).emphasised(Emphasis::lit_if(!column.tag.is_empty()));
            needs_its_sum |= piece.lettering().is_none();
            self.picture.pieces.push(piece);
        }
        if needs_its_sum
            && !self.board.hides_sums
            // Sums around LRM's gap would be confused with its size.
            && !self.board.open_gap(tuple.place).is_some_and(|gap| gap.foot > 0.0)
            && let Some(style) = self.style_of_sums(tuple, area.width)
        {
            let at = (area.centre().0, top - 2.0 - style.size / 2.0);
            let sum = self.numbers.weights.show(column.sum);
            self.picture.over.dimmed_if(tuple.is_dimmed, |layer| layer.text(at, sum, style));
        }
    }

    /// The largest type in which a tuple's sums stay apart from each other, if they do in any.
    fn style_of_sums(&self, tuple: &Tuple, pitch: f64) -> Option<Text> {
        let widest = tuple.present().map(|column| self.numbers.weights.show(column.sum)).max_by_key(String::len)?;
        let styles = [14.0, 11.0, 9.0].map(|size| Text::BODY.sized(size).strong().halo());
        styles.into_iter().find(|style| style.width(&widest) + style.size / 6.0 <= pitch)
    }

    fn bar(&self, tuple: &Tuple, item: usize, area: Area) -> Piece {
        let key = (ITEM + self.side, item);
        let layer = self.numbers.first_tuple[item];
        let piece = if self.numbers.is_pad(item) {
            Piece::new(key, Area::around(area.centre(), area.width * 0.8, PAD_HEIGHT), PAD, String::new())
        } else {
            let fill = if tuple.layers.is_empty() { UNCUT } else { colour(layer) };
            Piece { largest_lettering: 18.0, ..Piece::new(key, area, fill, self.numbers.weights.label(item)) }
        };
        let piece = piece.dimmed_if(self.is_dimmed(tuple, layer));
        match &self.board.carry {
            Carry::Over(items, lane) if items.contains(&item) => {
                piece.in_group(self.side.into()).over(self.layout.y(*lane as f64) - CLEARANCE)
            }
            _ => piece,
        }
    }
}
