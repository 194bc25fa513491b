//! A picture as SVG elements. Text is always a text node, never markup.

use std::{f64::consts::FRAC_PI_2, fmt::Write, rc::Rc};

use evenkeel_scene::{
    Anchor, Area, Colour, Dash, Face, Fill, Frame, Key, Label, Layer, Mark, Outline, Picture, Piece, Placed, Point, Px,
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

pub fn picture(picture: &Rc<Picture>, frame: Frame) -> Html {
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
            <Marks layer={picture.under.clone()} opacities={frame.under} />
            <g>{ for picture.pieces.iter().zip(frame.pieces).map(|(own, placed)| piece(own, placed)) }</g>
            <Marks layer={picture.over.clone()} opacities={frame.over} />
            <g class="tip">{ for picture.tip.marks.iter().map(|own| mark(own, 1.0)) }</g>
        </>
    }
}

#[derive(Properties, PartialEq)]
struct MarksProps {
    layer: Layer,
    opacities: Vec<f64>,
}

/// A component, so that a layer that has not changed is left alone while the pieces travel.
#[component]
fn Marks(MarksProps { layer, opacities }: &MarksProps) -> Html {
    html! { <g>{ for layer.marks.iter().zip(opacities).map(|(own, &opacity)| mark(own, opacity)) }</g> }
}

pub fn px(length: f64) -> AttrValue {
    Px(length).to_string().into()
}

fn unless_opaque(opacity: f64) -> Option<AttrValue> {
    (opacity < 1.0).then(|| format!("0.{:02}", (100.0 * opacity) as u8).into())
}

/// The points round one corner: how far each is along the side that follows, and how far in from it.
fn corner(radius: f64) -> Vec<Point> {
    const MOST_CHORDS: f64 = 8.0;
    // Enough that the eye sees a curve.
    let chords = (1.5 * radius.sqrt()).min(MOST_CHORDS) as u32;
    let point = |chord: u32| {
        let angle = FRAC_PI_2 * f64::from(chord) / f64::from(chords.max(1));
        (radius * (1.0 - angle.cos()), radius * (1.0 - angle.sin()))
    };
    (0..=chords).map(point).collect()
}

enum Geometry {
    Polygon(AttrValue),
    Path(AttrValue),
}

/// A block is a polygon, because changing a `<rect>` or a `<path>` makes the browser work out its style again.
fn block(area: Area, outline: Outline) -> Geometry {
    let corner = corner(outline.radius(area));
    let mut points = String::with_capacity(160);
    for side in 0..4 {
        for &(along, inwards) in &corner {
            let (x, y) = match side {
                0 => (area.x + along, area.y + inwards),
                1 => (area.right() - inwards, area.y + along),
                2 => (area.right() - along, area.bottom() - inwards),
                _ => (area.x + inwards, area.bottom() - along),
            };
            let _ = write!(points, "{},{} ", Px(x), Px(y));
        }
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

fn mark(mark: &Mark, opacity: f64) -> Html {
    match mark {
        Mark::Rect(area, fill) => shape(block(*area, Outline::Block), *fill, opacity, None),
        Mark::Path(path, fill) => shape(Geometry::Path(path.as_str().to_owned().into()), *fill, opacity, None),
        Mark::Label(own) => label(own, opacity),
    }
}

/// A transform would be a simpler way to move a piece, but gives each one a costly paint layer.
fn piece(piece: &Piece, Placed { area, opacity }: Placed) -> Html {
    let (x, y) = area.centre();
    let label = piece.lettering(area).map(|lettering| {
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
            opacity={unless_opaque(opacity)}
        >
            { shape(block(area, piece.outline), piece.look(), 1.0, Some("body")) }
            { label }
        </g>
    }
}

pub fn element_key((kind, number): Key) -> u64 {
    (u64::from(kind) << 32) + number as u64
}
