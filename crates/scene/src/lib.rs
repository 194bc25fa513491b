//! Pictures, tables, charts and the wording of numbers. Nothing here touches the DOM.

pub mod chart;
pub mod motion;
pub mod picture;
pub mod piles;
pub mod plot;
pub mod ratios;
pub mod table;
pub mod timeline;
pub mod tokens;
pub mod words;

// What every scene is made of.
pub use motion::{Beat, Drawing, Travel};
pub use picture::{
    Anchor, Area, Colour, Dash, Emphasis, Face, Fill, Key, Label, Layer, Mark, Outline, Path, Picture, Piece, Point,
    Profile, Px, Shape, Stroke, Text, View, colour, text_width,
};
pub use table::{Table, figure};
