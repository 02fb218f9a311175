//! A grammar, set as in a book.

use petitpas_core::view::{Formula, Sort};
use yew::prelude::*;

use super::{Ui, formula};

pub fn grammar(ui: &Ui, sorts: &[Sort]) -> Html {
    html! { <dl class="grammar">{ for sorts.iter().map(|it| sort(ui, it)) }</dl> }
}

/// One form to a line. Forms as short as an operator share one.
fn sort(ui: &Ui, sort: &Sort) -> Html {
    const SHORT: usize = 6;
    let sign = |position: usize| html! { <span class="math sign">{ if position == 0 { "::=" } else { "|" } }</span> };
    let lines = sort.alternatives.chunk_by(|first, second| first.width().max(second.width()) <= SHORT);
    let line = |(position, forms): (usize, &[Formula])| {
        let form = |(at, form)| html! { <span class="alternative">{ (at > 0).then(|| sign(at)) }{ formula(ui, form) }</span> };
        html! { <dd class="forms">{ sign(position) }<span>{ for forms.iter().enumerate().map(form) }</span></dd> }
    };
    html! {
        <div class="production">
            <dt>{ formula(ui, &sort.letters) }</dt>
            <dd class="hint">{ formula(ui, &sort.description) }</dd>
            { for lines.enumerate().map(line) }
        </div>
    }
}
