//! The text under a lesson.

use yew::prelude::*;

use crate::lesson::{Note, Preset};

pub fn notes(notes: &'static [Note], source: &'static str, on_example: &Callback<&'static str>) -> Html {
    let example = |preset: &'static Preset| {
        let onclick = on_example.reform(|_| {
            gloo::utils::window().scroll_to_with_x_and_y(0.0, 0.0);
            preset.query
        });
        html! { <button {onclick}>{format!("Load: {}", preset.label)}</button> }
    };
    let note = |note: &'static Note| {
        html! { <section><h2>{note.heading}</h2><p>{note.text}</p><div class="examples">{for note.examples.iter().map(example)}</div></section> }
    };
    html! {
        <div class="notes">
            {for notes.iter().map(note)}
            <p class="source">{"Source: "}{source}</p>
        </div>
    }
}
