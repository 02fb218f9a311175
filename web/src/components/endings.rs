//! Every way for the program to end, as far as the exploration has got.

use petitpas_core::Outcome;
use petitpas_core::internal::graph::Exit;
use yew::prelude::*;

use super::{PageProps, formula, region};
use crate::state::ChoiceAction;
use crate::words::t;

/// How many of each outcome are listed.
const LISTED: usize = 40;

#[component]
pub fn Endings(PageProps { page }: &PageProps) -> Html {
    let (state, ui, locale, found) =
        (&page.state, page.ui(), page.state.locale(), &page.state.choosing.found);
    let survey =
        use_memo((found.exploration.clone(), locale, state.style.constructors), |(exploration, ..)| {
            Some(state.run()?.get().survey(&exploration.as_ref()?.get(), LISTED, &state.style))
        });
    let (Some(survey), Some(exploration), Some(run)) = (&*survey, &found.exploration, state.run()) else {
        return Html::default();
    };
    let (exploration, run, is_tree) =
        (exploration.get(), run.get(), state.draft.semantics.about().kind.is_tree());
    // One derivation is the usual case, and the tree says all about it.
    let is_settled =
        matches!(run.outcome(), None | Some(Outcome::Finished | Outcome::Error | Outcome::Stuck));
    if is_tree
        && is_settled
        && survey.exits.len() < 2
        && run.path().is_empty()
        && (!exploration.is_over() || exploration.is_complete())
    {
        return Html::default();
    }

    let way = |words: String, spoken: String, state: Option<usize>| {
        let spoken = format!("{words}{} {spoken}", locale.pick(":", "\u{A0}:"));
        html! { <button type="button" class="link" aria-label={spoken} onclick={ui.on(ChoiceAction::Reach(state))}>{ words }</button> }
    };
    let go = if is_tree {
        t!(locale, "show its tree", "voir son arbre")
    } else {
        t!(locale, "show the way", "voir le chemin")
    };
    let entry = |exit: &Exit| {
        let title = exit.outcome.title().get(locale).to_owned();
        html! {
            <li key={exit.state} class={exit.outcome.id()}>
                <span class="exit">{ formula(&ui, &exit.formula) }</span>{ " " }
                <span class="hint">
                    if exit.outcome != Outcome::Finished { <strong>{ title.to_lowercase() }{ " " }</strong> }
                    { exit.distance.get(locale) }{ " " }{ way(go.clone(), exit.formula.to_string(), Some(exit.state)) }
                </span>
            </li>
        }
    };
    let progress = match (exploration.is_over(), found.is_stopped) {
        (false, false) => {
            html! { <>{ t!(locale, "Exploring… ", "Exploration… ") }{ ui.link(t!(locale, "Stop exploring", "Arrêter l'exploration"), ChoiceAction::Stop(true)) }</> }
        }
        (false, true) => {
            html! { <>{ t!(locale, "Stopped: there may be others. ", "Arrêté : il peut y en avoir d'autres. ") }{ ui.link(t!(locale, "Go on exploring", "Poursuivre l'exploration"), ChoiceAction::Stop(false)) }</> }
        }
        _ => {
            html! { <>{ survey.verdict.get(locale) }{ " " }{ exploration.is_held().then(|| ui.link(t!(locale, "Go on exploring", "Poursuivre l'exploration"), ChoiceAction::Continue)) }</> }
        }
    };
    let unlisted = locale.count(survey.unlisted);
    let body = html! {
        <>
            <ul>
                { for survey.exits.iter().map(entry) }
                if survey.unlisted > 0 { <li class="hint">{ t!(locale, "and {unlisted} more", "et {unlisted} de plus") }</li> }
                if survey.is_cyclic && !is_tree {
                    <li class="loops"><span class="exit">{ t!(locale, "A cycle", "Un cycle") }</span>{ " " }<span class="hint">{ way(go.clone(), t!(locale, "a cycle", "un cycle"), None) }</span></li>
                }
            </ul>
            <p class="hint" role="status">{ progress }</p>
        </>
    };
    let name = if is_tree { t!(locale, "Results", "Résultats") } else { t!(locale, "Endings", "Fins") };
    let count = survey.exits.len() + survey.unlisted;
    let title = if count > 3 { format!("{name} ({})", locale.count(count)) } else { name.clone() };
    region(
        classes!("endings", state.is_stale().then_some("stale")),
        name.clone(),
        title.into(),
        html! { <span class="hint" hidden={is_tree}>{ survey.size.get(locale) }</span> },
        body,
    )
}
