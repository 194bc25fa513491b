//! Saves a scene as a file that looks the same outside the page.

use std::time::Duration;

use gloo::utils::document;
use js_sys::{Promise, futures::JsFuture};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Element, HtmlCanvasElement, HtmlImageElement, XmlSerializer};
use yew::platform::{spawn_local, time::sleep};

use crate::{
    components::stage::VECTOR_EVENT,
    dom::{announce, computed_style, context_2d, notify, save_blob, save_text},
};

/// Drawing programs know nothing of the page's style sheets, so each element gets these as attributes.
const SHAPE_PROPERTIES: &[&str] = &["fill", "stroke", "stroke-width", "stroke-linejoin"];
const TEXT_PROPERTIES: &[&str] = &["paint-order", "font-family", "text-anchor", "dominant-baseline"];
/// So that a PNG stays sharp on a slide.
const MAGNIFICATION: u32 = 2;

/// Saves the scene inside `container`.
pub fn save_svg(container: Element, name: String) {
    spawn_local(async move {
        if let Ok(svg) = standalone(&container).await {
            save_text(&format!("{name}.svg"), "image/svg+xml", &svg);
        }
    });
}

pub fn save_png(container: Element, name: String) {
    spawn_local(async move {
        let png = rasterised(&container).await;
        if png.and_then(|png| save_blob(&format!("{name}.png"), png.unchecked_ref())).is_err() {
            notify("The browser would not draw the picture. Save it as SVG instead.");
        }
    });
}

/// The scene as an SVG document.
async fn standalone(container: &Element) -> Result<String, JsValue> {
    // The scene may be on a canvas, or in motion. Ask for it as still SVG, and yield so that Yew renders that.
    announce(VECTOR_EVENT, &JsValue::NULL);
    sleep(Duration::ZERO).await;

    let scene = container.query_selector(".scene")?.ok_or(JsValue::NULL)?;
    let copy: Element = scene.clone_node_with_deep(true)?.unchecked_into();
    inline_styles(&scene, &copy, "polygon, path, text", SHAPE_PROPERTIES)?;
    inline_styles(&scene, &copy, "text", TEXT_PROPERTIES)?;
    copy.set_attribute("width", &scene.client_width().to_string())?;
    copy.set_attribute("height", &scene.client_height().to_string())?;

    let paper = document().create_element_ns(scene.namespace_uri().as_deref(), "rect")?;
    paper.set_attribute("fill", &computed_style(container)?.get_property_value("background-color")?)?;
    paper.set_attribute("width", "100%")?;
    paper.set_attribute("height", "100%")?;
    copy.prepend_with_node_1(&paper)?;
    XmlSerializer::new()?.serialize_to_string(&copy)
}

fn inline_styles(scene: &Element, copy: &Element, selector: &str, properties: &[&str]) -> Result<(), JsValue> {
    let originals = scene.query_selector_all(selector)?;
    let copies = copy.query_selector_all(selector)?;
    for (original, copy) in (0..originals.length()).filter_map(|index| originals.get(index).zip(copies.get(index))) {
        let style = computed_style(original.unchecked_ref())?;
        for name in properties {
            let value = style.get_property_value(name)?;
            // The computed `url(#…)` of a pattern may include the page's address, so keep the original attribute.
            if !value.starts_with("url") {
                copy.unchecked_ref::<Element>().set_attribute(name, &value)?;
            }
        }
    }
    Ok(())
}

/// The scene as a PNG blob.
async fn rasterised(container: &Element) -> Result<JsValue, JsValue> {
    let svg = standalone(container).await?;
    let image = HtmlImageElement::new()?;
    image.set_src(&format!("data:image/svg+xml,{}", js_sys::encode_uri_component(&svg)));
    JsFuture::from(image.decode()).await?;

    let canvas: HtmlCanvasElement = document().create_element("canvas")?.unchecked_into();
    canvas.set_width(MAGNIFICATION * image.width());
    canvas.set_height(MAGNIFICATION * image.height());
    let context = context_2d(&canvas)?;
    context.scale(MAGNIFICATION.into(), MAGNIFICATION.into())?;
    context.draw_image_with_html_image_element(&image, 0.0, 0.0)?;
    let blob = Promise::new(&mut |resolve, reject| {
        if let Err(error) = canvas.to_blob(&resolve) {
            let _ = reject.call1(&JsValue::NULL, &error);
        }
    });
    JsFuture::from(blob).await
}
