//! Whether the file's examples give what they say, what becomes of its claims, and notes on its rules.

use std::rc::Rc;

use petitpas_core::internal::{Assignment, CASES, Checks, Finding, Verdict};
use petitpas_core::view::Style;
use petitpas_core::{Example, Semantics, Text, limits};
use yew::prelude::*;

use crate::browser::background::use_background;
use crate::components::{Ui, card, claim_result, formula, mark, prose, witness};
use crate::state::{AssignmentAction, FileAction, OwnFile, ProgramAction};
use crate::words::t;

/// Enough for the examples of a handout, which are then judged with no delay.
const FIRST_SLICE: u64 = 150_000;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub ui: Ui,
    pub file: Rc<OwnFile>,
    /// The run that an example opens under, unless it fails under another.
    pub semantics: Semantics,
}

#[component]
pub fn ChecksCard(Props { ui, file, semantics }: &Props) -> Html {
    let locale = ui.locale;
    let start = |good: &Option<_>| {
        let mut checks = Checks::new(good.as_ref()?, limits::STEPS, CASES);
        checks.advance_examples(FIRST_SLICE);
        Some(checks)
    };
    let checks = use_background(file.good.clone(), start, Checks::advance);
    let found = use_memo((file.good.clone(), checks.as_ref().map(|it| it.revision()), locale), |_| {
        let style = Style::new(locale);
        checks.as_ref().map(|it| (it.get().claims(&style), it.get().notes(&style))).unwrap_or_default()
    });
    let (Some(good), Some(checks), (claims, notes)) = (&file.good, checks, &*found) else {
        return Html::default();
    };
    let (is_done, checks) = (checks.is_done(), checks.get());
    let (verdicts, are_final) = checks.examples();

    let example = |(verdict, mut example): (&Verdict, Example)| {
        let failure = verdict.failure.as_ref().map(|(run, reason)| {
            example.semantics = *run;
            let under =
                file.name_of(*run).filter(|_| good.runs().count() > 1).map(|name| format!(" ({name})"));
            html! { <>{ under }{ ". " }{ prose(ui, reason) }</> }
        });
        html! {
            <li class={classes!(failure.is_some().then_some("wrong"))}>
                { mark(ui, if failure.is_some() { Some(false) } else { are_final.then_some(true) }) }
                { ui.link(verdict.title.get(locale).to_owned(), ProgramAction::Example(Rc::new(example))) }{ failure }
            </li>
        }
    };
    let claim = |found: &Finding| {
        // While the text is broken, the claim may no longer be at its place.
        let name = match found.place.filter(|_| *good.text() == file.text).map(|place| place.range().start) {
            Some(start) => ui.link(found.title.clone(), FileAction::Jump(start..start)),
            None => found.title.clone().into(),
        };
        html! { <li class="claim">{ claim_result(ui, html! { <strong>{ name }</strong> }, found) }</li> }
    };
    let note = |found: &Finding| {
        html! { <li class="note"><p><span class="hint">{ t!(locale, "Note: ", "Remarque : ") }</span>{ formula(ui, &found.sentence) }</p>{ for found.witness.iter().map(|it| witness(ui, it, false)) }</li> }
    };
    let (failing, passing): (Vec<_>, Vec<_>) =
        verdicts.iter().zip(good.examples(*semantics)).partition(|(it, _)| it.failure.is_some());
    let (refuted, standing): (Vec<&Finding>, Vec<_>) = claims.iter().partition(|it| it.is_wrong());
    let hint = Text::new(
        "An `example` with a `gives` line is checked here at each change, and a `claim` is tested on thousands of programs.",
        "Un `example` muni d'une ligne `gives` est vérifié ici à chaque modification, et un `claim` est testé sur des milliers de programmes.",
    );
    let body = html! {
        <ul class="verdicts" tabindex="0" aria-busy={(!is_done).to_string()}>
            { for failing.into_iter().map(example) }{ for refuted.into_iter().chain(standing).map(claim) }
            { for passing.into_iter().map(example) }{ for notes.iter().map(note) }
            if verdicts.is_empty() && claims.is_empty() { <li class="note hint">{ prose(ui, &hint) }</li> }
        </ul>
    };
    let tools = html! {
        <>
            <span class="hint" hidden={is_done}>{ t!(locale, "searching…", "recherche…") }</span>
            { for Assignment::of(good).map(|it| ui.link(t!(locale, "Try it as an exercise", "L'essayer comme exercice"), AssignmentAction::Try(Rc::new(it)))) }
        </>
    };
    card("checks", t!(locale, "Checks", "Vérifications"), tools, body)
}
