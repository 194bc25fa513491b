//! A stage with controls: pieces that the reader clicks, drags or keys to change the input.

use std::rc::Rc;

use evenkeel_course::control::{Action, Control, Edit, Place, nearest};
use evenkeel_scene::{Area, Emphasis, Fill, Key, Picture, Point, View};
use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::prelude::*;

use crate::components::stage::{Playback, Shown, Stage, element_key, px, touch_target};

#[derive(Clone, PartialEq)]
pub struct Controls {
    pub in_view: Callback<View, Vec<Control>>,
    pub on_edit: Callback<Edit>,
}

#[derive(Properties, PartialEq)]
pub struct ControlledStageProps {
    pub draw: Callback<View, Picture>,
    pub controls: Option<Controls>,
    pub travel_ms: f64,
    pub playback: Option<Playback>,
    pub layout_width: Option<f64>,
}

/// A piece that is being dragged.
#[derive(Clone, Copy, PartialEq)]
struct Drag {
    key: Key,
    start: Point,
    pointer: Point,
    /// Where the piece would go if it were dropped now.
    target: Option<Area>,
}

impl Drag {
    fn show(self, picture: &mut Picture) {
        if let Some(piece) = picture.pieces.iter_mut().find(|piece| piece.key == self.key) {
            piece.area.x += self.pointer.0 - self.start.0;
            piece.area.y += self.pointer.1 - self.start.1;
            piece.emphasis = Emphasis::Held;
        }
        if let Some(target) = self.target {
            picture.over.rect(target, Fill::BAND);
        }
    }
}

#[component]
pub fn ControlledStage(props: &ControlledStageProps) -> Html {
    let drag = use_state_eq(|| None::<Drag>);
    let draw = use_callback((props.draw.clone(), *drag), |view: View, (draw, drag)| {
        let Some(drag) = drag else { return draw.emit(view) };
        let mut picture = draw.emit(View { pointer: None, ..view });
        drag.show(&mut picture);
        picture
    });
    let travel_ms = if drag.is_some() { 0.0 } else { props.travel_ms };
    let overlay = props.controls.clone().map(|controls| Callback::from(move |shown| grips(&controls, &shown, &drag)));
    let label = "The scene. The narration describes it.";
    let (playback, layout_width) = (props.playback.clone(), props.layout_width);
    html! { <Stage {draw} {overlay} {travel_ms} {playback} {label} {layout_width} may_use_canvas=true /> }
}

fn grips(controls: &Controls, shown: &Shown, drag: &UseStateHandle<Option<Drag>>) -> Html {
    let mut listed = controls.in_view.emit(shown.view);
    // Keep the elements in a fixed order, because one that moves in the DOM loses the focus.
    listed.sort_by_key(|control| control.key);
    let grip = |control: Control| {
        let piece = shown.picture.pieces.iter().find(|piece| piece.key == control.key)?;
        let grip = Grip { control, view: shown.view, drag: drag.clone(), on_edit: controls.on_edit.clone() };
        Some(grip.view(piece.area))
    };
    listed.into_iter().filter_map(grip).collect()
}

/// The invisible button over a control's piece.
#[derive(Clone)]
struct Grip {
    control: Control,
    view: View,
    drag: UseStateHandle<Option<Drag>>,
    on_edit: Callback<Edit>,
}

impl Grip {
    fn view(self, piece: Area) -> Html {
        let area = touch_target(piece);
        let name = &self.control.label;
        let (class, label) = match &self.control.action {
            Action::Click(_) => ("clickable", name.clone()),
            Action::Drag { places, at } => {
                ("grip", format!("{name}. Place {} of {}: the arrow keys move it.", at + 1, places.len()))
            }
        };
        let key = element_key(self.control.key);
        let grip = Rc::new(self);
        let on_pointer = |handle: fn(&Self, &PointerEvent) -> Option<()>| {
            let grip = grip.clone();
            move |event: PointerEvent| _ = handle(&grip, &event)
        };
        let clicked = grip.clone();
        let keyed = grip.clone();
        let drag = grip.drag.setter();
        html! {
            <rect
                {key}
                {class}
                x={px(area.x)}
                y={px(area.y)}
                width={px(area.width)}
                height={px(area.height)}
                role="button"
                tabindex="0"
                aria-label={label}
                onclick={move |_| clicked.click()}
                onkeydown={move |event| keyed.key(&event)}
                onpointerdown={on_pointer(Self::press)}
                onpointermove={on_pointer(Self::follow)}
                onpointerup={on_pointer(Self::release)}
                onpointercancel={move |_| drag.set(None)}
            />
        }
    }

    fn places(&self) -> Option<(&[Place], usize)> {
        match &self.control.action {
            Action::Click(_) => None,
            Action::Drag { places, at } => Some((places, *at)),
        }
    }

    /// Where the event happened, in the picture's coordinates.
    fn locate(&self, event: &PointerEvent) -> Option<Point> {
        let bounds = event.target()?.unchecked_into::<Element>().closest("svg").ok()??.get_bounding_client_rect();
        let scale = self.view.width / bounds.width();
        let x = f64::from(event.client_x()) - bounds.left();
        let y = f64::from(event.client_y()) - bounds.top();
        Some((x * scale, y * scale))
    }

    fn click(&self) {
        if let Action::Click(edit) = &self.control.action {
            self.on_edit.emit(edit.clone());
        }
    }

    fn key(&self, event: &KeyboardEvent) {
        let edit = match (&self.control.action, event.key().as_str()) {
            (Action::Click(edit), "Enter" | " ") => Some(edit),
            (Action::Drag { places, at }, "ArrowLeft" | "ArrowUp") => {
                at.checked_sub(1).and_then(|before| places.get(before)).map(|place| &place.edit)
            }
            (Action::Drag { places, at }, "ArrowRight" | "ArrowDown") => places.get(at + 1).map(|place| &place.edit),
            _ => return,
        };
        event.prevent_default();
        if let Some(edit) = edit {
            self.on_edit.emit(edit.clone());
        }
    }

    fn press(&self, event: &PointerEvent) -> Option<()> {
        self.places().filter(|_| event.button() == 0)?;
        let start = self.locate(event)?;
        event.target()?.unchecked_into::<Element>().set_pointer_capture(event.pointer_id()).ok()?;
        self.drag.set(Some(Drag { key: self.control.key, start, pointer: start, target: None }));
        Some(())
    }

    fn follow(&self, event: &PointerEvent) -> Option<()> {
        let drag = self.drag.filter(|drag| drag.key == self.control.key)?;
        let pointer = self.locate(event)?;
        let target = self.destination(drag, pointer).map(|place| place.area);
        self.drag.set(Some(Drag { pointer, target, ..drag }));
        Some(())
    }

    fn release(&self, event: &PointerEvent) -> Option<()> {
        let drag = self.drag.filter(|drag| drag.key == self.control.key)?;
        self.drag.set(None);
        self.on_edit.emit(self.destination(drag, self.locate(event)?)?.edit.clone());
        Some(())
    }

    /// `None` when the piece would stay where it is.
    fn destination(&self, drag: Drag, pointer: Point) -> Option<&Place> {
        /// A press that travels less than this is a tap.
        const LEAST_DRAG: f64 = 6.0;
        let (places, at) = self.places()?;
        let has_moved = (pointer.0 - drag.start.0).hypot(pointer.1 - drag.start.1) > LEAST_DRAG;
        nearest(places, pointer).filter(|&place| has_moved && place != at).map(|place| &places[place])
    }
}
