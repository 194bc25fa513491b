//! The light and dark themes. The device's preference applies until the visitor chooses one.

use evenkeel_model::{named::Named, named_enum};
use gloo::{
    events::EventListener,
    utils::{document_element, window},
};
use yew::prelude::*;

use super::{icon, icon::icon};
use crate::dom::{announce, media_matches, on_window, read_stored, write_stored};

const STORAGE_KEY: &str = "evenkeel.v1.theme";
const ATTRIBUTE: &str = "data-theme";
const DEVICE_IS_DARK: &str = "(prefers-color-scheme: dark)";
const SWITCHED_EVENT: &str = "evenkeel-theme";

named_enum!(Theme { Light = "light", Dark = "dark" });

impl Theme {
    pub fn current() -> Self {
        let chosen = document_element().get_attribute(ATTRIBUTE).and_then(|name| Self::from_name(&name).ok());
        chosen.unwrap_or_else(|| if media_matches(DEVICE_IS_DARK) { Self::Dark } else { Self::Light })
    }

    fn apply(self) {
        let _ = document_element().set_attribute(ATTRIBUTE, self.name());
        announce(SWITCHED_EVENT, &self.name().into());
    }
}

/// Calls back whenever the theme may have changed, for as long as the listeners are held.
pub fn watch(on_change: Callback<Event>) -> Vec<EventListener> {
    let mut listeners = vec![on_window(SWITCHED_EVENT, on_change.clone())];
    if let Ok(Some(query)) = window().match_media(DEVICE_IS_DARK) {
        listeners.push(EventListener::new(&query, "change", move |event| on_change.emit(event.clone())));
    }
    listeners
}

fn switch() {
    let theme = if Theme::current() == Theme::Dark { Theme::Light } else { Theme::Dark };
    theme.apply();
    // Where storage is blocked, the choice simply lasts for this visit.
    write_stored(STORAGE_KEY, theme.name());
}

#[component]
pub fn ThemeSwitch() -> Html {
    use_effect_with((), |()| {
        if let Some(theme) = read_stored(STORAGE_KEY).and_then(|name| Theme::from_name(&name).ok()) {
            theme.apply();
        }
    });
    html! {
        <button class="quiet theme" aria-label="Switch between light and dark" title="Light or dark" onclick={|_| switch()}>
            { icon(icon::THEME) }
        </button>
    }
}
