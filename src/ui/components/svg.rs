//! Marks and pieces as SVG elements. Text is always a text node, never markup.

use yew::prelude::*;

use crate::lesson::picture::{Area, Mark, Piece, Px, Shape};

fn px(length: f64) -> AttrValue {
    Px(length).to_string().into()
}

fn rect(key: usize, area: Area, class: &'static str) -> Html {
    let radius = ["0", "1", "2", "3"][(area.width.min(area.height) as usize / 5).min(3)];
    html! { <rect {key} class={class} x={px(area.x)} y={px(area.y)} width={px(area.width)} height={px(area.height)} rx={radius} /> }
}

pub fn mark(key: usize, mark: &Mark) -> Html {
    match &mark.shape {
        Shape::Rect(area) => rect(key, *area, mark.style),
        Shape::Path(path) => html! { <path {key} class={mark.style} d={path.clone()} /> },
        Shape::Text((x, y), text) => html! { <text {key} class={mark.style} x={px(*x)} y={px(*y)}>{text}</text> },
    }
}

/// The piece, drawn at a point of its journey. A transform would be simpler, but gives each piece a costly paint layer.
pub fn piece(piece: &Piece, area: Area) -> Html {
    let (x, y) = area.centre();
    let label = piece.lettering(area).map(|(size, turned)| {
        let turn = turned.then(|| format!("rotate(-90 {} {})", Px(x), Px(y)));
        html! { <text x={px(x)} y={px(y)} font-size={px(size)} transform={turn}>{&piece.label}</text> }
    });
    html! {
        <g key={(usize::from(piece.key.0) << 24) + piece.key.1} class={format!("piece {} {}", piece.colour, piece.style)}>
            {rect(0, area, "body")}
            {piece.style.starts_with("hatched").then(|| rect(1, area, "hatch"))}
            {label}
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
