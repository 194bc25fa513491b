//! A marked class: the marks, the hardest steps, what was set aside, and any attempt to watch.

use std::rc::Rc;

use evenkeel_course::homework::{
    Work, file_stem,
    marking::{Marked, Report},
};
use evenkeel_scene::words::{count, rounded};
use web_sys::HtmlDialogElement;
use yew::prelude::*;

use crate::{
    components::{
        data_table::{data_table, scrolling_table},
        drill::{Replay, SharedDrill},
        shared::Shared,
    },
    dom::save_text,
};

pub type SharedReport = Shared<Report>;

/// One student's attempt at one exercise.
#[derive(Clone, PartialEq)]
struct Watched {
    work: Rc<Work>,
    item: usize,
    attempt: usize,
}

#[derive(Properties, PartialEq)]
pub struct ClassReportProps {
    pub report: SharedReport,
    pub on_clear: Callback<MouseEvent>,
}

#[component]
pub fn ClassReport(ClassReportProps { report, on_clear }: &ClassReportProps) -> Html {
    let watched = use_state(|| None::<Watched>);
    let students = &report.students;
    let mean = students.iter().map(|own| own.grade.share()).sum::<f64>() / students.len().max(1) as f64;
    let marked = count(students.len(), "student", "students");
    let saved = report.clone();
    let save = move |_| save_text(&format!("{}-marks.csv", file_stem(&saved.title)), "text/csv", &saved.csv);
    html! {
        <>
            <div class="toolbar">
                <h2 aria-live="polite">
                    if students.is_empty() {
                        { "Nothing could be marked" }
                    } else {
                        { format!("{}: {marked}, mean {}%", report.title, rounded(100.0 * mean)) }
                    }
                </h2>
                if !students.is_empty() {
                    <button class="primary" onclick={save}>{ "Save CSV" }</button>
                }
                <button onclick={on_clear}>{ "Clear" }</button>
            </div>
            { set_aside(report) }
            if !students.is_empty() {
                { marks(report, &watched.setter()) }
                <h2>{ "Where the class slipped" }</h2>
                if report.hardest.rows.is_empty() {
                    <p class="hint">{ "Nowhere: every step that was reached was right." }</p>
                } else {
                    { data_table(&report.hardest, "Where the class slipped") }
                }
            }
            if let Some(shown) = (*watched).clone() {
                <Watching watched={shown} on_change={move |next| watched.set(next)} />
            }
        </>
    }
}

fn set_aside(report: &Report) -> Html {
    if report.set_aside.is_empty() {
        return Html::default();
    }
    let entry = |(source, why): &(String, String)| html! { <li><b>{ source }</b>{ format!(": {why}.") }</li> };
    html! {
        <section class="set-aside" aria-label="Not marked" tabindex="0">
            <h3>{ format!("Not marked: {}", report.set_aside.len()) }</h3>
            <ul>{ for report.set_aside.iter().map(entry) }</ul>
        </section>
    }
}

fn marks(report: &SharedReport, watch: &UseStateSetter<Option<Watched>>) -> Html {
    let cell = |student: usize, item: usize| {
        let Marked { grade, .. } = &report.students[student];
        let best = grade.best(item);
        let attempt = grade.best_attempt(item);
        let report = report.clone();
        let watch = watch.clone();
        let onclick = move |_| {
            let work = Work::find_all(&report.students[student].code).pop().and_then(Result::ok);
            watch.set(work.map(|work| Watched { work: Rc::new(work), item, attempt }));
        };
        let remark = match best.answered {
            _ if best.is_finished() => "",
            0 => " not begun",
            _ => " unfinished",
        };
        html! {
            <td>
                <button class="watch" title="Watch" {onclick}>{ best.words() }</button>
                <span class="hint">{ remark }</span>
            </td>
        }
    };
    let row = |(student, marked): (usize, &Marked)| {
        html! {
            <tr>
                <td>{ &marked.student }</td>
                <td><b>{ marked.grade.percent() }{ "%" }</b></td>
                { for (0..report.items.len()).map(|item| cell(student, item)) }
            </tr>
        }
    };
    let mut headers = vec!["Student".to_owned(), "Total".to_owned()];
    headers.extend_from_slice(&report.items);
    html! {
        <>
            { scrolling_table("Marks", &headers, report.students.iter().enumerate().map(row).collect()) }
            <p class="hint">{ "Choose a mark to watch it. The best attempt counts, and all exercises weigh alike." }</p>
        </>
    }
}

#[derive(Properties, PartialEq)]
struct WatchingProps {
    watched: Watched,
    /// Given another attempt, or `None` on closing.
    on_change: Callback<Option<Watched>>,
}

#[component]
fn Watching(WatchingProps { watched, on_change }: &WatchingProps) -> Html {
    let dialog = use_node_ref();
    use_effect_with(dialog.clone(), |dialog| {
        if let Some(dialog) = dialog.cast::<HtmlDialogElement>() {
            // It fails only for a dialog that is already open.
            let _ = dialog.show_modal();
        }
    });
    let drill = use_memo(watched.clone(), |own| own.work.drill(own.item, own.attempt).map(SharedDrill::new).ok());
    let Watched { work, item, attempt } = watched;
    let attempts = &work.moves[*item];
    let tab = |own: usize| {
        let other = Watched { attempt: own, ..watched.clone() };
        let onclick = on_change.reform(move |_| Some(other.clone()));
        let label = format!("Attempt {}", own + 1);
        html! { <button aria-pressed={(own == *attempt).to_string()} {onclick}>{ label }</button> }
    };
    let node = dialog.clone();
    let close = move |_| {
        if let Some(dialog) = node.cast::<HtmlDialogElement>() {
            dialog.close();
        }
    };
    let title = format!("{}: {}", work.student, work.assignment.items[*item].title());
    html! {
        <dialog class="watching" ref={dialog} aria-label={title.clone()} onclose={on_change.reform(|_| None)}>
            <div class="toolbar">
                <h2>{ title }</h2>
                { for (0..attempts.len()).filter(|_| attempts.len() > 1).map(tab) }
                <button onclick={close}>{ "Close" }</button>
            </div>
            if let Some(drill) = (*drill).clone() {
                <Replay key={*attempt} {drill} replies={Some(attempts[*attempt].clone())} />
            }
        </dialog>
    }
}
