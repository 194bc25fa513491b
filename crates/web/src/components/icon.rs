//! The icons of buttons, as paths in a square of 24.

use yew::prelude::*;

pub const FIRST: &str = "M5 5h2v14H5zM19 5v14L8 12z";
pub const BACK: &str = "M15.5 4.5 17 6l-6 6 6 6-1.5 1.5L8 12z";
pub const PLAY: &str = "M7 4v16l13-8z";
pub const PAUSE: &str = "M6 5h4v14H6zM14 5h4v14h-4z";
pub const FORWARD: &str = "M8.5 4.5 7 6l6 6-6 6 1.5 1.5L16 12z";
pub const LAST: &str = "M17 5h2v14h-2zM5 5v14l11-7z";
pub const THEME: &str = "M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18zm0 2a7 7 0 0 1 0 14z";
pub const MORE: &str = "M6 8.5 7.5 7 12 11.5 16.5 7 18 8.5l-6 6z";

pub fn icon(path: &'static str) -> Html {
    html! { <svg class="icon" viewBox="0 0 24 24" aria-hidden="true"><path d={path} fill-rule="evenodd" /></svg> }
}
