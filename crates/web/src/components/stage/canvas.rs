//! Paints a picture on a canvas, to look as its SVG does. With hundreds of parts, this is several times quicker.

use std::{cell::RefCell, f64::consts::FRAC_PI_2};

use evenkeel_scene::{
    Anchor, Area, Colour, Dash, Face, Fill, Label, Layer, Mark, Outline, Picture, Piece, Shape, Stroke, Text, View,
};
use gloo::utils::document;
use js_sys::Array;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{CanvasPattern, CanvasRenderingContext2d, HtmlCanvasElement, Path2d};

use super::svg::{HATCH_COLOUR, HATCH_PITCH, HATCH_WIDTH};
use crate::{
    components::theme::Theme,
    dom::{computed_style, context_2d},
};

/// As in `www/css/scene.css`.
const HALO: Stroke = Stroke::new(Colour::Card, 3.0);

/// From the middle of a line of text down to its baseline, as a share of the font's size.
const HALF_A_DIGIT: f64 = 0.35;

thread_local! {
    /// Reading computed styles is slow, so they are cached until the theme changes.
    static PALETTE: RefCell<Option<Palette>> = const { RefCell::new(None) };
}

struct Palette {
    theme: Theme,
    colours: Vec<(Colour, String)>,
    sans: String,
    serif: String,
    hatching: Option<CanvasPattern>,
}

impl Palette {
    fn new(canvas: &HtmlCanvasElement, theme: Theme) -> Result<Self, JsValue> {
        let sans = computed_style(canvas)?.get_property_value("--sans")?;
        let serif = computed_style(canvas)?.get_property_value("--serif")?;
        Ok(Self { theme, colours: Vec::new(), sans, serif, hatching: hatching()? })
    }

    fn resolve(&mut self, canvas: &HtmlCanvasElement, colour: Colour) -> Result<&str, JsValue> {
        let place = self.colours.iter().position(|(own, _)| *own == colour).unwrap_or(self.colours.len());
        if place == self.colours.len() {
            canvas.style().set_property("color", colour.css())?;
            self.colours.push((colour, computed_style(canvas)?.get_property_value("color")?));
        }
        Ok(&self.colours[place].1)
    }
}

fn hatching() -> Result<Option<CanvasPattern>, JsValue> {
    let side = (HATCH_PITCH * std::f64::consts::SQRT_2).round();
    let tile: HtmlCanvasElement = document().create_element("canvas")?.unchecked_into();
    tile.set_width(side as u32);
    tile.set_height(side as u32);
    let context = context_2d(&tile)?;
    // The diagonal, and its neighbours where they clip the corners.
    for shift in [-side, 0.0, side] {
        context.move_to(shift - side, 2.0 * side);
        context.line_to(shift + 2.0 * side, -side);
    }
    context.set_stroke_style_str(HATCH_COLOUR);
    context.set_line_width(HATCH_WIDTH);
    context.stroke();
    context.create_pattern_with_html_canvas_element(&tile, "repeat")
}

/// `scale` is the number of the canvas's pixels to a unit of the picture.
pub fn paint(canvas: &HtmlCanvasElement, picture: &Picture, view: View, scale: f64) -> Result<(), JsValue> {
    let size = [view.width, view.height].map(|length| (length * scale).round() as u32);
    if size != [canvas.width(), canvas.height()] {
        canvas.set_width(size[0]);
        canvas.set_height(size[1]);
    }
    let context = context_2d(canvas)?;
    context.set_transform(scale, 0.0, 0.0, scale, 0.0, 0.0)?;
    context.clear_rect(0.0, 0.0, view.width + 1.0, view.height + 1.0);
    context.set_line_join("round");

    let theme = Theme::current();
    let palette = match PALETTE.take() {
        Some(palette) if palette.theme == theme => palette,
        _ => Palette::new(canvas, theme)?,
    };
    let mut painter = Painter { canvas, context, palette, settings: Settings::default() };
    painter.layer(&picture.under)?;
    for piece in &picture.pieces {
        painter.piece(piece)?;
    }
    painter.layer(&picture.over)?;
    painter.layer(&picture.tip)?;
    PALETTE.set(Some(painter.palette));
    Ok(())
}

/// The context's current settings. Setting an unchanged value again would cost as much as the drawing.
#[derive(Default)]
struct Settings {
    opacity: Option<f64>,
    fill: Option<Colour>,
    stroke: Option<Stroke>,
    dash: Option<Dash>,
    font: Option<(f64, Face)>,
    anchor: Option<Anchor>,
}

fn changes<T: Copy + PartialEq>(setting: &mut Option<T>, value: T) -> bool {
    setting.replace(value) != Some(value)
}

struct Painter<'a> {
    canvas: &'a HtmlCanvasElement,
    context: CanvasRenderingContext2d,
    palette: Palette,
    settings: Settings,
}

impl Painter<'_> {
    fn layer(&mut self, layer: &Layer) -> Result<(), JsValue> {
        for &Mark { ref shape, opacity } in &layer.marks {
            match shape {
                _ if opacity == 0.0 => {}
                Shape::Rect(area, fill) => self.block(*area, Outline::Block, *fill, opacity)?,
                Shape::Path(path, fill) => {
                    self.shape(Some(&Path2d::new_with_path_string(path.as_str())?), *fill, opacity)?;
                }
                Shape::Label(Label { at, text, style }) => self.text(*at, text, *style, opacity)?,
            }
        }
        Ok(())
    }

    fn piece(&mut self, piece: &Piece) -> Result<(), JsValue> {
        let opacity = piece.alpha();
        if piece.angle == 0.0 && piece.profile.is_none() {
            self.block(piece.area, piece.outline, piece.look(), opacity)?;
        } else {
            self.context.begin_path();
            for (x, y) in piece.polygon() {
                self.context.line_to(x, y);
            }
            self.context.close_path();
            self.shape(None, piece.look(), opacity)?;
        }
        let Some(lettering) = piece.lettering() else { return Ok(()) };
        let style = lettering.style();
        let (x, y) = piece.area.centre();
        if !lettering.is_upright {
            return self.text((x, y), &piece.label, style, opacity);
        }
        self.context.rotate(-FRAC_PI_2)?;
        self.text((-y, x), &piece.label, style, opacity)?;
        self.context.rotate(FRAC_PI_2)
    }

    fn block(&mut self, area: Area, outline: Outline, fill: Fill, opacity: f64) -> Result<(), JsValue> {
        self.context.begin_path();
        match outline.radius(area) {
            0.0 => self.context.rect(area.x, area.y, area.width, area.height),
            radius => self.context.round_rect_with_f64(area.x, area.y, area.width, area.height, radius)?,
        }
        self.shape(None, fill, opacity)
    }

    /// Paints `path`, or the context's current path if it is `None`.
    fn shape(&mut self, path: Option<&Path2d>, fill: Fill, opacity: f64) -> Result<(), JsValue> {
        let fill_inside = |context: &CanvasRenderingContext2d| match path {
            Some(path) => context.fill_with_path_2d(path),
            None => context.fill(),
        };
        if let Some(colour) = fill.colour {
            self.set_opacity(opacity * fill.opacity);
            self.set_fill(colour)?;
            fill_inside(&self.context);
        }
        self.set_opacity(opacity);
        // A canvas ignores a width of 0, and would keep the last one.
        if let Some(stroke) = fill.outline.filter(|stroke| stroke.width > 0.0) {
            self.set_stroke(stroke)?;
            match path {
                Some(path) => self.context.stroke_with_path(path),
                None => self.context.stroke(),
            }
        }
        if let Some(hatching) = self.palette.hatching.as_ref().filter(|_| fill.is_hatched) {
            self.settings.fill = None;
            self.context.set_fill_style_canvas_pattern(hatching);
            fill_inside(&self.context);
        }
        Ok(())
    }

    fn text(&mut self, (x, y): (f64, f64), text: &str, style: Text, opacity: f64) -> Result<(), JsValue> {
        let y = y + HALF_A_DIGIT * style.size;
        self.set_font(style);
        self.set_opacity(opacity);
        self.set_fill(style.colour)?;
        if style.has_halo {
            self.set_stroke(HALO)?;
            self.context.stroke_text(text, x, y)?;
        }
        self.context.fill_text(text, x, y)
    }

    fn set_opacity(&mut self, opacity: f64) {
        if changes(&mut self.settings.opacity, opacity) {
            self.context.set_global_alpha(opacity);
        }
    }

    fn set_fill(&mut self, colour: Colour) -> Result<(), JsValue> {
        if changes(&mut self.settings.fill, colour) {
            self.context.set_fill_style_str(self.palette.resolve(self.canvas, colour)?);
        }
        Ok(())
    }

    fn set_stroke(&mut self, stroke: Stroke) -> Result<(), JsValue> {
        if changes(&mut self.settings.stroke, stroke) {
            self.context.set_stroke_style_str(self.palette.resolve(self.canvas, stroke.colour)?);
            self.context.set_line_width(stroke.width);
        }
        if changes(&mut self.settings.dash, stroke.dash) {
            let lengths: Array = stroke.dash.pattern().iter().map(|&length| JsValue::from(length)).collect();
            self.context.set_line_dash(&lengths)?;
        }
        Ok(())
    }

    fn set_font(&mut self, style: Text) {
        if changes(&mut self.settings.font, (style.size, style.face)) {
            let family = if style.face == Face::Title { &self.palette.serif } else { &self.palette.sans };
            self.context.set_font(&format!("{} {}px {family}", style.face.weight(), style.size));
        }
        if changes(&mut self.settings.anchor, style.anchor) {
            self.context.set_text_align(match style.anchor {
                Anchor::Start => "left",
                Anchor::Middle => "center",
                Anchor::End => "right",
            });
        }
    }
}
