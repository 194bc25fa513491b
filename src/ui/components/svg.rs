//! Marks and pieces as SVG elements. Text is always a text node, never markup.

use std::fmt::Write;

use yew::prelude::*;

use crate::lesson::picture::{Area, Mark, Piece, Px, Shape};

fn px(length: f64) -> AttrValue {
    Px(length).to_string().into()
}

/// A path, because one attribute is far quicker to change than a rectangle's five.
fn rect(key: usize, area: Area, class: &'static str) -> Html {
    let mut outline = String::with_capacity(96);
    if area.width.min(area.height) < 12.0 {
        area.trace(&mut outline);
    } else {
        let (x, y, across, down) = (Px(area.x + 3.0), Px(area.y), Px(area.width - 6.0), Px(area.height - 6.0));
        let _ = write!(outline, "M{x} {y}h{across}q3 0 3 3v{down}q0 3-3 3h-{across}q-3 0-3-3v-{down}q0-3 3-3z");
    }
    html! { <path {key} class={class} d={outline} /> }
}

pub fn mark(key: usize, mark: &Mark) -> Html {
    match &mark.shape {
        Shape::Rect(area) => rect(key, *area, mark.style),
        Shape::Path(path) => html! { <path {key} class={mark.style} d={path.clone()} /> },
        Shape::Text((x, y), text) => html! { <text {key} class={mark.style} x={px(*x)} y={px(*y)}>{ text }</text> },
    }
}

/// The piece, drawn at a point of its journey. A transform would be simpler, but gives each piece a costly paint layer.
pub fn piece(piece: &Piece, area: Area) -> Html {
    let (x, y) = area.centre();
    let label = piece.lettering(area).map(|(size, turned)| {
        let turn = turned.then(|| format!("rotate(-90 {} {})", Px(x), Px(y)));
        html! { <text x={px(x)} y={px(y)} font-size={px(size)} transform={turn}>{ &piece.label }</text> }
    });
    html! {
        <g
            key={(usize::from(piece.key.0) << 24) + piece.key.1}
            class={format!("piece {} {}", piece.colour, piece.style)}
        >
            { rect(0, area, "body") }
            { piece.style.starts_with("hatched").then(|| rect(1, area, "hatch")) }
            { label }
        </g>
    }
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
