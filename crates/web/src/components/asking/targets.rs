//! Buttons that lie over the pieces of a picture, so that an answer is picked where it is drawn.

use evenkeel_course::question::{Choice, Picking};
use evenkeel_scene::{Area, Picture, View};
use yew::prelude::*;

use super::Answering;
use crate::components::stage::{px, touch_target, view_box};

const BADGE_RADIUS: f64 = 9.0;

/// Where each choice can be picked. One that has no piece, or whose piece is covered, needs a button of its own.
pub fn places(choices: &[Choice], picture: &Picture) -> Vec<Option<Area>> {
    let piece = |choice: &Choice| picture.pieces.iter().find(|piece| Some(piece.key) == choice.piece);
    choices.iter().map(|choice| Some(touch_target(piece(choice)?.area))).collect()
}

/// Whether some target's middle lies under another, so that a tap could go astray.
pub fn are_crowded(places: &[Option<Area>]) -> bool {
    let areas: Vec<Area> = places.iter().flatten().copied().collect();
    areas.iter().any(|area| areas.iter().filter(|other| other.contains(area.centre())).count() > 1)
}

impl Answering {
    pub fn targets(&self, places: &[Option<Area>], view: View) -> Html {
        let placed = places.iter().enumerate().filter_map(|(index, area)| Some(self.target(index, (*area)?)));
        html! {
            if places.iter().any(Option::is_some) {
                <svg class="targets" viewBox={view_box(view)} role="group" aria-label="Choices in the picture">
                    { for placed }
                </svg>
            }
        }
    }

    fn target(&self, index: usize, area: Area) -> Html {
        let rank = self.rank(index);
        let onkeydown = self.callback(move |own, event: KeyboardEvent| {
            if matches!(event.key().as_str(), "Enter" | " ") {
                event.prevent_default();
                event.stop_propagation();
                own.pick(index);
            }
        });
        html! {
            <g
                class={classes!("offered", rank.map(|_| "picked"))}
                role="button"
                data-choice={index.to_string()}
                tabindex="0"
                aria-label={self.asked.choices()[index].label.clone()}
                aria-pressed={self.aria_pressed(index)}
                onclick={self.callback(move |own, _| own.pick(index))}
                {onkeydown}
            >
                <rect x={px(area.x)} y={px(area.y)} width={px(area.width)} height={px(area.height)} rx="4" />
                { rank.map(|rank| self.badge(rank, area)) }
            </g>
        }
    }

    /// A tick or a number that marks a piece as picked without relying on colour.
    fn badge(&self, rank: usize, area: Area) -> Html {
        let sign = if self.picking() == Some(Picking::Several) { "✓".into() } else { (rank + 1).to_string() };
        let x = px(area.right() - BADGE_RADIUS / 2.0);
        let y = px(area.y + BADGE_RADIUS / 4.0);
        html! { <><circle cx={x.clone()} cy={y.clone()} r={px(BADGE_RADIUS)} /><text {x} {y}>{ sign }</text></> }
    }
}
