//! The sentences that say how two runs correspond.

use petitpas_core::Correspondence;
use yew::prelude::*;

use crate::components::{Page, button, formula};
use crate::state::{Action, Work};
use crate::words::t;

pub fn correspondence(page: &Page, said: &Correspondence) -> Html {
    let (state, ui, locale) = (&page.state, page.ui(), page.state.locale());
    let titles = [state.draft.semantics, state.versus]
        .map(|semantics| html! { <th scope="col">{ semantics.about().title.get(locale) }</th> });
    let counts = said.arguments.iter().map(|argument| html! {
        <tr><th scope="row">{ formula(&ui, &argument.phrase) }</th>{ for argument.counts.map(|count| html! { <td>{ locale.count(count) }</td> }) }</tr>
    });
    html! {
        <div class={classes!("sentences", (!said.arguments.is_empty()).then_some("with-counts"))} tabindex="0" role="group" aria-label={t!(locale, "Explanation", "Explication")}>
            <p class="here" aria-live="polite">{ formula(&ui, &said.here) }</p>
            <div>{ for said.overall.iter().map(|sentence| html! { <p>{ formula(&ui, sentence) }</p> }) }</div>
            if state.work.as_ref().is_some_and(Work::can_continue) { <p>{ button("", t!(locale, "Continue", "Continuer"), ui.on(Action::Continue)) }</p> }
            if !said.arguments.is_empty() {
                <table class="counts">
                    <thead><tr><th scope="col">{ t!(locale, "Times evaluated", "Nombre d'évaluations") }</th>{ for titles }</tr></thead>
                    <tbody>{ for counts }</tbody>
                </table>
            }
        </div>
    }
}
