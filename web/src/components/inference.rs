//! A rule, set as on paper.

use petitpas_core::internal::Equation;
use petitpas_core::view::{Formula, Rule};
use yew::prelude::*;

use super::{Ui, formula};
use crate::words::t;

pub fn inference(ui: &Ui, rule: &Rule) -> Html {
    html! {
        <div class="inference">
            <div class="fraction">
                if !rule.premises.is_empty() {
                    <div class="above" role="group" aria-label={t!(ui.locale, "Premises", "Prémisses")}>{ for rule.premises.iter().map(|premise| formula(ui, premise)) }</div>
                }
                <div class="below">{ formula(ui, &rule.conclusion) }</div>
            </div>
            { conditions(ui, &rule.conditions) }
        </div>
    }
}

/// One function's equations, in the order in which they are tried.
pub fn equations(ui: &Ui, equations: &[Equation]) -> Html {
    let line = |it: &Equation| html! { <li>{ formula(ui, &it.formula) }{ conditions(ui, &it.conditions) }{ it.ours.then(|| not_in_the_notes(ui)) }</li> };
    html! { <ol class="equations">{ for equations.iter().map(line) }</ol> }
}

fn conditions(ui: &Ui, conditions: &[Formula]) -> Html {
    let condition = |(position, condition)| html! { <>{ if position > 0 { ", " } else { "" } }{ formula(ui, condition) }</> };
    html! {
        if !conditions.is_empty() {
            <div class="beside"><span class="math">{ t!(ui.locale, "if ", "si ") }</span>{ for conditions.iter().enumerate().map(condition) }</div>
        }
    }
}

/// The mark of a rule that the course does not print.
pub fn ours(ui: &Ui, rule: &Rule) -> Html {
    html! { if rule.ours { { not_in_the_notes(ui) } } }
}

fn not_in_the_notes(ui: &Ui) -> Html {
    let words = if ui.is_books {
        t!(ui.locale, "our addition", "notre ajout")
    } else {
        t!(ui.locale, "not in the notes", "hors des notes")
    };
    html! { <span class="ours">{ words }</span> }
}

pub fn remark(ui: &Ui, rule: &Rule) -> Html {
    html! { <>{ for rule.remark.iter().map(|remark| html! { <p class="remark">{ formula(ui, remark) }</p> }) }</> }
}
