//! The text under a player: its terms, its source, and the way to its chapter.

use evenkeel_course::{Lesson, chapter::address};
use yew::prelude::*;

pub fn notes(lesson: &'static Lesson) -> Html {
    let term = |&(term, meaning): &(&str, &str)| html! { <div><dt>{ term }</dt><dd>{ meaning }</dd></div> };
    html! {
        <>
            <dl class="terms">{ for lesson.terms.iter().map(term) }</dl>
            <div class="notes"><p class="source">{ "Source: " }{ lesson.source }</p></div>
            <p class="onward">
                <a class="button" href={address(lesson.route, None)}>{ "The chapter explains it, one idea at a time →" }</a>
            </p>
        </>
    }
}
