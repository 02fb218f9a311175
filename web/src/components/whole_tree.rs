//! A finished derivation in the whole window, with as little folded as can be.

use petitpas_core::Run;
use petitpas_core::view::Browsing;
use yew::prelude::*;

use super::browsing::use_browsing;
use super::dialog::Modal;
use super::{Glossary, Page, TreePanel, formula};
use crate::state::Work;
use crate::words::t;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub page: Page,
    pub side: usize,
}

#[component]
pub fn WholeTree(Props { page, side }: &Props) -> Html {
    let (state, locale, side) = (&page.state, page.state.locale(), *side);
    let (browsing, ui) = use_browsing(&page.ui(), state.work.clone(), || {
        let mut browsing = Browsing::default();
        (browsing.is_whole, browsing.selected) = (true, current_node(page, side));
        browsing
    });
    let position = state.position;
    let scene = use_memo((state.work.clone(), browsing, state.style.clone()), |(work, browsing, style)| {
        // A small step's derivation is that of the step on show.
        let at = |run: &Run| if run.semantics().about().kind.is_tree() { usize::MAX } else { position };
        work.as_ref()?.with_runs(|runs| runs.get(side).map(|run| run.scene(at(run), browsing, style)))
    });
    let panel = scene.as_ref().as_ref().and_then(|scene| {
        let said = scene.card.iter().map(|card| html! { <>{ formula(&ui, &card.rule.name.label()) }{ " " }{ formula(&ui, &card.sentence) }</> });
        Some(html! {
            <TreePanel ui={ui.clone()} tree={scene.tree.clone()?} is_main=true is_whole=true name={t!(locale, "Whole derivation", "Dérivation entière")}>
                <p class="said">{ for said }</p>
                <Glossary ui={ui.clone()} names={scene.names.clone()} />
            </TreePanel>
        })
    });
    html! { <Modal ui={page.ui()} title={t!(locale, "The whole tree", "L'arbre entier")} class="whole-tree">{ panel }</Modal> }
}

/// The node that the page is at.
fn current_node(page: &Page, side: usize) -> Option<usize> {
    let (state, selected) = (&page.state, page.state.browsing[side].selected);
    match state.work.as_ref()? {
        Work::One(run) => {
            let tree = run.get().scene(state.position, &state.browsing[side], &state.style).tree?;
            tree.nodes.iter().find(|node| node.is_current).map(|node| node.number)
        }
        Work::Two(comparison) => Some(comparison.get().place(state.position, selected).numbers[side]),
    }
}
