//! Reading and writing what users type, save and share.

mod address;
pub mod export;
pub mod grid;
pub mod link;
pub mod measure;
pub mod number_list;
pub mod read;
pub mod route;
pub mod saved;
pub mod sheet;
pub mod typed;
pub mod values;
