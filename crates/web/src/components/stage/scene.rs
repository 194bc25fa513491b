//! Shows a picture, and the motion that leads to it, as SVG or on a canvas.
//!
//! A script moves the pieces, because not every browser animates SVG geometry from CSS.

use std::rc::Rc;

use evenkeel_scene::{Picture, View};
use gloo::{
    events::EventListener,
    render::{AnimationFrame, request_animation_frame},
    utils::window,
};
use web_sys::HtmlCanvasElement;
use yew::prelude::*;

use super::{
    canvas,
    playback::{Motion, Playback},
    svg, view_box,
};
use crate::{
    components::theme,
    dom::{on_window, prefers_reduced_motion},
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
    pub playback: Option<Playback>,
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
    motion: Option<Motion>,
    /// What is on the screen now.
    frame: Rc<Picture>,
    /// Whether a step has begun of which no frame has been shown.
    is_behind: bool,
    last_tick: Option<f64>,
    next_tick: Option<AnimationFrame>,
    is_on_canvas: bool,
    canvas: NodeRef,
    _listeners: Vec<EventListener>,
}

impl Scene {
    /// Works out the frame to show now, and asks for the next.
    fn show(&mut self, context: &Context<Self>) {
        let props = context.props();
        self.is_behind = false;
        self.frame = match &self.motion {
            Some(motion) => Rc::new(Picture { tip: props.picture.tip.clone(), ..motion.frame() }),
            None => props.picture.clone(),
        };
        // Changing surface is the slowest step of all, so a canvas is kept for the small pictures that follow.
        let is_large = |picture: &Picture| svg::element_count(picture) > MOST_ELEMENTS;
        self.is_on_canvas |= props.may_use_canvas && (is_large(&self.frame) || is_large(&props.picture));
        self.request_tick(context);
    }

    fn request_tick(&mut self, context: &Context<Self>) {
        let scope = context.link().clone();
        let is_moving = self.motion.as_ref().is_some_and(|motion| !motion.is_held());
        self.next_tick = is_moving.then(|| request_animation_frame(move |now| scope.send_message(Message::Tick(now))));
    }

    fn start(&mut self, motion: Option<Motion>) {
        self.motion = motion;
        self.last_tick = None;
    }
}

fn motion_of_clip(props: &SceneProps) -> Option<Motion> {
    props.playback.as_ref().map(|playback| Motion::of_clip(playback, props.view, prefers_reduced_motion()))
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
        scene.start(motion_of_clip(context.props()));
        scene.show(context);
        scene
    }

    fn changed(&mut self, context: &Context<Self>, old: &SceneProps) -> bool {
        let new = context.props();
        if let Some(playback) = new.playback.as_ref().filter(|_| new.playback != old.playback) {
            let goes_on = old.playback.as_ref().is_some_and(|before| before.clip == playback.clip);
            let resumed = self.motion.take().map(|motion| motion.at_speed(playback.speed));
            self.start(if goes_on { resumed } else { motion_of_clip(new) });
            // The frame in which a step begins has its words to lay out. The picture can wait for the next, unless
            // steps come so quickly that it would wait for ever.
            let is_moving = self.motion.as_ref().is_some_and(|motion| !motion.is_held());
            if is_moving && new.view == old.view && !self.is_behind {
                self.is_behind = true;
                self.request_tick(context);
                return false;
            }
        } else if new.playback.is_none() && (old.playback.is_some() || !new.picture.looks_like(&old.picture)) {
            let travels = new.view.width == old.view.width && new.travel_ms > 0.0 && !prefers_reduced_motion();
            let tween = || Motion::between((*self.frame).clone(), (*new.picture).clone(), new.travel_ms);
            self.start(travels.then(tween).flatten());
        } else if new.view != old.view {
            self.motion = self.motion.take().and_then(|motion| motion.resized(new.view));
        }
        self.show(context);
        true
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        match message {
            Message::Tick(now) => {
                // The first tick only starts the clock.
                let Some(before) = self.last_tick.replace(now) else {
                    self.request_tick(context);
                    return false;
                };
                self.motion = self.motion.take().and_then(|motion| motion.after((now - before) / 1000.0));
                let shown = self.frame.clone();
                self.show(context);
                return !shown.looks_like(&self.frame);
            }
            Message::ThemeChanged => return self.is_on_canvas,
            Message::VectorWanted => {
                self.start(None);
                self.show(context);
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
                        { svg::picture(&self.frame) }
                    }
                </svg>
            </>
        }
    }

    fn rendered(&mut self, context: &Context<Self>, _: bool) {
        let props = context.props();
        if let Some(element) = self.canvas.cast::<HtmlCanvasElement>()
            && canvas::paint(&element, &self.frame, props.view, props.zoom * window().device_pixel_ratio()).is_err()
        {
            // Some browsers block canvases, for privacy.
            context.link().send_message(Message::VectorWanted);
        }
    }
}
