//! One row of bins, under a heading and the list of items that fill them.

use evenkeel_scene::{Area, Colour, Emphasis, Fill, Key, Picture, Piece, Stroke, Text, tokens::Tokens, words};

use super::packing::{Packing, Placement};

/// The width of the left margin, which holds the names of the rows.
const GUTTER: f64 = 36.0;
/// The height of a row of labels: free room above the bins, and bin numbers below.
const LABEL_ROW: f64 = 18.0;
const WIDEST_BIN: f64 = 104.0;
/// The gap between a bin's wall and its contents.
const WALL: f64 = 2.0;
const ROW_NAME: Text = Text::SMALL.muted().end();
const BIN: Fill = Fill::WASH.outlined(Stroke::new(Colour::Edge, 1.3));

/// The kinds of piece on one shelf, in drawing order. An item that is not placed yet is drawn hidden under its token in
/// the list, so that it animates from there.
#[derive(Clone, Copy)]
pub enum Part {
    Bin,
    Item,
    Token,
}

impl Part {
    pub fn of_shelf(self, shelf: usize) -> u8 {
        const PARTS: u8 = Part::Token as u8 + 1;
        PARTS * shelf as u8 + self as u8
    }
}

pub fn bin_key(shelf: usize, index: usize) -> Key {
    (Part::Bin.of_shelf(shelf), index)
}

pub struct Shelf<'a> {
    items: &'a Tokens,
    index: usize,
    places: usize,
    heading: Area,
    pub list: Area,
    /// Where the bins stand.
    pub plot: Area,
    ceiling: u64,
}

impl<'a> Shelf<'a> {
    /// Leaves room for `places` bins. A load of `ceiling` fills the height.
    pub fn new(items: &'a Tokens, index: usize, places: usize, ceiling: u64, area: Area) -> Self {
        let heading_height = (area.height * 0.11).clamp(15.0, 28.0);
        let list_height = (area.height * 0.12).clamp(13.0, 32.0);
        let above = heading_height + list_height * 1.25 + LABEL_ROW;
        let plot = area.inset(GUTTER, above, 0.0, LABEL_ROW);
        let plot = Area { width: plot.width.min(WIDEST_BIN * places as f64), ..plot };
        Self {
            items,
            index,
            places,
            heading: Area { height: heading_height - 4.0, ..area },
            list: Area::new(plot.x, area.y + heading_height, area.width - GUTTER, list_height),
            plot,
            ceiling,
        }
    }

    /// Leaves out the list of items, so that the bins can be taller.
    pub fn without_list(self) -> Self {
        let plot = self.plot.inset(0.0, -self.list.height * 1.25, 0.0, 0.0);
        Self { plot, ..self }
    }

    pub fn y(&self, load: u64) -> f64 {
        self.plot.bottom() - WALL - load as f64 * self.per_unit()
    }

    pub fn outline(&self, index: usize, capacity: u64) -> Area {
        let column = self.plot.cell(index, self.places, 1, self.gap());
        Area::standing(column.x, column.bottom(), column.width, capacity as f64 * self.per_unit() + 2.0 * WALL)
    }

    fn per_unit(&self) -> f64 {
        (self.plot.height - 2.0 * WALL).max(0.0) / self.ceiling.max(1) as f64
    }

    fn gap(&self) -> f64 {
        (self.plot.width / self.places as f64 * 0.14).min(14.0)
    }

    pub fn item(&self, placement: Placement) -> Piece {
        let column = self.outline(placement.into, 0).inset(WALL, 0.0, WALL, 0.0);
        let area =
            Area::standing(column.x, self.y(placement.floor), column.width, placement.size() as f64 * self.per_unit());
        self.items.piece(Part::Item.of_shelf(self.index), placement.item, area)
    }

    pub fn draw_heading(&self, picture: &mut Picture, title: &str, remark: String) {
        let is_tight = self.heading.height < 18.0 || Text::TITLE.width(title) > self.heading.width * 0.7;
        let style = if is_tight { Text::TITLE.sized(14.0) } else { Text::TITLE };
        let y = self.heading.centre().1;
        picture.under.text((self.heading.x, y), title, style.start());
        let x = self.heading.x + style.width(title) + 8.0;
        picture.over.text_within(self.heading.right() - x, (x, y), remark, Text::BODY.strong().focus().start());
    }

    /// Draws the list in this order. Items after the first `placed` are hidden under their tokens.
    pub fn draw_list(
        &self,
        picture: &mut Picture,
        order: &[usize],
        placed: usize,
        emphasis: impl Fn(usize) -> Emphasis,
    ) {
        picture.under.text((self.list.x - 6.0, self.list.centre().1), "list", ROW_NAME);
        let areas = self.items.in_a_row(self.list, order);
        for (turn, &item) in order.iter().enumerate() {
            let piece = |part: Part| self.items.piece(part.of_shelf(self.index), item, areas[item]).round();
            picture.pieces.push(piece(Part::Token).emphasised(emphasis(turn)));
            if turn >= placed {
                picture.pieces.push(piece(Part::Item));
            }
        }
    }

    pub fn draw_bin(&self, picture: &mut Picture, index: usize, capacity: u64, emphasis: Emphasis) {
        let area = self.outline(index, capacity);
        picture.pieces.push(Piece::new(bin_key(self.index, index), area, BIN, String::new()).emphasised(emphasis));
        self.draw_number(picture, index, (index + 1).to_string());
    }

    /// Outlines the bin that would be opened next.
    pub fn draw_unopened(&self, picture: &mut Picture, index: usize, capacity: u64) {
        let area = self.outline(index, capacity);
        picture.pieces.push(Piece::new(bin_key(self.index, index), area, Fill::VACANT, String::new()));
        self.draw_number(picture, index, "new".into());
    }

    /// Draws the shelf as it is before any bin is open.
    pub fn draw_empty(&self, picture: &mut Picture, capacity: u64) {
        self.draw_unopened(picture, 0, capacity);
        self.draw_above(picture, 0, capacity, vec![self.items.weights.show(capacity)], Text::BODY.muted());
        self.name_row(picture, capacity);
    }

    fn draw_number(&self, picture: &mut Picture, index: usize, text: String) {
        let column = self.outline(index, 0);
        let y = column.bottom() + LABEL_ROW / 2.0 + 1.0;
        if index == 0 {
            picture.under.text((self.plot.x - 6.0, y), "box", ROW_NAME);
        }
        picture.under.text_within(column.width + self.gap(), (column.centre().0, y), text, Text::SMALL.muted());
    }

    /// Writes the first wording that fits over a bin or a pile of this height.
    pub fn draw_above(&self, picture: &mut Picture, index: usize, height: u64, wordings: Vec<String>, style: Text) {
        let area = self.outline(index, height);
        let style = if area.width < 30.0 { style.sized(10.0) } else { style };
        let above = (area.centre().0, area.y - LABEL_ROW / 2.0);
        picture.over.first_that_fits(area.width + self.gap(), above, wordings, style);
    }

    /// Names the row that `draw_above` fills.
    pub fn name_row(&self, picture: &mut Picture, height: u64) {
        picture.over.text((self.plot.x - 5.0, self.outline(0, height).y - LABEL_ROW / 2.0), "room", ROW_NAME);
    }

    /// Every bin and item of a finished packing, with the room that is left.
    pub fn draw_packing(&self, picture: &mut Picture, packing: &Packing, emphasis: impl Fn(usize) -> Emphasis) {
        for (index, room) in packing.rooms_after(packing.placements.len()).into_iter().enumerate() {
            self.draw_bin(picture, index, packing.capacity, emphasis(index));
            self.draw_above(picture, index, packing.capacity, vec![self.items.weights.show(room)], Text::BODY.muted());
        }
        self.name_row(picture, packing.capacity);
        picture.pieces.extend(packing.placements.iter().map(|&placement| self.item(placement)));
    }
}

pub fn bins(count: usize) -> String {
    words::count(count, "box", "boxes")
}
