//! A rule, set as on paper.

use petitpas_core::view::Rule;
use yew::prelude::*;

use super::{Ui, formula};
use crate::words::t;

pub fn inference(ui: &Ui, rule: &Rule) -> Html {
    let condition = |(position, condition)| html! { <>{ if position > 0 { ", " } else { "" } }{ formula(ui, condition) }</> };
    html! {
        <div class="inference">
            <div class="fraction">
                if !rule.premises.is_empty() {
                    <div class="above" role="group" aria-label={t!(ui.locale, "Premises", "Prémisses")}>{ for rule.premises.iter().map(|premise| formula(ui, premise)) }</div>
                }
                <div class="below">{ formula(ui, &rule.conclusion) }</div>
            </div>
            if !rule.conditions.is_empty() {
                <div class="beside"><span class="math">{ t!(ui.locale, "if ", "si ") }</span>{ for rule.conditions.iter().enumerate().map(condition) }</div>
            }
        </div>
    }
}

/// The mark of a rule that the course does not print.
pub fn ours(ui: &Ui, rule: &Rule) -> Html {
    html! { if rule.ours { <span class="ours">{ t!(ui.locale, "not in the notes", "hors des notes") }</span> } }
}

pub fn remark(ui: &Ui, rule: &Rule) -> Html {
    html! { <>{ for rule.remark.iter().map(|remark| html! { <p class="remark">{ formula(ui, remark) }</p> }) }</> }
}
