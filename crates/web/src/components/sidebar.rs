//! The pseudocode and the live figures.

use evenkeel_course::story::{Line, Step};
use gloo::render::request_animation_frame;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;
use yew::prelude::*;

/// The CSS class for each depth of indentation.
const INDENTS: [&str; 5] = ["in0", "in1", "in2", "in3", "in4"];
const SPACES_PER_INDENT: usize = 2;

pub fn sidebar(step: &Step) -> Html {
    html! {
        <div class="sidebar">
            <h2>{ step.line.listing.title }</h2>
            <Code current={step.line} />
            if let Some((label, href)) = step.aside.clone() {
                <a {href}>{ label }</a>
            }
            { figures(&step.figures) }
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct CodeProps {
    current: Line,
}

#[component]
fn Code(&CodeProps { current }: &CodeProps) -> Html {
    let lines = current.listing.lines;
    let list = use_node_ref();
    let node = list.clone();
    use_effect_with(current, move |_| {
        // Measuring at once would make the browser lay out a half-drawn step.
        let frame = request_animation_frame(move |_| {
            if let Some(list) = node.cast::<HtmlElement>()
                && let Ok(Some(line)) = list.query_selector("[aria-current]")
            {
                scroll_to_show(&list, line.unchecked_ref());
            }
        });
        move || drop(frame)
    });
    let item = |(number, &(_, line)): (usize, &(&str, &'static str))| {
        let text = line.trim_start();
        let depth = (line.len() - text.len()) / SPACES_PER_INDENT;
        let class = INDENTS[depth.min(INDENTS.len() - 1)];
        html! { <li {class} aria-current={(current.number() == Some(number)).then_some("step")}>{ text }</li> }
    };
    html! {
        // It may scroll, so the keyboard must be able to reach it.
        <ol class="code" ref={list} aria-label="Pseudocode" tabindex={(!lines.is_empty()).then_some("0")}>
            { for lines.iter().enumerate().map(item) }
        </ol>
    }
}

/// Scrolls the list alone, where `scrollIntoView` would move the page too.
fn scroll_to_show(list: &HtmlElement, line: &HtmlElement) {
    let top = line.offset_top() - list.scroll_top();
    if top < 0 || top + line.offset_height() > list.client_height() {
        list.set_scroll_top(line.offset_top() - (list.client_height() - line.offset_height()) / 2);
    }
}

pub fn figures(figures: &[(String, String)]) -> Html {
    html! {
        <dl class="figures">
            { for figures.iter().map(|(name, value)| html! { <div><dt>{ name }</dt><dd>{ value }</dd></div> }) }
        </dl>
    }
}
