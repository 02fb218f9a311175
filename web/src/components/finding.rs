//! What the test of a claim has found, with the ways to watch a counterexample.

use std::rc::Rc;

use petitpas_core::internal::{Finding, Opening, Status, Witness};
use yew::prelude::*;

use super::{Ui, formula};
use crate::state::{ProgramAction, Watch};
use crate::words::t;

/// A tick, a cross or dots, with its meaning for a screen reader.
pub fn mark(ui: &Ui, has_passed: Option<bool>) -> Html {
    let (class, sign, spoken) = match has_passed {
        Some(false) => ("failed", "✗", t!(ui.locale, "Fails: ", "Échoue : ")),
        Some(true) => ("passed", "✓", t!(ui.locale, "Passes: ", "Réussit : ")),
        None => ("hint", "…", t!(ui.locale, "Running: ", "En cours : ")),
    };
    html! { <><span {class} aria-hidden="true">{ sign }{ " " }</span><span class="spoken">{ spoken }</span></> }
}

/// `name` stands before what is said of the claim.
pub fn claim_result(ui: &Ui, name: Html, found: &Finding) -> Html {
    let sign = match found.status {
        _ if found.is_doubtful() => html! { <span class="doubtful" aria-hidden="true">{ "? " }</span> },
        status => mark(ui, (status != Status::Running).then_some(!found.is_wrong())),
    };
    html! {
        <>
            <p>{ sign }{ name }{ ui.locale.pick(": ", "\u{A0}: ") }{ formula(ui, &found.sentence) }</p>
            { for found.witness.iter().map(|it| witness(ui, it, found.is_wrong())) }
        </>
    }
}

pub fn witness(ui: &Ui, witness: &Witness, is_wrong: bool) -> Html {
    html! {
        <div class={classes!("witness", is_wrong.then_some("wrong"))}>
            { for witness.lines.iter().map(|line| html! { <p>{ formula(ui, line) }</p> }) }
            <p class="ways">{ for ways(ui, &witness.openings) }</p>
        </div>
    }
}

fn ways(ui: &Ui, openings: &[Opening]) -> Vec<Html> {
    let locale = ui.locale;
    let link = |label: String, opening: &Opening, versus: Option<&Opening>, shows_graph: bool| {
        let watch = Watch { opening: opening.clone(), versus: versus.map(|it| it.semantics), shows_graph };
        ui.link(label, ProgramAction::Watch(Rc::new(watch)))
    };
    let mut ways = Vec::new();
    let is_pair = |own: &Opening, other: &Opening| {
        own.semantics != other.semantics && own.semantics.shares_programs_with(other.semantics) && own.source == other.source
            // Compare follows the first derivation of each side.
            && own.path.is_empty() && other.path.is_empty()
    };
    let pair =
        openings.iter().find_map(|own| Some((own, openings.iter().find(|other| is_pair(own, other))?)));
    ways.extend(pair.map(|(own, other)| {
        link(t!(locale, "Step through both", "Dérouler les deux"), own, Some(other), false)
    }));
    for opening in openings {
        let (title, program) = (opening.semantics.about().title.clone(), &opening.source.program);
        let has_namesake = openings
            .iter()
            .any(|it| it.semantics != opening.semantics && it.semantics.about().title == title);
        let run = if has_namesake { opening.semantics.name() } else { title.get(locale).to_owned() };
        let has_one_program = openings.iter().all(|other| other.source.program == *program);
        let label = match (openings.len(), has_one_program) {
            (1, _) => t!(locale, "Open in Step", "Ouvrir dans Pas à pas"),
            (_, true) => t!(locale, "Open in Step ({run})", "Ouvrir dans Pas à pas ({run})"),
            _ => t!(
                locale,
                "Open “{program}” in Step ({run})",
                "Ouvrir «\u{A0}{program}\u{A0}» dans Pas à pas ({run})"
            ),
        };
        ways.push(link(label, opening, None, false));
    }
    let branching = openings.iter().find(|it| it.branches && !it.semantics.about().kind.is_tree());
    ways.extend(
        branching.map(|opening| link(t!(locale, "See its graph", "Voir son graphe"), opening, None, true)),
    );
    ways
}
