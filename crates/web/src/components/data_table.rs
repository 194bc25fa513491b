//! A table that scrolls within the page.

use evenkeel_scene::Table;
use yew::prelude::*;

pub fn data_table(table: &Table, label: &'static str) -> Html {
    if table.rows.is_empty() {
        return html! { <p class="hint">{ "Nothing to list yet." }</p> };
    }
    let row = |cells: &Vec<String>| html! { <tr>{ for cells.iter().map(|cell| html! { <td>{cell}</td> }) }</tr> };
    scrolling_table(label, &table.headers, table.rows.iter().map(row).collect())
}

pub fn scrolling_table(label: &'static str, headers: &[String], rows: Html) -> Html {
    html! {
        <div class="table-scroll" tabindex="0" role="region" aria-label={label}>
            <table>
                <thead><tr>{ for headers.iter().map(|header| html! { <th scope="col">{ header }</th> }) }</tr></thead>
                <tbody>{ rows }</tbody>
            </table>
        </div>
    }
}
