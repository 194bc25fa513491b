//! Examples, fields, menus and tabs.

use evenkeel_course::{
    Lesson, Preset,
    form::{Choices, Field, Kind},
};
use evenkeel_import::values::Values;
use evenkeel_model::Error;
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, HtmlSelectElement};
use yew::prelude::*;

use super::markup::button;
use crate::dom::value_of;

/// Browsers take seconds to lay out a text area with much more than this.
const LONGEST_EDITABLE: usize = 100_000;

pub fn example_menu(lesson: &'static Lesson, current: Option<&Preset>, on_load: Callback<Values>) -> Html {
    let own = current.is_none().then_some(("", "Your own input"));
    let examples = own.into_iter().chain(lesson.presets.iter().map(|preset| (preset.query, preset.label)));
    let choose = Callback::from(move |query: String| {
        if lesson.presets.iter().any(|preset| preset.query == query) {
            on_load.emit(Values::parse(&query));
        }
    });
    labelled("example", "Example", menu("example", examples, current.map_or("", |preset| preset.query), choose))
}

/// Buttons of which one is pressed.
pub fn tabs<T: Copy + PartialEq + 'static>(choices: &[(T, &'static str)], chosen: T, on_choose: &Callback<T>) -> Html {
    let tab = |&(value, label): &(T, &'static str)| {
        let onclick = on_choose.reform(move |_| value);
        html! { <button aria-pressed={(value == chosen).to_string()} {onclick}>{ label }</button> }
    };
    html! { <div class="tabs">{ for choices.iter().map(tab) }</div> }
}

pub fn fields(
    fields: &'static [Field],
    values: &Values,
    error: Option<&Error>,
    on_edit: &Callback<(&'static str, String)>,
) -> Html {
    let field = |field: &'static Field| {
        let at_fault = error.is_some_and(|error| error.field() == Some(field.name));
        control(field.name.into(), field, values.get(field.name), at_fault, on_edit.reform(|value| (field.name, value)))
    };
    fields.iter().filter(|field| (field.is_used)(values)).map(field).collect()
}

/// The message, led by the label of the field at fault.
pub fn problem(fields: &[Field], error: Option<&Error>) -> Html {
    let text = error.map(|error| fault_in_words(fields, error));
    html! { <p id="problem" class="problem" role="alert">{ text }</p> }
}

pub fn fault_in_words(fields: &[Field], error: &Error) -> String {
    match fields.iter().find(|field| error.field() == Some(field.name)) {
        Some(field) => format!("{}: {}.", field.label, error.message()),
        None => format!("{error}."),
    }
}

pub fn control(id: AttrValue, field: &Field, value: &str, at_fault: bool, on_edit: Callback<String>) -> Html {
    // Without a key, a field that appears beside this one would take over its element, and the focus with it.
    let key = id.to_string();
    let control = Control { id, label: field.label, value, at_fault, on_edit };
    let shown = match field.kind {
        Kind::Numbers if value.len() > LONGEST_EDITABLE => control.too_long(),
        Kind::Numbers => control.text_area(),
        Kind::Number(placeholder) => control.line("text", Some(placeholder)),
        Kind::Text => control.line("text", None),
        Kind::DateTime => control.line("datetime-local", None),
        Kind::Choice(choices) | Kind::View(choices) => control.menu(choices),
        Kind::Switch => control.switch(),
        Kind::Slider { least, most } => control.slider(least, most),
    };
    html! { <key={key}>{ shown }</> }
}

struct Control<'a> {
    id: AttrValue,
    label: &'static str,
    value: &'a str,
    at_fault: bool,
    on_edit: Callback<String>,
}

impl Control<'_> {
    fn oninput(&self) -> Callback<InputEvent> {
        self.on_edit.reform(|event: InputEvent| value_of(&event))
    }

    fn too_long(self) -> Html {
        const QUOTED: usize = 40;
        let start: String = self.value.chars().take(QUOTED).collect();
        let words = format!("{} KB of text, too long to edit here: {start}…", self.value.len() / 1000);
        html! {
            <div class="field wide">
                <span>{ self.label }</span>
                <p class="notice">{ words }{ button("Clear", self.on_edit.reform(|_| String::new())) }</p>
            </div>
        }
    }

    fn text_area(self) -> Html {
        html! {
            <div class="field wide">
                <label for={self.id.clone()}>{ self.label }</label>
                <textarea
                    id={self.id.clone()}
                    rows="1"
                    spellcheck="false"
                    placeholder="Type or paste numbers"
                    value={self.value.to_owned()}
                    aria-invalid={self.at_fault.then_some("true")}
                    aria-describedby={self.at_fault.then_some("problem")}
                    onpaste={long_paste(self.on_edit.clone())}
                    oninput={self.oninput()}
                />
            </div>
        }
    }

    /// Only a number has a placeholder.
    fn line(self, input_type: &'static str, placeholder: Option<&'static str>) -> Html {
        let text = if self.value.len() > LONGEST_EDITABLE { "" } else { self.value };
        let input = html! {
            <input
                id={self.id.clone()}
                type={input_type}
                class={placeholder.map(|_| "number")}
                inputmode={placeholder.map(|_| "decimal")}
                autocomplete="off"
                {placeholder}
                value={text.to_owned()}
                aria-invalid={self.at_fault.then_some("true")}
                aria-describedby={self.at_fault.then_some("problem")}
                oninput={self.oninput()}
            />
        };
        labelled(self.id, self.label, input)
    }

    fn menu(self, choices: Choices) -> Html {
        let chosen = if self.value.is_empty() { choices[0].0 } else { self.value };
        labelled(self.id.clone(), self.label, menu(self.id, choices.iter().copied(), chosen, self.on_edit))
    }

    fn switch(self) -> Html {
        let checked = self.value == "true";
        let onchange = self.on_edit.reform(move |_| if checked { String::new() } else { "true".into() });
        html! { <label class="switch"><input id={self.id} type="checkbox" {checked} {onchange} />{ self.label }</label> }
    }

    fn slider(self, least: u64, most: u64) -> Html {
        // A link may hold what no slider can show, and then that has to be mended by typing.
        let Ok(value) = self.value.parse::<u64>() else { return self.line("text", Some("")) };
        let slider = html! {
            <div class="slider">
                <input
                    id={self.id.clone()}
                    type="range"
                    min={least.min(value).to_string()}
                    max={most.max(value).to_string()}
                    value={value.to_string()}
                    aria-invalid={self.at_fault.then_some("true")}
                    aria-describedby={self.at_fault.then_some("problem")}
                    oninput={self.oninput()}
                />
                <span aria-hidden="true">{ value }</span>
            </div>
        };
        labelled(self.id, self.label, slider)
    }
}

/// Takes a very long paste without letting it into the text area.
fn long_paste(on_edit: Callback<String>) -> Callback<Event> {
    Callback::from(move |event: Event| {
        let data = event.unchecked_ref::<ClipboardEvent>().clipboard_data();
        let text = data.and_then(|data| data.get_data("text/plain").ok());
        if let Some(text) = text.filter(|text| text.len() > LONGEST_EDITABLE) {
            event.prevent_default();
            on_edit.emit(text);
        }
    })
}

pub fn labelled(id: impl Into<AttrValue>, label: impl Into<AttrValue>, control: Html) -> Html {
    html! { <div class="field"><label for={id.into()}>{ label.into() }</label>{ control }</div> }
}

pub fn menu(
    id: impl Into<AttrValue>,
    choices: impl Iterator<Item = (impl ToString, impl ToString)>,
    chosen: &str,
    on_choose: Callback<String>,
) -> Html {
    let choices = choices.map(|(value, label)| (value.to_string(), label.to_string())).collect::<Vec<_>>();
    html! { <Menu id={id.into()} {choices} chosen={chosen.to_owned()} {on_choose} /> }
}

#[derive(Properties, PartialEq)]
struct MenuProps {
    id: AttrValue,
    choices: Vec<(String, String)>,
    chosen: String,
    on_choose: Callback<String>,
}

#[component]
fn Menu(props: &MenuProps) -> Html {
    let node = use_node_ref();
    // Once a visitor has used a menu, browsers ignore its options' `selected` attributes.
    let select = node.clone();
    let chosen = props.chosen.clone();
    use_effect(move || {
        if let Some(select) = select.cast::<HtmlSelectElement>() {
            select.set_value(&chosen);
        }
    });
    html! {
        <select id={props.id.clone()} ref={node} onchange={props.on_choose.reform(|event: Event| value_of(&event))}>
            { for props.choices.iter().map(|(value, label)| html! { <option value={value.clone()}>{label}</option> }) }
        </select>
    }
}
