//! What a program is given besides its text: an initial state, a console, or the choice of an expression.

use petitpas_core::{Field, internal};
use web_sys::{HtmlInputElement, HtmlSelectElement};
use yew::prelude::*;

use super::console_fields::ConsoleFields;
use super::{PageProps, formula};
use crate::state::ProgramAction;
use crate::words::t;

/// How many expressions the list offers, from the end, and how many characters it shows of each.
const MOST_CHOICES: usize = 200;
const LONGEST_LABEL: usize = 40;

#[component]
pub fn Inputs(PageProps { page }: &PageProps) -> Html {
    let (state, ui, locale, draft) = (&page.state, page.ui(), page.state.locale(), &page.state.draft);
    let has_state = draft.semantics.has_state();
    let read =
        use_memo((state.work.clone().filter(|_| !state.is_stale()), state.style.clone()), |(work, style)| {
            let read = |run: &petitpas_core::Run| {
                (has_state.then(|| internal::initial_state(run, style)), internal::choice(run))
            };
            work.as_ref().map(|work| work.with_runs(|runs| read(&runs[0]))).unwrap_or_default()
        });
    let (understood, choice) = &*read;
    let type_state = page.send.reform(|event: InputEvent| {
        ProgramAction::TypeState(event.target_unchecked_into::<HtmlInputElement>().value().into()).into()
    });
    let is_invalid =
        !state.awaits_reading && state.error.as_ref().is_some_and(|error| error.field() == Field::State);
    let example = internal::example_state(draft.semantics).unwrap_or("x=3, y=1");
    let picker = choice.as_ref().filter(|(places, _)| places.len() > 1).map(|(places, chosen)| {
        let options = places.iter().enumerate().skip(places.len().saturating_sub(MOST_CHOICES)).map(|(rank, place)| {
            let label: String = draft.program.get(place.range()).unwrap_or_default().chars().take(LONGEST_LABEL).collect();
            html! { <option value={rank.to_string()} selected={rank == *chosen}>{ label }</option> }
        });
        let onchange = page.send.reform(|event: Event| {
            ProgramAction::Pick(event.target_unchecked_into::<HtmlSelectElement>().value().parse().unwrap_or(usize::MAX)).into()
        });
        html! { <label class="state"><span>{ t!(locale, "Expression to run", "Expression à exécuter") }</span><select {onchange}>{ for options }</select></label> }
    });
    html! {
        <div class="inputs">
            if has_state {
                <label class="state">
                    <span>{ t!(locale, "Initial state", "État initial") }</span>
                    <input type="text" value={AttrValue::from(draft.state.clone())} oninput={type_state} placeholder={t!(locale, "e.g. {example}", "ex. {example}")}
                        aria-invalid={is_invalid.to_string()} aria-describedby="diagnostics" spellcheck="false" autocapitalize="off" autocomplete="off" />
                </label>
            }
            if let Some(understood) = understood.as_ref().filter(|_| !draft.state.trim().is_empty()) {
                <p class="hint understood">{ t!(locale, "Read as ", "Lu comme ") }{ formula(&ui, understood) }</p>
            }
            if draft.language().has_console() { <ConsoleFields ui={ui.clone()} console={draft.console.clone()} /> }
            { picker }
        </div>
    }
}
