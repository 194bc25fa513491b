//! Shows each new picture by way of a [`Motion`] from the last, as SVG or on a canvas.
//!
//! A script moves the pieces, because not every browser animates SVG geometry from CSS.

use std::rc::Rc;

use evenkeel_scene::{Frame, Motion, Picture, View};
use gloo::{
    events::EventListener,
    render::{AnimationFrame, request_animation_frame},
};
use web_sys::HtmlCanvasElement;
use yew::prelude::*;

use super::{canvas, svg, view_box};
use crate::{
    components::theme,
    dom::{media_matches, on_window},
};

/// Sent to the window, it makes every stage show its present picture as SVG.
pub const VECTOR_EVENT: &str = "evenkeel-vector";
/// Laying out more SVG elements than this takes a slow machine longer than a frame.
const MOST_ELEMENTS: usize = 150;

#[derive(Properties, PartialEq)]
pub struct SceneProps {
    pub picture: Rc<Picture>,
    pub view: View,
    /// CSS pixels per unit of the picture.
    pub zoom: f64,
    pub label: AttrValue,
    pub travel_ms: f64,
    pub may_use_canvas: bool,
}

pub enum Message {
    /// An animation frame, with its time.
    Tick(f64),
    ThemeChanged,
    VectorWanted,
}

#[derive(Default)]
pub struct Scene {
    motion: Motion,
    progress: f64,
    last_tick: Option<f64>,
    next_tick: Option<AnimationFrame>,
    is_on_canvas: bool,
    canvas: NodeRef,
    _listeners: Vec<EventListener>,
}

impl Scene {
    fn frame(&self, props: &SceneProps) -> Frame {
        self.motion.frame(&props.picture, self.progress)
    }

    fn choose_surface(&mut self, props: &SceneProps) {
        // Changing surface is the slowest step of all, so a canvas is kept for the small pictures that follow.
        self.is_on_canvas |= props.may_use_canvas && svg::element_count(&props.picture) > MOST_ELEMENTS;
    }

    fn request_tick(&mut self, context: &Context<Self>) {
        self.next_tick = None;
        if !self.motion.is_over(self.progress) {
            let scope = context.link().clone();
            self.next_tick = Some(request_animation_frame(move |now| scope.send_message(Message::Tick(now))));
        }
    }
}

impl Component for Scene {
    type Message = Message;
    type Properties = SceneProps;

    fn create(context: &Context<Self>) -> Self {
        let mut listeners = theme::watch(context.link().callback(|_| Message::ThemeChanged));
        for kind in ["beforeprint", VECTOR_EVENT] {
            listeners.push(on_window(kind, context.link().callback(|_| Message::VectorWanted)));
        }
        let mut scene = Self { _listeners: listeners, ..Self::default() };
        scene.choose_surface(context.props());
        scene
    }

    fn changed(&mut self, context: &Context<Self>, old: &SceneProps) -> bool {
        let new = context.props();
        if new.picture.differs_only_in_tip(&old.picture) {
            return true;
        }
        // A longer narration can change the stage's height in mid-step. Any other resizing skips the animation.
        let is_resized = new.view.width != old.view.width || (new.view != old.view && self.next_tick.is_none());
        let is_still = is_resized || new.travel_ms <= 0.0 || media_matches("(prefers-reduced-motion: reduce)");
        self.motion =
            if is_still { Motion::default() } else { Motion::between(&old.picture, &self.frame(old), &new.picture) };
        self.progress = 0.0;
        self.last_tick = None;
        self.choose_surface(new);
        self.request_tick(context);
        true
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        match message {
            Message::Tick(now) => {
                let elapsed = now - self.last_tick.replace(now).unwrap_or(now);
                self.progress += elapsed / context.props().travel_ms.max(1.0);
                self.request_tick(context);
                // The first tick only starts the clock, in the frame that the step has already drawn.
                return elapsed > 0.0;
            }
            Message::ThemeChanged => return self.is_on_canvas,
            Message::VectorWanted => {
                self.motion = Motion::default();
                self.is_on_canvas = false;
            }
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let props = context.props();
        html! {
            <>
                if self.is_on_canvas {
                    <canvas ref={self.canvas.clone()} aria-hidden="true" />
                }
                <svg class="scene" viewBox={view_box(props.view)} role="img" aria-label={props.label.clone()}>
                    if !self.is_on_canvas {
                        { svg::picture(&props.picture, self.frame(props)) }
                    }
                </svg>
            </>
        }
    }

    fn rendered(&mut self, context: &Context<Self>, _: bool) {
        let props = context.props();
        if let Some(element) = self.canvas.cast::<HtmlCanvasElement>()
            && canvas::paint(&element, &props.picture, &self.frame(props), props.view, props.zoom).is_err()
        {
            // Some browsers block canvases, for privacy.
            context.link().send_message(Message::VectorWanted);
        }
    }
}
