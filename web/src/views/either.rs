//! Compare, with its switch between two semantics and two programs.

use yew::prelude::*;

use super::CompareView;
use crate::components::{PageProps, TwoPrograms};
use crate::state::{Action, Mode, PairAction};
use crate::words::t;

#[component]
pub fn EitherComparison(PageProps { page }: &PageProps) -> Html {
    let (state, ui, locale) = (&page.state, page.ui(), page.state.locale());
    let choice = |label: String, is_pair: bool| {
        let pressed = (is_pair == state.pair.is_shown).to_string();
        html! { <button type="button" aria-pressed={pressed} onclick={ui.on(Action::Pair(PairAction::Show(is_pair)))}>{ label }</button> }
    };
    html! { <>
        <div class="segments compared" role="group" aria-label={t!(locale, "What to compare", "Que comparer")} hidden={state.mode != Mode::Normal}>
            { choice(t!(locale, "Two semantics", "Deux sémantiques"), false) }{ choice(t!(locale, "Two programs", "Deux programmes"), true) }
        </div>
        if state.pair.is_shown { <TwoPrograms page={page.clone()} /> } else { <CompareView page={page.clone()} /> }
    </> }
}
