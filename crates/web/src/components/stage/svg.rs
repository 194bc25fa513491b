//! A picture as SVG elements. Text is always a text node, never markup.

use std::fmt::Write;

use evenkeel_scene::{
    Anchor, Colour, Dash, Face, Fill, Key, Label, Layer, Mark, Outline, Picture, Piece, Point, Px, Shape,
};
use yew::prelude::*;

pub const HATCH_COLOUR: &str = "rgba(28, 36, 48, 0.3)";
pub const HATCH_PITCH: f64 = 6.0;
pub const HATCH_WIDTH: f64 = 2.0;

/// About how many elements [`picture`] makes.
pub fn element_count(picture: &Picture) -> usize {
    const IN_A_PIECE: usize = 3;
    picture.under.marks.len() + IN_A_PIECE * picture.pieces.len() + picture.over.marks.len()
}

pub fn picture(picture: &Picture) -> Html {
    html! {
        <>
            <defs>
                <pattern
                    id="hatch"
                    width={px(HATCH_PITCH)}
                    height={px(HATCH_PITCH)}
                    patternUnits="userSpaceOnUse"
                    patternTransform="rotate(45)"
                >
                    <path d="M3 0V6" stroke={HATCH_COLOUR} stroke-width={px(HATCH_WIDTH)} />
                </pattern>
            </defs>
            <Marks layer={picture.under.clone()} />
            <g>{ for picture.pieces.iter().map(piece) }</g>
            <Marks layer={picture.over.clone()} />
            <g class="tip">{ for picture.tip.marks.iter().map(mark) }</g>
        </>
    }
}

#[derive(Properties, PartialEq)]
struct MarksProps {
    layer: Layer,
}

/// A component, so that a layer that has not changed is left alone while the pieces travel.
#[component]
fn Marks(MarksProps { layer }: &MarksProps) -> Html {
    html! { <g>{ for layer.marks.iter().map(mark) }</g> }
}

pub fn px(length: f64) -> AttrValue {
    Px(length).to_string().into()
}

fn unless_opaque(opacity: f64) -> Option<AttrValue> {
    (opacity < 1.0).then(|| format!("0.{:02}", (100.0 * opacity) as u8).into())
}

enum Geometry {
    Polygon(AttrValue),
    Path(AttrValue),
}

/// A block is a polygon, because changing a `<rect>` or a `<path>` makes the browser work out its style again.
fn polygon(corners: Vec<Point>) -> Geometry {
    let mut points = String::with_capacity(160);
    for (x, y) in corners {
        let _ = write!(points, "{},{} ", Px(x), Px(y));
    }
    Geometry::Polygon(points.into())
}

fn shape(geometry: Geometry, fill: Fill, opacity: f64, class: Option<&'static str>) -> Html {
    let (tag, points, d) = match geometry {
        Geometry::Polygon(points) => ("polygon", Some(points), None),
        Geometry::Path(d) => ("path", None, Some(d)),
    };
    let dashes = fill.outline.filter(|stroke| stroke.dash != Dash::Solid).map(|stroke| {
        let lengths: Vec<String> = stroke.dash.pattern().iter().map(|&length| Px(length).to_string()).collect();
        lengths.join(" ")
    });
    let opacity = unless_opaque(opacity);
    let body = html! {
        <@{tag}
            {class}
            points={points.clone()}
            d={d.clone()}
            opacity={opacity.clone()}
            fill={fill.colour.map_or("none", Colour::css)}
            fill-opacity={unless_opaque(fill.opacity)}
            stroke={fill.outline.map(|stroke| stroke.colour.css())}
            stroke-width={fill.outline.map(|stroke| px(stroke.width))}
            stroke-dasharray={dashes}
        />
    };
    if fill.is_hatched {
        html! { <>{ body }<@{tag} {points} {d} {opacity} fill="url(#hatch)" /></> }
    } else {
        body
    }
}

fn label(Label { at, text, style }: &Label, opacity: f64) -> Html {
    let anchor = match style.anchor {
        Anchor::Start => Some("start"),
        Anchor::Middle => None,
        Anchor::End => Some("end"),
    };
    html! {
        <text
            class={classes!(anchor, (style.face == Face::Title).then_some("title"), style.has_halo.then_some("halo"))}
            x={px(at.0)}
            y={px(at.1)}
            font-size={px(style.size)}
            font-weight={style.face.weight()}
            fill={style.colour.css()}
            opacity={unless_opaque(opacity)}
        >
            { text }
        </text>
    }
}

fn mark(mark: &Mark) -> Html {
    let opacity = mark.opacity;
    match &mark.shape {
        Shape::Rect(area, fill) => shape(polygon(Outline::Block.polygon(*area)), *fill, opacity, None),
        Shape::Path(path, fill) => shape(Geometry::Path(path.as_str().to_owned().into()), *fill, opacity, None),
        Shape::Label(own) => label(own, opacity),
    }
}

/// A transform would be a simpler way to move a piece, but gives each one a costly paint layer.
fn piece(piece: &Piece) -> Html {
    let (x, y) = piece.area.centre();
    let label = piece.lettering().map(|lettering| {
        html! {
            <text
                x={px(x)}
                y={px(y)}
                font-size={px(lettering.size)}
                font-weight={Face::Medium.weight()}
                fill={lettering.colour.css()}
                transform={lettering.is_upright.then(|| format!("rotate(-90 {} {})", Px(x), Px(y)))}
            >
                { &piece.label }
            </text>
        }
    });
    html! {
        <g
            key={element_key(piece.key)}
            class={classes!("piece", piece.is_cursor().then_some("cursor"))}
            opacity={unless_opaque(piece.alpha())}
        >
            { shape(polygon(piece.polygon()), piece.look(), 1.0, Some("body")) }
            { label }
        </g>
    }
}

pub fn element_key((kind, number): Key) -> u64 {
    (u64::from(kind) << 32) + number as u64
}
