//! Saves a scene as a file that looks the same outside the page.

use gloo::utils::{document, window};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Element, XmlSerializer};

use super::dom::save_text;

/// Drawing programs know nothing of the page's style sheets, so each element gets these as attributes.
const PROPERTIES: [&str; 14] = [
    "fill",
    "fill-opacity",
    "stroke",
    "stroke-width",
    "stroke-opacity",
    "stroke-dasharray",
    "stroke-linecap",
    "stroke-linejoin",
    "paint-order",
    "font-family",
    "font-size",
    "font-weight",
    "text-anchor",
    "dominant-baseline",
];

/// The scene inside `container` as an SVG document.
fn standalone(container: &Element) -> Result<String, JsValue> {
    let scene = container.query_selector(".scene")?.ok_or(JsValue::NULL)?;
    let copy: Element = scene.clone_node_with_deep(true)?.unchecked_into();
    let (originals, copies) =
        (scene.query_selector_all("rect, path, text")?, copy.query_selector_all("rect, path, text")?);
    for (original, copy) in (0..originals.length()).filter_map(|index| originals.get(index).zip(copies.get(index))) {
        let style = window().get_computed_style(original.unchecked_ref())?.ok_or(JsValue::NULL)?;
        let text_only = if original.node_name() == "text" { 0 } else { 5 };
        for name in &PROPERTIES[..PROPERTIES.len() - text_only] {
            let value = style.get_property_value(name)?;
            copy.unchecked_ref::<Element>()
                .set_attribute(name, if value.starts_with("url") { "url(#hatch)" } else { &value })?;
        }
    }

    let (width, height) = (scene.client_width().to_string(), scene.client_height().to_string());
    let paper = document().create_element_ns(scene.namespace_uri().as_deref(), "rect")?;
    paper.set_attribute(
        "fill",
        &window().get_computed_style(container)?.ok_or(JsValue::NULL)?.get_property_value("background-color")?,
    )?;
    for element in [&copy, &paper] {
        element.set_attribute("width", &width)?;
        element.set_attribute("height", &height)?;
    }
    copy.set_attribute("viewBox", &format!("0 0 {width} {height}"))?;
    copy.prepend_with_node_1(&paper)?;
    XmlSerializer::new()?.serialize_to_string(&copy)
}

pub fn save_svg(container: &Element, name: &str) {
    if let Ok(svg) = standalone(container) {
        save_text(&format!("{name}.svg"), "image/svg+xml", &svg);
    }
}
