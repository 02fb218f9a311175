//! A semantics' grammar and rules, straight from its rule file.

use petitpas_core::internal::RuleFile;
use petitpas_core::view::Rule;
use yew::prelude::*;

use crate::components::{
    NotationSwitches, PageProps, SemanticsPicker, Theorems, browse, card, equations, formula, grammar,
    inference, ours, prose, provenance, remark,
};
use crate::state::FileAction;
use crate::words::t;

#[component]
pub fn ReferenceView(PageProps { page }: &PageProps) -> Html {
    let (state, ui, locale, semantics) =
        (&page.state, page.ui(), page.state.locale(), page.state.draft.semantics);
    let sheet = use_memo((semantics, state.style.clone()), |(semantics, style)| semantics.sheet(style).ok());
    let Some(sheet) = sheet.as_ref() else { return html! { <div /> } };
    let (about, credit) = (semantics.about(), semantics.about().credit());
    let figure = |rule: &Rule| {
        let label = rule.name.label();
        html! {
            <li key={rule.name.id()} data-rule={rule.name.id().to_owned()}>
                <p class="label">{ formula(&ui, &label) }{ ours(&ui, rule) }</p>{ inference(&ui, rule) }{ remark(&ui, rule) }
                <button type="button" class="link quiet copy" aria-label={t!(locale, "Change rule {label}", "Modifier la règle {label}")}
                    onclick={ui.on(FileAction::Change(Some(rule.name.id().into())))}>{ t!(locale, "Change", "Modifier") }</button>
            </li>
        }
    };
    let rules = |title: String, are_ours: bool| {
        let mut chosen = sheet.rules.iter().filter(|rule| rule.ours == are_ours).peekable();
        chosen.peek().is_some().then(|| {
            card("", title, Html::default(), html! { <ul class="figures">{ for chosen.map(figure) }</ul> })
        })
    };
    let of_book = RuleFile::of_book(semantics).map(|book| {
        let open = FileAction::Add(semantics.id().into(), book.text().clone());
        html! {
            <>
                { for book.about().map(|it| prose(&ui, it)) }{ t!(locale, " The authors have no part in petitpas. ", " Les auteurs ne sont pas associés à petitpas. ") }
                { ui.link(t!(locale, "Open its rule file", "Ouvrir son fichier de règles"), open) }
            </>
        }
    });
    let (origin, titles) = match of_book.or_else(|| provenance(page).map(|whose| html! { <>{ about.kind.name().get(locale) }{ whose }</> })) {
        Some(origin) => (origin, [t!(locale, "Rules", "Règles"), t!(locale, "Rules marked as additions", "Règles signalées comme des ajouts")]),
        None => (
            t!(locale, "The notation and rule names follow the course notes: {credit}. The course has no part in petitpas.", "Les notations et les noms des règles suivent les notes de cours : {credit}. Ce cours n'est pas associé à petitpas.").into(),
            [t!(locale, "The course's rules", "Les règles du cours"), t!(locale, "Rules added so that every program runs", "Règles ajoutées pour que tout programme s'exécute")],
        ),
    };
    let [own, added] = titles;
    html! {
        <div class="reference-view">
            <div class="card semantics">
                <div class="card-head">
                    <h2>{ t!(locale, "Semantics", "Sémantique") }</h2>
                    <div class="tools"><NotationSwitches page={page.clone()} constructors={sheet.constructors} has_names=false />
                        { browse(&ui) }
                        { ui.link(t!(locale, "Change these rules", "Modifier ces règles"), FileAction::Change(None)) }
                    </div>
                </div>
                <SemanticsPicker page={page.clone()} />
                <p>{ prose(&ui, &about.summary) }</p>
                <p class="hint">{ origin }</p>
            </div>
            { card("", t!(locale, "Grammar", "Grammaire"), Html::default(), grammar(&ui, &sheet.sorts)) }
            <div>{ rules(own, false) }</div>
            <div>{ rules(added, true) }</div>
            <div>{ (!sheet.functions.is_empty()).then(|| card("", t!(locale, "Functions", "Fonctions"), Html::default(), html! { <div class="functions">{ for sheet.functions.iter().map(|it| equations(&ui, it)) }</div> })) }</div>
            <Theorems page={page.clone()} />
        </div>
    }
}
