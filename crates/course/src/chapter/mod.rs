//! A chapter: prose with live figures, read from a Markdown file in `www/chapters/`. `docs/chapters.md` has the format.

mod links;
mod markdown;
#[cfg(test)]
pub mod prose;
#[cfg(test)]
mod tests;

use evenkeel_import::{link::Link, route::Route, values::Values};
use evenkeel_model::named_enum;
use evenkeel_scene::Colour;
use itertools::Itertools;

use crate::{Lesson, form::Field};

#[derive(PartialEq)]
pub struct Chapter {
    pub title: String,
    pub body: Vec<Node>,
    /// In the order in which they appear.
    pub figures: Vec<Figure>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Node {
    Text(String),
    Element(Element, Vec<Node>),
    /// Its place among the chapter's figures, and its caption.
    Figure(usize, Vec<Node>),
    Slider(Slider),
    /// A longer proof, folded away under its first words.
    Fold {
        summary: Vec<Node>,
        body: Vec<Node>,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub enum Element {
    Title,
    Section,
    Subsection,
    Paragraph,
    Quote,
    Emphasis,
    Strong,
    Code,
    CodeBlock,
    Pseudocode,
    LineBreak,
    Bullets,
    Numbered {
        start: u64,
    },
    ListItem,
    Table,
    Row,
    HeaderCell,
    Cell,
    Link(String),
    /// Words in the colour of the thing that they name.
    Coloured(Colour),
    /// A button that gives a figure these values.
    Set {
        figure: usize,
        values: Values,
    },
}

/// A control in a sentence, for one field of a figure.
#[derive(Clone, Debug, PartialEq)]
pub struct Slider {
    pub figure: usize,
    pub field: String,
    pub stops: Vec<String>,
}

named_enum!(Height { Short = "short", Medium = "medium", Tall = "tall" });

#[derive(Clone)]
pub struct Figure {
    pub lesson: &'static Lesson,
    /// The input, the mode and the steps.
    pub link: Link,
    /// The fields that the reader may edit under it.
    pub editable: Vec<&'static Field>,
    pub shows_pseudocode: bool,
    pub height: Height,
}

/// Only the link is compared: the rest follows from the chapter's text, which does not change while it is shown.
impl PartialEq for Figure {
    fn eq(&self, other: &Self) -> bool {
        self.link == other.link
    }
}

impl Chapter {
    /// The headings of its sections.
    pub fn sections(&self) -> Vec<String> {
        let heading = |node: &Node| match node {
            Node::Element(Element::Section, words) => Some(plain_text(words)),
            _ => None,
        };
        self.body.iter().filter_map(heading).collect()
    }
}

pub fn plain_text(nodes: &[Node]) -> String {
    let text = |node: &Node| match node {
        Node::Text(text) => text.clone(),
        Node::Element(_, inner) | Node::Figure(_, inner) => plain_text(inner),
        Node::Slider(_) | Node::Fold { .. } => String::new(),
    };
    nodes.iter().map(text).collect()
}

/// A heading as it stands in an address: "The idea" is `the-idea`.
pub fn slug(heading: &str) -> String {
    let mut words = heading.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    words.join("-").to_lowercase()
}

/// The address of the chapter of the lesson at this route, or of the section with this heading.
pub fn address(route: &str, heading: Option<&str>) -> String {
    let chapter = Route::Chapter(route.into()).href();
    match heading {
        Some(heading) => format!("{chapter}?at={}", slug(heading)),
        None => chapter,
    }
}
