//! How a row is made from the one above: a copy comes down, slides right by the new number, and the two merge.
//! The table and the trimmed lists both grow this way.

use evenkeel_model::Weights;
use evenkeel_scene::{
    Area, Beat, Colour, Fill, Picture, Piece, Stroke, Text, View, colour,
    motion::{between, eased},
};

use super::grid::Grid;

const BAR: u8 = 8;

pub struct Slide<'a> {
    pub grid: &'a Grid,
    pub weights: &'a Weights,
    /// The row that is being made, and the index of its number.
    pub row: usize,
    pub item: usize,
    /// The sums of the row above.
    pub above: &'a [u64],
    /// The y of the words, if they do not fit in the row itself.
    pub words_y: f64,
}

/// `frame` draws the stage with a [`Slide`] on it, at a time from 0 to 3. The beats point, copy, slide and merge.
pub fn beats(frame: impl Fn(View, f64) -> Picture + Clone + 'static) -> Vec<Beat> {
    let first = frame.clone();
    let mut beats = vec![Beat::to(0.3, move |view| first(view, 0.0))];
    for (start, seconds) in [(0.0, 0.6), (1.0, 1.2), (2.0, 0.9)] {
        let frame = frame.clone();
        beats.push(Beat::drawn(seconds, move |view, progress| frame(view, start + progress)));
    }
    beats
}

impl Slide<'_> {
    pub fn draw(&self, picture: &mut Picture, time: f64) {
        let grid = self.grid;
        let [copied, slid, merged] =
            [(0.0, 1.0), (1.0, 1.8), (2.25, 3.0)].map(|(from, to)| eased(between(time, from, to)));
        let weight = self.weights.units[self.item];
        let shift = slid * weight as f64;
        grid.draw_blanks(&mut picture.under, self.row, grid.last());
        self.draw_copy(picture, copied, shift, 1.0 - merged);

        // The number pushes the copy along, as a bar of its own length, and then makes way for the row above.
        let track = grid.track(self.row);
        let length = (shift * grid.cell_width).min(track.width) * (1.0 - eased(between(time, 2.0, 2.35)));
        if length > 0.0 {
            let label = format!("+ {}", self.weights.label(self.item));
            picture.pieces.push(Piece::new((BAR, 0), Area { width: length, ..track }, colour(self.item), label));
        }
        if merged > 0.0 {
            let falling = grid.moved(0.0, (merged - 1.0) * grid.row_height);
            picture.under.faded(between(merged, 0.0, 0.1), |layer| {
                falling.draw_ticks(layer, self.row, self.above);
                let band = Area { width: self.length(), ..falling.track(self.row) };
                layer.rect(band.shrunk(-1.5), Stroke::new(Colour::Good, 2.0));
            });
        }
        self.draw_words(picture, time);
    }

    /// A strip ends with its largest sum, so that both of its ends are seen to move.
    fn length(&self) -> f64 {
        (self.above.last().map_or(1, |sum| sum + 1) as f64 * self.grid.cell_width).max(2.0)
    }

    /// One rigid strip. What slides past the last column is lost.
    fn draw_copy(&self, picture: &mut Picture, copied: f64, shift: f64, frame_opacity: f64) {
        let grid = self.grid;
        let strip = grid.moved(shift * grid.cell_width, (copied - 1.0) * grid.row_height);
        let room = grid.last() as f64 - shift;
        let (inside, outside) = self.above.split_at(self.above.partition_point(|&sum| sum as f64 <= room));
        let track = strip.track(self.row);
        let band = Area::new(track.x, track.y, self.length().min(grid.area().right() - track.x), track.height);
        let shade = colour(self.item);
        // A cell shows its sum only at either end of the slide. On the way, any number on it would be a false sum.
        let is_at_an_end = shift == 0.0 || shift == self.weights.units[self.item] as f64;
        let writing = is_at_an_end.then_some((self.weights, shift as u64));

        if band.width > 0.0 {
            picture.under.faded(frame_opacity, |layer| {
                layer.rect(band.shrunk(-1.5), Fill::solid(shade).translucent(0.25).outlined(Stroke::ARROW));
            });
        }
        if copied > 0.0 {
            picture.under.faded(between(copied, 0.0, 0.2), |layer| {
                strip.draw_new(layer, self.row, inside, shade, writing);
                if let Some(&leaving) = outside.first().filter(|&&sum| sum as f64 - room < 1.0) {
                    let opacity = 1.0 - (leaving as f64 - room);
                    layer.faded(opacity, |layer| strip.draw_new(layer, self.row, &[leaving], shade, None));
                }
            });
        }
    }

    fn draw_words(&self, picture: &mut Picture, time: f64) {
        const STYLE: Text = Text::BODY.sized(16.0).strong().focus().start().halo();
        let number = self.weights.label(self.item);
        let start = (time.ceil() - 1.0).max(0.0);
        let words = match start as u8 {
            0 => "copy".into(),
            1 => format!("slide: add {number} to every sum"),
            _ => format!("merge: with or without {number}"),
        };
        let (grid, track) = (self.grid, self.grid.track(self.row));
        let furthest = self.above.last().unwrap_or(&0) + self.weights.units[self.item];
        let beside = grid.x(furthest + 1) + 4.0;
        let longest = STYLE.width(&format!("merge: with or without {number}"));
        let fits_beside = beside + longest <= track.right() && track.height >= STYLE.size;
        let at = if fits_beside { (beside, track.centre().1) } else { (track.x + 4.0, self.words_y) };
        let short = words.split(':').next().unwrap_or_default().to_owned();
        picture.over.faded(between(time, start, start + 0.15), |layer| {
            layer.first_that_fits(track.width.max(STYLE.width(&short)), at, [words, short], STYLE);
            if start == 1.0 && furthest > grid.last() {
                let lost = format!("over {}: too large", self.weights.show(grid.last()));
                layer.text_within(track.width - longest, (track.right(), self.words_y), lost, STYLE.muted().end());
            }
        });
    }
}
