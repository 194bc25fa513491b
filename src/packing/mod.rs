//! Packing whole items into boxes.

pub mod first_fit;
