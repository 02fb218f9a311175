//! A semantics' grammar and rules, straight from its rule file.

use petitpas_core::view::{Formula, Rule, Sort};
use yew::prelude::*;

use crate::components::{
    NotationSwitches, PageProps, Picker, Ui, card, formula, inference, ours, prose, remark,
};
use crate::state::ProgramAction;
use crate::words::t;

#[component]
pub fn ReferenceView(PageProps { page }: &PageProps) -> Html {
    let (state, ui, locale, semantics) =
        (&page.state, page.ui(), page.state.locale(), page.state.draft.semantics);
    let sheet = use_memo((semantics, state.style.clone()), |(semantics, style)| semantics.sheet(style).ok());
    let Some(sheet) = sheet.as_ref() else { return html! { <div /> } };
    let (about, credit) = (semantics.about(), semantics.about().credit());
    let figure = |rule: &Rule| {
        html! {
            <li key={rule.name.id()} data-rule={rule.name.id().to_owned()}>
                <p class="label">{ formula(&ui, &rule.name.label()) }{ ours(&ui, rule) }</p>{ inference(&ui, rule) }{ remark(&ui, rule) }
            </li>
        }
    };
    let rules = |title: String, are_ours: bool| {
        let mut chosen = sheet.rules.iter().filter(|rule| rule.ours == are_ours).peekable();
        chosen.peek().is_some().then(|| {
            card("", title, Html::default(), html! { <ul class="figures">{ for chosen.map(figure) }</ul> })
        })
    };
    html! {
        <div class="reference-view">
            <div class="card semantics">
                <div class="card-head">
                    <h2>{ t!(locale, "Semantics", "Sémantique") }</h2>
                    <div class="tools"><NotationSwitches page={page.clone()} constructors={sheet.constructors} has_names=false /></div>
                </div>
                <Picker {locale} label={t!(locale, "Semantics", "Sémantique")} chosen={semantics} onchange={page.send.reform(|it| ProgramAction::Choose(it).into())} />
                <p>{ prose(&ui, &about.summary) }</p>
                <p class="hint">{ t!(locale, "The notation and rule names follow the course notes: {credit}. The course has no part in petitpas.", "Les notations et les noms des règles suivent les notes de cours : {credit}. Ce cours n'est pas associé à petitpas.") }</p>
            </div>
            { card("", t!(locale, "Grammar", "Grammaire"), Html::default(), html! { <dl class="grammar">{ for sheet.sorts.iter().map(|it| sort(&ui, it)) }</dl> }) }
            <div>{ rules(t!(locale, "The course's rules", "Les règles du cours"), false) }</div>
            <div>{ rules(t!(locale, "Rules added so that every program runs", "Règles ajoutées pour que tout programme s'exécute"), true) }</div>
        </div>
    }
}

/// One form to a line, as in a book. Forms as short as an operator share one.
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
