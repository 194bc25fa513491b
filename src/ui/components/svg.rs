//! Marks and pieces as SVG elements. Text is always a text node, never markup.

use yew::{
    prelude::*,
    virtual_dom::{VTag, VText},
};

use crate::lesson::picture::{Area, Mark, Piece, Px, Shape};

fn element(name: &'static str, attributes: impl IntoIterator<Item = (&'static str, AttrValue)>) -> VTag {
    let mut tag = VTag::new(name);
    attributes.into_iter().for_each(|(name, value)| tag.add_attribute(name, value));
    tag
}

fn px(length: f64) -> AttrValue {
    Px(length).to_string().into()
}

fn rect(area: Area, class: &'static str) -> VTag {
    let radius = px((area.width.min(area.height) / 5.0).min(3.0));
    let geometry =
        [("x", px(area.x)), ("y", px(area.y)), ("width", px(area.width)), ("height", px(area.height)), ("rx", radius)];
    element("rect", geometry.into_iter().chain([("class", class.into())]))
}

pub fn mark(mark: &Mark) -> VTag {
    match &mark.shape {
        Shape::Rect(area) => rect(*area, mark.style),
        Shape::Path(path) => element("path", [("d", path.clone().into()), ("class", mark.style.into())]),
        Shape::Text((x, y), text) => {
            let mut tag = element("text", [("x", px(*x)), ("y", px(*y)), ("class", mark.style.into())]);
            tag.add_child(VText::new(text.clone()).into());
            tag
        }
    }
}

/// The piece, drawn at a point of its journey.
pub fn piece(piece: &Piece, area: Area) -> Html {
    let mut group = element("g", [("class", format!("piece {} {}", piece.colour, piece.style).into())]);
    group.key = Some(((usize::from(piece.key.0) << 24) + piece.key.1).into());
    group.add_child(rect(area, "body").into());
    if piece.style.contains("hatched") {
        group.add_child(rect(area, "hatch").into());
    }
    if let Some((size, turned)) = piece.lettering(area) {
        let ((x, y), turn) = (area.centre(), if turned { "rotate(-90)" } else { "" });
        let mut label = element(
            "text",
            [("transform", format!("translate({} {}){turn}", Px(x), Px(y)).into()), ("font-size", px(size))],
        );
        label.add_child(VText::new(piece.label.clone()).into());
        group.add_child(label.into());
    }
    group.into()
}

pub fn patterns() -> Html {
    html! {
        <defs>
            <pattern id="hatch" width="6" height="6" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">
                <path d="M3 0V6" stroke="#1c2430" stroke-opacity="0.3" stroke-width="2" />
            </pattern>
        </defs>
    }
}
