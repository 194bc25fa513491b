//! Pixels to a GIF.
//!
//! A GIF has 256 colours. Ours are the theme's own, each at several strengths for fades and smooth edges, so a flat
//! colour comes out exact and never flickers from frame to frame.

use std::borrow::Cow;

use evenkeel_scene::{Area, Colour, Fill, Picture, View, colour};
use gif::{DisposalMethod, EncodingError, Frame, Repeat};

const STRENGTHS: [f64; 8] = [1.0, 0.85, 0.7, 0.5, 0.35, 0.26, 0.18, 0.09];
/// The colour that lets the frame before show through.
const UNCHANGED: u8 = u8::MAX;
/// Colours that agree in this many leading bits of each channel are taken to be the same.
const BITS: usize = 6;

/// A picture one pixel high, with one pixel for each colour of the film.
pub fn swatches() -> (Picture, View) {
    use Colour::*;
    let fills: Vec<Colour> = (0..8).map(colour).chain([Red, Orange, Yellow, Green]).collect();
    let lines = (0..8).map(Series).chain([Ink, Muted, Edge, Focus, Good, GoodWash, Bad, OnItem]);

    // Each swatch is a colour, and a translucent one laid over it.
    let mut swatches = Vec::from([Card, Faint, Wash, FocusWash].map(|plain| (plain, Fill::NONE)));
    for own in fills.iter().copied().chain(lines) {
        swatches.extend(STRENGTHS.map(|strength| (Card, Fill::solid(own).translucent(strength))));
    }
    // Hatching, and the edges of a piece's letters.
    for &fill in &fills {
        swatches.extend([0.3, 0.6].map(|strength| (fill, Fill::solid(OnItem).translucent(strength))));
    }

    let mut picture = Picture::default();
    for (place, &(ground, tint)) in swatches.iter().enumerate() {
        let pixel = Area::new(place as f64, 0.0, 1.0, 1.0);
        picture.under.rect(pixel, ground);
        picture.under.rect(pixel, tint);
    }
    (picture, View { width: swatches.len() as f64, height: 1.0, pointer: None })
}

pub struct Encoder {
    gif: gif::Encoder<Vec<u8>>,
    width: usize,
    palette: Vec<[u8; 3]>,
    /// The palette's nearest colour to each that has been met.
    nearest: Vec<Option<u8>>,
    /// The pixels of the frame before.
    shown: Vec<u8>,
}

impl Encoder {
    /// All pixels are four bytes: red, green, blue and opacity. `swatches` are those of [`swatches`].
    pub fn new(width: u16, height: u16, swatches: &[u8]) -> Result<Self, EncodingError> {
        let palette: Vec<[u8; 3]> = swatches.chunks(4).map(|pixel| [pixel[0], pixel[1], pixel[2]]).collect();
        let mut gif = gif::Encoder::new(Vec::new(), width, height, palette.as_flattened())?;
        gif.set_repeat(Repeat::Infinite)?;
        Ok(Self { gif, width: width.into(), palette, nearest: vec![None; 1 << (3 * BITS)], shown: Vec::new() })
    }

    /// Writes only the rows that have changed, and in them only the pixels that have.
    pub fn add(&mut self, pixels: Vec<u8>, seconds: f64) -> Result<(), EncodingError> {
        let shown = std::mem::take(&mut self.shown);
        let row_bytes = 4 * self.width;
        let has_changed = |&row: &usize| {
            let bytes = row * row_bytes..(row + 1) * row_bytes;
            shown.get(bytes.clone()) != Some(&pixels[bytes])
        };
        let mut changed_rows = (0..pixels.len() / row_bytes).filter(has_changed);
        let top = changed_rows.next().unwrap_or(0);
        let bottom = changed_rows.next_back().unwrap_or(top);

        let (old, new) = (shown.as_chunks::<4>().0, pixels.as_chunks::<4>().0);
        let index = |place: usize| match old.get(place) {
            Some(&before) if u32::from_ne_bytes(before) == u32::from_ne_bytes(new[place]) => UNCHANGED,
            _ => self.index_of(new[place]),
        };
        let buffer = Cow::Owned((top * row_bytes / 4..(bottom + 1) * row_bytes / 4).map(index).collect());
        self.shown = pixels;
        self.gif.write_frame(&Frame {
            delay: (100.0 * seconds).round() as u16,
            dispose: DisposalMethod::Keep,
            transparent: Some(UNCHANGED),
            top: top as u16,
            width: self.width as u16,
            height: (bottom + 1 - top) as u16,
            buffer,
            ..Frame::default()
        })
    }

    pub fn finish(self) -> Result<Vec<u8>, EncodingError> {
        self.gif.into_inner()
    }

    fn index_of(&mut self, [red, green, blue, _]: [u8; 4]) -> u8 {
        let leading = |channel: u8| usize::from(channel) >> (8 - BITS);
        let slot = &mut self.nearest[(leading(red) << (2 * BITS)) | (leading(green) << BITS) | leading(blue)];
        *slot.get_or_insert_with(|| {
            let distance = |&index: &usize| -> u32 {
                let pairs = self.palette[index].into_iter().zip([red, green, blue]);
                pairs.map(|(own, wanted)| u32::from(own.abs_diff(wanted)).pow(2)).sum()
            };
            (0..self.palette.len()).min_by_key(distance).unwrap_or(0) as u8
        })
    }
}
