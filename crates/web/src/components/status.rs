//! What the worker is doing, with the button that stops or restarts it.

use yew::prelude::*;

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Status {
    #[default]
    Idle,
    Working,
    Stopped,
    Crashed(&'static str),
}

impl Status {
    pub fn view(self, on_stop: Callback<MouseEvent>, on_retry: Callback<MouseEvent>) -> Html {
        let banner = |class, text: &'static str, action: &'static str, onclick: Callback<MouseEvent>| {
            html! { <p {class}><span>{ text }</span><button {onclick}>{ action }</button></p> }
        };
        let content = match self {
            Self::Idle => Html::default(),
            Self::Working => banner("notice working", "Working…", "Stop", on_stop),
            Self::Stopped => banner("notice", "Stopped.", "Run again", on_retry),
            Self::Crashed(message) => banner("notice", message, "Run again", on_retry),
        };
        html! { <div class="status" role="status">{ content }</div> }
    }
}
