//! Small pieces of markup that many pages share.

use gloo::utils::window;
use yew::prelude::*;

use super::inputs::labelled;
use crate::dom::value_of;

pub fn button(label: &str, onclick: Callback<MouseEvent>) -> Html {
    html! { <button {onclick}>{ label }</button> }
}

pub fn primary_button(label: &str, onclick: Callback<MouseEvent>) -> Html {
    html! { <button class="primary" {onclick}>{ label }</button> }
}

pub fn print_button(class: Option<&'static str>) -> Html {
    // A browser that cannot print says so itself.
    html! { <button {class} onclick={|_| _ = window().print()}>{ "Print" }</button> }
}

/// A page's title, and the sentence under it.
pub fn lede(title: &str, words: &str) -> Html {
    html! { <div class="lede"><h1>{ title }</h1><p>{ words }</p></div> }
}

/// A control inside its label, so that it needs no id.
pub fn captioned(class: &'static str, label: &str, control: Html) -> Html {
    html! { <label {class}><span>{ label }</span>{ control }</label> }
}

pub fn number_field(id: &'static str, label: &'static str, text: &UseStateHandle<String>) -> Html {
    let setter = text.setter();
    let oninput = move |event: InputEvent| setter.set(value_of(&event));
    labelled(id, label, html! { <input {id} class="number" inputmode="numeric" value={(**text).clone()} {oninput} /> })
}
