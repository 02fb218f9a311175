//! A whole trace as one derivation, for a course that has rules for it. It is derived once asked for.

use petitpas_core::view::Browsing;
use yew::prelude::*;

use super::{RunProps, meanings};
use crate::components::browsing::use_browsing;
use crate::components::{TreePanel, button, formula};
use crate::words::t;

/// The derivation is made in one go, so it is kept small enough not to hold up the page.
const NODES: usize = 50_000;
const WORK: u64 = 1_500_000;

#[component]
pub fn WholeTrace(RunProps { ui, run, style }: &RunProps) -> Html {
    let (locale, is_open) = (ui.locale, use_state(|| false));
    let whole = use_memo((run.clone(), *is_open), |(run, is_open)| {
        let mut whole = run.get().whole_derivation(NODES)?;
        whole.advance(if *is_open { WORK } else { 0 });
        Some(whole)
    });
    let (browsing, own_ui) = use_browsing(ui, run.clone(), Browsing::default);
    let Some(whole) = whole.as_ref() else { return Html::default() };
    let toggle = {
        let is_open = is_open.clone();
        Callback::from(move |_| is_open.set(!*is_open))
    };
    // The button keeps its place in the document, and so the focus, as the tree opens and closes.
    let label = match *is_open {
        false => t!(
            locale,
            "Show the whole trace as one derivation",
            "Voir toute la trace en une seule dérivation"
        ),
        true => {
            t!(locale, "Hide the derivation of the whole trace", "Masquer la dérivation de toute la trace")
        }
    };
    let panel = is_open.then(|| {
        let scene = whole.scene(whole.last_position(), &browsing, style);
        let is_partial = whole.outcome() != Some(petitpas_core::Outcome::Finished);
        let said = scene.card.filter(|_| browsing.selected.is_some());
        Some(html! {
            <TreePanel ui={own_ui} tree={scene.tree?} is_main=true class="whole" name={t!(locale, "Whole trace", "Trace entière")}>
                if is_partial { <p class="hint">{ t!(locale, "The trace does not end here, so this tree is partial.", "La trace ne s'arrête pas ici : cet arbre est partiel.") }</p> }
                <p class="said">{ for said.map(|card| html! { <>{ formula(ui, &card.rule.name.label()) }{ " " }{ formula(ui, &card.sentence) }</> }) }</p>
                { meanings(ui, t!(locale, "Names in the whole trace", "Noms dans la trace entière"), &scene.names) }
            </TreePanel>
        })
    });
    html! { <><p class="opener">{ button("link", label, toggle) }</p>{ panel.flatten() }</> }
}
