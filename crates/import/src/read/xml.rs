//! XML as a stream of tags and text. Only XML's five predefined entities are expanded, so that a small file cannot grow
//! without bound. `quick_xml` neither limits nesting nor notices a file that is cut short, so both are checked here.

use evenkeel_model::limits;
use quick_xml::{
    Reader, XmlVersion,
    escape::resolve_predefined_entity,
    events::{BytesStart, Event},
};

use super::Fault;

pub enum Node<'a> {
    Open(Tag<'a>),
    /// Holds the tag's name, without any namespace prefix.
    Close(&'a str),
    Text(&'a str),
}

pub struct Tag<'a>(&'a BytesStart<'a>);

impl Tag<'_> {
    /// The name without any namespace prefix.
    pub fn name(&self) -> &str {
        self.0.local_name().into_inner()
    }

    /// Finds an attribute, ignoring namespace prefixes. A value with an unknown entity in it is returned unexpanded.
    pub fn attribute(&self, name: &str) -> Option<String> {
        let mut attributes = self.0.attributes();
        let mut readable = attributes.with_checks(false).map_while(Result::ok);
        let attribute = readable.find(|own| own.key.local_name().into_inner() == name)?;
        let value = attribute.normalized_value(XmlVersion::Implicit1_0).unwrap_or_else(|_| attribute.value.clone());
        Some(value.into_owned())
    }

    pub fn is_set(&self, name: &str) -> bool {
        matches!(self.attribute(name).as_deref(), Some("1" | "true"))
    }
}

pub fn walk(text: &str, mut visit: impl FnMut(Node) -> Result<(), Fault>) -> Result<(), Fault> {
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    let mut depth = 0;
    loop {
        match reader.read_event().map_err(|error| format!("The file is not valid XML: {error}"))? {
            Event::Start(_) if depth == limits::XML_DEPTH => {
                return Err(format!("The XML is nested more than {} deep", limits::XML_DEPTH).into());
            }
            Event::Start(tag) => {
                depth += 1;
                visit(Node::Open(Tag(&tag)))?;
            }
            Event::End(tag) => {
                depth = depth.saturating_sub(1);
                visit(Node::Close(tag.local_name().into_inner()))?;
            }
            Event::Text(text) => visit(Node::Text(&text.xml10_content()))?,
            Event::GeneralRef(reference) => match reference.resolve_char_ref() {
                Ok(Some(c)) => visit(Node::Text(c.encode_utf8(&mut [0; 4])))?,
                _ => visit(Node::Text(resolve_predefined_entity(&reference.xml10_content()).unwrap_or("")))?,
            },
            Event::DocType(definition) if definition.xml10_content().contains("<!ENTITY") => {
                return Err("The XML defines entities of its own, which are not expanded".into());
            }
            Event::Eof if depth > 0 => return Err("The XML ends before its tags are closed: it was cut short".into()),
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}
