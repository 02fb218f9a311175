//! Two semantics on one program, under one set of controls.

mod aligned;
mod shown;
mod sides;
mod words;

use std::rc::Rc;

use yew::prelude::*;

use crate::components::{
    Controls, DividerHandle, Fitted, Glossary, NotationSwitches, Page, PageProps, Picker, ProgramCard,
    SemanticsPicker, card,
};
use crate::state::{Divider, Mode, ProgramAction, Work};
use crate::words::t;
use shown::Shown;

#[component]
pub fn CompareView(PageProps { page }: &PageProps) -> Html {
    let (state, ui, locale) = (&page.state, page.ui(), page.state.locale());
    let comparison =
        if let Some(Work::Two(comparison)) = &state.work { Some(comparison.clone()) } else { None };
    let shown = use_memo(
        (comparison.clone(), state.position, state.browsing.clone(), state.style.clone()),
        |(comparison, position, browsing, style)| {
            let comparison = comparison.as_ref()?.get();
            comparison.is_ready().then(|| Shown::new(&comparison, *position, browsing, style))
        },
    );
    let constructors = use_memo((state.draft.semantics, state.versus), |&(first, second)| {
        [first, second].into_iter().find_map(|semantics| semantics.sheet(&state.style).ok()?.constructors)
    });
    let has_two = state.versus != state.draft.semantics;
    let shown = shown.as_ref().as_ref().filter(|_| has_two);
    let mut words = shown.map(|shown| {
        let body = html! { <div class="listing">{ words::correspondence(page, &shown.correspondence) }<Glossary ui={ui.clone()} names={shown.names.clone()} /></div> };
        card("correspondence", t!(locale, "How they correspond", "Comment elles se correspondent"), html! { <NotationSwitches page={page.clone()} constructors={*constructors} /> }, body)
    });
    let beside = words.take_if(|_| state.mode == Mode::Normal);
    let panels = match shown.zip(comparison) {
        Some((shown, comparison)) => sides::sides(page, shown, &comparison, words.unwrap_or_default()),
        None => html! { <p class="card empty">{ why_empty(page) }</p> },
    };
    html! {
        <div class="step-view compare-view" style={ui.sizes()}>
            <div class="sidebar">
                if state.mode == Mode::Normal {
                    <div class="card pickers">
                        <SemanticsPicker page={page.clone()} />
                        <span class="hint" aria-hidden="true">{ t!(locale, "against", "face à") }</span>
                        <Picker {locale} label={t!(locale, "Compared with", "Comparée à")} chosen={state.versus} offered={state.siblings(state.draft.semantics)}
                            files={Rc::new(Vec::from_iter(state.files.owner(state.draft.semantics).cloned()))} onchange={page.send.reform(|it| ProgramAction::Versus(it).into())} />
                    </div>
                    <ProgramCard page={page.clone()} redex={shown.and_then(|shown| shown.source)} />
                    { beside }
                }
            </div>
            <DividerHandle {ui} divider={Divider::Sidebar} />
            <div class="work">
                <Fitted page={page.clone()}>{ panels }</Fitted>
                if has_two { <Controls page={page.clone()} /> }
            </div>
        </div>
    }
}

fn why_empty(page: &Page) -> String {
    let (state, locale, semantics) = (&page.state, page.state.locale(), page.state.draft.semantics);
    let name = semantics.language_name();
    if state.siblings(semantics).len() == 1 {
        t!(
            locale,
            "{name} has a single semantics, so there is nothing to compare it with.",
            "{name} n'a qu'une sémantique : il n'y a rien à quoi la comparer."
        )
    } else if state.versus == state.draft.semantics {
        t!(locale, "Choose two different semantics.", "Choisissez deux sémantiques différentes.")
    } else if state.error.is_some() {
        t!(
            locale,
            "The runs will appear here once the program can be read.",
            "Les exécutions apparaîtront ici dès que le programme sera lisible."
        )
    } else {
        t!(locale, "Running both semantics…", "Exécution des deux sémantiques…")
    }
}
