//! The header, and the page for the current route.

use gloo::{
    events::EventListener,
    utils::{document, window},
};
use yew::prelude::*;

use super::{
    address::current_hash,
    components::theme::ThemeSwitch,
    pages::{carousel::CarouselPage, home::Home, lab::LabPage, lesson::LessonPage, solve::SolvePage},
};
use crate::{
    formats::link::Link,
    lesson::{self, LESSONS, carousel},
};

#[component]
pub fn Shell() -> Html {
    // Pages rewrite the address as they go; only a visitor's navigation starts a page afresh.
    let visit = use_state(|| (0u32, Link::parse(&current_hash())));
    use_effect_with(visit.0, {
        let visit = visit.clone();
        move |&number| {
            let listener = EventListener::new(&window(), "hashchange", move |_| {
                window().scroll_to_with_x_and_y(0.0, 0.0);
                visit.set((number + 1, Link::parse(&current_hash())));
            });
            || drop(listener)
        }
    });
    let (number, (link, problem)) = &*visit;

    let mut problem = problem.clone();
    let (title, page) = match lesson::at(&link.route) {
        Some(lesson) if *lesson == carousel::LESSON => {
            (lesson.title, html! { <CarouselPage key={*number} link={link.clone()} /> })
        }
        Some(lesson) => (lesson.title, html! { <LessonPage key={*number} {lesson} link={link.clone()} /> }),
        None if link.route == "lab" => ("Lab", html! { <LabPage key={*number} link={link.clone()} /> }),
        None if link.route == "solve" => ("Solve", html! { <SolvePage key={*number} link={link.clone()} /> }),
        None => {
            if !link.route.is_empty() {
                problem = Some("There is no page at that address. Here is what there is.".into());
            }
            ("Watch a load being balanced", html! { <Home /> })
        }
    };
    document().set_title(&format!("{title} · Evenkeel"));

    let entries = LESSONS
        .iter()
        .map(|lesson| (lesson.route, lesson.title))
        .chain([("solve", "Solve"), ("lab", "Lab")])
        .map(|(route, title)| {
            html! { <a href={format!("#/{route}")} aria-current={(route == link.route).then_some("page")}>{title}</a> }
        });
    html! {
        <>
            <header class="site">
                <a class="brand" href="#/"><img src="icon.svg" alt="" width="22" height="22" />{"Evenkeel"}</a>
                <nav aria-label="Pages">{for entries}</nav>
                <ThemeSwitch />
            </header>
            <main>
                <div role="alert">{problem.map(|problem| html! { <p class="notice">{problem}</p> })}</div>
                <>{page}</>
            </main>
        </>
    }
}
