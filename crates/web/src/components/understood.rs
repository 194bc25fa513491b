//! What the reader made of a list or a schedule, with the means to put it right.

use evenkeel_import::read::{Choice, Correction, Question, Sample, SampleRow};
use yew::prelude::*;

use super::{
    data_table::scrolling_table,
    inputs::{labelled, menu},
};
use crate::dom::value_of;

/// What the visitor says about the file.
pub enum Reply {
    Answer(Question, String),
    Correct(Correction, String),
}

/// `prefix` keeps the ids of two sets of questions on one page apart.
pub fn question(prefix: &str, choice: &Choice, on_reply: &Callback<Reply>) -> Html {
    let question = choice.question;
    let id = format!("{prefix}-{}", question.name());
    let on_answer = on_reply.reform(move |answer| Reply::Answer(question, answer));
    let control = if choice.offers.is_empty() {
        let oninput = on_answer.reform(|event: InputEvent| value_of(&event));
        html! { <input id={id.clone()} value={choice.chosen.clone()} {oninput} /> }
    } else {
        // An empty answer may mean "none", so having no answer needs a value of its own.
        const UNANSWERED: &str = "?";
        let prompt = choice.chosen.is_none().then_some((UNANSWERED, "Choose…"));
        let offers = choice.offers.iter().map(|offer| (offer.answer.as_str(), offer.label.as_str()));
        menu(id.clone(), prompt.into_iter().chain(offers), choice.chosen.as_deref().unwrap_or(UNANSWERED), on_answer)
    };
    labelled(id, question.label(), control)
}

pub fn notes(notes: &[String]) -> Html {
    html! {
        if !notes.is_empty() {
            <ul class="hint assumed">{ for notes.iter().map(|note| html! { <li>{ note }</li> }) }</ul>
        }
    }
}

/// Every cell can be typed over.
pub fn rows(sample: &Sample, on_reply: &Callback<Reply>) -> Html {
    if sample.rows.is_empty() {
        return Html::default();
    }
    let mut headers = vec!["Row".to_owned()];
    headers.extend(sample.roles.iter().map(|&role| Question::Column(role).label().to_string()));
    let rows = sample.rows.iter().map(|own| row(sample, own, on_reply)).collect();
    let more = if sample.more > 0 { format!("And {} more. ", sample.more) } else { String::new() };
    html! {
        <div class="understood">
            { scrolling_table("The first rows, as understood", &headers, rows) }
            <p class="hint">{ more }{ "Click a cell to correct it." }</p>
        </div>
    }
}

fn row(sample: &Sample, row: &SampleRow, on_reply: &Callback<Reply>) -> Html {
    let cell = |(column, (text, &role)): (usize, (&String, _))| {
        let correction = Correction { row: row.row, role };
        let onchange = on_reply.reform(move |event: Event| Reply::Correct(correction, value_of(&event)));
        let label = format!("Row {}, cell {}", row.line, column + 1);
        let size = text.chars().count().clamp(3, 30).to_string();
        html! { <td><input aria-label={label} value={text.clone()} {size} spellcheck="false" {onchange} /></td> }
    };
    html! {
        <tr class={row.is_at_fault.then_some("at-fault")}>
            <th scope="row">{ row.line }</th>
            { for row.cells.iter().zip(&sample.roles).enumerate().map(cell) }
        </tr>
    }
}
