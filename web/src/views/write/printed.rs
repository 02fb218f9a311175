//! The directive under the cursor, typeset.

use petitpas_core::internal::Shown;
use yew::prelude::*;

use crate::components::{self, Page, equations, formula, grammar, inference, remark};
use crate::state::{Action, OwnFile, View};
use crate::words::t;

pub fn card(page: &Page, file: &OwnFile, shown: Option<&Shown>) -> Html {
    let (ui, locale) = (page.ui(), page.state.locale());
    let content = match shown {
        Some(Shown::Rule(rule)) => html! {
            <><div class="named-rule">{ inference(&ui, rule) }<span class="label">{ formula(&ui, &rule.name.label()) }</span></div>{ remark(&ui, rule) }</>
        },
        Some(Shown::Equations(all)) => equations(&ui, all),
        Some(Shown::Grammar(sorts)) => grammar(&ui, sorts),
        None => html! {
            <p class="hint">{ t!(locale, "Put the cursor on a rule, a function or a sort to see it here.", "Placez le curseur sur une règle, une fonction ou une sorte pour la voir ici.") }</p>
        },
    };
    let title = t!(locale, "As it is printed", "À l'impression");
    let tools = file
        .good
        .as_ref()
        .map(|_| ui.link(t!(locale, "All the rules", "Toutes les règles"), Action::Show(View::Reference)));
    let class = classes!("typeset", (shown.is_some() && file.faults.is_some()).then_some("outdated"));
    components::card(
        "printed",
        title,
        tools.unwrap_or_default(),
        html! { <div {class} tabindex="0">{ content }</div> },
    )
}
