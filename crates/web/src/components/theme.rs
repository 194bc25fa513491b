//! The light and dark themes. The device's preference applies until the visitor chooses one.

use gloo::{
    events::EventListener,
    utils::{document_element, window},
};
use yew::prelude::*;

use super::{icon, icon::icon};
use crate::dom::{announce, local_storage, media_matches};

const STORAGE_KEY: &str = "evenkeel.v1.theme";
const ATTRIBUTE: &str = "data-theme";
const DEVICE_IS_DARK: &str = "(prefers-color-scheme: dark)";
const SWITCHED_EVENT: &str = "evenkeel-theme";

#[derive(Clone, Copy, PartialEq)]
pub enum Theme {
    Light,
    Dark,
}

impl Theme {
    pub fn current() -> Self {
        let chosen = document_element().get_attribute(ATTRIBUTE).and_then(|name| Self::parse(&name));
        chosen.unwrap_or_else(|| if media_matches(DEVICE_IS_DARK) { Self::Dark } else { Self::Light })
    }

    fn parse(name: &str) -> Option<Self> {
        [Self::Light, Self::Dark].into_iter().find(|theme| theme.name() == name)
    }

    fn name(self) -> &'static str {
        match self {
            Self::Light => "light",
            Self::Dark => "dark",
        }
    }

    fn apply(self) {
        let _ = document_element().set_attribute(ATTRIBUTE, self.name());
        announce(SWITCHED_EVENT);
    }
}

/// Calls back whenever the theme may have changed, for as long as the listeners are held.
pub fn watch(on_change: &Callback<()>) -> Vec<EventListener> {
    let listen = |target: &web_sys::EventTarget, kind: &'static str| {
        let on_change = on_change.clone();
        EventListener::new(target, kind, move |_| on_change.emit(()))
    };
    let mut listeners = vec![listen(&window(), SWITCHED_EVENT)];
    if let Ok(Some(query)) = window().match_media(DEVICE_IS_DARK) {
        listeners.push(listen(&query, "change"));
    }
    listeners
}

fn stored() -> Option<Theme> {
    Theme::parse(&local_storage()?.get_item(STORAGE_KEY).ok()??)
}

fn switch() {
    let theme = if Theme::current() == Theme::Dark { Theme::Light } else { Theme::Dark };
    theme.apply();
    // Where storage is blocked, the choice simply lasts for this visit.
    if let Some(storage) = local_storage() {
        let _ = storage.set_item(STORAGE_KEY, theme.name());
    }
}

#[component]
pub fn ThemeSwitch() -> Html {
    use_effect_with((), |()| {
        if let Some(theme) = stored() {
            theme.apply();
        }
    });
    html! {
        <button class="quiet theme" aria-label="Switch between light and dark" title="Light or dark" onclick={|_| switch()}>
            { icon(icon::THEME) }
        </button>
    }
}
