//! The equations unfolded so far, as a chain of equalities.

use petitpas_core::view::{Equality, Unfolding};
use yew::prelude::*;

use super::meanings;
use crate::components::{Ui, formula};
use crate::words::t;

pub fn unfolding_panel(ui: &Ui, unfolding: Unfolding) -> Html {
    let (locale, skipped) = (ui.locale, ui.locale.count(unfolding.skipped));
    let line = |(at, line): (usize, &Equality)| {
        html! { <>
            if at == 1 && unfolding.skipped > 0 {
                <li class="hint"><span class="math">{ "⋮" }</span>{ t!(locale, "lines not shown: {skipped}", "lignes non montrées : {skipped}") }</li>
            }
            <li>
                <span class="math">{ (at > 0).then_some("= ") }</span>
                { formula(ui, &line.formula) }
                <span class="label">{ for line.rule.iter().map(|rule| formula(ui, &rule.label())) }</span>
            </li>
        </> }
    };
    let body = html! {
        <div class="listing">
            <ol class="chain">{ for unfolding.lines.iter().enumerate().map(line) }</ol>
            { meanings(ui, t!(locale, "Names in the equations", "Noms dans les équations"), &unfolding.names) }
        </div>
    };
    let title = t!(locale, "Equations", "Équations");
    ui.panel("unfolding", title.clone(), title.into(), Html::default(), body)
}
