//! "Where": what the short names stand for, and the switches that change how terms are written.

use petitpas_core::view::Definition;
use web_sys::{Element, HtmlInputElement};
use yew::prelude::*;

use super::{Page, Ui, formula};
use crate::browser::dom;
use crate::state::Action;
use crate::words::t;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub ui: Ui,
    pub names: Vec<Definition>,
    /// The names that the current step uses, which are kept in view.
    #[prop_or_default]
    pub current: Vec<usize>,
}

#[component]
pub fn Glossary(Props { ui, names, current }: &Props) -> Html {
    let list = use_node_ref();
    let newest = current.iter().max().copied();
    use_effect_with((list.clone(), newest), |(list, newest)| {
        list.cast::<Element>()
            .zip(*newest)
            .inspect(|(list, key)| dom::reveal(list, &format!("[data-defines=\"{key}\"]")));
    });
    let line = |definition: &Definition| {
        html! {
            <li key={definition.key} data-defines={definition.key.to_string()} class={classes!(current.contains(&definition.key).then_some("current"))}>
                { formula(ui, &definition.name) }<span class="math">{ " = " }</span>{ formula(ui, &definition.body) }
            </li>
        }
    };
    let title = t!(ui.locale, "Where", "Où");
    html! {
        <div class="where" hidden={names.is_empty()}>
            <h3>{ title.clone() }</h3>
            <ul ref={list} tabindex="0" aria-label={title}>{ for names.iter().map(line) }</ul>
        </div>
    }
}

#[derive(Properties, PartialEq)]
pub struct SwitchProps {
    pub page: Page,
    /// Whether the semantics has a constructor notation, and if so whether it starts in it.
    pub constructors: Option<bool>,
    #[prop_or(true)]
    pub has_names: bool,
}

#[component]
pub fn NotationSwitches(SwitchProps { page, constructors, has_names }: &SwitchProps) -> Html {
    let (style, locale) = (&page.state.style, page.state.locale());
    let switch = |label: String, checked: bool, action: fn(bool) -> Action| {
        let onchange = page
            .send
            .reform(move |event: Event| action(event.target_unchecked_into::<HtmlInputElement>().checked()));
        html! { <label class="switch"><input type="checkbox" {checked} {onchange} />{ label }</label> }
    };
    html! {
        <span class="switches">
            { constructors.map(|first| switch(t!(locale, "Constructors", "Constructeurs"), style.constructors.unwrap_or(first), Action::Constructors)) }
            { has_names.then(|| switch(t!(locale, "Write everything out", "Tout écrire"), !style.names, |is_on| Action::Names(!is_on))) }
        </span>
    }
}
