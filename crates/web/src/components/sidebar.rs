//! The pseudocode and the live figures.

use evenkeel_course::story::Caption;
use gloo::render::request_animation_frame;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;
use yew::prelude::*;

/// The CSS class for each depth of indentation.
const INDENTS: [&str; 5] = ["in0", "in1", "in2", "in3", "in4"];
const SPACES_PER_INDENT: usize = 2;

pub fn sidebar(caption: &Caption, aside: Option<(&'static str, String)>) -> Html {
    html! {
        <div class="sidebar">
            <h2>{ caption.listing.title }</h2>
            <Code lines={caption.listing.lines} current={caption.line} />
            if let Some((label, href)) = aside {
                <a {href}>{ label }</a>
            }
            { figures(&caption.figures) }
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct CodeProps {
    lines: &'static [&'static str],
    current: Option<usize>,
}

#[component]
fn Code(&CodeProps { lines, current }: &CodeProps) -> Html {
    let list = use_node_ref();
    let node = list.clone();
    use_effect_with((lines, current), move |_| {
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
    let item = |(number, line): (usize, &&'static str)| {
        let text = line.trim_start();
        let depth = (line.len() - text.len()) / SPACES_PER_INDENT;
        let class = INDENTS[depth.min(INDENTS.len() - 1)];
        html! { <li {class} aria-current={(current == Some(number)).then_some("step")}>{ text }</li> }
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
