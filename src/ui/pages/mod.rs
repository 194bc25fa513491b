pub mod home;
pub mod lesson;
