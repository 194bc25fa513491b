//! A row of upright bins, with objects stacked in them.

use evenkeel_model::{Fraction, Scale};
use evenkeel_scene::{Area, Colour, Fill, Key, Picture, Piece, Stroke, Text, colour};
use evenkeel_solver::packing::instance::{Instance, Packing};
use serde::{Deserialize, Serialize};

const BIN: u8 = 0;
const OBJECT: u8 = 1;
const WIDEST_SLOT: f64 = 74.0;
/// The height of a line of small text above the bins, and of another below.
const LABEL_HEIGHT: f64 = 16.0;
/// The gap between a bin's wall and its contents.
const WALL: f64 = 2.0;
const WASTE: Fill = Fill::solid(Colour::Bad).translucent(0.22).hatched();

/// The objects, heaviest first, and the bins, largest first.
#[derive(Serialize, Deserialize)]
pub struct Inventory {
    pub weights: Vec<u64>,
    pub capacities: Vec<u64>,
    scale: Scale,
}

/// One state of the bins.
pub struct BinContents<'a> {
    /// The bin of each object that is placed. Objects are placed heaviest first.
    pub columns: &'a [usize],
    /// The bins that can take no more objects. Their spare room is drawn as waste.
    pub full: &'a [usize],
    /// Added to the keys of the pieces, so that one picture can hold two rows of bins.
    pub first_key: usize,
}

pub fn bin_key(column: usize) -> Key {
    (BIN, column)
}

/// Each object's bin, counted among all those in stock.
pub fn columns_of(instance: &Instance, packing: &Packing) -> Vec<usize> {
    let column = |&index: &u32| {
        let kind = packing.kinds[index as usize];
        let larger: usize = instance.kinds[..kind].iter().map(|larger| larger.stock).sum();
        larger + packing.kinds[..index as usize].iter().filter(|&&earlier| earlier == kind).count()
    };
    packing.bin_of.iter().map(column).collect()
}

impl Inventory {
    pub fn of(instance: &Instance, scale: Scale) -> Self {
        let capacities = instance.bins().map(|kind| instance.kinds[kind].room().weight).collect();
        Self { weights: instance.weights.clone(), capacities, scale }
    }

    pub fn show(&self, units: u64) -> String {
        self.scale.decimal(units).to_string()
    }

    pub fn amount(&self, units: u64) -> Fraction {
        self.scale.decimal(units).to_fraction()
    }

    pub fn label(&self, object: usize) -> String {
        self.show(self.weights[object])
    }

    pub fn objects_in(columns: &[usize], column: usize) -> impl Iterator<Item = usize> {
        (0..columns.len()).filter(move |&object| columns[object] == column)
    }

    pub fn load(&self, columns: &[usize], column: usize) -> u64 {
        Self::objects_in(columns, column).map(|object| self.weights[object]).sum()
    }

    pub fn room(&self, columns: &[usize], column: usize) -> u64 {
        self.capacities[column] - self.load(columns, column)
    }

    /// Equal objects share a colour.
    pub fn colour(&self, object: usize) -> Colour {
        colour(self.weights[..=object].windows(2).filter(|pair| pair[0] != pair[1]).count())
    }

    pub fn piece(&self, object: usize, area: Area) -> Piece {
        Piece::new((OBJECT, object), area, self.colour(object), self.label(object))
    }

    /// Where a bin stands, when the row is drawn in `area`.
    pub fn outline(&self, area: Area, column: usize) -> Area {
        let count = self.capacities.len();
        let row = area.inset(0.0, LABEL_HEIGHT, 0.0, LABEL_HEIGHT).narrowed(WIDEST_SLOT * count as f64);
        let slot = row.cell(column, count, 1, (0.16 * row.width / count as f64).min(12.0));
        let share = self.capacities[column] as f64 / self.capacities[0].max(1) as f64;
        Area::standing(slot.x, slot.bottom(), slot.width, 2.0 * WALL + share * (slot.height - 2.0 * WALL))
    }

    pub fn draw(&self, picture: &mut Picture, area: Area, contents: BinContents) {
        let per_unit = self.outline(area, 0).shrunk(WALL).height / self.capacities[0].max(1) as f64;
        for (column, &capacity) in self.capacities.iter().enumerate() {
            let outline = self.outline(area, column);
            let walls = Fill::solid(Colour::Wash).translucent(0.6).outlined(Stroke::AXIS);
            picture.pieces.push(Piece::new(bin_key(contents.first_key + column), outline, walls, String::new()));

            let mut free = outline.shrunk(WALL);
            for object in Self::objects_in(contents.columns, column) {
                let block = Area::standing(free.x, free.bottom(), free.width, self.weights[object] as f64 * per_unit);
                let key = (OBJECT, contents.first_key + object);
                picture.pieces.push(Piece { key, ..self.piece(object, block) });
                free = free.inset(0.0, 0.0, 0.0, block.height);
            }
            let load = self.load(contents.columns, column);
            let is_full = contents.full.contains(&column);
            if is_full && load < capacity {
                picture.over.rect(free, WASTE);
            }

            let middle = outline.centre().0;
            let room = outline.width * 1.15;
            let fill = [format!("{}/{}", self.show(load), self.show(capacity)), self.show(capacity)];
            picture.under.first_that_fits(room, (middle, outline.y - 9.0), fill, Text::SMALL.muted());
            let number = column + 1;
            let name = if is_full { format!("{number}: full") } else { format!("box {number}") };
            let names = [name, number.to_string()];
            picture.under.first_that_fits(room, (middle, outline.bottom() + 10.0), names, Text::SMALL.strong());
        }
    }
}
