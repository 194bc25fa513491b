//! Save animation: a range of steps as a GIF, at the pace at which Play shows them.

mod encoder;
mod shots;

use std::{cell::Cell, ops::RangeInclusive, rc::Rc, time::Duration};

use encoder::{Encoder, swatches};
use evenkeel_course::story::Story;
use evenkeel_scene::{Picture, View};
use shots::{SLIDE, Shots};
use wasm_bindgen::JsValue;
use web_sys::HtmlCanvasElement;
use yew::{platform::time::sleep, prelude::*};

use crate::{
    components::{markup::number_field, player::SharedStory, stage::paint},
    dom::{context_2d, save_bytes},
};

/// The width of the film in pixels.
const WIDTH: f64 = 1280.0;
const LONGEST_SECONDS: f64 = 180.0;

#[derive(Properties, PartialEq)]
pub struct FilmProps {
    pub story: SharedStory,
    pub route: &'static str,
    /// The step that the player is at.
    pub step: usize,
}

#[component]
pub fn SaveAnimation(FilmProps { story, route, step }: &FilmProps) -> Html {
    let from = use_state(|| if step + 1 < story.steps() { step + 1 } else { 1 }.to_string());
    let to = use_state(|| story.steps().to_string());
    let has_words = use_state(|| true);
    // The share that is done, while a film is being made.
    let progress = use_state(|| None::<f64>);
    let outcome = use_state(String::new);
    let canvas = use_node_ref();
    let is_wanted = use_memo((), |()| Cell::new(false));
    let wanted = is_wanted.clone();
    use_effect_with(story.clone(), |_| move || wanted.set(false));

    let shots = steps(&from, &to, story).and_then(|steps| {
        let too_long = || format!("A film may last {LONGEST_SECONDS} seconds. Choose fewer steps.");
        Shots::new(story.0.clone(), steps, *has_words, LONGEST_SECONDS).ok_or_else(too_long)
    });
    let words = match &shots {
        Ok(shots) => format!("A GIF of {:.0} seconds, {WIDTH} pixels wide. {}", shots.seconds(), *outcome),
        Err(problem) => problem.clone(),
    };
    let name = format!("evenkeel-{route}-{}-{}.gif", from.trim(), to.trim());
    let is_refused = shots.is_err();
    let start = {
        let (canvas, is_wanted) = (canvas.clone(), is_wanted.clone());
        let (progress, outcome) = (progress.setter(), outcome.setter());
        move |_| {
            let (Ok(shots), Some(canvas)) = (shots.clone(), canvas.cast()) else { return };
            if is_wanted.replace(true) {
                return;
            }
            let (is_wanted, progress, outcome) = (is_wanted.clone(), progress.clone(), outcome.clone());
            let name = name.clone();
            outcome.set(String::new());
            yew::platform::spawn_local(async move {
                match record(&shots, &canvas, &is_wanted, |share| progress.set(Some(share))).await {
                    Ok(Some(gif)) => {
                        save_bytes(&name, "image/gif", &gif);
                        outcome.set(format!("Saved, in {:.1} MB.", gif.len() as f64 / 1e6));
                    }
                    Ok(None) => outcome.set("Stopped.".into()),
                    Err(_) => outcome.set("The browser would not draw the pictures.".into()),
                }
                is_wanted.set(false);
                progress.set(None);
            });
        }
    };
    let toggle_words = has_words.clone();
    html! {
        <section class="film" aria-label="Save animation">
            <div class="inputs">
                { number_field("film-from", "From step", &from) }
                { number_field("film-to", "To step", &to) }
                <label class="switch">
                    <input type="checkbox" checked={*has_words} onchange={move |_| toggle_words.set(!*toggle_words)} />
                    { "With the narration" }
                </label>
                // It stays in its place, or the second click of a double click would land on Stop.
                <button class="primary" aria-disabled={(is_refused || progress.is_some()).to_string()} onclick={start}>
                    { "Save GIF" }
                </button>
                if let Some(share) = *progress {
                    <button onclick={move |_| is_wanted.set(false)}>{ "Stop" }</button>
                    <progress aria-label="Frames drawn" value={format!("{share:.2}")} />
                }
            </div>
            <p class={if is_refused { "problem" } else { "hint" }} role="status">{ words }</p>
            <canvas ref={canvas} hidden={progress.is_none()} aria-hidden="true" />
        </section>
    }
}

/// People count steps from 1, and stories from 0.
fn steps(from: &str, to: &str, story: &Story) -> Result<RangeInclusive<usize>, String> {
    let count = story.steps();
    match [from, to].map(|text| text.trim().parse::<usize>().ok().filter(|number| (1..=count).contains(number))) {
        [Some(first), Some(last)] if first <= last => Ok(first - 1..=last - 1),
        [Some(_), Some(_)] => Err("The first step must not come after the last.".into()),
        _ => Err(format!("A step must be a whole number from 1 to {count}.")),
    }
}

/// `None` if the film stops being wanted before it is done.
async fn record(
    shots: &Shots,
    canvas: &HtmlCanvasElement,
    is_wanted: &Rc<Cell<bool>>,
    report: impl Fn(f64),
) -> Result<Option<Vec<u8>>, JsValue> {
    let pixels = |picture: &Picture, view: View, scale: f64| -> Result<Vec<u8>, JsValue> {
        paint(canvas, picture, view, scale)?;
        let image = context_2d(canvas)?.get_image_data(0.0, 0.0, canvas.width().into(), canvas.height().into())?;
        Ok(image.data().0)
    };
    let failed = |error: gif::EncodingError| JsValue::from(error.to_string());

    let (swatches, strip) = swatches();
    let palette = pixels(&swatches, strip, 1.0)?;
    let scale = WIDTH / SLIDE.width;
    let mut encoder = Encoder::new(WIDTH as u16, (SLIDE.height * scale).round() as u16, &palette).map_err(failed)?;
    let mut done = 0.0;
    for (picture, seconds) in shots.frames() {
        report(done / shots.seconds());
        // The page must stay alive meanwhile.
        sleep(Duration::ZERO).await;
        if !is_wanted.get() {
            return Ok(None);
        }
        encoder.add(pixels(&picture, SLIDE, scale)?, seconds).map_err(failed)?;
        done += seconds;
    }
    encoder.finish().map(Some).map_err(failed)
}
