//! How the run ends, shown at its last step.

use petitpas_core::view::Ending;
use yew::prelude::*;

use super::{Ui, button, formula};
use crate::state::{Action, Move, ProgramAction};
use crate::words::t;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub ui: Ui,
    pub ending: Ending,
    pub can_continue: bool,
    /// For a run that loops, where the repeated configuration first stood.
    pub first_time: Option<usize>,
}

#[component]
pub fn EndingNote(Props { ui, ending, can_continue, first_time }: &Props) -> Html {
    let locale = ui.locale;
    let candidates = ending.candidates.iter().map(|verdict| html! {
        <li><span class="label">{ formula(ui, &verdict.rule.label()) }</span>{ " " }{ formula(ui, &verdict.reason) }</li>
    });
    let go_back = first_time.map(|step| {
        let number = locale.count(step);
        ui.link(t!(locale, "See step {number}", "Voir le pas {number}"), Move::To(step))
    });
    let mend = ending.preamble.clone().filter(|_| ui.layout.is_some()).map(|line| {
        button(
            "",
            t!(locale, "Add “{line}”", "Ajouter « {line} »"),
            ui.on(ProgramAction::Prefix(line.clone())),
        )
    });
    html! {
        <div class={classes!("ending", ending.outcome.id())}>
            <p>
                <strong>{ ending.title().get(locale) }{ ". " }</strong>{ formula(ui, &ending.sentence) }{ " " }{ go_back }
                { mend }
                if *can_continue { { button("", t!(locale, "Continue", "Continuer"), ui.on(Action::Continue)) } }
            </p>
            if !ending.candidates.is_empty() { <ul>{ for candidates }</ul> }
        </div>
    }
}
