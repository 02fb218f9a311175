//! ρ and μ as a picture: each cell with its name, its address and its value.

use std::rc::Rc;

use petitpas_core::Locale;
use petitpas_core::view::{Area, AreaKind, Entry, Picture};
use web_sys::Element;
use yew::prelude::*;

use super::card;
use crate::browser::dom;
use crate::words::t;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub locale: Locale,
    pub memory: Rc<Picture>,
}

#[component]
pub fn MemoryPicture(Props { locale, memory }: &Props) -> Html {
    let (locale, areas) = (*locale, use_node_ref());
    use_effect_with((areas.clone(), memory.clone()), |(areas, _)| {
        let Some(areas) = areas.cast::<Element>() else { return };
        // The current call, unless a cell has just been written somewhere else.
        dom::reveal(&areas, ".current-call");
        dom::reveal(&areas, "section .changed");
    });
    let title = t!(locale, "Memory", "Mémoire");
    let has_arbitrary = memory.areas.iter().flat_map(|area| &area.cells).any(|cell| cell.is_arbitrary);
    let last_call = memory.areas.iter().rposition(|area| matches!(area.kind, AreaKind::Call(_)));
    let body = html! {
        <div ref={areas} class="areas" tabindex="0" role="group" aria-label={t!(locale, "Cells of the memory", "Cases de la mémoire")}>
            { for memory.areas.iter().enumerate().map(|(at, it)| area(locale, it, Some(at) == last_call)) }
            if memory.areas.is_empty() {
                <p class="hint">{ t!(locale, "Nothing is allocated yet.", "Rien n'est encore alloué.") }</p>
            }
            if has_arbitrary {
                <p class="hint">{ t!(locale, "“arb” marks an arbitrary value.", "« arb » signale une valeur arbitraire.") }</p>
            }
        </div>
    };
    let legend = html! {
        <span class="legend">
            { t!(locale, "name ", "nom ") }<span class="math">{ "↦" }<sub><var>{ "ρ" }</var></sub></span>
            { t!(locale, " address ", " adresse ") }<span class="math">{ "↦" }<sub><var>{ "μ" }</var></sub></span>
            { t!(locale, " value", " valeur") }
        </span>
    };
    card("picture", title, legend, body)
}

fn area(locale: Locale, Area { kind, cells, omitted, .. }: &Area, is_current_call: bool) -> Html {
    let more = |words: String| html! { <p class="more-areas">{ "⋮ " }{ words }</p> };
    let (class, title) = match kind {
        AreaKind::MoreCalls(count) => {
            let count = locale.count(*count);
            return more(t!(locale, "calls not shown: {count}", "appels non montrés : {count}"));
        }
        AreaKind::MoreBlocks(count) => {
            let count = locale.count(*count);
            return more(t!(locale, "blocks not shown: {count}", "blocs non montrés : {count}"));
        }
        AreaKind::Call(name) => {
            ("call", html! { <>{ t!(locale, "Call of ", "Appel de ") }<code>{ name }</code></> })
        }
        AreaKind::Globals => ("", t!(locale, "Globals", "Globales").into()),
        AreaKind::Block(address) => {
            ("", t!(locale, "Heap: block at {address}", "Tas : bloc en {address}").into())
        }
        AreaKind::Arguments(address) => ("", t!(locale, "argv, at {address}", "argv, en {address}").into()),
        AreaKind::Strings => ("texts", t!(locale, "Strings", "Chaînes").into()),
        AreaKind::Files => ("texts", t!(locale, "Files written", "Fichiers écrits").into()),
        _ => {
            let count = locale.count(cells.len() + omitted);
            (
                "",
                t!(locale, "Finished calls and blocks ({count})", "Appels et blocs terminés ({count})")
                    .into(),
            )
        }
    };
    let left_out = locale.count(*omitted);
    let cells = html! { <>
        <ul class="entries">{ for cells.iter().map(|it| cell(locale, it)) }</ul>
        if *omitted > 0 { <p class="hint">{ t!(locale, "… not shown: {left_out}", "… non montrées : {left_out}") }</p> }
    </> };
    match kind {
        AreaKind::Finished => html! { <details class="area"><summary>{ title }</summary>{ cells }</details> },
        _ => {
            html! { <section class={classes!("area", class, is_current_call.then_some("current-call"))}><h3>{ title }</h3>{ cells }</section> }
        }
    }
}

fn cell(locale: Locale, cell: &Entry) -> Html {
    let class = classes!(cell.is_in_scope.then_some("in-scope"), cell.is_changed.then_some("changed"));
    let states = [
        cell.is_in_scope.then(|| t!(locale, ", in ρ", ", dans ρ")),
        cell.is_changed.then(|| t!(locale, ", just written", ", vient d'être écrite")),
    ];
    html! {
        <li {class}>
            <code class="name">{ &cell.name }</code>{ " " }
            <code class="address">{ cell.address.map(|address| address.to_string()) }</code>{ " " }
            <code class="value">{ &cell.value }if cell.is_arbitrary { <sub>{ "arb" }</sub> }</code>
            <span class="spoken">{ states.into_iter().flatten().collect::<String>() }</span>
        </li>
    }
}
