//! A player's form. On a phone it folds to one line, so that the picture comes first.

use yew::prelude::*;

use super::{icon, icon::icon};

#[derive(Properties, PartialEq)]
pub struct FoldedFormProps {
    /// What the line says of the input.
    pub summary: AttrValue,
    /// A mistake opens the form, so that it can be mended.
    pub has_mistake: bool,
    pub children: Html,
}

#[component]
pub fn FoldedForm(props: &FoldedFormProps) -> Html {
    let is_open = use_state_eq(|| false);
    if props.has_mistake {
        is_open.set(true);
    }
    let toggled = is_open.clone();
    html! {
        <>
            <button class="unfold" aria-expanded={is_open.to_string()} onclick={move |_| toggled.set(!*toggled)}>
                <span>{ &props.summary }</span>
                <b>{ "Change" }</b>
                { icon(icon::MORE) }
            </button>
            <div class={classes!("inputs", (!*is_open).then_some("folded"))}>{ props.children.clone() }</div>
        </>
    }
}
