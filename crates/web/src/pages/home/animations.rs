//! The ways into the four animations. Their emblems are drawn by hand, since a real frame would need its lesson's code.

use evenkeel_import::route::Route;
use yew::prelude::*;

struct Animation {
    route: &'static str,
    title: &'static str,
    words: &'static str,
    /// Three SVG paths in a box of 64 × 48: two that are filled, and a line.
    emblem: [&'static str; 3],
}

const ANIMATIONS: [Animation; 4] = [
    Animation {
        route: "subset-sum",
        title: "The table and the probe",
        words: "Find every sum, then hunt for the fairest.",
        emblem: [
            "M2 2h8v8H2zM2 12h8v8H2zM22 12h8v8h-8zM2 22h8v8H2zM22 22h8v8h-8z",
            "M32 22h8v8h-8zM52 22h8v8h-8z",
            "M45 34l7 4-16 4 20 4",
        ],
    },
    Animation {
        route: "folding",
        title: "Folding",
        words: "Turn a staircase over, and it fits.",
        emblem: ["M6 46V16h11v8h11v8h11v7h11v7z", "M6 3h44v32H39v-7H28v-8H17v-8H6z", "M55 38q10-14 0-28m0 7v-7h7"],
    },
    Animation {
        route: "fractional",
        title: "Boxes to bins",
        words: "Slice fairly, and every bin comes level.",
        emblem: [
            "M3 20h16v26H3zM24 26h16v20H24zM45 17h16v29H45z",
            "M3 10h16v9H3zM24 10h16v15H24zM45 10h16v6H45z",
            "M0 7h64",
        ],
    },
    Animation {
        route: "carousel",
        title: "The carousel timeline",
        words: "Plan an airport’s day, then watch it run.",
        emblem: [
            "M2 6h20v9H2zM14 20h16v9H14zM4 34h12v9H4zM44 34h18v9H44z",
            "M40 6h16v9H40zM42 20h20v9H42z",
            "M35 1v46",
        ],
    },
];

pub fn animations() -> Html {
    let entry = |&Animation { route, title, words, emblem: [first, second, line] }: &Animation| {
        html! {
            <a href={Route::parse(route).href()}>
                <svg viewBox="0 0 64 48" aria-hidden="true"><path d={first} /><path d={second} /><path d={line} /></svg>
                <span><b>{ title }</b>{ " " }{ words }</span>
            </a>
        }
    };
    html! { <nav class="animations" aria-label="The four animations">{ for ANIMATIONS.iter().map(entry) }</nav> }
}
