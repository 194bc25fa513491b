//! A chapter's tree as elements.

use evenkeel_course::chapter::{Chapter, Element, Node, Slider, plain_text, slug};
use evenkeel_import::values::Values;
use evenkeel_scene::Colour;
use yew::{html::Scope, prelude::*};

use super::{ChapterPage, FigureState, Message, figure::LiveFigure};
use crate::dom::value_of;

pub struct Article<'a> {
    pub chapter: &'a Chapter,
    pub figures: &'a [FigureState],
    pub scope: &'a Scope<ChapterPage>,
}

impl Article<'_> {
    pub fn nodes(&self, nodes: &[Node]) -> Html {
        nodes.iter().map(|node| self.node(node)).collect()
    }

    fn node(&self, node: &Node) -> Html {
        match node {
            Node::Text(text) => text.into(),
            Node::Element(element, inner) => self.element(element, inner),
            Node::Figure(index, caption) => self.figure(*index, caption),
            Node::Slider(slider) => self.slider(slider),
            Node::Fold { summary, body } => html! {
                <details class="fold"><summary>{ self.nodes(summary) }</summary>{ self.nodes(body) }</details>
            },
        }
    }

    fn element(&self, element: &Element, inner: &[Node]) -> Html {
        let plain = |tag: &'static str| html! { <@{tag}>{ self.nodes(inner) }</@> };
        match element {
            Element::Paragraph => plain("p"),
            Element::Quote => plain("blockquote"),
            Element::Emphasis => plain("em"),
            Element::Strong => plain("strong"),
            Element::Code => plain("code"),
            Element::Bullets => plain("ul"),
            Element::ListItem => plain("li"),
            Element::Row => plain("tr"),
            Element::Cell => plain("td"),
            Element::HeaderCell => plain("th"),
            Element::Subsection => plain("h3"),
            Element::LineBreak => html! { <br /> },
            Element::Title | Element::Section => {
                html! { <h2 id={slug(&plain_text(inner))} tabindex="-1">{ self.nodes(inner) }</h2> }
            }
            Element::CodeBlock | Element::Pseudocode => listing(&plain_text(inner)),
            Element::Numbered { start } => html! { <ol start={start.to_string()}>{ self.nodes(inner) }</ol> },
            Element::Table => html! {
                <div class="table-scroll" tabindex="0"><table><tbody>{ self.nodes(inner) }</tbody></table></div>
            },
            Element::Link(address) => html! { <a href={address.clone()} rel="noreferrer">{ self.nodes(inner) }</a> },
            Element::Coloured(colour) => html! { <Swatch colour={*colour}>{ self.nodes(inner) }</Swatch> },
            Element::Set { figure, values } => self.button(*figure, values, inner),
        }
    }

    fn figure(&self, index: usize, caption: &[Node]) -> Html {
        let state = &self.figures[index];
        html! {
            <LiveFigure
                number={index + 1}
                figure={self.chapter.figures[index].clone()}
                values={state.values.clone()}
                attention={state.attention}
                on_edit={self.scope.callback(move |changes| Message::Edit { figure: index, changes })}
                caption={self.nodes(caption)}
            />
        }
    }

    fn button(&self, figure: usize, values: &Values, words: &[Node]) -> Html {
        let shown = &self.figures[figure].values;
        let is_shown = values.iter().all(|(name, value)| shown.get(name) == value);
        let changes = values.clone();
        let onclick = self.scope.callback(move |_| Message::Edit { figure, changes: changes.clone() });
        html! { <button class="inline" aria-pressed={is_shown.to_string()} {onclick}>{ self.nodes(words) }</button> }
    }

    fn slider(&self, slider: &Slider) -> Html {
        let Slider { figure, field, stops } = slider.clone();
        let value = self.figures[figure].values.get(&field).to_owned();
        let position = stops.iter().position(|stop| *stop == value).unwrap_or_default();
        let last = stops.len() - 1;
        let own_field = self.chapter.figures[figure].lesson.fields.iter().find(|own| own.name == field);
        let label = format!("{}, in figure {}", own_field.map_or(field.as_str(), |own| own.label), figure + 1);
        let oninput = self.scope.batch_callback(move |event: InputEvent| {
            let stop = stops.get(value_of(&event).parse::<usize>().ok()?)?;
            Some(Message::Edit { figure, changes: Values::from_iter([(field.clone(), stop.clone())]) })
        });
        html! {
            <span class="inline-slider">
                <input
                    type="range"
                    min="0"
                    max={last.to_string()}
                    value={position.to_string()}
                    aria-label={label}
                    aria-valuetext={value.clone()}
                    {oninput}
                />
                <b>{ value }</b>
            </span>
        }
    }
}

/// A line that is too long for a phone wraps under its own start, and keeps its depth.
fn listing(text: &str) -> Html {
    let line = |line: &str| {
        let words = line.trim_start();
        html! { <span><span>{ &line[..line.len() - words.len()] }</span><span>{ words }{ "\n" }</span></span> }
    };
    html! { <pre>{ for text.lines().map(line) }</pre> }
}

#[derive(Properties, PartialEq)]
struct SwatchProps {
    colour: Colour,
    children: Html,
}

/// The colour is set by script, since the site's security policy allows no `style` attribute.
#[component]
fn Swatch(props: &SwatchProps) -> Html {
    let node = use_node_ref();
    let coloured = node.clone();
    use_effect_with(props.colour, move |colour| {
        if let Some(words) = coloured.cast::<web_sys::HtmlElement>() {
            let _ = words.style().set_property("--swatch", colour.css());
        }
    });
    let is_a_fill = props.colour.lettering() == Colour::OnItem;
    html! { <span class={if is_a_fill { "swatch fill" } else { "swatch" }} ref={node}>{ props.children.clone() }</span> }
}
