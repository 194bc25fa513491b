//! The student's page: the door that asks for a name, and the desk behind it.

use yew::prelude::*;

use super::{Homework, Message, Sitting, Store};
use crate::{
    components::{
        drill::Doing,
        markup::{button, captioned, primary_button},
    },
    dom::value_of,
};

impl Homework {
    pub(super) fn door(&self, context: &Context<Self>) -> Html {
        let scope = context.link();
        let onsubmit = scope.callback(|event: SubmitEvent| {
            event.prevent_default();
            Message::Start
        });
        let oninput = scope.callback(|event: InputEvent| Message::Name(value_of(&event)));
        let name = html! { <input autocomplete="off" required=true value={self.name.clone()} {oninput} /> };
        html! {
            <form class="panel door" {onsubmit}>
                { captioned("field wide", "Your name or student number", name) }
                <button class="primary">{ "Start" }</button>
                <p class="hint">
                    { "Your numbers are drawn from it, so write it as your teacher asked. " }
                    { "It stays in this browser and in what you hand in." }
                </p>
            </form>
        }
    }

    pub(super) fn desk(&self, context: &Context<Self>, sitting: &Sitting) -> Html {
        let scope = context.link();
        let Sitting { work, grade, item, drill } = sitting;
        let unfinished = (0..work.moves.len()).find(|own| own != item && !grade.is_finished(*own));
        let left = work.attempts_left(*item);
        let can_improve = grade.best(*item).marks < grade.best(*item).tasks && left > 0;
        let on_reply = scope.callback(Message::Reply);
        html! {
            <div class="desk">
                <nav class="panel" aria-label="Exercises">
                    <ol>{ for (0..work.moves.len()).map(|own| entry(context, sitting, own)) }</ol>
                    <p class="total">{ "Your mark so far: " }<b>{ grade.percent() }{ "%" }</b></p>
                </nav>
                <Doing drill={drill.clone()} replies={sitting.replies().to_vec()} {on_reply}>
                    if can_improve {
                        { button(&format!("Try again ({left} left)"), scope.callback(|_| Message::TryAgain)) }
                    }
                    if let Some(next) = unfinished {
                        { primary_button("Next exercise", scope.callback(move |_| Message::Show(next))) }
                    }
                </Doing>
                <section class="panel hand-in" aria-label="Handing in">{ self.handing_in(context, sitting) }</section>
            </div>
        }
    }

    fn handing_in(&self, context: &Context<Self>, Sitting { work, grade, .. }: &Sitting) -> Html {
        if let Store::Course(_) = self.store {
            return html! { <p>{ "Your mark goes to the course after every step. You can leave and come back." }</p> };
        }
        let scope = context.link();
        let class = grade.is_complete().then_some("primary");
        let advice = match grade.is_complete() {
            true => "All done. Give your teacher the file or the code: nothing is sent from here.",
            false => "Your progress stays in this browser. Hand in when you are done; steps not reached earn nothing.",
        };
        html! {
            <>
                <h2>{ "Hand in" }</h2>
                <p class="hint">{ advice }</p>
                <div class="toolbar">
                    <button {class} onclick={scope.callback(|_| Message::Save)}>{ "Save the file" }</button>
                    { button("Copy the code", scope.callback(|_| Message::Copy)) }
                    <span class="hint" role="status">{ self.said }</span>
                </div>
                { captioned("field", "Your code", html! { <textarea readonly=true value={work.to_code()} /> }) }
                <p class="student">
                    <span>{ &work.student }</span>
                    <button class="quiet" onclick={scope.callback(|_| Message::Leave)}>{ "Not you?" }</button>
                </p>
            </>
        }
    }
}

fn entry(context: &Context<Homework>, sitting: &Sitting, item: usize) -> Html {
    let Sitting { work, grade, .. } = sitting;
    let best = grade.best(item);
    let state = match best.answered {
        _ if grade.is_finished(item) => format!("{} right", best.words()),
        0 => "not begun".into(),
        answered => format!("{answered} of {} steps done", best.tasks),
    };
    let attempt = (work.attempt(item) > 0).then(|| format!(" · attempt {}", work.attempt(item) + 1));
    let onclick = context.link().callback(move |_| Message::Show(item));
    html! {
        <li>
            <button aria-current={(item == sitting.item).then_some("step")} {onclick}>
                <b>{ work.assignment.items[item].title() }</b>
                <span class="hint">{ state }{ attempt }</span>
            </button>
        </li>
    }
}
