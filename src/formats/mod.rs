//! Reading and writing what users type, save and share.

pub mod link;
pub mod number_list;
