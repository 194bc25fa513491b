//! Buttons that lie over the pieces of a picture, so that an answer is picked where it is drawn.

use evenkeel_course::question::{Choice, Picking};
use evenkeel_scene::picture::{Area, Picture, View};
use yew::prelude::*;

use crate::components::stage::{px, view_box};

/// The smallest touch target, in pixels.
const LEAST_SIDE: f64 = 24.0;
const BADGE_RADIUS: f64 = 9.0;

/// Where each choice can be picked. One that has no piece, or whose piece is covered, needs a button of its own.
pub fn places(choices: &[Choice], picture: &Picture) -> Vec<Option<Area>> {
    let place = |choice: &Choice| {
        let area = picture.pieces.iter().find(|piece| Some(piece.key) == choice.piece)?.area;
        Some(Area::around(area.centre(), area.width.max(LEAST_SIDE), area.height.max(LEAST_SIDE)))
    };
    choices.iter().map(place).collect()
}

/// Whether some target's middle lies under another, so that a tap could go astray.
pub fn are_crowded(places: &[Option<Area>]) -> bool {
    let areas: Vec<Area> = places.iter().flatten().copied().collect();
    areas.iter().any(|area| areas.iter().filter(|other| other.contains(area.centre())).count() > 1)
}

pub struct Targets<'a> {
    pub choices: &'a [Choice],
    pub places: &'a [Option<Area>],
    pub picking: Picking,
    pub picks: &'a [usize],
    pub on_pick: &'a Callback<usize>,
}

impl Targets<'_> {
    pub fn view(&self, view: View) -> Html {
        let placed = self.places.iter().enumerate().filter_map(|(index, area)| Some(self.target(index, (*area)?)));
        html! {
            <svg
                class="targets"
                viewBox={view_box(view)}
                role="group"
                aria-label="Choices in the picture"
            >
                { for placed }
            </svg>
        }
    }

    fn target(&self, index: usize, area: Area) -> Html {
        let rank = self.picks.iter().position(|&pick| pick == index);
        let on_pick = self.on_pick.clone();
        let onkeydown = move |event: KeyboardEvent| {
            if matches!(event.key().as_str(), "Enter" | " ") {
                event.prevent_default();
                event.stop_propagation();
                on_pick.emit(index);
            }
        };
        html! {
            <g
                class={classes!("offered", rank.map(|_| "picked"))}
                role="button"
                data-choice={index.to_string()}
                tabindex="0"
                aria-label={self.choices[index].label.clone()}
                aria-pressed={(self.picking != Picking::One).then(|| rank.is_some().to_string())}
                onclick={self.on_pick.reform(move |_| index)}
                {onkeydown}
            >
                <rect x={px(area.x)} y={px(area.y)} width={px(area.width)} height={px(area.height)} rx="4" />
                { rank.map(|rank| self.badge(rank, area)) }
            </g>
        }
    }

    /// A tick or a number that marks a piece as picked without relying on colour.
    fn badge(&self, rank: usize, area: Area) -> Html {
        let sign = if self.picking == Picking::Several { "✓".into() } else { (rank + 1).to_string() };
        let x = px(area.right() - BADGE_RADIUS / 2.0);
        let y = px(area.y + BADGE_RADIUS / 4.0);
        html! { <><circle cx={x.clone()} cy={y.clone()} r={px(BADGE_RADIUS)} /><text {x} {y}>{ sign }</text></> }
    }
}
