pub mod carousel;
pub mod chapter;
pub mod home;
pub mod homework;
pub mod lab;
pub mod lesson;
pub mod solve;
