//! Pictures, tables, charts and the wording of numbers. Nothing here touches the DOM.

pub mod chart;
pub mod picture;
pub mod piles;
pub mod plot;
pub mod ratios;
pub mod table;
pub mod timeline;
pub mod tokens;
pub mod words;
