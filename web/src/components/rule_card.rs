//! The rule that fired, and what it does here.

use std::rc::Rc;

use petitpas_core::Semantics;
use petitpas_core::internal::{Computation, Stage};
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
                { computations(ui, &scene.unfolded) }
                    <p class="hint">{ t!(locale, "Press “Next step”, or the → key, to see the first rule fire.", "Appuyez sur « Pas suivant », ou sur la touche →, pour voir s'appliquer la première règle.") }</p>
            </> },
            (false, false)
                if scene
                    .tree
                    .iter()
                    .flat_map(|tree| &tree.nodes)
                    .any(|node| node.is_current && node.kind == petitpas_core::view::NodeKind::Repeats) =>
            {
                html! { <p class="sentence">{ t!(locale, "This goal is being derived already, so no rule is tried again.", "Ce but est déjà en cours de dérivation : aucune règle n'est essayée de nouveau.") }</p> }
            }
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
    let Card { rule, sentence, unfolded, rival, .. } = card;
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
            { computations(ui, unfolded) }
            { remark(ui, rule) }
        </div>
    };
    ui.panel("rule", name, title, why_not.collect(), body)
}

/// ⟦e⟧ρ takes no step, so its working is there only for who asks.
fn computations(ui: &Ui, all: &[Computation]) -> Html {
    let stage = |stage: &Stage| {
        let reason = |reason: &Formula| html! { <span class="hint">{ t!(ui.locale, "as ", "car ") }{ formula(ui, reason) }</span> };
        html! { <li class={classes!(stage.follows_gap.then_some("after-gap"))}>{ formula(ui, &stage.formula) }{ for stage.reasons.iter().map(reason) }</li> }
    };
    let computation = |it: &Computation| {
        html! {
            <details>
                <summary>{ t!(ui.locale, "Work out ", "Calculer ") }{ for it.summary.first().map(|call| formula(ui, call)) }</summary>
                <ol>{ for it.stages.iter().skip(1).map(stage) }</ol>
            </details>
        }
    };
    html! { <div class="computations">{ for all.iter().map(computation) }</div> }
}
