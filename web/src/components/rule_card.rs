//! The rule that fired, and what it does here.

use std::rc::Rc;

use petitpas_core::Semantics;
use petitpas_core::view::{Card, Formula, Scene};
use yew::prelude::*;

use super::{Ui, formula, inference, ours, prose, remark};
use crate::state::Action;
use crate::words::t;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub ui: Ui,
    pub semantics: Semantics,
    pub scene: Rc<Scene>,
    /// There is a step to come, and none has been taken.
    pub is_at_start: bool,
    pub is_hidden: bool,
}

#[component]
pub fn RuleCard(Props { ui, semantics, scene, is_at_start, is_hidden }: &Props) -> Html {
    let (locale, name) = (ui.locale, t!(ui.locale, "Rule", "Règle"));
    let Some(card) = scene.card.as_ref() else {
        let body = match (*is_hidden, is_at_start) {
            (true, _) => {
                html! { <p class="sentence">{ t!(locale, "Which rule applies, and what does it give?", "Quelle règle s'applique, et que donne-t-elle ?") }</p> }
            }
            (false, true) => html! { <>
                <p class="sentence">{ prose(ui, &semantics.about().summary) }</p>
                <p class="hint">{ t!(locale, "Press “Next step”, or the → key, to see the first rule fire.", "Appuyez sur « Pas suivant », ou sur la touche →, pour voir s'appliquer la première règle.") }</p>
            </> },
            (false, false) => {
                html! { <p class="sentence">{ t!(locale, "No rule applies here.", "Aucune règle ne s'applique ici.") }</p> }
            }
        };
        return ui.panel(
            "rule",
            name.clone(),
            name.into(),
            Html::default(),
            html! { <div class="rule-body">{ body }</div> },
        );
    };
    let Card { rule, sentence, computations, rival, .. } = card;
    let title = html! { <>{ name.clone() }{ " " }{ formula(ui, &rule.name.label()) }{ ours(ui, rule) }</> };
    let why_not = rival.iter().map(|rival| html! {
        <button type="button" class="link" onclick={ui.on(Action::Ask(Some(rival.id().into())))}>
            { t!(locale, "Why not ", "Pourquoi pas ") }{ formula(ui, &rival.label()) }{ t!(locale, "?", " ?") }
        </button>
    });
    let body = html! {
        <div class="rule-body">
            { inference(ui, rule) }
            <p class="sentence">{ formula(ui, sentence) }</p>
            <div class="computations">{ for computations.iter().map(|chain| computation(ui, chain)) }</div>
            { remark(ui, rule) }
        </div>
    };
    ui.panel("rule", name, title, why_not.collect(), body)
}

/// ⟦e⟧ρ takes no step, so its working is there only for who asks.
fn computation(ui: &Ui, chain: &[Formula]) -> Html {
    let Some((call, stages)) = chain.split_first() else { return Html::default() };
    html! {
        <details>
            <summary>{ t!(ui.locale, "Work out ", "Calculer ") }{ formula(ui, call) }</summary>
            <ol>{ for stages.iter().map(|stage| html! { <li>{ formula(ui, stage) }</li> }) }</ol>
        </details>
    }
}
