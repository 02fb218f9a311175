//! Whether each example of the file gives what it says.

use std::cell::RefCell;
use std::rc::Rc;

use gloo::timers::callback::Interval;
use petitpas_core::internal::{Checks, Verdict};
use petitpas_core::{Example, Semantics, limits};
use yew::prelude::*;

use crate::browser::driver::slice;
use crate::components::{Ui, card, prose};
use crate::state::{OwnFile, ProgramAction};
use crate::words::t;

/// Enough for the examples of a handout, which are then judged with no delay.
const FIRST_SLICE: u64 = 150_000;
const WORK_BETWEEN_CLOCK_READS: u64 = 20_000;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub ui: Ui,
    pub file: Rc<OwnFile>,
    /// The run that an example opens under, unless it fails under another.
    pub semantics: Semantics,
}

#[component]
pub fn ChecksCard(Props { ui, file, semantics }: &Props) -> Html {
    let (locale, redraw) = (ui.locale, use_force_update());
    let checks = use_memo(file.good.clone(), |good| {
        let mut checks = Checks::new(good.as_ref()?, limits::STEPS);
        checks.advance(FIRST_SLICE);
        Some(RefCell::new(checks))
    });
    let is_done = checks.as_ref().as_ref().is_none_or(|checks| checks.borrow().is_done());
    let running = checks.clone();
    use_effect_with((file.good.clone(), is_done), move |_| {
        let slices = (!is_done).then(|| {
            Interval::new(0, move || {
                if running
                    .iter()
                    .any(|checks| slice(|| checks.borrow_mut().advance(WORK_BETWEEN_CLOCK_READS)))
                {
                    redraw.force_update();
                }
            })
        });
        move || drop(slices)
    });
    let (Some(good), Some(checks)) = (&file.good, checks.as_ref()) else { return Html::default() };

    let line = |(verdict, mut example): (&Verdict, Example)| {
        let (class, sign, spoken) = match (&verdict.failure, is_done) {
            (Some(_), _) => ("failed", "✗", t!(locale, "Fails: ", "Échoue : ")),
            (None, true) => ("passed", "✓", t!(locale, "Passes: ", "Réussit : ")),
            (None, false) => ("hint", "…", t!(locale, "Running: ", "En cours : ")),
        };
        let failure = verdict.failure.as_ref().map(|(run, reason)| {
            example.semantics = *run;
            let under =
                file.name_of(*run).filter(|_| good.runs().count() > 1).map(|name| format!(" ({name})"));
            html! { <>{ under }{ ". " }{ prose(ui, reason) }</> }
        });
        html! {
            <li class={classes!(failure.is_some().then_some("wrong"))}>
                <span {class} aria-hidden="true">{ sign }{ " " }</span><span class="spoken">{ spoken }</span>
                { ui.link(verdict.title.clone(), ProgramAction::Example(Rc::new(example))) }{ failure }
            </li>
        }
    };
    let checks = checks.borrow();
    let mut all: Vec<_> = checks.verdicts().iter().zip(good.examples(*semantics)).collect();
    all.sort_by_key(|(verdict, _)| verdict.failure.is_none());
    let note = |en, fr| html! { <p class="hint">{ prose(ui, &petitpas_core::Text::new(en, fr)) }</p> };
    let body = html! {
        <>
            if all.is_empty() {
                { note("An `example` with a `gives` line is checked here at each change.", "Un `example` muni d'une ligne `gives` est vérifié ici à chaque modification.") }
            } else {
                <ul class="verdicts">{ for all.into_iter().map(line) }</ul>
            }
            if good.claim_count() > 0 {
                { note("The file's claims are read, but not tested.", "Les énoncés (`claim`) du fichier sont lus, mais pas testés.") }
            }
        </>
    };
    card("checks", t!(locale, "Checks", "Vérifications"), Html::default(), body)
}
