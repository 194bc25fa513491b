//! Rules for teams: by picking names, or from the list's own columns.

use evenkeel_import::{form::Form, grid::Grid};
use evenkeel_jobs::list::teams::{BETWEEN_NAMES, Bond, ByColumn};
use yew::{html::Scope, prelude::*};

use super::{Message, SolvePage};
use crate::{
    components::{
        grid_editor::Edit,
        inputs::{labelled, menu},
    },
    dom::value_of,
};

impl SolvePage {
    pub(super) fn rules(&self, link: &Scope<Self>) -> Html {
        let grid = Grid::load("rules", &self.link.values);
        let count = grid.rows.len();
        let on_edit = link.callback(|edit| Message::EditGrid("rules", edit));
        let add = |bond: Bond, label: &'static str| {
            let onclick = on_edit.reform(move |_| Edit::Cell(count, "kind", bond.name().into()));
            html! { <button {onclick}>{ label }</button> }
        };
        html! {
            <>
                { for (0..count).map(|row| self.rule(&grid, row, &on_edit)) }
                <div class="toolbar">
                    { add(Bond::Together, "Keep together…") }
                    { add(Bond::Apart, "Keep apart…") }
                    { add(Bond::Pinned, "Pin…") }
                </div>
                <div class="inputs">{ for ByColumn::ALL.into_iter().filter_map(|ask| self.by_column(link, ask)) }</div>
            </>
        }
    }

    fn rule(&self, grid: &Grid, row: usize, on_edit: &Callback<Edit>) -> Html {
        let bond = grid.row(row).optional("kind").ok().flatten().unwrap_or(Bond::Together);
        let picked: Vec<&str> = grid.get(row, "who").split(BETWEEN_NAMES).filter(|name| !name.is_empty()).collect();
        let chip = |&name: &&str| {
            let others = picked.iter().copied().filter(|other| *other != name).collect::<Vec<_>>().join(BETWEEN_NAMES);
            let onclick = on_edit.reform(move |_| Edit::Cell(row, "who", others.clone()));
            html! { <button class="chip" aria-label={format!("Take out {name}")} {onclick}>{ name }{ " ×" }</button> }
        };
        let so_far = grid.get(row, "who").to_owned();
        let on_pick =
            on_edit.reform(move |name: String| Edit::Cell(row, "who", [so_far.as_str(), &name].join(BETWEEN_NAMES)));
        let free = self.reading.names.iter().map(String::as_str).filter(|name| !picked.contains(name));
        let names = std::iter::once(("", "Add…")).chain(free.map(|name| (name, name)));
        let id = format!("rule-{row}");
        let on_team = on_edit.reform(move |event: InputEvent| Edit::Cell(row, "team", value_of(&event)));
        let title = match bond {
            Bond::Together => "Together",
            Bond::Apart => "Apart",
            Bond::Pinned => "In team",
        };
        html! {
            <div class="bond" role="group" aria-label={format!("rule {}", row + 1)}>
                <label for={id.clone()}>{ title }</label>
                if bond == Bond::Pinned {
                    <input
                        aria-label="Its number"
                        inputmode="numeric"
                        placeholder="1"
                        value={grid.raw(row, "team").to_owned()}
                        oninput={on_team}
                    />
                }
                { for picked.iter().map(chip) }
                { menu(id, names, "", on_pick) }
                <button class="quiet" onclick={on_edit.reform(move |_| Edit::Remove(row))}>{ "Remove" }</button>
            </div>
        }
    }

    /// `None` where the list has no column to spare.
    fn by_column(&self, link: &Scope<Self>, ask: ByColumn) -> Option<Html> {
        let headings = &self.reading.other_headings;
        let chosen = ask.heading(&self.link.values, headings);
        if headings.is_empty() && chosen.is_none() {
            return None;
        }
        let label = match ask {
            ByColumn::Category => "Spread evenly by",
            ByColumn::Together => "Together by",
            ByColumn::Apart => "Apart by",
            ByColumn::Pinned => "Pinned by",
        };
        let choices =
            std::iter::once(("", "None")).chain(headings.iter().map(|heading| (heading.as_str(), heading.as_str())));
        let on_choose = link.callback(move |heading| Message::Edit(ask.field(), heading));
        Some(labelled(ask.field(), label, menu(ask.field(), choices, chosen.unwrap_or(""), on_choose)))
    }
}
